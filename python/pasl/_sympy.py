"""To and from SymPy."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import sympy

from ._foreign import constant_as, ordinary_terms, require_characteristic, values_of
from .errors import InputError

if TYPE_CHECKING:
    from ._elements import Element
    from ._rings import Ring


def to_sympy(element: Element) -> Any:
    if element.is_vector:
        return sympy.Matrix([to_sympy(entry) for entry in element.entries()])
    gens = [sympy.Symbol(name) for name in element.ring._field.names]
    terms = (
        sympy.Mul(
            constant_as(coefficient, sympy.Rational, gens),
            *(sympy.Symbol(name) ** power for name, power in monomial),
        )
        for coefficient, monomial in ordinary_terms(element)
    )
    return sympy.Add(*terms)


def from_sympy(ring: Ring, value: Any, symbols: Mapping[Any, Any]) -> Element:
    if getattr(value, "is_Matrix", False) and min(value.shape) == 1:
        values = _values(ring, value, symbols)
        return ring.vector(_evaluate(ring, entry, values) for entry in value)
    domain = getattr(getattr(value, "ring", value), "domain", None)
    if domain is not None:
        is_other = domain.is_FiniteExtension and not _is_field_of(ring, domain)
        if is_other or type(domain).__name__ == "QuotientRing":
            raise InputError(f"coefficients in {domain} have no meaning in {ring}")
        require_characteristic(ring, domain.characteristic())
        value = value.as_expr()
    if not isinstance(value, sympy.Expr) or value.is_Matrix:
        raise InputError(f"a {type(value).__name__} of SymPy is no element of {ring}")
    return _evaluate(ring, value, _values(ring, value, symbols))


def _is_field_of(ring: Ring, extension: Any) -> bool:
    field = ring._field
    if field.names != [str(extension.symbol)] or field.characteristic != extension.characteristic():
        return False
    own = sympy.Poly(field.modulus[::-1], extension.symbol, domain=extension.modulus.domain)
    return bool(own == extension.modulus.monic())


def _radical(ring: Ring, expression: Any) -> Element | None:
    """A power of the generator, if that is the root of a number and this is a power of the same."""
    field, (base, exponent) = ring._field, expression.as_base_exp()
    degree = len(field.modulus) - 1
    if field.characteristic or field.modulus != [-base, *[0] * (degree - 1), 1]:
        return None
    power = exponent * degree
    return ring.field_gens()[0] ** int(power) if power.is_Integer else None


def _values(ring: Ring, expression: Any, symbols: Mapping[Any, Any]) -> dict[Any, Element]:
    # The generators of a ring of `sympy.ring` stand for its symbols.
    symbols = {key.as_expr() if hasattr(key, "ring") else key: symbols[key] for key in symbols}
    return values_of(ring, variables_of([expression], symbols), symbols)


def variables_of(values: Iterable[Any], explained: Iterable[Any] = ()) -> list[Any]:
    """The variables of some expressions. All but the `explained` are known by their names alone, so
    no other symbol may print as one of those does."""
    found: set[Any] = set()
    for value in values:
        expression = value.as_expr() if hasattr(value, "ring") or hasattr(value, "gens") else value
        if hasattr(expression, "atoms"):
            indexed = expression.atoms(sympy.Indexed)
            plain = expression.xreplace(dict.fromkeys(indexed, sympy.Dummy())).atoms(sympy.Symbol)
            found |= indexed | (plain & expression.free_symbols)
    keys = {key for key in explained if not isinstance(key, str)}
    names = Counter(map(str, found | keys))
    for variable in found:
        if not variable.is_commutative:
            raise InputError(f"{variable} does not commute, and pasl's rings do")
        if variable not in keys and names[str(variable)] > 1:
            raise InputError(f"two different symbols print as {variable}: say what each stands for")
    return sorted(found, key=str)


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
    if (power := _radical(ring, expression)) is not None:
        return power
    raise InputError(f"{expression} is not a polynomial with exact rational coefficients")
