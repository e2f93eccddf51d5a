"""To and from Sage, or the modules of passagemath."""

from __future__ import annotations

import importlib
import math
import sys
from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._foreign import (
    constant_as,
    identifier,
    ordinary_terms,
    require_characteristic,
    values_of,
    variable_names,
)
from ._terms import Field, Number, ratio
from .errors import InputError

if TYPE_CHECKING:
    from ._elements import Element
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


def _sage_field(field: Field) -> Any:
    sage, (prime, names, modulus) = _sage(), field
    base, names = sage.GF(prime) if prime else sage.QQ, [identifier(name) for name in names]
    if not modulus:
        return sage.PolynomialRing(base, names).fraction_field() if names else base
    polynomial = base["x"]([_number(base, value) for value in modulus])
    if prime:
        return sage.GF(prime ** polynomial.degree(), names[0], modulus=polynomial)
    from sage.rings.number_field.number_field import NumberField

    return NumberField(polynomial, names[0])


def _number(field: Any, value: Number) -> Any:
    return field(value.numerator) / field(value.denominator)


def _modulus(field: Any) -> Any:
    """The polynomial of a finite field or number field of Sage over its prime field, or `None`."""
    if not field.is_field() or field.is_prime_field() or not field.base_ring().is_prime_field():
        return None
    if field.is_finite():
        return field.modulus()
    return field.defining_polynomial() if hasattr(field, "absolute_polynomial") else None


def _are_parameters(field: Any) -> bool:
    from sage.rings.fraction_field import FractionField_generic

    if not isinstance(field, FractionField_generic) or len(tower := _tower(field.ring())) != 2:
        return False
    return tower[1] is _sage().ZZ or bool(tower[1].is_prime_field())


def field_names(field: Any) -> list[str]:
    """Names for a field of Sage. The last is right, and so is any with the same generator."""
    prime = int(field.characteristic())
    base = f"GF({prime})" if prime else "QQ"
    if field.is_prime_field():
        return [base]
    if _are_parameters(field):
        return [f"{base}({','.join(field.variable_names())})"]
    if (modulus := _modulus(field)) is None:
        raise InputError(f"pasl has no field such as the {field}")
    name = field.variable_name()
    full = f"{base}[{name}]/({modulus.change_variable_name(name)})"
    return [f"GF({prime}^{modulus.degree()}, {name})", full] if prime else [full]


def _from_field(ring: Ring, value: Any, symbols: Mapping[Any, Any]) -> Element:
    """An element of a field of Sage that is not prime."""
    field, own = value.parent(), ring._field
    if _are_parameters(field):
        if own.modulus or not own.names:
            raise InputError(f"coefficients in the {field} have no meaning in {ring}")
        top, bottom = value.numerator(), value.denominator()
        return from_sage(ring, top, symbols) / from_sage(ring, bottom, symbols)
    modulus = _modulus(field).monic()
    is_same = own.characteristic == field.characteristic() and modulus.list() == [
        _number(field.base_ring(), entry) for entry in own.modulus
    ]
    if not is_same:
        raise InputError(f"coefficients in the {field} have no meaning in {ring}")
    (generator,) = ring.field_gens()
    terms = enumerate(value.polynomial().list())
    return ring.sum(from_sage(ring, entry, {}) * generator**power for power, entry in terms)


def _is_extension(numbers: Any) -> bool:
    return _are_parameters(numbers) or _modulus(numbers) is not None


def polynomial_ring(ring: Ring) -> Any:
    sage, names = _sage(), [identifier(name) for name in variable_names(ring)]
    if len(set(names)) < len(names):
        raise InputError(f"two variables of {ring.name} would have one name in Sage: rename one")
    # Sage keeps the degrees of the variables in the order.
    degrees, order = [variable.degree() for variable in ring.gens()], ring.order
    if set(degrees) - {1}:
        order = sage.TermOrder("wdegrevlex", degrees)
    elif order != "lex" or ring._indexed:
        order = "degrevlex"
    return sage.PolynomialRing(_sage_field(ring._field), len(names), names, order=order)


def _tower(parent: Any) -> list[Any]:
    """A polynomial ring, and the rings of coefficients below it down to one that is none."""
    from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
    from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative

    is_polynomial = isinstance(parent, (MPolynomialRing_base, PolynomialRing_commutative))
    # A Boolean ring has that class, and is a quotient.
    if is_polynomial and "Boolean" not in type(parent).__name__:
        return [parent, *_tower(parent.base_ring())]
    return [parent]


def _require_polynomial_ring(parent: Any) -> None:
    """Series, quotients and noncommutative rings have terms too, which mean something else."""
    *rings, numbers = _tower(parent)
    names = [name for ring in rings for name in ring.variable_names()]
    if not (numbers in (_sage().ZZ, _sage().QQ) or _is_modular(numbers) or _is_extension(numbers)):
        raise InputError(f"{parent} is no polynomial ring over a field that pasl has")
    if len(set(names)) < len(names):
        raise InputError(f"two variables of {parent} have one name")


def _is_modular(numbers: Any) -> bool:
    from sage.rings.abc import IntegerModRing

    return isinstance(numbers, IntegerModRing)


def generators(value: Any) -> list[Any]:
    """Those of an ideal, which must mean the same in pasl. Anything else is one generator."""
    from sage.rings.ideal import Ideal_generic

    if not isinstance(value, Ideal_generic):
        return [value]
    *rings, numbers = _tower(value.ring())
    if numbers is _sage().ZZ:
        raise InputError("an ideal over the integers is not one over a field: use change_ring")
    _require_polynomial_ring(value.ring())
    for ring in rings:
        # Under such an order 1 - x is a unit.
        if hasattr(ring, "term_order") and any((1 + x).lm() == 1 for x in ring.gens()):
            raise InputError(f"the order of {ring} is local, and pasl has no localizations")
    return list(value.gens())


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
        terms[tuple(exponents)] = constant_as(
            coefficient, lambda own: _number(field, own), field.gens()
        )
    return parent(terms)


def from_sage(ring: Ring, value: Any, symbols: Mapping[Any, Any]) -> Element:
    if hasattr(value, "is_vector") and value.is_vector():
        return ring.vector(from_sage(ring, entry, symbols) for entry in value)
    if type(value).__module__ == "sage.symbolic.expression":
        value = value.polynomial(_sage().QQ) if value.variables() else value.pyobject()
    if parts := ratio(value):
        return ring(Fraction(*parts))
    if not hasattr(value, "parent"):
        raise InputError(f"{value} is no element of {ring}")
    _require_polynomial_ring(value.parent())
    require_characteristic(ring, int(value.parent().characteristic()))
    if _is_modular(value.parent()):
        return ring(int(value))
    if _is_extension(value.parent()):
        return _from_field(ring, value, symbols)
    # Sage itself takes variables of one name for the same.
    by_name = {str(symbol): meaning for symbol, meaning in symbols.items()}
    if len(by_name) < len(symbols):
        raise InputError("two of the symbols have one name")
    names, used = value.parent().variable_names(), map(str, value.variables())
    values = values_of(ring, used, by_name)

    def term(exponents: Any, coefficient: Any) -> Element:
        powers = zip(names, exponents if len(names) > 1 else _listed(exponents), strict=True)
        factors = (values[name] ** int(power) for name, power in powers if power)
        # A coefficient may itself be a polynomial, as in QQ[s][x].
        return math.prod(factors, start=from_sage(ring, coefficient, symbols))

    return ring.sum(term(*pair) for pair in value.dict().items())


def _listed(exponents: Any) -> list[int]:
    return list(exponents) if hasattr(exponents, "__len__") else [exponents]
