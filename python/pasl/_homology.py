"""Resolutions with their maps, and Ext."""

from __future__ import annotations

from typing import Any

from ._elements import Element
from ._results import Result
from ._terms import Number


class Resolution(Result):
    """A minimal graded free resolution F0 ← F1 ← … of a quotient."""

    degrees: list[list[int]]
    """For each free module, the degrees of its basis elements."""
    maps: list[list[Element]]
    """`maps[i]` has the images in Fi of the basis of the next module: the columns of its matrix."""
    betti: list[list[int]]
    """Rows [step, degree, rank], ascending."""
    cut_at_length: int | None
    """The last step, if the resolution goes on past it."""
    regularity: int | None
    """`None` if the resolution was cut."""
    projective_dimension: int | None
    """`None` if the resolution was cut."""


class Ext(Result):
    """The modules Ext^j(A/I, A) that are not zero."""

    ext: list[list[Number]]
    """Rows [j, dimension, degree], ascending."""
    series: list[dict[str, Any]]
    """For each row, its series: t^`lowest_degree` times a `numerator` over a `denominator`."""
    depth: int | None
    """The depth of the quotient, unless that is 0."""
