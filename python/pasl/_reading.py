"""Values of any kind as elements. SymPy and Sage are imported only when their objects are met."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._elements import Element
    from ._rings import Ring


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
    if isinstance(values, (str, bytes)):
        yield values
    elif not isinstance(values, (list, tuple)) and _system(values) in ("sympy", "sage"):
        yield from _generators(values)
    elif isinstance(values, Iterable):
        for value in values:
            yield from flatten(value)
    else:
        yield values


def listed(values: Any) -> list[Any]:
    """The same, for values that will be read one by one, but must agree on their variables."""
    values = list(flatten(values))
    if expressions := [value for value in values if _system(value) == "sympy"]:
        from ._sympy import variables_of

        variables_of(expressions)
    return list(values)


def _generators(value: Any) -> list[Any]:
    """The generators of an ideal of Sage or a basis of SymPy. Anything else is one generator."""
    if _system(value) == "sage":
        from ._sage import generators

        return generators(value)
    return list(value.polys) if type(value).__name__ == "GroebnerBasis" else [value]
