"""The irreducible components of an ideal."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from ._elements import Element
from ._results import Result
from ._terms import Number

if TYPE_CHECKING:
    from ._ideals import Ideal
    from ._rings import Ring


class Component(NamedTuple):
    """A prime ideal: the saturation of the `generators` by the `nonzero` factors."""

    ring: Ring
    dimension: int
    orbit: int
    """Components with the same number are images of each other under a symmetry of the problem."""
    generators: list[Element]
    nonzero: list[Element]
    vanishing: list[Element]
    """The ring's brackets, entries or variables that it holds."""
    degree: Number | None = None
    basis: list[Element] | None = None
    embedded: bool | None = None
    primary: list[Element] | None = None
    """The reduced basis of a primary component for this prime."""

    def ideal(self) -> Ideal:
        """The prime itself. No work is done yet."""
        if self.basis is not None:
            return self.ring.ideal(self.basis)
        return self.ring.ideal(self.generators, nonzero=self.nonzero)


class Components(Result):
    """The components, descending by dimension and then by degree."""

    dimensions: list[int]
    degrees: list[Number] | None = None
    is_prime: bool | None = None
    is_radical: bool | None = None

    _ring: Ring

    @property
    def components(self) -> list[Component]:
        """Each as a problem of its own."""
        found: list[dict[str, Any]] = vars(self)["components"]
        return [Component(self._ring, **keys) for keys in found]

    def _values(self) -> list[Any]:
        return [*super()._values(), vars(self)["components"]]

    def __len__(self) -> int:
        return len(self.dimensions)

    def __iter__(self) -> Iterator[Component]:
        return iter(self.components)

    def __getitem__(self, place: int) -> Component:
        return self.components[place]
