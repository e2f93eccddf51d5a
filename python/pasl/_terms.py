"""Numbers and terms: the plain values that elements are made of."""

from __future__ import annotations

from fractions import Fraction
from numbers import Rational
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from ._elements import Element

Number = int | Fraction


class Bracket(NamedTuple):
    """A Plücker coordinate or a Pfaffian, as a factor of a term."""

    indices: tuple[int, ...]


class Minor(NamedTuple):
    """A minor or an entry, as a factor of a term."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]


class Term(NamedTuple):
    """A coefficient times a standard monomial, whose factors are generators with exponents."""

    coefficient: Number | Element
    """One that is no integer or fraction is a constant of the ring."""
    factors: tuple[tuple[Bracket | Minor | str, int], ...]


class Field(NamedTuple):
    """What tells one field from another."""

    characteristic: int
    names: list[str]
    """Those of the generator or the parameters."""
    modulus: list[Number]
    """The monic polynomial of the generator, if there is one, from its constant term up."""


def ratio(value: Any) -> tuple[int, int] | None:
    """The numerator and denominator of an exact number of Python, NumPy, SymPy or Sage."""
    if isinstance(value, int):
        return value, 1
    if not isinstance(value, Rational):
        return None
    # In Sage these are methods.
    top, bottom = (
        int(part() if callable(part) else part) for part in (value.numerator, value.denominator)
    )
    return top, bottom


MOST_TYPESET = 500
"""More terms than this are shown as text, as typesetting them would stall a browser."""


def in_dollars(formula: str) -> str:
    return rf"$\displaystyle {formula}$"
