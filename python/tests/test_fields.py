"""Finite fields, number fields and parameters."""

import pickle
from typing import Any

import pasl
import pytest
import sympy

FIELDS = ["GF(16)", "GF(101)[a]/(a^3+a+1)", "QQ[a]/(2a^3-a-3)", "QQ(a,t)", "GF(3)(a)"]


def element(field: str) -> pasl.Element:
    ring = pasl.polynomial("x", "y", field=field)
    (x, y), a = ring.gens(), ring.field_gens()[0]
    return (a**5 + 1) / (a**2 + a + 1) * x**2 - y / a + a


@pytest.mark.parametrize("field", FIELDS)
def test_elements_pass_through_text_pickles_and_sympy(field: str) -> None:
    f = element(field)
    assert f.ring(repr(f)) == pickle.loads(pickle.dumps(f)) == f.ring(f.to_sympy()) == f
    assert f.ring.sum(c * m for c, m in zip(f.coefficients(), f.monomials(), strict=True)) == f
    assert len({f.leading_coefficient(), f.coefficients()[0], f.coefficients()[1]}) == 2


@pytest.mark.parametrize("field", FIELDS)
def test_elements_pass_through_sage(field: str) -> None:
    pytest.importorskip("sage.all__sagemath_modules")
    pytest.importorskip("sage.libs.pari")
    f = element(field)
    theirs: Any = f.to_sage()
    assert f.ring(theirs**2) == f**2
    assert pasl.polynomial("x", "y", field=theirs.base_ring()) == f.ring


def test_sympy_radicals_are_the_generator() -> None:
    x = sympy.Symbol("x")
    gaussian, golden = (pasl.polynomial("x", field=f"QQ[a]/(a^2-{n})") for n in ("(-1)", 5))
    assert gaussian(sympy.I * x) == gaussian("a*x")
    assert golden(x / (1 + sympy.sqrt(5))) == golden("(a-1)/4*x")
    with pytest.raises(pasl.InputError):
        golden(sympy.sqrt(2) * x)


def test_a_generator_means_nothing_in_another_field() -> None:
    with pytest.raises(pasl.RingMismatchError):
        pasl.polynomial("x", field="GF(8)")(pasl.polynomial("x", field="GF(4)")("a*x"))


def test_each_ideal_has_its_own_assumptions() -> None:
    ring = pasl.polynomial("x", "y", field="QQ(t)")
    (x, y), (t,) = ring.gens(), ring.field_gens()
    ideal = ring.ideal(x, x + (t - 1) * y / (t + 2))
    assert ideal.groebner_basis().assumed_nonzero == [t - 1, t + 2]
    saved = pickle.loads(pickle.dumps(ideal.hilbert_series()))
    assert saved.assumed_nonzero == [t - 1, t + 2]
    assert ring.ideal(x - t * y).groebner_basis().assumed_nonzero == []
    assert ring.ideal(x - t, y - 1 / t).solve().solutions[0].values == {"x": t, "y": 1 / t}
