"""SymPy and Sage, which also give an independent check of straightening."""

from fractions import Fraction

import pasl
import pytest
import sympy
from common import PATIENCE, start

ELEMENTS = [
    ("matrix(3,11)", "(1,2|3,11)*(3|10)/2 - 7"),
    ("skew(4)", "[1,2,3,4]*[1,3] + 1"),
    ("symmetric(3)", "(12|23)^2"),
    ("grassmannian(2,12)", "[1,12]*[2,3] - 3/4"),
    ("flag(1,2;3) * polynomial(t)", "t*[1]*[2,3]"),
    ("matrix(2,2) * polynomial(t)", "t*(12|12)"),
    ("polynomial(y[1,2], t', a)", "y[1,2]^2*t' - a"),
    ("polynomial(x)", "x^3 - 3"),
    ("polynomial(x)", "0"),
    ("polynomial(x,y)", "{x, y^2, 1}"),
]
everywhere = pytest.mark.parametrize(("name", "text"), ELEMENTS)
fields = pytest.mark.parametrize("field", [0, 101])


def test_neither_is_imported_until_it_is_met():
    script = "import sys; pasl.matrix(2, 2)[1, 1] * 2; print({'sympy', 'sage'} & set(sys.modules))"
    assert start(script).communicate(timeout=PATIENCE)[0] == "set()\n"


@everywhere
@fields
def test_sympy_and_back(name, text, field):
    element = pasl.Ring(name, field=field)(text)
    assert element.ring(element.to_sympy()) == element


def test_sympys_determinant_is_the_minor():
    M, x = pasl.matrix(3, 3), sympy.IndexedBase("x")
    assert M(sympy.Matrix(3, 3, lambda i, j: x[i + 1, j + 1]).det()) == M("(123|123)")


def test_sympys_numbers_polynomials_and_bases():
    R, (x, y) = pasl.polynomial("x", "y"), sympy.symbols("x y")
    assert sympy.Rational(1, 2) * R["x"] == R["x"] * sympy.Rational(1, 2) == R(x / 2)
    assert R(sympy.Poly(x**2 - y)) == R("x^2 - y")
    basis = sympy.groebner([x**2 - y, x * y - 1], x, y, order="grevlex")
    assert set(R.ideal(x**2 - y, x * y - 1).groebner_basis()) == set(R.ideal(basis).gens())
    assert x**3 - 1 in R.ideal(basis)


def test_what_sympy_has_beyond_polynomials_is_refused():
    x, y, xy = sympy.symbols("x y xy")
    beyond = [0.5 * x, 1 / x, sympy.sqrt(2) * x, sympy.sin(x), xy, x**y, sympy.Eq(x, y)]
    for expression in [*beyond, sympy.Poly(x + 1, modulus=7), sympy.Symbol("w")]:
        with pytest.raises(pasl.InputError):
            pasl.polynomial("x", "y")(expression)
    with pytest.raises(pasl.InputError):
        pasl.matrix(2, 2)(sympy.Symbol("x_1_2") - sympy.Symbol("y_1_2"))


def test_an_ideal_of_brackets_takes_its_relations_along():
    generators = pasl.grassmannian(2, 4).ideal("[1,2]").to_sympy()
    assert sympy.groebner(generators).contains(sympy.sympify("p_1_3*p_2_4 - p_1_4*p_2_3"))


@pytest.fixture
def sage():
    return pytest.importorskip("sage.all__sagemath_modules")


@everywhere
@fields
def test_sage_and_back(sage, name, text, field):
    element = pasl.Ring(name, field=field)(text)
    assert element.ring(element.to_sage()) == element


def test_sages_determinant_is_the_minor(sage):
    M = pasl.matrix(3, 3, field=sage.GF(7))
    assert M(sage.matrix(3, 3, M.to_sage().gens()).det()) == M("(123|123)")


def test_sages_integers_work_as_its_preparser_makes_them(sage):
    one, two = sage.Integer(1), sage.Integer(2)
    G = pasl.grassmannian(two, two * two, field=sage.Integer(0))
    assert two * G[one, two] ** two / two + one / two == G("[12]^2") + Fraction(1, 2)
    assert (G.ideal(G[one, two]) ** two).betti(one, timeout=60 * two).totals() == [1, 1]
    assert sage.latex(G[one, two]) == "[1,2]"


def test_sages_ideals_and_matroids(sage):
    I = pasl.grassmannian(2, 4).ideal("[1,2]")
    assert I.to_sage().ngens() == 2
    assert I.ring.ideal(I.to_sage()) == I
    fano = sage.matroids.catalog.Fano()
    assert [bool(pasl.grassmannian(3, 7, field=p).realize(fano)) for p in (2, 3)] == [True, False]


def test_sages_other_coefficients_are_refused(sage):
    for field in (sage.GF(7), sage.RR):
        with pytest.raises(pasl.InputError):
            pasl.polynomial("x", "y")(sage.PolynomialRing(field, "x,y").gen(0) * 3)


def test_sages_other_parents_are_refused(sage):
    R, P = pasl.polynomial("x", "y"), sage.PolynomialRing(sage.QQ, "x,y")
    one = sage.PolynomialRing(sage.QQ, "x")
    parents = [
        sage.PowerSeriesRing(sage.QQ, "x"),
        sage.LaurentPolynomialRing(sage.QQ, "x,y"),
        sage.PolynomialRing(sage.RR, "x,y"),
        P.fraction_field(),
        sage.PolynomialRing(one, "x"),
        sage.PolynomialRing(sage.Zmod(6), "x"),
    ]
    for parent in parents:
        with pytest.raises(pasl.InputError):
            R(parent.gen(0))
    tower = sage.PolynomialRing(one, "y")
    assert R.ideal(tower.ideal(tower.gen() - one.gen())) == R.ideal("x - y")
    assert R(sage.PolynomialRing(sage.ZZ, "x,y").gen(0) * 2) == R("2*x")


def test_sympys_symbols_are_known_by_identity():
    R, x, positive = pasl.polynomial("x", "y"), sympy.Symbol("x"), sympy.Symbol("x", positive=True)
    assert R(positive) == R["x"]
    assert R(x - positive, {x: "y", positive: "x"}) == R("y - x")
    for mixed in (
        lambda: R(x - positive),
        lambda: R.ideal(x, positive),
        lambda: R(x, {positive: 1}),
    ):
        with pytest.raises(pasl.InputError, match="two different symbols"):
            mixed()
