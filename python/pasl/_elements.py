"""Elements of a ring, and vectors of them."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, NoReturn

from . import _native
from ._pickles import CLASSES, Saved, within_limits
from ._tableaux import Tableaux

# Pickles name the classes of a term in this module.
from ._terms import MOST_TYPESET, Bracket, Minor, Number, Term, in_dollars, ratio
from ._work import run
from .errors import InputError, TooLargeError

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import Options
    from ._rings import Ring


def exponent_of(value: Any) -> int:
    """An exponent, checked."""
    exponent = operator.index(value)
    if exponent < 0:
        raise InputError("only a constant has a negative power")
    if exponent >> 64:
        raise TooLargeError("an exponent must be below 2^64")
    return exponent


def refuse_caret(_left: object, _right: object) -> NoReturn:
    raise TypeError("in Python a power is written ** and not ^")


class Element(Saved):
    """An element of a `Ring`, or a vector of them. It is always in standard monomials.

    A ring makes its elements, which then have the usual operators.

    >>> G = pasl.grassmannian(2, 4)
    >>> G[1, 4] * G[2, 3]
    [1,3]*[2,4] - [1,2]*[3,4]
    >>> (G[1, 2] + 1) ** 2 / 2
    1/2*[1,2]^2 + [1,2] + 1/2
    >>> G[2, 1] == -G("[12]")
    True
    """

    __slots__ = ("_native",)

    def __init__(self, native: _native.Element) -> None:
        if not isinstance(native, _native.Element):
            raise TypeError("a ring makes its elements: call the ring on the value")
        self._native = native

    @property
    def ring(self) -> Ring:
        """The ring of the element, or of a vector's entries."""
        ring: Ring = CLASSES["Ring"]._wrap(self._native.ring())
        return ring

    @property
    def is_vector(self) -> bool:
        """Whether it is an element of a free module."""
        return self._native.is_vector()

    def entries(self) -> list[Element]:
        """The entries of a vector. An element of the ring is its own one entry."""
        return [Element(entry) for entry in self._native.entries()]

    def degree(self) -> int:
        """The greatest degree of a term, and -1 for 0. A t-minor has degree t.

        >>> pasl.matrix(3, 3)("(12|12)*(3|3) + 1").degree()
        3
        """
        degree = self._native.degree()
        return -1 if degree is None else degree

    def is_homogeneous(self) -> bool:
        """Whether all terms have one degree."""
        return len({monomial.degree() for monomial in self._native.monomials()}) <= 1

    def terms(self) -> list[Term]:
        """The terms, descending. In GF(p) a coefficient is the integer nearest 0.

        >>> pasl.grassmannian(2, 4)("[12]^2 / 3").terms()
        [Term(coefficient=Fraction(1, 3), factors=((Bracket(indices=(1, 2)), 2),))]
        """
        return [
            Term(
                _coefficient(coefficient),
                tuple((_generator(symbol), power) for symbol, power in factors),
            )
            for coefficient, factors in self._scalar().terms()
        ]

    def coefficients(self) -> list[Number | Element]:
        """The coefficient of each term."""
        return [_coefficient(coefficient) for coefficient, _ in self._scalar().terms()]

    def monomials(self) -> list[Element]:
        """The standard monomial of each term."""
        return [Element(monomial) for monomial in self._scalar().monomials()]

    def leading_monomial(self) -> Element:
        """The greatest standard monomial, and 0 for 0."""
        return next(map(Element, self._scalar().head().monomials()), self)

    def leading_coefficient(self) -> Number | Element:
        """The coefficient of the greatest standard monomial, and 0 for 0."""
        return next(iter(Element(self._scalar().head()).coefficients()), 0)

    def monic(self) -> Element:
        """The multiple whose leading coefficient is 1, and 0 for 0."""
        return self / self.leading_coefficient() if self else self

    def diff(self, *variables: Any, **options: Unpack[Options]) -> Element:
        """The derivative by each of some variables or entries in turn.

        >>> pasl.matrix(3, 3)("(123|123)").diff("(1|2)")
        -(2,3|1,3)
        """
        if not variables:
            raise TypeError("diff needs a variable or an entry")
        found = self
        for variable in variables:
            found = found._under(("derivative", self.ring._element(variable)), options)
        return found

    def polarize(
        self,
        to: int,
        source: int,
        rows: bool = False,
        factor: str | None = None,
        **options: Unpack[Options],
    ) -> Element:
        """The image under the derivation that turns the column or row index `source` into `to`.

        >>> pasl.grassmannian(2, 4)("[12][34]").polarize(1, 3)
        [1,2]*[1,4]
        """
        return self._under(("polarize", _naturals([to, source]), bool(rows), factor), options)

    def permute(
        self,
        images: Iterable[int],
        rows: bool = False,
        factor: str | None = None,
        **options: Unpack[Options],
    ) -> Element:
        """The image when the first column or row index becomes the first of `images`, and so on."""
        return self._under(("permute", _naturals(images), bool(rows), factor), options)

    def subs(self, values: Any = (), /, **named: Any) -> Element:
        """The element with values put in, all at once, for variables, entries or generic matrices.

        >>> pasl.polynomial("x", "y")("x^2 - y").subs(x="y + 1", y="x")
        y^2 - x + 2*y + 1
        >>> pasl.grassmannian(2, 3)[1, 3].subs(generic=[[1, 0, 2], [0, 1, 5]])
        5
        """
        ring, variables, matrices = self.ring, [], []
        pairs = values.items() if isinstance(values, Mapping) else values
        for key, value in [*pairs, *named.items()]:
            if _is_matrix(value):
                name = getattr(key, "_formula", key)
                rows = ring.matrix(value)._rows
                matrices.append((None if name == "generic" else str(name), rows))
            else:
                variables.append((ring._element(key), ring._element(value)))
        return self._under((variables, matrices), {})

    def __call__(self, *values: Any, **named: Any) -> Element:
        """The value at a matrix, or at a value for each of the ring's `gens`. These may lie in
        another ring. Keywords are those of `subs`.

        >>> f = pasl.matrix(2, 2)("(12|12)")
        >>> f([[1, 2], [3, 4]]), f(*pasl.polynomial("a..d").gens())
        (-2, -b*c + a*d)
        """
        if not values:
            return self.subs(**named)
        if named:
            raise TypeError("give the values either by place or by name")
        ring, is_matrix = self.ring, len(values) == 1 and _is_matrix(values[0])
        if is_matrix and getattr(values[0], "ring", ring) == ring:
            return self.subs(generic=values[0])
        image: Element = ring.map(values[0] if is_matrix else values)(self)
        return image

    def gcd(self, other: Any, **options: Unpack[Options]) -> Element:
        """The greatest common divisor, monic.

        >>> pasl.grassmannian(2, 4)("[13][24] - [12][34]").gcd("[14]^2")
        [1,4]
        """
        return self._under(("gcd", self.ring._element(other)), options)

    def _under(self, operator: tuple[Any, ...], options: Options) -> Element:
        own = self._native
        return Element(run(lambda settings: _native.operate(own, operator, settings), options))

    def expand(self, **options: Unpack[Options]) -> Element:
        """The element in the polynomial ring of the matrix's entries.

        >>> pasl.matrix(2, 2)("(12|12)").expand()
        (1|1)*(2|2) - (1|2)*(2|1)
        """
        expanded: Element = self._ask("expand", [self._native], options)["results"][0]
        return expanded

    def factor(self, **options: Unpack[Options]) -> tuple[Element, list[tuple[Element, int]]]:
        """A constant, and the monic irreducible factors with their multiplicities.

        >>> pasl.polynomial("x", "y")("2*x^3 + 2*x^2*y").factor()
        (2, [(x + y, 1), (x, 2)])
        """
        keys = self._ask("factor", [self._native], options)
        return keys["constants"][0], [(factor, power) for factor, power in keys["factors"][0]]

    def lcms(self, other: Element | str, **options: Unpack[Options]) -> list[Element]:
        """All least common multiples of two standard monomials, ascending.

        >>> pasl.grassmannian(2, 5)[1, 4].lcms("[2,5]")
        [[1,4]*[2,5], [1,3]*[2,4]*[3,5]]
        """
        operands = [self._native, self.ring._element(other)]
        return list(self._ask("lcm", operands, options)["lcms"])

    def latex(self) -> str:
        """A formula for math mode, which needs no package."""
        return self._native.print("latex")

    def tableaux(self) -> Tableaux:
        """The terms drawn as tableaux, in a notebook or as text.

        >>> pasl.grassmannian(2, 4)("[13][24]").tableaux()
        ┌───┬───┐
        │ 1 │ 2 │
        ├───┼───┤
        │ 3 │ 4 │
        └───┴───┘
        """
        return Tableaux(self)

    def to_sympy(self) -> Any:
        """The element as a SymPy expression, or a vector as a column. A ring reads it back.

        >>> M = pasl.matrix(2, 2)
        >>> M("(12|12)").to_sympy()
        x_1_1*x_2_2 - x_1_2*x_2_1
        >>> M(_)
        (1,2|1,2)
        """
        from ._sympy import to_sympy

        return to_sympy(self)

    def to_sage(self) -> Any:
        """The element in the Sage ring of `Ring.to_sage`. A ring reads it back."""
        from ._sage import to_sage

        return to_sage(self, self.ring.to_sage())

    def _ask(
        self, command: str, elements: list[_native.Element], options: Options
    ) -> Mapping[str, Any]:
        ring, arguments = self._native.ring(), {"elements": elements}
        answer = run(lambda settings: _native.ask(ring, command, arguments, settings), options)
        return answer.keys(Element)

    def _scalar(self) -> _native.Element:
        if self._native.is_vector():
            raise InputError("a vector has no terms of its own: ask each of its entries")
        return self._native

    def _constant(self) -> Number | None:
        """The element as an integer or a fraction, if it is one."""
        if self._native.is_vector() or self._native.length() > 1 or self._native.degree():
            return None
        constant = self.leading_coefficient()
        return None if isinstance(constant, Element) else constant

    def _operand(self, other: object) -> _native.Element | None:
        if isinstance(other, Element):
            return other._native
        parts = ratio(other)
        return None if parts is None else self._native.ring().constant(*parts)

    def __add__(self, other: Element | Number) -> Element:
        # `sum` starts from 0, also for vectors.
        if type(other) is int and other == 0:
            return self
        operand = self._operand(other)
        return NotImplemented if operand is None else Element(self._native.add(operand))

    __radd__ = __add__

    def __sub__(self, other: Element | Number) -> Element:
        operand = self._operand(other)
        return NotImplemented if operand is None else Element(self._native.add(operand.negate()))

    def __rsub__(self, other: Number) -> Element:
        return (-self).__add__(other)

    def __neg__(self) -> Element:
        return Element(self._native.negate())

    def __pos__(self) -> Element:
        return self

    def __mul__(self, other: Element | Number) -> Element:
        operand = self._operand(other)
        if operand is None:
            return NotImplemented
        return Element(run(lambda settings: self._native.multiply(operand, settings)))

    __rmul__ = __mul__

    def __truediv__(self, other: Element | Number) -> Element:
        operand = self._operand(other)
        if operand is None:
            return NotImplemented
        self._native.ring().require(operand)
        if not operand.length():
            raise ZeroDivisionError(f"division by zero in {self._native.ring()}")
        return self._under(("divide", operand), {})

    def __rtruediv__(self, other: Number) -> Element:
        operand = self._operand(other)
        return NotImplemented if operand is None else Element(operand) / self

    def __pow__(self, exponent: int) -> Element:
        if operator.index(exponent) < 0 and self.degree() <= 0:
            return (1 / self) ** -exponent
        checked = exponent_of(exponent)
        return Element(run(lambda settings: self._native.power(checked, settings)))

    __xor__ = refuse_caret

    def __bool__(self) -> bool:
        return self._native.length() > 0

    def __eq__(self, other: object) -> bool:
        if self._native.is_vector() and ratio(other) == (0, 1):
            return not self
        try:
            operand = self._operand(other)
        except InputError:
            # The characteristic divides its denominator.
            return False
        return NotImplemented if operand is None else self._native == operand

    def __hash__(self) -> int:
        constant = self._constant() if self else 0
        return hash(self._native if constant is None or isinstance(constant, Element) else constant)

    def __repr__(self) -> str:
        return self._native.print("text")

    def _repr_latex_(self) -> str | None:
        return in_dollars(self.latex()) if self._native.length() <= MOST_TYPESET else None

    # The name by which Sage asks for it.
    _latex_ = latex

    def _state(self) -> tuple[Ring, str]:
        return self.ring, repr(self)

    @classmethod
    def _from_state(cls, state: tuple[Ring, str]) -> Element:
        ring, text = state
        return ring(within_limits(text))


def _coefficient(value: Number | _native.Element) -> Number | Element:
    return Element(value) if isinstance(value, _native.Element) else value


def _naturals(indices: Iterable[int]) -> list[int]:
    listed = list(map(operator.index, indices))
    if not all(0 <= index < 1 << 32 for index in listed):
        raise InputError(f"{listed} are not all indices of a row or column")
    return listed


def _is_matrix(value: Any) -> bool:
    """Whether it is a matrix of pasl or of another system, or a list of rows."""
    is_listed = isinstance(value, (list, tuple))
    return is_listed or len(getattr(value, "shape", ())) == 2 or hasattr(value, "nrows")


def _generator(symbol: str | tuple[tuple[int, ...], ...]) -> Bracket | Minor | str:
    if isinstance(symbol, str):
        return symbol
    return Bracket(*symbol) if len(symbol) == 1 else Minor(*symbol)
