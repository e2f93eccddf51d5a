"""The methods of a ring that make its matrices and its named ideals."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, cast

from ._elements import Element
from ._ideals import Ideal
from ._matrices import Matrix, _indices, _text
from ._pickles import Saved
from ._reading import flatten
from .errors import InputError

if TYPE_CHECKING:
    from ._rings import Ring


class Named(Saved):
    """The part of `Ring` in which each method stands for an expression of the command."""

    __slots__ = ()

    @property
    def _ring(self) -> Ring:
        return cast("Ring", self)

    def matrix(self, rows: Any) -> Matrix:
        """The matrix of some rows, or of text. Among matrices as blocks, a number is a multiple of
        an identity matrix.

        >>> R = pasl.polynomial("x", "y")
        >>> A = R.matrix([["x", 1], [0, "y"]])
        >>> R.matrix([[A, 1], [0, A]]).det()
        x^2*y^2
        """
        if isinstance(rows, str):
            return Matrix._read(self._ring, rows)
        if isinstance(rows, Matrix):
            _text(self._ring, rows)
            return rows
        rows = rows.tolist() if hasattr(rows, "tolist") else rows
        listed = [row.entries() if isinstance(row, Element) else list(row) for row in rows]
        return Matrix._of_blocks(self._ring, listed)

    def generic(self, factor: str | None = None) -> Matrix:
        """The ring's own matrix, or that of a named factor.

        >>> G = pasl.grassmannian(2, 3)
        >>> (G.generic() @ G.matrix([[1, 0], [0, 1], [1, 1]])).det()
        [1,2] + [1,3] - [2,3]
        """
        shape = self._ring._native.extents(factor)
        if shape is None:
            which = f"factor {factor}" if factor else "one generic matrix"
            raise InputError(f"{self._ring.name} has no {which}")
        return Matrix(self._ring, factor or "generic", shape, 0)

    def identity(self, size: int) -> Matrix:
        """The identity matrix."""
        return self.matrix(f"identity({operator.index(size)})")

    def hankel(self, rows: int, *entries: Any) -> Matrix:
        """The matrix with this many rows, and the entries along its antidiagonals."""
        return self.matrix(f"hankel({operator.index(rows)}; {self._listed(entries)})")

    def jacobian(self, functions: Any, variables: Any = ()) -> Matrix:
        """A row for each function, and a column for each variable or entry, or for some of them."""
        own = self._listed(functions.gens() if isinstance(functions, Ideal) else functions)
        return self.matrix(f"jacobian({'; '.join(filter(None, [own, self._listed(variables)]))})")

    def _listed(self, values: Any) -> str:
        texts = (own if isinstance(own, str) else _text(self._ring, own) for own in flatten(values))
        return ", ".join(texts)

    def minors(self, size: int) -> Ideal:
        """The ideal of the generic matrix's minors of one size."""
        return self._ring.ideal(f"minors({operator.index(size)})")

    def pfaffians(self, size: int) -> Ideal:
        """The ideal of its Pfaffians with this many indices."""
        return self._ring.ideal(f"pfaffians({operator.index(size)})")

    def adjacent(self, size: int) -> Ideal:
        """The ideal of its minors on consecutive rows and columns.

        >>> pasl.matrix(3, 3).adjacent(2).codimension()
        3
        """
        return self._ring.ideal(f"adjacent({operator.index(size)})")

    def ladder(self, size: int, *rectangles: tuple[Iterable[int], Iterable[int]]) -> Ideal:
        """The ideal of its minors within a union of rectangles, each some rows and some columns.

        >>> pasl.matrix(3, 3).ladder(2, ([1, 2], [2, 3]), ([2, 3], [1, 2])).gens()
        [(1,2|2,3), (2,3|1,2)]
        """
        texts = "; ".join(f"{_indices(rows)} | {_indices(columns)}" for rows, columns in rectangles)
        return self._ring.ideal(f"ladder({operator.index(size)}; {texts})")

    def positroid(self, permutation: Iterable[int]) -> Ideal:
        """The ideal of the positroid variety of a decorated permutation.

        >>> pasl.grassmannian(2, 4).positroid([2, 4, 1, 3]).codimension()
        1
        """
        return self._ring.ideal(f"positroid({_indices(permutation)})")

    def shape(self, rows: Iterable[int]) -> Ideal:
        """The ideal that the irreducible representation with these row lengths generates."""
        return self._ring.ideal(f"shape({_indices(rows)})")
