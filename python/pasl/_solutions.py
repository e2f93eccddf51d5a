"""The solutions of a finite system."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from ._elements import Element
from ._pickles import within_limits
from ._results import Result


class Solution(NamedTuple):
    """A real solution over QQ, or over any other field one with coordinates in it.

    An `int` is exact, and a `Decimal` is within one unit of its last digit. Over a field that is
    not prime, a value is a constant of the ring.
    """

    multiplicity: int
    matrix: list[list[int | Decimal | Element]]
    """In a ring of brackets, its first k rows span the subspace of dimension k."""
    values: dict[str, int | Decimal | Element]
    """Those of the entries or variables, by name."""
    interval: tuple[Fraction, Fraction] | None
    """Over QQ, where its root is the eliminant's only one."""


class Solutions(Result):
    """The finitely many solutions of an ideal, over the algebraic closure of its field."""

    count: int
    """Their number, with multiplicity."""
    distinct: int
    real: int | None = None
    """Over QQ, how many of the distinct solutions are real."""
    factor_degrees: list[int] | None = None
    """Except over QQ, the degrees of the closed points, ascending."""
    coordinates: list[str]
    """The names of what describes a solution."""
    eliminant: list[int] | list[Element]
    """The coefficients, ascending, of a polynomial whose roots give the solutions."""
    parametrization: list[dict[str, Any]]
    """The coordinates as functions of such a root, under the keys of the command's JSON."""

    @property
    def solutions(self) -> list[Solution]:
        """Over QQ the real solutions, and over other fields the rational ones."""
        return [self._solution(point) for point in vars(self)["solutions"]]

    def _solution(self, point: dict[str, Any]) -> Solution:
        ends = point.get("interval")
        return Solution(
            point["multiplicity"],
            [[self._number(entry) for entry in row] for row in point.get("matrix", [])],
            {name: self._number(value) for name, value in point.get("values", {}).items()},
            (_fraction(ends[0]), _fraction(ends[1])) if ends else None,
        )

    def _number(self, text: str) -> int | Decimal | Element:
        if isinstance(constant := self.eliminant[0], Element):
            return constant.ring(within_limits(text))
        return int(text) if self.real is None or text in ("0", "1") else Decimal(text)


def _fraction(text: str) -> Fraction:
    """By way of `Decimal`, which unlike `int` reads digits of any length."""
    top, _, bottom = text.partition("/")
    return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))
