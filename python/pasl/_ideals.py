"""Ideals and submodules, and the operations that make one from others."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from functools import reduce
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._elements import Element, exponent_of, refuse_caret
from ._options import Options
from ._pickles import within_limits
from ._questions import WHOLE, Item, Questions
from ._reading import flatten
from ._terms import MOST_TYPESET, Number, in_dollars, ratio
from .errors import InputError

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._rings import Ring


class Ideal(Questions):
    """An ideal or a submodule, from `Ring.ideal` or `Ring.submodule`.

    Each method takes the keywords of `Options`. Where one takes elements, it also takes their text.
    The ideal keeps the bases and series that it finishes, and later questions reuse them.

    >>> R = pasl.polynomial("x", "y")
    >>> x, y = R.gens()
    >>> I, J = R.ideal(x), R.ideal(x, y)
    >>> x * y in I, y in I, I <= J, I + y == J, I * J == I & J**2
    (True, False, True, True, True)
    """

    __slots__ = ("_basis",)

    def __init__(self, ring: Ring, *generators: Any) -> None:
        self._ring, self._items = ring, ring._items(generators, "generator")
        self._nonzero, self._shifts, self._module_order = (), None, "top"
        self._memory = _native.Memory()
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

    def radical(self, **options: Unpack[Options]) -> Ideal:
        """The radical.

        >>> pasl.polynomial("x", "y").ideal("x^2*y^3").radical().gens()
        [x*y]
        """
        return self._ring.ideal(self._value("radical", options)["basis"])

    def symbolic_power(self, exponent: int) -> Ideal:
        """The components of a power at the minimal primes.

        >>> M = pasl.matrix(3, 3)
        >>> M("(123|123)") in M.minors(2).symbolic_power(2)
        True
        """
        return self._ring.ideal(f"symbolic({self._formula()}, {exponent_of(exponent)})")

    def singular(self) -> Ideal:
        """The ideal with the minors of its Jacobian matrix of the size of its codimension.

        >>> pasl.polynomial("x", "y").ideal("x^2 - y^3").singular().groebner_basis()
        [x, y^2]
        """
        return self._ring.ideal(f"singular({self._formula()})")

    def orbit(self, side: Literal["rows", "columns"] | None = None) -> Ideal:
        """The least ideal that holds this one and is stable under GL, on both sides or on one."""
        return self._ring.ideal(f"orbit({self._formula()}{f'; {side}' if side else ''})")

    def codimension(self, **options: Unpack[Options]) -> int | float:
        """The dimension of the ring less that of the quotient, and infinity for the unit ideal."""
        own = self.dimension(**options)
        return math.inf if own < 0 else self._ring.ideal().dimension(**options) - own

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
            self._basis = self._elements(self.groebner_basis(**WHOLE))
        return self._basis

    def _listed(self) -> list[Element]:
        """The generators, with no work if they are all elements."""
        own = [Element(item) for item in self._items if not isinstance(item, str)]
        return own if len(own) == len(self._items) else self.gens()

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
        return within_limits(f"ideal({', '.join(map(_text, items)) or 0})")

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
        items = ring._items(map(within_limits, state["generators"]), "generator")
        nonzero = ring._texts(state["nonzero"])
        return Ideal._of(ring, items, nonzero, state["shifts"], state["module_order"])


def _text(item: Item) -> str:
    return item if isinstance(item, str) else item.print("text")


def _latex(item: Item) -> str:
    if not isinstance(item, str):
        return item.print("latex")
    signs = {sign: f"\\{sign}" for sign in "{}_#$%&"} | {"^": r"{}^\wedge ", "\\": r"\backslash "}
    return rf"\mathtt{{{item.translate(str.maketrans(signs))}}}"
