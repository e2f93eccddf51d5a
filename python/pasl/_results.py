"""What commands give. The attributes of a result are the keys of the command's JSON."""

from __future__ import annotations

import json
import operator
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, overload

from . import _native
from ._elements import Element
from ._pickles import Saved
from ._terms import MOST_TYPESET, Number, in_dollars
from ._work import run
from .errors import InputError

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

    from ._options import Options


class Verdict(NamedTuple):
    """What `verify` found. It is true if the result is valid."""

    valid: bool
    reason: str

    def __bool__(self) -> bool:
        return self.valid


def verify(saved: Result | str | bytes | Mapping[str, Any], **options: Unpack[Options]) -> Verdict:
    """Check a result or its JSON, by other means than found it.

    >>> basis = pasl.matrix(2, 3).ideal("(1|1)", "(2|2)").groebner_basis()
    >>> pasl.verify(basis)
    Verdict(valid=True, reason="it is the reduced basis of the generators' ideal")
    """
    if isinstance(saved, Result):
        text = saved.to_json()
    elif isinstance(saved, Mapping):
        text = json.dumps(saved)
    else:
        text = saved.decode() if isinstance(saved, bytes) else saved
    return Verdict(*run(lambda settings: _native.verify(text, settings), options))


class Result(Saved):
    """The answer of a command. Two are equal if the attributes of their own class are."""

    truncated: bool = False
    """Whether `max_degree` left work undone."""
    max_degree: int | None = None
    """The degree at which it did."""
    verified: bool = True
    """False if `verify=False` may have skipped an exact check."""
    shifts: list[int] | None = None
    """For a submodule, the degrees of the free module's basis elements."""
    assumed_nonzero: list[Element] | None = None
    """Over parameters, polynomials in them such that the result holds wherever none vanishes."""
    methods: Sequence[str] = ()
    """The methods that answered."""
    remarks: list[str]
    """How the question was understood, where that could surprise."""

    _FORMATS: ClassVar[tuple[str, ...]] = ("json", "text")
    """What a pickle keeps of the command's output."""
    _output: _native.Answer | _native.Realized | dict[str, str]

    @classmethod
    def _of(cls, answer: _native.Answer | _native.Realized) -> Self:
        return cls._from_state((answer.keys(Element), answer))

    @classmethod
    def _from_state(cls, state: tuple[dict[str, Any], Any]) -> Self:
        result = cls.__new__(cls)
        vars(result).update(state[0], _output=state[1])
        return result

    def _state(self) -> tuple[dict[str, Any], dict[str, str]]:
        keys = {
            name: value for name, value in vars(self).items() if name not in ("_output", "_ideal")
        }
        return keys, {format: self._render(format) for format in self._FORMATS}

    def _render(self, format: str) -> str:
        output = self._output
        return output[format] if isinstance(output, dict) else output.render(format)

    def _values(self) -> list[Any]:
        return [getattr(self, name) for name in type(self).__annotations__ if name[0] != "_"]

    def to_json(self) -> str:
        """What the command prints with `--json`."""
        return self._render("json")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Result) or type(self) is not type(other):
            return NotImplemented
        return (self.truncated, self._values()) == (other.truncated, other._values())

    def __hash__(self) -> int:
        return hash(_frozen(self._values()))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"a {type(self).__name__} does not change")

    def __repr__(self) -> str:
        return self._render("text")


def _frozen(value: Any) -> Any:
    if isinstance(value, dict):
        return frozenset((key, _frozen(item)) for key, item in value.items())
    return tuple(map(_frozen, value)) if isinstance(value, (list, tuple)) else value


class Elements(Result, Sequence[Element]):
    """A result that is a sequence of elements, and equals a list of the same."""

    _KEY: ClassVar[str]
    _FORMATS = ("json",)

    def _elements(self) -> list[Element]:
        elements: list[Element] = getattr(self, self._KEY)
        return elements

    def __len__(self) -> int:
        return len(self._elements())

    def __iter__(self) -> Iterator[Element]:
        return iter(self._elements())

    @overload
    def __getitem__(self, index: int) -> Element: ...
    @overload
    def __getitem__(self, index: slice) -> list[Element]: ...
    def __getitem__(self, index: int | slice) -> Element | list[Element]:
        return self._elements()[index]

    def __eq__(self, other: object) -> bool:
        if isinstance(other, (list, tuple)):
            return self._elements() == list(other)
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        cut = f"  # truncated at degree {self.max_degree}" if self.truncated else ""
        return f"{self._elements()}{cut}"

    def latex(self) -> str:
        """The elements for math mode, one a line."""
        lines = [element.latex() for element in self] or [r"\emptyset"]
        if self.truncated:
            lines.append(rf"\mbox{{truncated at degree {self.max_degree}}}")
        return (
            "\\begin{array}{l}\n"
            + " \\\\\n".join(f"{{{line}}}" for line in lines)
            + "\n\\end{array}"
        )

    def _repr_latex_(self) -> str | None:
        terms = sum(element._native.length() for element in self)
        return in_dollars(self.latex()) if terms <= MOST_TYPESET else None

    def _latex_(self) -> str:
        return self.latex()


class Basis(Elements):
    """A reduced or universal basis, monic and ascending."""

    _KEY = "basis"
    basis: list[Element]

    def reduce(self, element: Any, **options: Unpack[Options]) -> Element:
        """The remainder of an element of the basis's ring.

        >>> pasl.polynomial("x", "y").ideal("x - y", "y^2 - 2").groebner_basis().reduce("x^3")
        2*y
        """
        if "_ideal" not in vars(self):
            if not (self.basis or isinstance(element, Element)):
                raise InputError("this basis is empty and names no ring: give an element, not text")
            vars(self)["_ideal"] = (self.basis or [element])[0].ring.ideal(self.basis)
        remainder: Element = vars(self)["_ideal"].reduce(element, **options)
        return remainder


class Monomials(Elements):
    """The standard monomials of one degree that are a basis of a quotient, ascending."""

    _KEY = "monomials"
    monomials: list[Element]


class MinimalGenerators(Elements):
    """Minimal generators of a homogeneous ideal, ascending by degree."""

    _KEY = "minimal_generators"
    minimal_generators: list[Element]
    degrees: list[int]


class Syzygies(Elements):
    """Generators of the relations among an ideal's generators."""

    _KEY = "syzygies"
    syzygies: list[Element]
    """Each is a vector with one entry for each generator."""
    generators: list[Element]
    minimal: bool
    """Whether no relation can be left out."""


class Division(Result):
    """Elements, each as a combination of the reduced basis plus a remainder."""

    elements: list[Element]
    basis: list[Element]
    """For homogeneous generators, its part up to the degree of the elements."""
    quotients: list[list[Element]]
    """For each element, one for each member of the basis."""
    remainders: list[Element]


class Identity(NamedTuple):
    """That `product` times an element to its `power` is a combination of the generators."""

    product: list[tuple[Element, int]]
    """Factors that do not vanish, each with its exponent."""
    power: int
    cofactors: list[Element]
    """One for each generator. Calling the ideal's ring on one straightens it."""


class Certificate(Result):
    """Proofs of membership. It is true if every element is a member."""

    elements: list[Element]
    members: list[bool]
    generators: list[Element]
    cofactors: list[list[Element] | None] | None = None
    """For each member, one for each generator. With `nonzero` or `radical`, see `identities`."""

    @property
    def identities(self) -> list[Identity | None]:
        """For each member, the identity that shows it."""
        if self.cofactors is not None:
            return [None if found is None else Identity([], 1, found) for found in self.cofactors]
        return [found and Identity(**found) for found in vars(self)["identities"]]

    def __bool__(self) -> bool:
        return all(self.members)


class Check(Result):
    """Whether generators are a basis already. It is true if they are proved to be."""

    is_term_order: bool | None
    is_basis: bool | None
    """`None` if `max_degree` left it undecided."""
    reason: str | None
    """The pair that fails."""
    remainder: Element | None
    """What that pair leaves."""

    def __bool__(self) -> bool:
        return bool(self.is_basis)


class Typeset(Result):
    """A result that the command also writes as one formula."""

    _FORMATS = ("json", "text", "formula")

    def latex(self) -> str:
        """A formula for math mode, which needs no package."""
        return self._render("formula")

    def _caveat(self) -> str:
        return f"truncated at degree {self.max_degree}" if self.truncated else ""

    def _repr_latex_(self) -> str:
        caveat = self._caveat()
        return in_dollars(self.latex() + (caveat and rf"\quad\mbox{{({caveat})}}"))

    _latex_ = latex


class HilbertSeries(Typeset):
    """The Hilbert series of a quotient, in lowest terms."""

    dimension: int
    """The Krull dimension, which is -1 for the unit ideal."""
    degree: Number
    """An integer, unless the generators have weights."""
    numerator: list[int]
    """The coefficients, ascending."""
    denominator: list[int]
    """The d of each factor 1 - t^d."""
    polynomial: Element | None
    """The Hilbert polynomial in QQ[t], unless there is only a quasi-polynomial."""

    def coefficients(self, count: int) -> list[int]:
        """The dimensions of the quotient in degrees 0 to `count - 1`.

        >>> pasl.grassmannian(2, 4).ideal().hilbert_series().coefficients(4)
        [1, 6, 20, 50]
        """
        if not 0 <= operator.index(count) <= 1 << 24:
            raise InputError(f"the number of coefficients must be from 0 to 2^24, not {count}")
        top, bottom = self.numerator, self.denominator
        return run(lambda settings: _native.series_coefficients(top, bottom, count, settings))

    def to_sympy(self) -> Any:
        """The series as a SymPy expression in t.

        >>> pasl.grassmannian(2, 4).ideal().hilbert_series().to_sympy()
        (t + 1)/(1 - t)**5
        """
        import sympy

        t = sympy.Symbol("t")
        top = sympy.Add(*(value * t**power for power, value in enumerate(self.numerator)))
        return top / sympy.Mul(*(1 - t**power for power in self.denominator))


class BettiTable(Typeset):
    """The ranks of a minimal resolution. `table[i, d]` is that in step i and degree d."""

    betti: list[list[int]]
    """Rows [step, degree, rank], ascending."""
    cut_at_length: int | None
    """The last step, if the resolution goes on past it."""
    regularity: int | None
    """`None` if the resolution was cut."""
    projective_dimension: int | None
    """`None` if the resolution was cut."""
    multigraded: list[list[Any]] | None = None
    """With a `grading`, rows [step, multidegree, rank], ascending."""
    characters: list[list[Any]] | None = None
    """If asked for, rows [step, shape on rows, shape on columns, multiplicity], ascending."""

    def totals(self) -> list[int]:
        """The rank of each free module."""
        totals = [0] * (self.betti[-1][0] + 1 if self.betti else 0)
        for step, _, rank in self.betti:
            totals[step] += rank
        return totals

    def __getitem__(self, place: tuple[int, int]) -> int:
        step, degree = place
        if self.cut_at_length is not None and step > self.cut_at_length:
            raise IndexError(f"the resolution was cut at length {self.cut_at_length}")
        if self.max_degree is not None and degree > self.max_degree:
            raise IndexError(f"the resolution was cut at degree {self.max_degree}")
        return next((row[2] for row in self.betti if row[:2] == [step, degree]), 0)

    def __iter__(self) -> Iterator[list[int]]:
        return iter(self.betti)

    def _caveat(self) -> str:
        cut = "" if self.cut_at_length is None else f"cut at length {self.cut_at_length}"
        return "; ".join(filter(None, [cut, super()._caveat()]))


class Multidegree(Result):
    """Polynomials over QQ, with a variable for each degree of a grading."""

    multidegree: Element
    k_polynomial: Element

    def _repr_latex_(self) -> str | None:
        return None if self.truncated else self.multidegree._repr_latex_()
