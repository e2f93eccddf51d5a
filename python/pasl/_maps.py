"""What the commands about maps and subalgebras give."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._elements import Element
from ._pickles import CLASSES
from ._results import Elements, Result
from ._work import warn

if TYPE_CHECKING:
    from ._ideals import Ideal
    from ._rings import Ring


class Relations(Elements):
    """Generators of an ideal of another ring: its reduced basis if that was asked for or the input
    is not homogeneous, and otherwise minimal ones."""

    minimal_generators: list[Element] | None = None
    basis: list[Element] | None = None

    @classmethod
    def _from_state(cls, state: tuple[dict[str, Any], Any]) -> Any:
        keys, output = state
        for name in keys.keys() & {"source", "rees_ring"}:
            keys["_ring"] = CLASSES["Ring"]._wrap(keys.pop(name))
        return super()._from_state((keys, output))

    def _elements(self) -> list[Element]:
        return (self.minimal_generators if self.basis is None else self.basis) or []

    def _values(self) -> list[Any]:
        return [self.ring, self._elements(), *super()._values()]

    @property
    def ring(self) -> Ring:
        """The ring that they lie in."""
        ring: Ring = vars(self)["_ring"]
        return ring

    def ideal(self) -> Ideal:
        """Their ideal."""
        if self.truncated:
            warn(f"the relations are truncated at degree {self.max_degree}, and may be incomplete")
        return self.ring.ideal(self._elements())


class Kernel(Relations):
    """The relations among some elements."""

    dimension: int | None
    """That of the image, unless a truncation left it open."""
    degrees: list[int] | None = None
    """Those of the minimal generators."""


class Rees(Relations):
    """The ideal of a Rees algebra. Its ring has one more variable for each generator."""

    bidegrees: list[list[int]] | None = None
    """For each minimal generator, its degree in the ring and its degree in the new variables."""


class SubalgebraBasis(Elements):
    """The reduced basis of a subalgebra, ascending by degree. It is whole unless `truncated`."""

    _KEY = "basis"
    basis: list[Element]
    degrees: list[int]
    dimension: int | None = None
    """That of the subalgebra, if the basis is whole."""
    numerator: list[int] | None = None
    """That of its Hilbert series, if the basis is also homogeneous."""
    denominator: list[int] | None = None


class Preimages(Result):
    """Elements as polynomials in a subalgebra's generators. It is true if all are members."""

    elements: list[Element]
    generators: list[Element]
    members: list[bool]
    polynomials: list[Element | None]
    """For each member, a polynomial in one y for each generator."""

    @classmethod
    def _from_state(cls, state: tuple[dict[str, Any], Any]) -> Any:
        state[0].pop("source", None)
        return super()._from_state(state)

    def __bool__(self) -> bool:
        return all(self.members)
