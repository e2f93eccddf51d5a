"""Everything pickles, and what an earlier release pickled still loads.

The files in `pickles` are never rewritten. A new kind of object or a new version gets a new file,
from `python test_pickles.py NAME`.
"""

import copy
import pickle
import sys
from pathlib import Path

import pasl
import pytest

STORED = Path(__file__).parent / "pickles"


def samples():
    G, M = pasl.grassmannian(2, 4, field=7, base=0), pasl.matrix(2, 3, order="revlex")
    R, A = pasl.polynomial("x", "y:2"), pasl.algebra("a..d", ["b*c = a*d"])
    I, N = M.ideal("minors(2)"), R.submodule("{x^2, y}", shifts=[1, 1], module_order="pot")
    stratum = G.ideal("[0,1]*[0,2]", nonzero=["[0,1]^2", G[2, 3]])
    fano = "124 235 346 457 156 267 137"
    return {
        "rings": [G, M, R, A, pasl.skew(4), pasl.Ring("flag(1,2;3) * polynomial(t)")],
        "elements": [G("3*[0,3][1,2]"), M("(12|13)/3"), A("b*c"), R.vector(["x", 0]), R(0)],
        "expanded": [M("(12|13)").expand(), pasl.skew(4)[1, 2, 3, 4].expand(), G[0, 1].expand()],
        "terms": M("(12|13)/3").terms() + G[0, 1].terms(),
        "ideals": [I, I**2, N, stratum, R.ideal(), R.ideal("x^2 - y").eliminate("x")],
        "bases": [I.groebner_basis(), I.ordinary_basis("diagonal"), G.ideal().ordinary_basis()],
        "series": [I.hilbert_series(), N.hilbert_series(), I.multidegree("rows")],
        "resolutions": [I.betti(), I.syzygies(), I.minimal_generators()],
        "divisions": [I.divide("(1|2)*(2|1)"), I.standard_monomials(1), I.check()],
        "certificates": [I.certificate("(12|12)", "(1|1)"), stratum.certificate("[0,2]")],
        "solutions": [pasl.polynomial("x", field=p).ideal("x^3 - 2*x").solve() for p in (0, 7)],
        "matrices": [M.generic().T, R.matrix([["x", 1]]), G.generic()],
        "maps": [
            R.map(["x^2", "y"]),
            M.kernel("minors(2)", "(12|12)"),
            I.rees(),
            R.sagbi("x", "y"),
        ],
        "verdict": [pasl.verify(I.groebner_basis())],
        "realizations": [pasl.grassmannian(3, 7, field=p).realize(fano) for p in (0, 2)],
    }


def described(groups):
    """Each object as text, and for a result each attribute that was pickled."""

    def text(value):
        if not isinstance(value, pasl.Result):
            return str(value)
        return {name: str(getattr(value, name)) for name in vars(value) if name[0] != "_"}

    return [(type(value).__name__, text(value)) for values in groups.values() for value in values]


@pytest.mark.parametrize("protocol", [0, pickle.HIGHEST_PROTOCOL])
def test_everything_comes_back_the_same(protocol):
    for values in samples().values():
        for value in values:
            again = pickle.loads(pickle.dumps(value, protocol))
            assert (again, hash(again), repr(again)) == (value, hash(value), repr(value))
            assert copy.deepcopy(value) == value


@pytest.mark.parametrize("path", sorted(STORED.iterdir()), ids=lambda path: path.stem)
def test_stored_pickles_still_load(path):
    (stored, texts), fresh = pickle.loads(path.read_bytes()), samples()
    assert described(stored) == texts
    # Cofactors, syzygies and parametrizations are not unique, and a release may find others.
    for name in stored.keys() - {"certificates", "resolutions", "solutions"}:
        assert stored[name] == fresh[name]


def test_a_result_still_renders_and_verifies():
    I = pasl.matrix(2, 3).ideal("(1|1)", "(2|2)")
    basis, table = pickle.loads(pickle.dumps([I.groebner_basis(), I.betti()]))
    assert pasl.verify(basis)
    assert table.latex() == I.betti().latex()


def test_an_expanded_element_comes_back_in_a_ring_that_computes():
    element = pickle.loads(pickle.dumps(pasl.matrix(2, 2)("(12|12)").expand()))
    a, b, c, d = element.ring.gens()
    assert element == a * d - b * c
    assert element.ring.ideal(element).dimension() == 3


def test_what_is_past_the_limits_on_input_comes_back():
    R = pasl.polynomial("x", "y")
    f = -(R["x"] ** 2**30) * R["x"] ** 7 * R["y"] - R["y"] ** 2**31
    for value in (f, R.vector([f, -f])):
        assert pickle.loads(pickle.dumps(value)) == value
    assert pickle.loads(pickle.dumps(R.ideal(f))).gens() == [f]


def test_errors_pickle():
    with pytest.raises(pasl.ParseError) as caught:
        pasl.matrix(2, 2)("(3|3)")
    again = pickle.loads(pickle.dumps(caught.value))
    assert (type(again), str(again)) == (pasl.ParseError, str(caught.value))


def test_a_later_version_is_refused_by_name():
    restore, (version, *rest) = pasl.matrix(2, 2).__reduce__()
    with pytest.raises(pasl.InputError, match="later release"):
        restore(version + 1, *rest)


if __name__ == "__main__":
    with open(STORED / f"{sys.argv[1]}.pickle", "xb") as file:
        pickle.dump((samples(), described(samples())), file, 4)
