"""To and from Sage, or the modules of passagemath."""

from __future__ import annotations

import importlib
import math
import sys
from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._elements import Element, ratio
from ._foreign import identifier, ordinary_terms, require_characteristic, values_of, variable_names
from .errors import InputError

if TYPE_CHECKING:
    from ._rings import Ring


def _sage() -> Any:
    """Sage's names. Its modules can be imported only after one of these."""
    homes = ("sage.all", "sage.all__sagemath_modules", "sage.all__sagemath_categories")
    for home in sorted(homes, key=lambda home: home not in sys.modules):
        try:
            return importlib.import_module(home)
        except ImportError:
            continue
    raise ImportError("this needs Sage, or else: pip install passagemath-modules")


def polynomial_ring(ring: Ring) -> Any:
    sage, names = _sage(), [identifier(name) for name in variable_names(ring)]
    field = sage.GF(ring.characteristic) if ring.characteristic else sage.QQ
    return sage.PolynomialRing(field, len(names), names)


def to_sage(element: Element, parent: Any) -> Any:
    if element.is_vector:
        return _sage().vector(parent, [to_sage(entry, parent) for entry in element.entries()])
    field, places = (
        parent.base_ring(),
        {name: at for at, name in enumerate(parent.variable_names())},
    )
    terms = {}
    for coefficient, monomial in ordinary_terms(element):
        exponents = [0] * len(places)
        for name, power in monomial:
            exponents[places[identifier(name)]] = power
        terms[tuple(exponents)] = field(coefficient.numerator) / field(coefficient.denominator)
    return parent(terms)


def from_sage(ring: Ring, value: Any, symbols: Mapping[Any, Any]) -> Element:
    if hasattr(value, "is_vector") and value.is_vector():
        return ring.vector(from_sage(ring, entry, symbols) for entry in value)
    if type(value).__module__ == "sage.symbolic.expression":
        value = value.polynomial(_sage().QQ) if value.variables() else value.pyobject()
    if not hasattr(value, "variables"):
        return ring(_number(ring, value))
    names, used = value.parent().variable_names(), map(str, value.variables())
    values = values_of(ring, used, symbols)

    def term(exponents: Any, coefficient: Any) -> Element:
        powers = zip(names, exponents if len(names) > 1 else _listed(exponents), strict=True)
        factors = (values[name] ** int(power) for name, power in powers if power)
        # A coefficient may itself be a polynomial, as in QQ[s][x].
        return math.prod(factors, start=from_sage(ring, coefficient, symbols))

    require_characteristic(ring, int(value.parent().characteristic()))
    return ring.sum(term(*pair) for pair in value.dict().items())


def _listed(exponents: Any) -> list[int]:
    return list(exponents) if hasattr(exponents, "__len__") else [exponents]


def _number(ring: Ring, value: Any) -> Fraction:
    if parts := ratio(value):
        return Fraction(*parts)
    parent = value.parent() if hasattr(value, "parent") else None
    is_modular = parent is not None and hasattr(value, "lift") and parent.is_finite()
    if parent is None or not is_modular or parent.cardinality() != parent.characteristic():
        raise InputError(f"{value} is not a polynomial over the rationals or a prime field")
    require_characteristic(ring, int(parent.characteristic()))
    return Fraction(int(value))
