"""To and from SymPy."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import sympy

from ._elements import Element
from ._foreign import ordinary_terms, require_characteristic, values_of
from .errors import InputError

if TYPE_CHECKING:
    from ._rings import Ring


def to_sympy(element: Element) -> Any:
    if element.is_vector:
        return sympy.Matrix([to_sympy(entry) for entry in element.entries()])
    terms = (
        sympy.Mul(coefficient, *(sympy.Symbol(name) ** power for name, power in monomial))
        for coefficient, monomial in ordinary_terms(element)
    )
    return sympy.Add(*terms)


def from_sympy(ring: Ring, value: Any, symbols: Mapping[Any, Any]) -> Element:
    if getattr(value, "is_Matrix", False) and min(value.shape) == 1:
        values = values_of(ring, _variables(value), symbols)
        return ring.vector(_evaluate(ring, entry, values) for entry in value)
    domain = getattr(getattr(value, "ring", value), "domain", None)
    if domain is not None:
        require_characteristic(ring, domain.characteristic())
        value = value.as_expr()
    if not isinstance(value, sympy.Expr) or value.is_Matrix:
        raise InputError(f"a {type(value).__name__} of SymPy is no element of {ring}")
    return _evaluate(ring, value, values_of(ring, _variables(value), symbols))


def _variables(expression: Any) -> list[Any]:
    indexed = expression.atoms(sympy.Indexed)
    plain = expression.xreplace(dict.fromkeys(indexed, sympy.Dummy())).atoms(sympy.Symbol)
    return sorted(indexed | (plain & expression.free_symbols), key=str)


def _evaluate(ring: Ring, expression: Any, values: Mapping[Any, Element]) -> Element:
    """The expression's value, without asking SymPy to multiply it out."""
    if expression in values:
        return values[expression]
    if expression.is_Rational:
        return ring(expression)
    parts = (_evaluate(ring, part, values) for part in expression.args)
    if expression.is_Add:
        return ring.sum(parts)
    if expression.is_Mul:
        return math.prod(parts, start=ring.one())
    if expression.is_Pow and expression.exp.is_Integer:
        return next(parts) ** int(expression.exp)
    raise InputError(f"{expression} is not a polynomial with exact rational coefficients")
