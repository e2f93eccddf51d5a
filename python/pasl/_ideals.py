"""Ideals and submodules, with every command as a method."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import reduce
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._elements import MOST_TYPESET, Element, Number, exponent_of, in_dollars, ratio, refuse_caret
from ._foreign import flatten
from ._options import Options
from ._pickles import Saved
from ._results import (
    Basis,
    BettiTable,
    Certificate,
    Check,
    Division,
    HilbertSeries,
    MinimalGenerators,
    Monomials,
    Multidegree,
    Syzygies,
)
from ._solutions import Solutions
from ._work import run, warn
from .errors import InputError

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._rings import Ring

Item = _native.Element | str
"""A generator, or the text of an ideal such as `minors(2)`, which theorems take unlisted."""

_WHOLE: Options = {"max_degree": None, "verify": None}
"""For an operator, whose value could not say that it is truncated or unproved."""


class Ideal(Saved):
    """An ideal or a submodule, from `Ring.ideal` or `Ring.submodule`.

    Each method takes the keywords of `Options`. Where one takes elements, it also takes their text.

    >>> R = pasl.polynomial("x", "y")
    >>> x, y = R.gens()
    >>> I, J = R.ideal(x), R.ideal(x, y)
    >>> x * y in I, y in I, I <= J, I + y == J, I * J == I & J**2
    (True, False, True, True, True)
    """

    __slots__ = ("_basis", "_items", "_module_order", "_nonzero", "_ring", "_shifts")

    def __init__(self, ring: Ring, *generators: Any) -> None:
        self._ring, self._items = ring, ring._items(generators, "generator")
        self._nonzero: tuple[Item, ...] = ()
        self._shifts: tuple[int, ...] | None = None
        self._module_order = "top"
        self._basis: tuple[Item, ...] | None = None

    @staticmethod
    def _of(
        ring: Ring,
        items: tuple[Item, ...],
        nonzero: tuple[Item, ...] = (),
        shifts: tuple[int, ...] | None = None,
        module_order: str = "top",
    ) -> Ideal:
        """The ideal of items that have been read."""
        ideal = Ideal(ring)
        ideal._items, ideal._nonzero = items, nonzero
        ideal._shifts, ideal._module_order = shifts, module_order
        return ideal

    @property
    def ring(self) -> Ring:
        """The ring."""
        return self._ring

    def gens(self, **options: Unpack[Options]) -> list[Element]:
        """The generators, with an ideal such as `minors(2)` listed.

        >>> pasl.matrix(2, 3).ideal("minors(2)").gens()
        [(1,2|1,2), (1,2|1,3), (1,2|2,3)]
        """
        if self._nonzero:
            return list(self.groebner_basis(**options | _WHOLE))
        listed: list[Element] = self._ask("straighten", options).keys(Element)["results"]
        return listed

    def groebner_basis(self, **options: Unpack[Options]) -> Basis:
        """The reduced basis in standard monomials.

        >>> pasl.matrix(2, 3).ideal("(1|1)", "(2|2)").groebner_basis()
        [(2|2), (1|1), (1,2|1,2)*(1|3)*(2|3) - (1,2|1,3)*(1,2|2,3)]
        """
        return Basis._of(self._ask("gb", options))

    def ordinary_basis(
        self,
        order: Literal["grevlex", "lex", "diagonal", "antidiagonal"] | None = None,
        **options: Unpack[Options],
    ) -> Basis:
        """The ordinary reduced basis: in the entries, or in the brackets with their relations.

        >>> pasl.matrix(2, 2).ideal("minors(2)").ordinary_basis("antidiagonal")
        [(1|2)*(2|1) - (1|1)*(2|2)]
        """
        return Basis._of(self._ask("gb", options, ordinary=True, ordinary_order=order))

    def universal_basis(self, **options: Unpack[Options]) -> Basis:
        """A basis for every term order at once.

        >>> pasl.polynomial("x", "y").ideal("x - y", "x^2").universal_basis()
        [x - y, y^2, x^2]
        """
        return Basis._of(self._ask("universal", options))

    def check(self, **options: Unpack[Options]) -> Check:
        """Whether the generators are a basis already, and if not which pair fails.

        >>> pasl.matrix(2, 3).ideal("(1|1)", "(2|2)").check().is_basis
        False
        """
        return Check._of(self._ask("check", options))

    def minimal_generators(self, **options: Unpack[Options]) -> MinimalGenerators:
        """Minimal generators of a homogeneous ideal, and their degrees.

        >>> pasl.matrix(3, 3).ideal("minors(2)", "minors(3)").minimal_generators().degrees
        [2, 2, 2, 2, 2, 2, 2, 2, 2]
        """
        return MinimalGenerators._of(self._ask("mingens", options))

    def divide(self, *elements: Any, **options: Unpack[Options]) -> Division:
        """Each element divided by the reduced basis.

        >>> found = pasl.matrix(2, 2).ideal("minors(2)").divide("(1|2)*(2|1)")
        >>> found.quotients, found.remainders
        ([[-1]], [(1|1)*(2|2)])
        """
        return Division._of(self._ask("reduce", options, elements=self._elements(elements)))

    def reduce(self, element: Any, **options: Unpack[Options]) -> Element:
        """The remainder of an element by the reduced basis.

        >>> pasl.polynomial("x", "y").ideal("x - y").reduce("x^2 + x")
        y^2 + y
        """
        keys = self._value("reduce", options, elements=[self._ring._element(element)])
        remainder: Element = keys["remainders"][0]
        return remainder

    def members(
        self, elements: Iterable[Any], radical: bool = False, **options: Unpack[Options]
    ) -> list[bool]:
        """Whether each element, or with `radical` some power of it, is in the ideal.

        One call for many elements does the work once, where `in` would repeat it. An ideal among
        them has an answer for each of its generators.

        >>> pasl.polynomial("x", "y").ideal("x^2").members(["x", "y"], radical=True)
        [True, False]
        """
        keys = self._value("member", options, elements=self._elements(elements), radical=radical)
        members: list[bool] = keys["members"]
        return members

    def contains(self, other: Any, radical: bool = False, **options: Unpack[Options]) -> bool:
        """Whether the ideal, or its radical, holds an element or all of another ideal.

        >>> M = pasl.matrix(3, 3)
        >>> M.ideal("minors(2)").contains(M.ideal("minors(3)"), timeout=60)
        True
        """
        return all(self.members([other], radical, **options))

    def certificate(
        self, *elements: Any, radical: bool = False, **options: Unpack[Options]
    ) -> Certificate:
        """Each member as a combination of the generators.

        >>> pasl.matrix(2, 2).ideal("(1|1)", "(1|2)").certificate("(12|12)").cofactors
        [[(2|2), -(2|1)]]
        """
        asked = self._elements(elements)
        answer = self._ask("member", options, elements=asked, certificate=True, radical=radical)
        return Certificate._of(answer)

    def hilbert_series(self, **options: Unpack[Options]) -> HilbertSeries:
        """The Hilbert series of the quotient, with its dimension, degree and Hilbert polynomial.

        >>> series = pasl.matrix(3, 3).ideal("minors(2)").hilbert_series()
        >>> series.dimension, series.degree, series.numerator
        (5, 6, [1, 4, 1])
        """
        return HilbertSeries._of(self._ask("hilbert", options))

    def dimension(self, **options: Unpack[Options]) -> int:
        """The Krull dimension of the quotient, or -1 for the unit ideal.

        >>> pasl.grassmannian(2, 4).ideal("[1,2]").dimension()
        4
        """
        return int(self._value("dimension", options)["dimension"])

    def degree(self, **options: Unpack[Options]) -> Number:
        """The degree of the quotient.

        >>> pasl.grassmannian(3, 6).ideal().degree()
        42
        """
        degree: Number = self._value("hilbert", options)["degree"]
        return degree

    def multidegree(
        self,
        grading: Literal["rows", "columns", "both", "sizes"] | None = None,
        **options: Unpack[Options],
    ) -> Multidegree:
        """The multidegree and the K-polynomial of the quotient.

        >>> pasl.matrix(2, 2).ideal("minors(2)").multidegree("rows").multidegree.coefficients()
        [1, 1]
        """
        return Multidegree._of(self._ask("multidegree", options, grading=grading))

    def standard_monomials(self, degree: int, **options: Unpack[Options]) -> Monomials:
        """The standard monomials of one degree that are a basis of the quotient.

        >>> pasl.matrix(1, 2).ideal("(1|1)^2").standard_monomials(2)
        [(1|2)^2, (1|1)*(1|2)]
        """
        return Monomials._of(self._ask("basis", options, degree=degree))

    def syzygies(self, **options: Unpack[Options]) -> Syzygies:
        """Generators of the relations among the generators.

        >>> pasl.matrix(2, 3).ideal("minors(2)").syzygies()
        [{(2|3), -(2|2), (2|1)}, {(1|3), -(1|2), (1|1)}]
        """
        return Syzygies._of(self._ask("syzygies", options))

    def betti(
        self,
        length: int | None = None,
        over: Literal["ring", "polynomial"] = "ring",
        **options: Unpack[Options],
    ) -> BettiTable:
        """The Betti table of the quotient, over the ring or the polynomial ring on its brackets.

        >>> pasl.matrix(2, 3).ideal("minors(2)").betti()
               0 1 2
        total: 1 3 2
            0: 1 . .
            1: . 3 2
        # the quotient has regularity 1 and projective dimension 2
        """
        return BettiTable._of(self._ask("betti", options, length=length, over=over))

    def intersect(self, *others: Any, **options: Unpack[Options]) -> Ideal:
        """The intersection with each of the others, which is also written `&`.

        >>> pasl.polynomial("x", "y", "z").ideal("x").intersect("y", "z").gens()
        [x*y*z]
        """
        return reduce(lambda meet, other: meet._operate("intersect", other, options), others, self)

    def quotient(self, other: Any, *more: Any, **options: Unpack[Options]) -> Ideal:
        """The quotient I : J, where the arguments together generate J.

        >>> pasl.polynomial("x", "y").ideal("x^2*y").quotient("x").gens()
        [x*y]
        """
        return self._operate("quotient", (other, more), options)

    def saturate(self, other: Any, *more: Any, **options: Unpack[Options]) -> Ideal:
        """The saturation I : J^∞, where the arguments together generate J.

        >>> pasl.polynomial("x", "y").ideal("x^2*y").saturate("x").gens()
        [y]
        """
        return self._operate("saturate", (other, more), options)

    def where_nonzero(self, *factors: Any) -> Ideal:
        """The saturation by each factor in turn, as `nonzero` gives it. No work is done yet.

        >>> pasl.polynomial("x", "y", "z").ideal("x*y*z").where_nonzero("x", "y").gens()
        [z]
        """
        nonzero = self._nonzero + self._ring._texts(factors)
        return Ideal._of(self._ring, self._items, nonzero, self._shifts, self._module_order)

    def eliminate(self, *variables: Any, **options: Unpack[Options]) -> Ideal:
        """The part of the ideal that lacks some variables, in the ring without them.

        >>> pasl.polynomial("t", "x", "y").ideal("x - t^2", "y - t^3").eliminate("t")
        ideal(x^3 - y^2) of polynomial(x,y) over QQ
        """
        names = [str(name) for name in flatten(variables)]
        keys = self._value("eliminate", options, variables=names)
        return self._ring._wrap(keys["subring"]).ideal(keys["basis"])

    def solve(self, digits: int | None = None, **options: Unpack[Options]) -> Solutions:
        """The finitely many solutions: projective in a ring of brackets, and otherwise affine.

        >>> found = pasl.polynomial("x").ideal("(x^2 - 2) * (x^2 + 1)").solve(digits=5)
        >>> found.count, found.real, sorted(point.values["x"] for point in found.solutions)
        (4, 2, [Decimal('-1.4142'), Decimal('1.4142')])
        """
        return Solutions._of(self._ask("solve", options, digits=digits))

    def export(
        self, to: Literal["macaulay2", "singular", "msolve"], **options: Unpack[Options]
    ) -> str:
        """A script that defines the same quotient in another system.

        >>> print(pasl.polynomial("x", "y", field=7).ideal("x*y - 1").export("msolve"))
        x,y
        7
        x*y...
        """
        return str(self._value("export", options, to=to)["script"])

    def to_sympy(self) -> list[Any]:
        """The generators as SymPy expressions, and after them any relations among brackets."""
        return [generator.to_sympy() for generator in self._with_relations()]

    def to_sage(self) -> Any:
        """The ideal of `Ring.to_sage` that has the same quotient."""
        from ._sage import to_sage

        if self._is_submodule():
            raise InputError("Sage has no such submodules: convert each of gens() instead")
        parent = self._ring.to_sage()
        return parent.ideal([to_sage(element, parent) for element in self._with_relations()] or [0])

    def _with_relations(self) -> list[Element]:
        return [*self.gens(), *self._ring.relations()]

    def _ask(self, command: str, options: Options, **arguments: object) -> _native.Answer:
        arguments["generators"] = self._items
        if self._nonzero:
            arguments["nonzero"] = self._nonzero
        if self._shifts is not None or self._module_order != "top":
            arguments |= {"shifts": self._shifts, "module_order": self._module_order}
        ring = self._ring._native
        return run(lambda settings: _native.ask(ring, command, arguments, settings), options)

    def _value(self, command: str, options: Options, **arguments: object) -> dict[str, Any]:
        """The keys of an answer, for a method whose value cannot say that it is truncated."""
        keys = self._ask(command, options, **arguments).keys(Element)
        if keys.get("truncated"):
            warn(f"{command} is truncated at degree {keys['max_degree']}, and may be incomplete")
        return keys

    def _elements(self, values: Any) -> tuple[Item, ...]:
        return self._ring._items(values, "element")

    def _operate(self, command: str, other: Any, options: Options) -> Ideal:
        # Saturating by a product goes factor by factor, so its text is not multiplied out.
        ring = self._ring
        items = ring._texts(other) if command == "saturate" else ring._items(other, "generator")
        keys = self._value(command, options, **{"with": items})
        if "shifts" not in keys or (
            command == "quotient" and Ideal._of(ring, items)._is_submodule()
        ):
            return self._ring.ideal(keys["basis"])
        return self._like(self._elements(keys["basis"]), keys["shifts"])

    def _like(self, items: tuple[Item, ...], shifts: Sequence[int] | None = None) -> Ideal:
        """Other generators in the same ring or module. With none, `shifts` give its rank."""
        known = self._shifts if items or shifts is None else tuple(shifts)
        return Ideal._of(self._ring, items, (), known, self._module_order)

    def _is_submodule(self) -> bool:
        return self._rank() is not None

    def _reduced(self) -> tuple[Item, ...]:
        if self._basis is None:
            self._basis = self._elements(self.groebner_basis(**_WHOLE))
        return self._basis

    def _plain(self) -> tuple[Item, ...]:
        """Generators that need no saturating."""
        return self._reduced() if self._nonzero else self._items

    def _operand(self, other: object) -> Ideal | None:
        """The other side of an operator, where an element stands for its ideal."""
        if isinstance(other, Ideal):
            return self._ring._require(other)
        return self._ring.ideal(other) if isinstance(other, Element) or ratio(other) else None

    def _formula(self) -> str:
        """Text for the ideal that can be a factor, or the base of a power."""
        items = self._plain()
        if len(items) == 1 and isinstance(items[0], str):
            return items[0] if re.fullmatch(r"\w+\([^()]*\)", items[0]) else f"({items[0]})"
        return f"ideal({', '.join(map(_text, items)) or 0})"

    def __add__(self, other: Ideal | Element | Number) -> Ideal:
        operand = self._operand(other)
        if operand is None:
            return NotImplemented
        if not any(isinstance(item, str) or item.length() for item in operand._items):
            return self
        return self._like(self._plain() + operand._plain())

    __radd__ = __add__

    def __mul__(self, other: Ideal | Element | Number) -> Ideal:
        operand = self._operand(other)
        if operand is None:
            return NotImplemented
        if self._is_submodule() or operand._is_submodule():
            module, factors = self if self._is_submodule() else operand, operand.gens()
            products = [left * right for left in self.gens() for right in factors]
            return module._like(self._elements(products))
        return self._ring.ideal(f"{self._formula()}*{operand._formula()}")

    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> Ideal:
        if self._is_submodule():
            raise InputError("a submodule has no powers")
        return self._ring.ideal(f"{self._formula()}^{exponent_of(exponent)}")

    __xor__ = refuse_caret

    def __and__(self, other: Ideal | Element) -> Ideal:
        operand = self._operand(other)
        return NotImplemented if operand is None else self.intersect(operand)

    __rand__ = __and__

    def __contains__(self, element: object) -> bool:
        return self.contains(element)

    def __le__(self, other: Ideal) -> bool:
        return other.contains(self) if isinstance(other, Ideal) else NotImplemented

    def __lt__(self, other: Ideal) -> bool:
        return self <= other and not other <= self if isinstance(other, Ideal) else NotImplemented

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ideal):
            return NotImplemented
        if self._ring != other._ring or self._rank() != other._rank():
            return False
        is_same = (self._items, self._nonzero) == (other._items, other._nonzero)
        return is_same or (self <= other and other <= self)

    def _rank(self) -> int | None:
        if self._shifts is not None:
            return len(self._shifts)
        vectors = (item for item in self._items if not isinstance(item, str) and item.is_vector())
        return next((len(vector.entries()) for vector in vectors), None)

    def __hash__(self) -> int:
        """That of the reduced basis. A submodule's depends on its order, so its rank must do."""
        return hash((self._ring, self._rank() or self._reduced()))

    def __repr__(self) -> str:
        kind = "submodule" if self._is_submodule() else "ideal"
        parts = [_text(item) for item in self._items] or ["0"]
        if self._nonzero:
            parts.append(f"nonzero=[{', '.join(map(_text, self._nonzero))}]")
        return f"{kind}({', '.join(parts)}) of {self._ring}"

    def latex(self) -> str:
        """A formula for math mode, which needs no package."""
        formula = rf"\langle {', '.join(map(_latex, self._items)) or 0} \rangle"
        factors = r" \cdot ".join(f"({_latex(item)})" for item in self._nonzero)
        return rf"{formula} : ({factors})^\infty" if factors else formula

    def _repr_latex_(self) -> str | None:
        size = sum(len(item) if isinstance(item, str) else item.length() for item in self._items)
        return in_dollars(self.latex()) if size <= MOST_TYPESET else None

    _latex_ = latex

    def _state(self) -> dict[str, Any]:
        return {
            "ring": self._ring,
            "generators": [_text(item) for item in self._items],
            "nonzero": [item if isinstance(item, str) else Element(item) for item in self._nonzero],
            "shifts": self._shifts,
            "module_order": self._module_order,
        }

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> Ideal:
        ring: Ring = state["ring"]
        items = ring._items(state["generators"], "generator")
        nonzero = ring._texts(state["nonzero"])
        return Ideal._of(ring, items, nonzero, state["shifts"], state["module_order"])


def _text(item: Item) -> str:
    return item if isinstance(item, str) else item.print("text")


def _latex(item: Item) -> str:
    if not isinstance(item, str):
        return item.print("latex")
    signs = {sign: f"\\{sign}" for sign in "{}_#$%&"} | {"^": r"{}^\wedge ", "\\": r"\backslash "}
    return rf"\mathtt{{{item.translate(str.maketrans(signs))}}}"
