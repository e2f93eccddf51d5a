"""Operators on elements, matrices and ring maps, against SymPy in the entries."""

import pickle
import random

import pasl
import pytest
import sympy

RINGS = ["matrix(3,3)", "symmetric(3)", "skew(4)", "polynomial(x,y,z)"]


def element(ring, seed):
    draw = random.Random(seed)
    factors = ring.gens() + (ring.ideal("minors(2)").gens() if ring._indexed else [])
    return ring.sum(draw.randint(1, 5) * draw.choice(factors) * draw.choice(factors) for _ in "abc")


@pytest.mark.parametrize("name", RINGS)
@pytest.mark.parametrize("seed", range(3))
def test_operators_agree_with_sympy(name, seed):
    R = pasl.Ring(name)
    f, g, (x, y, *_) = element(R, seed), element(R, seed + 10), R.gens()
    own, other, a, b = (one.to_sympy() for one in (f, g, x, y))
    assert f.diff(x, y) == R(own.diff(a, b))
    assert f.subs({x: g, y: x}) == R(own.subs({a: other, b: a}, simultaneous=True))
    point = range(2, 2 + len(R.gens()))
    value = own.subs({one.to_sympy(): at for one, at in zip(R.gens(), point, strict=True)})
    assert f(*point) == int(value)
    assert (f * g) / g == f
    assert (f * g).gcd(f * x) == R(sympy.gcd(own * other, own * a)).monic()
    T = pasl.polynomial("s", "t")
    images = [T(f"s^{at % 3} + {at}*t") for at in point]
    symbols = {
        one.to_sympy(): image.to_sympy() for one, image in zip(R.gens(), images, strict=True)
    }
    assert R.map(images)(f) == f(*images) == T(own.subs(symbols, simultaneous=True))


def test_matrices_agree_with_sympy():
    M = pasl.matrix(2, 2)
    X, A = M.generic(), M.matrix([[1, "(1|2)"], [2, 3]])
    x, a = (sympy.Matrix([[one.to_sympy() for one in row] for row in own]) for own in (X, A))
    assert M.matrix(x * a.T - 2 * x**2) == X @ A.T - 2 * X**2
    assert M.matrix(x.row_join(a)[:, 1:3].adjugate()) == X.hstack(A)[:, 1:3].adjugate()
    assert M.matrix(sympy.kronecker_product(x, a)) == X.kronecker(A)
    assert (M((x * a).det()), M((x * a).trace()), M(a.per())) == (
        (X * A).det(),
        (X * A).trace(),
        A.permanent(),
    )
    assert X * M.vector([1, 0]) == X.columns()[0]
    assert pickle.loads(pickle.dumps([X @ A, A])) == [X @ A, A]


def test_brackets_are_evaluated_at_a_matrix_of_any_ring():
    G, T = pasl.grassmannian(2, 4), pasl.polynomial("t")
    f, rows = G("[12][34]"), [[1, 0, 2, 3], [0, 1, 5, 7]]
    assert f(rows) == f(G.matrix(rows)) == -1
    assert f(T.matrix([[1, 0, "t", 3], [0, 1, 5, "t"]])) == T("t^2 - 15")
    assert f.permute([2, 3, 1, 4]) == G("[23][14]")
    assert f.polarize(1, 3) == G("[12][14]")


def test_products_and_quotients_of_rings():
    P = pasl.product(X=pasl.matrix(2, 2), Y=pasl.matrix(2, 2))
    X, Y = P.generic("X"), P.generic("Y")
    assert (X @ Y - Y @ X).ideal().codimension() == 2
    assert (X @ Y).det() == X.det() * Y.det() == P(P("X(12|12)").to_sympy()) * Y.det()
    R = pasl.polynomial("x", "y")
    Q = R / R.ideal("x^2 - y^3", "x*y")
    assert Q("x") ** 3 == 0 and pickle.loads(pickle.dumps(Q)) == Q
    assert (Q * pasl.polynomial("t") / "t^2").ideal().dimension() == 0
    assert R.map(Q.gens()).kernel() == R.ideal("x^2 - y^3", "x*y")
    with pytest.raises(pasl.InputError, match="does not hold"):
        Q.map(R.gens())


def test_other_fields_have_elements_as_coefficients():
    R = pasl.polynomial("x", field="GF(16)")
    f = R("(a + 1)*x + 1")
    assert (R.characteristic, f.leading_coefficient()) == (2, R("a + 1"))
    assert f.monic() * R("a + 1") == f == pickle.loads(pickle.dumps(f))
    assert R("a") ** -1 == R("a") ** 14 and hash(R("a")) == hash(R("a^16"))
    assert "a + 1" in f.tableaux()._repr_html_()


def test_what_has_no_meaning_is_refused():
    M = pasl.matrix(2, 3)
    X, f = M.generic(), M("(12|12)")
    for wrong in (
        lambda: X @ X,
        lambda: X + X.T,
        X.det,
        lambda: f / M[1, 1],
        lambda: f.permute([1, 1, 2]),
        lambda: f.diff(f),
        lambda: f(1, 2),
        lambda: X @ pasl.matrix(3, 3).generic(),
        lambda: M.matrix([[1, 2], [3]]),
    ):
        with pytest.raises(pasl.InputError):
            wrong()
    with pytest.raises(ZeroDivisionError):
        f / 0
