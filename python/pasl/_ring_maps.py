"""Homomorphisms between rings over one field."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _native
from ._elements import Element
from ._ideals import Ideal
from ._matrices import Matrix
from ._options import Options
from ._pickles import Saved
from ._work import run
from .errors import InputError

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._rings import Ring


class RingMap(Saved):
    """A homomorphism, from `Ring.map`. Calling it maps an element, a vector, a matrix or an ideal.

    >>> S, T = pasl.symmetric(2), pasl.polynomial("s", "t")
    >>> f = S.map(["s^2", "s*t", "t^2"], T)
    >>> f("(1|1) + (2|2)"), f.preimage("s^3*t"), f.kernel().gens()
    (s^2 + t^2, (1|1)*(1|2), [(1,2|1,2)])
    """

    __slots__ = ("_images", "_native", "_source", "_target")

    def __init__(self, source: Ring, target: Ring, images: list[Element]) -> None:
        self._source, self._target, self._images = source, target, images
        rings, own = (source._native, target._native), [target._element(one) for one in images]
        self._native = run(lambda settings: _native.RingMap.build(*rings, own, settings))

    @property
    def source(self) -> Ring:
        """The ring that it maps from."""
        return self._source

    @property
    def target(self) -> Ring:
        """The ring that it maps to."""
        return self._target

    @property
    def images(self) -> list[Element]:
        """The image of each of the source's `gens`."""
        return list(self._images)

    def __call__(self, value: Any) -> Any:
        if isinstance(value, Matrix):
            return value.apply(self)
        if isinstance(value, Ideal):
            images = [self(own) for own in self._source._require(value).gens()]
            return Ideal._of(self._target, self._target._items(images, "image"), (), value._shifts)
        element = self._source._element(value)
        return Element(run(lambda settings: self._native.apply(element, settings)))

    def __mul__(self, first: RingMap) -> RingMap:
        """The composition, in which the map on the right comes first."""
        if not isinstance(first, RingMap):
            return NotImplemented
        return RingMap(first._source, self._target, [self(image) for image in first._images])

    def kernel(self, **options: Unpack[Options]) -> Ideal:
        """The ideal of the source that goes to 0."""
        return self._contraction(self._target.ideal(), options)

    def preimage(self, value: Any, **options: Unpack[Options]) -> Any:
        """Of an ideal, the ideal that goes into it. Of an element, one preimage, or `None`."""
        if isinstance(value, Ideal):
            return self._contraction(self._target._require(value), options)
        generated = self._target.ideal(self._images)
        (found,) = generated.preimages(Element(self._target._element(value)), **options).polynomials
        return (
            found
            if found is None
            else RingMap(found.ring, self._source, self._source.gens())(found)
        )

    def _contraction(self, ideal: Ideal, options: Options) -> Ideal:
        found = ideal.kernel(self._images, source=self._source, **options).ideal()
        return self._source.ideal([self._source(own) for own in found._listed()])

    def __eq__(self, other: object) -> bool:
        return self._state() == other._state() if isinstance(other, RingMap) else NotImplemented

    def __hash__(self) -> int:
        return hash((self._source, self._target, tuple(self._images)))

    def __repr__(self) -> str:
        return f"map from {self._source.name} to {self._target} by {self._images}"

    def _state(self) -> tuple[Ring, Ring, list[Element]]:
        return self._source, self._target, self._images

    @classmethod
    def _from_state(cls, state: tuple[Ring, Ring, list[Element]]) -> RingMap:
        return RingMap(*state)


def images_at(source: Ring, matrix: Matrix) -> list[Element]:
    """The values of a ring's entries or brackets, when its generic matrix is this one."""
    if matrix.shape != source.generic().shape or source.name.count("polynomial("):
        raise InputError(
            f"a {matrix.shape[0]}×{matrix.shape[1]} matrix gives no map from {source.name}"
        )
    is_skew, images = source._indexed == "pfaffians", []
    if (is_skew and matrix != -matrix.T) or (
        source.name.startswith("symmetric") and matrix != matrix.T
    ):
        raise InputError(f"this matrix lacks the symmetry of that of {source.name}")
    for variable in source._above().gens():
        lines = [[at - source.base for at in own] for own in variable.terms()[0].factors[0][0]]  # type: ignore[operator]
        if source._indexed == "brackets":
            images.append(matrix[: len(lines[0]), lines[0]].det())
        else:
            row, column = (at for own in lines for at in own)
            images.append(matrix[row, column])
    return images
