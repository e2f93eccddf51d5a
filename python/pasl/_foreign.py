"""What the conversions to and from SymPy and Sage share: the names of the variables.

A bracket `[1,2,4]` is `p_1_2_4`, and an entry `(1|2)` is `x_1_2`. Larger minors and Pfaffians are
expanded in the entries.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from ._elements import Bracket, Element, Minor, Number
from .errors import InputError

if TYPE_CHECKING:
    from ._rings import Ring

Monomial = list[tuple[str, int]]


def ordinary_terms(element: Element) -> list[tuple[Number, Monomial]]:
    """Each term in the entries or brackets, with the name and exponent of each variable."""
    if element._native.ring().indexed() in ("minors", "pfaffians"):
        element = element.expand()
    return [
        (coefficient, [(_name(factor), power) for factor, power in factors])
        for coefficient, factors in element.terms()
    ]


def variable_names(ring: Ring) -> list[str]:
    """The name of each of the ring's `gens`."""
    return [ordinary_terms(variable)[0][1][0][0] for variable in ring.gens()]


def _name(factor: Bracket | Minor | str) -> str:
    if isinstance(factor, str):
        return factor
    parts = ("p", *factor.indices) if isinstance(factor, Bracket) else ("x", *sum(factor, ()))
    return "_".join(map(str, parts))


def identifier(name: str) -> str:
    """A name as Sage allows it: `y[1,2]` is `y_1_2`, and `t'` is `t_prime`."""
    return re.sub(r"[\W_]+", "_", name.replace("'", "_prime")).rstrip("_")


def values_of(
    ring: Ring, variables: Iterable[Any], symbols: Mapping[Any, Any]
) -> dict[Any, Element]:
    """What each variable stands for: what `symbols` gives for it or its name, or else its name."""
    given = {str(symbol): value for symbol, value in symbols.items()}
    own: dict[str, Element] = {}
    if ring._native.indexed() is None:
        own = {identifier(repr(variable)): variable for variable in ring.gens()}
    values, unread = {}, []
    for variable in variables:
        if str(variable) in given:
            values[variable] = Element(ring._element(given[str(variable)]))
        elif str(variable) in own and len(own) == len(ring.gens()):
            values[variable] = own[str(variable)]
        else:
            unread.append(variable)
    # Read as one list, in which two letters cannot both name the entries.
    read = ring._read("the variables", ", ".join(map(str, unread))) if unread else []
    for variable in unread:
        value = ring(str(variable))
        if len(read) != len(unread) or not _is_variable(value):
            raise InputError(f"{variable} is no variable of {ring.name}: say what it stands for")
        values[variable] = value
    return values


def _is_variable(value: Element) -> bool:
    """False for a name such as `xy`, which text would take for a product."""
    return all([power for _, power in term.factors] == [1] for term in value.terms())


def _system(value: object) -> str:
    return type(value).__module__.partition(".")[0]


def read(ring: Ring, value: Any, symbols: Mapping[Any, Any]) -> Element:
    """An expression of SymPy or Sage as an element."""
    if _system(value) == "sympy":
        from ._sympy import from_sympy

        return from_sympy(ring, value, symbols)
    if _system(value) == "sage":
        from ._sage import from_sage

        return from_sage(ring, value, symbols)
    hint = ": coefficients are exact, so use a Fraction" if isinstance(value, float) else ""
    raise TypeError(f"a {type(value).__name__} is no element of {ring}{hint}")


def flatten(values: Any) -> Iterator[Any]:
    """The values within nested lists. A polynomial or vector of SymPy or Sage is one value."""
    if isinstance(values, (str, bytes, Element)):
        yield values
    elif not isinstance(values, (list, tuple)) and _system(values) in ("sympy", "sage"):
        yield from _generators(values)
    elif isinstance(values, Iterable):
        for value in values:
            yield from flatten(value)
    else:
        yield values


def _generators(value: Any) -> list[Any]:
    """The generators of an ideal of Sage or a basis of SymPy. Anything else is one generator."""
    if _system(value) == "sage":
        from sage.rings.ideal import Ideal_generic

        return list(value.gens()) if isinstance(value, Ideal_generic) else [value]
    return list(value.polys) if type(value).__name__ == "GroebnerBasis" else [value]


def require_characteristic(ring: Ring, characteristic: int) -> None:
    """Coefficients modulo a prime mean nothing in another field."""
    if characteristic not in (0, ring.characteristic):
        raise InputError(f"coefficients modulo {characteristic} have no meaning in {ring}")
