"""Each command, against the vectors and against the command line."""

import json
import re
from fractions import Fraction

import pasl
import pytest
from common import command, vectors


def ring_of(case, **settings):
    return pasl.Ring(case["ring"], field=case.get("field"), **settings)


def texts(elements):
    return [str(element) for element in elements]


def test_straightening_and_multiples():
    for case in vectors("straighten.jsonl"):
        assert str(ring_of(case)(case["input"])) == case["result"]
    for case in vectors("lcm.jsonl")[::5]:
        assert texts(ring_of(case)(case["f"]).lcms(case["g"])) == case["lcms"]


def test_bases_and_series():
    for case in vectors("groebner.jsonl")[::5]:
        for lt in ("gen", "disc"):
            ideal = ring_of(case, lt=lt).ideal(case["generators"])
            assert texts(ideal.groebner_basis()) == case[lt]
        series = ideal.hilbert_series()
        assert series.dimension == ideal.dimension() == case["dimension"]
        assert series.numerator == case.get("numerator", series.numerator)


def test_operations_and_betti_tables():
    for case in vectors("operations.jsonl")[::3]:
        operation = getattr(ring_of(case).ideal(case["generators"]), case["operation"])
        assert texts(operation(case["with"]).gens()) == case["gen"]
    for case in vectors("betti.jsonl")[::3]:
        table = ring_of(case).ideal(case["generators"]).betti(case["length"])
        assert table.betti == case["betti"]


def test_matroids():
    for case in vectors("matroids.jsonl")[::3]:
        found = ring_of(case).realize(case["matroid"])
        assert (found.realizable, found.dimension) == (case["realizable"], case["dimension"])
        assert found.ideal().dimension() == case["dimension"]


def test_a_matroid_may_be_given_in_any_form():
    G = pasl.grassmannian(3, 6)
    forms = [[(3, 2, 1)], [{1, 2, 3}], [G[2, 1, 3]], ["[123]"], "0" + "*" * 19, G.ideal("[123]")]
    assert [G.realize(form).dimension for form in forms] == [3] * len(forms)
    assert G.realize([]).dimension == G.realize("[]").dimension == 4
    assert [len(row) for row in G.realize([]).matrix] == [6, 6, 6]
    for no_matroid in [[(1, 2, 3), (1, 2, 4)], "\n", "# a comment"]:
        with pytest.raises(pasl.InputError):
            G.realize(no_matroid)


def test_certificates_multiply_out():
    G = pasl.grassmannian(3, 7)
    I, meet = G.ideal("[127], [347], [567]"), G("[123][456] - [124][356]")

    def holds(identity, element, generators):
        left = element**identity.power
        for factor, exponent in identity.product:
            left *= factor**exponent
        return left == sum(G(c) * g for c, g in zip(identity.cofactors, generators, strict=True))

    assert not I.certificate(meet)
    for ideal, element in [(I, G[1, 2, 7] * meet), (I.where_nonzero("[137]"), meet)]:
        found = ideal.certificate(element)
        assert holds(found.identities[0], element, found.generators)
        assert pasl.verify(found)
    fano = G.realize("124 235 346 457 156 267 137", certificate=True).final_polynomial
    assert holds(fano.identity, G(1), fano.generators)


def test_solutions_satisfy_their_equations():
    G = pasl.grassmannian(2, 4)
    I = G.ideal(f"condition(1; osculating({s}))" for s in range(4))
    found = I.solve(digits=20)
    assert (found.count, found.real, found.factor_degrees) == (2, 2, None)
    assert pasl.verify(found)

    def value(term, top, bottom):
        i, j = (index - 1 for index in term.factors[0][0].indices)
        return term.coefficient * Fraction(top[i] * bottom[j] - top[j] * bottom[i])

    for point in found.solutions:
        assert point.interval[0] <= point.interval[1]
        for form in I.gens():
            assert abs(sum(value(term, *point.matrix) for term in form.terms())) < 1e-12
    modular = pasl.polynomial("x", field=7).ideal("(x - 2)^2 * (x^2 + 1)").solve()
    assert (modular.factor_degrees, modular.solutions) == ([1, 2], [(2, [], {"x": 2}, None)])


def test_a_false_result_is_invalid():
    saved = json.loads(pasl.matrix(2, 3).ideal("(1|1), (2|2)").groebner_basis().to_json())
    assert pasl.verify(saved)
    assert not pasl.verify(saved | {"basis": saved["basis"][:2]})


def test_numbers_are_exact_and_of_any_length():
    assert pasl.polynomial("x:2", "y:3").ideal().degree() == Fraction(1, 6)
    series = pasl.grassmannian(2, 60).ideal().hilbert_series()
    assert series.degree == sum(series.numerator) > 2**64
    assert series.polynomial.leading_coefficient().denominator > 1


def test_a_betti_table_does_not_answer_past_its_cut():
    table = pasl.grassmannian(2, 5).ideal("schubert([2,4])").betti(2)
    assert (table.totals(), table[2, 2], table[2, 3]) == ([1, 5, 14], 14, 0)
    assert "cut at length 2" in table._repr_latex_()
    with pytest.raises(IndexError):
        table[3, 3]


def test_results_have_the_commands_own_text_json_and_latex():
    I, words = pasl.matrix(3, 3).ideal("minors(2)"), ["-r", "matrix(3,3)", "minors(2)"]
    for name, result in [("hilbert", I.hilbert_series()), ("betti", I.betti())]:
        assert command(name, *words).stdout == f"{result}\n"
        assert command(name, *words, "--json").stdout == f"{result.to_json()}\n"
        assert f"${result.latex()}$" in command(name, *words, "--format", "latex").stdout


def test_every_command_is_a_method():
    listing = command("--help").stdout.partition("Commands:\n")[2].partition("\n\n")[0]
    names = set(re.findall(r"^  (\w+)", listing, re.MULTILINE)) - {"help", "completions"}
    # Each descriptor names its method.
    assert names == pasl._native.descriptors().keys() | {"realize", "verify"}
    assert callable(pasl.Ring.realize) and callable(pasl.verify)


def test_the_command_keeps_its_statuses():
    assert command("gb", "-r", "matrix(2,2)", "(3|3)").returncode == 2
    huge = ["straighten", "-r", "matrix(2,2)", "(3^1000000)^1000000"]
    assert command(*huge, "--timeout", "0.1").returncode == 3
    piped = command("gb", "-f", "-", input="ring polynomial(x)\nideal 2x")
    assert (piped.returncode, piped.stdout) == (0, "x\n")
