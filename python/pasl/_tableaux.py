"""Elements drawn as sums of tableaux. A minor or bracket is a column."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from html import escape
from itertools import zip_longest
from typing import TYPE_CHECKING

from ._terms import MOST_TYPESET, Bracket, Minor, Number, Term

if TYPE_CHECKING:
    from ._elements import Element

_MOST_COLUMNS = 24
_BOX = "border:1px solid;min-width:1.7em;height:1.7em;line-height:1.7em;text-align:center"
_PIECE = "display:inline-grid;vertical-align:top;margin:0.2em;line-height:1.7em"


class Tableaux:
    """A drawing of an element: HTML in a notebook, and box characters elsewhere."""

    def __init__(self, element: Element) -> None:
        self._element = element

    def __repr__(self) -> str:
        text, *drawing = self._element._native.print("tableaux").splitlines()
        return "\n".join(line[2:] for line in drawing) or text

    def _repr_html_(self) -> str | None:
        if self._element._native.length() > MOST_TYPESET:
            return None
        return "".join(f"<div>{_sum(entry)}</div>" for entry in self._element.entries())


def _sum(element: Element) -> str:
    terms = zip(element.terms(), element.monomials(), strict=True)
    drawn = (_term(term, monomial, place == 0) for place, (term, monomial) in enumerate(terms))
    return "".join(drawn) or "0"


def _term(term: Term, monomial: Element, is_first: bool) -> str:
    value = term.coefficient
    sign = "−" if isinstance(value, (int, Fraction)) and value < 0 else "" if is_first else "+"
    size = _size(value) if isinstance(value, (int, Fraction)) else repr(value)
    pieces = [_label(f"{sign} {'' if size == '1' and term.factors else size}")]
    if sum(power for _, power in term.factors) > _MOST_COLUMNS:
        pieces.append(_label(repr(monomial)))
    else:
        factors = [factor for factor, power in term.factors for _ in range(power)]
        minors = [factor for factor in factors if isinstance(factor, Minor)]
        pieces += [
            _tableau([minor.rows for minor in minors]),
            _tableau([minor.columns for minor in minors]),
            _tableau([factor.indices for factor in factors if isinstance(factor, Bracket)]),
            _label(" ".join(factor for factor in factors if isinstance(factor, str))),
        ]
    return f'<span style="display:inline-block;vertical-align:top">{"".join(pieces)}</span>'


def _size(number: Number) -> str:
    """Unlike an int, a Decimal prints at any length."""
    top, bottom = Decimal(abs(number.numerator)), Decimal(number.denominator)
    return f"{top}" if bottom == 1 else f"{top}/{bottom}"


def _label(text: str) -> str:
    return f'<span style="{_PIECE}">{escape(text.strip())}</span>' if text.strip() else ""


def _tableau(columns: list[tuple[int, ...]]) -> str:
    boxes = "".join(
        f'<span style="grid-area:{row}/{column};margin:0 -1px -1px 0;{_BOX}">{entry}</span>'
        for row, entries in enumerate(zip_longest(*columns), 1)
        for column, entry in enumerate(entries, 1)
        if entry is not None
    )
    return boxes and f'<span style="{_PIECE}">{boxes}</span>'
