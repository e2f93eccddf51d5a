"""Matroids and their realizations."""

from __future__ import annotations

import operator
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from ._elements import Element
from ._ideals import Ideal
from ._pickles import CLASSES
from ._results import Identity, Result
from .errors import InputError

if TYPE_CHECKING:
    from ._rings import Ring


class FinalPolynomial(NamedTuple):
    """A product of bases, written in the ideal of the brackets that vanish."""

    generators: list[Element]
    identity: Identity


class Realization(Result):
    """The realizations of a matroid over the algebraic closure. It is true if there are any.

    Up to change of basis and scaling of columns, they are the values of `matrix` where the
    `equations` vanish and nothing in `nonzero` does.
    """

    matroid: str
    realizable: bool
    dimension: int
    """That of the realizations, or -1 if there are none."""

    points: int | None = None
    """With `count`, the number of realizations over the field itself."""
    point_field: str | None = None
    """The field of `point`: the ring's own if a realization is found there, or an extension."""
    characteristics: dict[str, list[int]] | None = None
    """`{"only": primes}` or `{"except": primes}`. The second takes in 0."""
    dimensions: list[int] | None = None
    """With `components`, theirs."""
    is_reduced: bool | None = None
    is_smooth: bool | None = None

    _point: list[list[str]] | None = None
    _components: list[dict[str, Any]] | None = None
    _chart: tuple[str, str, list[list[str]], list[str], list[str]]
    _final_polynomial: dict[str, Any] | None

    @cached_property
    def ring(self) -> Ring:
        """The polynomial ring of the chart."""
        ring: Ring = CLASSES["Ring"](self._chart[0], field=self._chart[1])
        return ring

    @property
    def matrix(self) -> list[list[Element]]:
        """The rows. Each column is the vector of one element of the matroid."""
        return [[self.ring(entry) for entry in row] for row in self._chart[2]]

    @property
    def equations(self) -> list[Element]:
        """What vanishes. If there is no realization, just 1."""
        return [self.ring(equation) for equation in self._chart[3]]

    @property
    def nonzero(self) -> list[Element]:
        """The factors of the bases that could otherwise vanish."""
        return [self.ring(factor) for factor in self._chart[4]]

    @property
    def point(self) -> list[list[Element]] | None:
        """The rows of one realization, if one was asked for and there is any."""
        if self._point is None:
            return None
        numbers = CLASSES["Ring"]("polynomial()", field=self.point_field)
        return [[numbers(entry) for entry in row] for row in self._point]

    @property
    def components(self) -> list[Ideal] | None:
        """The primes of the realization scheme in the chart's ring, if they were asked for."""
        if self._components is None:
            return None
        return [
            self.ring.ideal(own["generators"], nonzero=own["nonzero"]) for own in self._components
        ]

    @property
    def final_polynomial(self) -> FinalPolynomial | None:
        """A proof that there is no realization, if one was asked for and found."""
        found = self._final_polynomial
        return (
            FinalPolynomial(found["generators"], Identity(**found["identity"])) if found else None
        )

    def ideal(self) -> Ideal:
        """The ideal of the realizations in the chart's ring."""
        return self.ring.ideal(self.equations, nonzero=self.nonzero)

    def __bool__(self) -> bool:
        return self.realizable


def matroid_text(ring: Ring, matroid: Any) -> str:
    """A matroid as the command reads it."""
    if isinstance(matroid, str):
        if not matroid.strip():
            raise InputError("a blank line is no matroid: the uniform one is the empty list []")
        return matroid
    if hasattr(matroid, "groundset"):
        matroid = _nonbases(ring, matroid)
    elif isinstance(matroid, Ideal):
        matroid = ring._require(matroid)._like(matroid._items).gens()
    return "{" + ", ".join(_bracket(ring, nonbasis) for nonbasis in matroid) + "}"


def _nonbases(ring: Ring, matroid: Any) -> list[list[int]]:
    """Those of a matroid of Sage, whose ground set is numbered in ascending order."""
    own = f"grassmannian({matroid.rank()},{matroid.size()})"
    if ring.name != own:
        raise InputError(f"this matroid needs the ring {own}, not {ring.name}")
    numbers = {label: at for at, label in enumerate(sorted(matroid.groundset()), ring.base)}
    return [sorted(numbers[label] for label in nonbasis) for nonbasis in matroid.nonbases()]


def _bracket(ring: Ring, nonbasis: Any) -> str:
    if isinstance(nonbasis, (str, Element)):
        return repr(Element(ring._element(nonbasis))).removeprefix("-")
    return str(sorted(map(operator.index, nonbasis))).replace(" ", "")
