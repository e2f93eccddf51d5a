"""Matrices of elements."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._elements import Element, exponent_of, refuse_caret
from ._ideals import Ideal
from ._pickles import Saved, within_limits
from ._terms import MOST_TYPESET, in_dollars, ratio
from ._work import run
from .errors import InputError, RingMismatchError

if TYPE_CHECKING:
    from ._rings import Ring

_MOST_STEPS = 12
"""A formula with more operations than this is replaced by its entries."""


class Matrix(Saved):
    """A matrix over a ring, from `Ring.matrix` or `Ring.generic`. Rows and columns count from 0.

    Products, transposes, submatrices and stacks of a generic matrix are kept as written. So
    their minors are never expanded, and exist also in a ring of brackets, which has no entries.

    >>> M = pasl.matrix(2, 3)
    >>> X = M.generic()
    >>> (X @ X.T).det()
    (1,2|1,2)^2 + (1,2|1,3)^2 + (1,2|2,3)^2
    >>> X[0, 2], X[:, 1:]
    ((1|3), matrix{{(1|2), (1|3)}, {(2|2), (2|3)}})
    """

    ring: Ring
    shape: tuple[int, int]
    """The numbers of rows and of columns."""

    def __init__(self, ring: Ring, formula: str, shape: tuple[int, int], steps: int | None) -> None:
        """`steps` counts the operations on a generic matrix in the formula, if it has one."""
        vars(self).update(ring=ring, shape=shape, _formula=formula, _steps=steps)

    _formula: str
    _steps: int | None

    @staticmethod
    def _of_rows(ring: Ring, rows: list[list[_native.Element]]) -> Matrix:
        formula = within_limits(_native.print_matrix(ring._native, rows, False))
        matrix = Matrix(ring, formula, (len(rows), len(rows[0])), None)
        vars(matrix)["_rows"] = rows
        return matrix

    @staticmethod
    def _read(ring: Ring, text: str) -> Matrix:
        return Matrix._of_rows(ring, run(lambda settings: ring._native.matrix(text, settings)))

    @staticmethod
    def _of_blocks(ring: Ring, rows: list[list[Any]]) -> Matrix:
        """From rows of entries, or of matrices and numbers."""
        if not any(isinstance(entry, Matrix) for row in rows for entry in row):
            return Matrix._of_rows(ring, [[ring._element(entry) for entry in row] for row in rows])
        texts = (", ".join(_text(ring, block) for block in row) for row in rows)
        return Matrix._read(ring, "matrix{{" + "}, {".join(texts) + "}}")

    @cached_property
    def _rows(self) -> list[list[_native.Element]]:
        return Matrix._read(self.ring, self._formula)._rows

    def _lazily(self, formula: str, shape: tuple[int, int], *others: Matrix) -> Matrix:
        counts = [own._steps for own in (self, *others) if own._steps is not None]
        if counts and sum(counts) < _MOST_STEPS:
            return Matrix(self.ring, f"({formula})", shape, sum(counts) + 1)
        return Matrix._read(self.ring, formula)

    def _of(self, function: str, *before: object) -> str:
        return f"{function}({', '.join([*map(str, before), self._formula])})"

    def rows(self) -> list[list[Element]]:
        """The entries, row by row."""
        return [[Element(entry) for entry in row] for row in self._rows]

    def columns(self) -> list[Element]:
        """The columns as vectors, such as `Ring.submodule` takes."""
        return [self.ring.vector(column) for column in zip(*self.rows(), strict=True)]

    def __iter__(self) -> Iterator[list[Element]]:
        return iter(self.rows())

    def __getitem__(self, place: tuple[Any, Any]) -> Any:
        """An entry; or with a slice or a list on either side, a submatrix."""
        if not isinstance(place, tuple) or len(place) != 2:
            raise TypeError("a matrix takes a row and a column, as in A[0, 1] or A[:, [0, 2]]")
        rows, columns = (_lines(own, size) for own, size in zip(place, self.shape, strict=True))
        if not any(isinstance(own, (slice, Iterable)) for own in place):
            return Element(self._rows[rows[0]][columns[0]])
        lines = " | ".join(_indices(own, self.ring.base) for own in (rows, columns))
        return self._lazily(f"submatrix({self._formula}; {lines})", (len(rows), len(columns)))

    def transpose(self) -> Matrix:
        """The transpose, which is also `T`."""
        return self._lazily(self._of("transpose"), (self.shape[1], self.shape[0]))

    T = property(transpose)

    def hstack(self, other: Matrix) -> Matrix:
        """The matrix with the other's columns after its own."""
        rows, columns = self._fitted(other, 0, 0, "put side by side")
        return self._lazily(
            f"hstack({self._formula}, {other._formula})", (rows, self.shape[1] + columns), other
        )

    def vstack(self, other: Matrix) -> Matrix:
        """The matrix with the other's rows below its own."""
        rows, columns = self._fitted(other, 1, 1, "stack")
        return self._lazily(
            f"vstack({self._formula}, {other._formula})", (self.shape[0] + rows, columns), other
        )

    def _fitted(self, other: Matrix, own_side: int, other_side: int, verb: str) -> tuple[int, int]:
        """The other's shape, which must agree with this one's on these sides."""
        _text(self.ring, other)
        if self.shape[own_side] != other.shape[other_side]:
            sizes = " and ".join("{}×{}".format(*own.shape) for own in (self, other))
            raise InputError(f"cannot {verb} matrices of the sizes {sizes}")
        return other.shape

    def adjugate(self) -> Matrix:
        """The matrix whose product with this one is the determinant times the identity."""
        return Matrix._read(self.ring, self._of("adjugate"))

    def compound(self, size: int) -> Matrix:
        """The matrix of the minors of one size, with rows and columns in lexicographic order."""
        return Matrix._read(self.ring, self._of("compound", operator.index(size)))

    def kronecker(self, other: Matrix) -> Matrix:
        """The matrix whose blocks are `other` times each entry."""
        return Matrix._read(self.ring, f"kronecker({self._formula}, {_text(self.ring, other)})")

    def det(self) -> Element:
        """The determinant."""
        return self.ring(self._of("det"))

    def permanent(self) -> Element:
        """The permanent."""
        return self.ring(self._of("permanent"))

    def pfaffian(self) -> Element:
        """The Pfaffian of a skew matrix."""
        return self.ring(self._of("pfaffian"))

    def trace(self) -> Element:
        """The trace."""
        return self.ring(self._of("trace"))

    def ideal(self) -> Ideal:
        """The ideal of the entries."""
        return self.ring.ideal(self.rows())

    def minors(self, size: int) -> Ideal:
        """The ideal of the minors of one size."""
        return self.ring.ideal(self._of("minors", operator.index(size)))

    def permanents(self, size: int) -> Ideal:
        """The ideal of the permanents of one size."""
        return self.ring.ideal(self._of("permanents", operator.index(size)))

    def pfaffians(self, size: int) -> Ideal:
        """The ideal of the Pfaffians with this many indices."""
        return self.ring.ideal(self._of("pfaffians", operator.index(size)))

    def adjacent(self, size: int) -> Ideal:
        """The ideal of the minors on consecutive rows and columns."""
        return self.ring.ideal(self._of("adjacent", operator.index(size)))

    def apply(self, function: Any) -> Matrix:
        """The matrix of a function's values at the entries, such as those of a `RingMap`."""
        rows = [[function(entry) for entry in row] for row in self.rows()]
        ring = next(
            (own.ring for row in rows for own in row if isinstance(own, Element)), self.ring
        )
        return Matrix._of_blocks(ring, rows)

    def diff(self, *variables: Any) -> Matrix:
        """`Element.diff` of each entry."""
        return self.apply(lambda entry: entry.diff(*variables))

    def subs(self, values: Any = (), /, **named: Any) -> Matrix:
        """`Element.subs` of each entry."""
        return self.apply(lambda entry: entry.subs(values, **named))

    def __add__(self, other: Matrix) -> Matrix:
        if not isinstance(other, Matrix):
            return self if type(other) is int and other == 0 else NotImplemented
        self._fitted(other, 0, 0, "add")
        self._fitted(other, 1, 1, "add")
        pairs = (zip(*rows, strict=True) for rows in zip(self._rows, other._rows, strict=True))
        return Matrix._of_rows(
            self.ring, [[left.add(right) for left, right in row] for row in pairs]
        )

    __radd__ = __add__

    def __neg__(self) -> Matrix:
        return self.apply(operator.neg)

    def __sub__(self, other: Matrix) -> Matrix:
        return self + -other if isinstance(other, Matrix) else NotImplemented

    def __matmul__(self, other: Matrix) -> Matrix:
        if not isinstance(other, Matrix):
            return NotImplemented
        _, columns = self._fitted(other, 1, 0, "multiply")
        return self._lazily(f"{self._formula}*{other._formula}", (self.shape[0], columns), other)

    def __mul__(self, other: Any) -> Any:
        """The product with a matrix, a vector, an element or a number."""
        if isinstance(other, Element) and other.is_vector:
            return (self @ self.ring.matrix([[entry] for entry in other.entries()])).columns()[0]
        return self @ other if isinstance(other, Matrix) else self.__rmul__(other)

    def __rmul__(self, other: Any) -> Matrix:
        is_scalar = not other.is_vector if isinstance(other, Element) else ratio(other)
        return self.apply(lambda entry: other * entry) if is_scalar else NotImplemented

    def __truediv__(self, other: Any) -> Matrix:
        return self.apply(lambda entry: entry / other)

    def __pow__(self, exponent: int) -> Matrix:
        self._fitted(self, 1, 0, "multiply")
        return self._lazily(f"{self._formula}^{exponent_of(exponent)}", self.shape)

    __xor__ = refuse_caret

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            return NotImplemented
        is_alike = (self.ring, self.shape) == (other.ring, other.shape)
        return is_alike and (self._formula == other._formula or self._rows == other._rows)

    def __hash__(self) -> int:
        return hash((self.ring, self.shape))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a Matrix does not change")

    def _printed(self, is_latex: bool) -> str | None:
        """Nothing, if it has the generic matrix of a ring of brackets in it."""
        try:
            return _native.print_matrix(self.ring._native, self._rows, is_latex)
        except InputError:
            return None

    def __repr__(self) -> str:
        return self._printed(False) or self._formula

    def latex(self) -> str:
        """A formula for math mode, which needs the package amsmath."""
        return _native.print_matrix(self.ring._native, self._rows, True)

    def _repr_latex_(self) -> str | None:
        formula = self._printed(True)
        return in_dollars(formula) if formula and len(formula) <= 40 * MOST_TYPESET else None

    _latex_ = latex

    def _state(self) -> tuple[Any, ...]:
        return self.ring, self._formula, self.shape, self._steps

    @classmethod
    def _from_state(cls, state: tuple[Any, ...]) -> Matrix:
        return Matrix(*state)


def _text(ring: Ring, block: Any) -> str:
    if not isinstance(block, Matrix):
        return within_limits(repr(Element(ring._element(block))))
    if block.ring != ring:
        raise RingMismatchError(
            f"matrices of different rings do not mix: {block.ring} is not {ring}"
        )
    return block._formula


def _lines(index: Any, size: int) -> Sequence[int]:
    lines = range(size)
    if isinstance(index, slice):
        chosen: Sequence[int] = lines[index]
    else:
        chosen = [lines[own] for own in (index if isinstance(index, Iterable) else [index])]
    if not chosen:
        raise InputError("a matrix needs a row and a column")
    return chosen


def _indices(indices: Iterable[int], shift: int = 0) -> str:
    return ",".join(str(operator.index(index) + shift) for index in indices)
