"""Rings, elements and ideals behave as Python's own objects do."""

import operator
from fractions import Fraction

import pasl
import pytest

G = pasl.grassmannian(2, 4)
R = pasl.polynomial("x", "y", "z")
x, y, z = R.gens()


def test_rings_are_equal_when_all_their_settings_are():
    assert pasl.Ring("Grassmannian(2, 4)", field="QQ") == G
    assert hash(pasl.Ring("grassmannian(2,4)", field=0)) == hash(G)
    assert pasl.Ring("ZZ/7[a,b]") == pasl.polynomial("a", "b", field=7)
    for settings in [{"field": 7}, {"order": "revlex"}, {"lt": "disc"}, {"base": 0}]:
        assert pasl.grassmannian(2, 4, **settings) != G
    assert G * pasl.polynomial("s") == pasl.Ring("grassmannian(2,4) * polynomial(s)")


def test_indexing_follows_the_ring_and_its_base():
    assert repr(pasl.grassmannian(2, 4, base=0)[0, 3]) == "[0,3]"
    assert pasl.grassmannian(2, 4, base=0)[0, 3].terms()[0].factors == ((pasl.Bracket((0, 3)), 1),)
    assert repr(pasl.matrix(12, 13)[12, 13]) == "(12|13)"
    assert pasl.skew(4)[2, 1] == -pasl.skew(4)("x[1,2]")
    assert G[1, 1] == 0
    assert R["x"] == x


@pytest.mark.parametrize(
    ("ring", "index"),
    [(G, (1, 5)), (G, (0, 1)), (G, (-1, 2)), (G, (1, 2, 3)), (pasl.matrix(3, 3), (12, 13)), (R, 1)],
)
def test_an_index_outside_the_ring_is_refused(ring, index):
    with pytest.raises(pasl.InputError):
        ring[index]


def test_arithmetic_takes_exact_numbers_on_either_side():
    assert 1 - x == -(x - 1) == R("1 - x")
    assert Fraction(1, 2) * x + x / 2 == +x == x**1
    assert (x + y) ** 2 == sum([x * x, 2 * x * y, y * y]) == R.sum(["x^2", x * y, y * x, y**2, 0])
    assert R(2) ** -2 == 1 / R(4) == Fraction(1, 4)
    assert x**0 == 1
    assert not x - x
    assert (10**5000 * x).coefficients() == [10**5000]


def test_arithmetic_in_a_prime_field():
    F = pasl.polynomial("x", field=7)
    assert (F["x"] + 1) ** 7 == F("x^7 + 1")
    assert (F["x"] / 2).coefficients() == [-3]
    assert F(1) != Fraction(1, 7)
    assert Fraction(1, 7) not in F
    with pytest.raises(ZeroDivisionError):
        F["x"] / 14


@pytest.mark.parametrize(
    ("attempt", "error"),
    [
        (lambda: x * 0.5, TypeError),
        (lambda: R(0.5), TypeError),
        (lambda: x + "y", TypeError),
        (lambda: x ^ 2, TypeError),
        (lambda: x**0.5, TypeError),
        (lambda: list(G), TypeError),
        (lambda: pasl.Element(3), TypeError),
        (lambda: R.ideal(x).saturate(), TypeError),
        (lambda: R.ideal(None), TypeError),
        (lambda: pasl.matrix(2, 2, feild=7), TypeError),
        (lambda: x / y, pasl.InputError),
        (lambda: x**-1, pasl.InputError),
        (lambda: R.ideal(x) ** -1, pasl.InputError),
        (lambda: x ** (2**64), pasl.TooLargeError),
        (lambda: x ** (2**40), pasl.TooLargeError),
        (lambda: pasl.matrix(2, 2, field=6), pasl.ParseError),
        (lambda: pasl.matrix(2, 2, base=2), pasl.InputError),
        (lambda: pasl.grassmannian(5, 2), pasl.InputError),
        (lambda: R.vector([]), pasl.InputError),
        (lambda: R.vector([x, y]) + R.vector([x]), pasl.InputError),
        (lambda: R.ideal(x).betti(length=-1), pasl.InputError),
        (lambda: R.ideal(x).export("maple"), pasl.InputError),
    ],
)
def test_what_has_no_meaning_is_refused(attempt, error):
    with pytest.raises(error):
        attempt()


def test_equal_values_hash_alike():
    assert len({G[1, 4] * G[2, 3], G("[13][24] - [12][34]"), G[1, 2]}) == 2
    assert len({R(3), 3, R(Fraction(1, 2)), Fraction(1, 2), x - x, 0}) == 3
    assert len({R.ideal(x, y), R.ideal(x + y, x - y), R.ideal(x)}) == 2


@pytest.mark.parametrize("other", [pasl.polynomial("x", "y", "z", field=7), pasl.polynomial("x")])
def test_different_rings_do_not_mix(other):
    I, stranger = R.ideal(x), other["x"]
    attempts = [
        *(lambda f=f: f(x, stranger) for f in (operator.add, operator.sub, operator.mul)),
        *(lambda f=f: f(I, other.ideal(stranger)) for f in (operator.add, operator.mul)),
        lambda: x / other(2),
        lambda: I & other.ideal(),
        lambda: other.ideal() >= I,
        lambda: stranger in I,
        lambda: R.ideal(stranger),
        lambda: R.ideal(x, nonzero=stranger),
        lambda: R.vector([stranger]),
        lambda: I.saturate(stranger),
    ]
    for attempt in attempts:
        with pytest.raises(pasl.RingMismatchError, match="do not mix"):
            attempt()
    assert x != stranger
    assert stranger not in R
    assert other.ideal(stranger) != I


def test_calling_a_ring_converts_only_what_keeps_its_meaning():
    M, F = pasl.matrix(2, 2), pasl.matrix(2, 2, field=7)
    assert M(M("(12|12)").expand()) == M("(12|12)")
    assert F(M("8*(1|1)")) == F[1, 1]
    for source in (F, pasl.matrix(2, 2, base=0)):
        with pytest.raises(pasl.RingMismatchError):
            M(source[1, 1])


def test_operators_on_ideals():
    I, J = R.ideal(x, y), R.ideal("y, z")
    assert I + J == I + z == z + I == sum([I, J]) == R.ideal([x, [y]], (v for v in [z]))
    assert (I * J).gens() and R.ideal("x*y, x*z, y^2, y*z") == I * J
    assert R.ideal(y, x * z) == I & J
    assert x * I == I * x == R.ideal(x**2, x * y)
    assert R.ideal(1) == I**0
    assert I * R.ideal() == R.ideal() ** 2 == R.ideal(0)
    assert I**2 < I <= I
    assert not I < I and not I <= J and I >= I & J
    assert R.ideal().gens() == []
    assert (I * J) ** 2 == I**2 * J**2 == pasl.Ideal(R, I * J) * (I * J)


def test_a_named_ideal_is_not_listed_by_operators():
    I = pasl.matrix(30, 30).ideal("minors(10)")
    assert I.ring("(1|1)") not in I**2 * I + I


def test_nonzero_is_honoured_by_every_operator():
    I = R.ideal(x * y, x * z, nonzero=x)
    assert R.ideal(y, z) == I == R.ideal(I)
    assert I + R.ideal(x) == R.ideal(x, y, z)
    assert R.ideal(y, z) ** 2 == I**2
    assert I & R.ideal(x) == R.ideal(x * y, x * z)
    assert R.ideal(x * y).intersect(I) == R.ideal(x * y)
    assert hash(I) == hash(R.ideal(y, z))


def test_submodules():
    first, second = R.vector([x, 0]), R.vector([0, y])
    N = R.submodule(first, second)
    assert sum([first, z * second]) in N
    assert R.vector([y, 0]) not in N
    assert N.quotient(R.submodule("{1,0}, {0,1}")) == R.ideal(x * y)
    assert N.saturate(x) == R.submodule("{1,0}", second)
    assert R.ideal(z) * N == R.submodule(z * first, z * second)
    nothing = R.submodule(first) & R.submodule(second)
    assert nothing.hilbert_series().degree == 2
    assert R.submodule(first, shifts=[0, 3]).hilbert_series().shifts == [0, 3]


def test_a_problem_file_gives_an_ideal_whose_ring_forgets_it(tmp_path):
    path = tmp_path / "problem.pasl"
    path.write_text(
        "ring polynomial(x,y,z)\nlet M = matrix{{x*y}}\nideal minors(1,M),\n x*z\nnonzero x",
        encoding="utf-16",
    )
    I = pasl.read_problem(path)
    assert R.ideal(y, z) == I
    assert I.ring.ideal().dimension() == 3
    assert pasl.read_problem(path, field=5).ring.characteristic == 5


def test_one_group_in_braces_is_a_vector_only_in_a_submodule():
    with pytest.raises(pasl.InputError, match="call submodule"):
        R.ideal("{x*y, x*z}")
    assert R.submodule("{x*y, x*z}") == R.submodule(R.vector([x * y, x * z]))
