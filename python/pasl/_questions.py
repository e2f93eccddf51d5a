"""The methods of an ideal whose answers are not ideals."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._components import Components
from ._elements import Element
from ._homology import Ext, Resolution
from ._maps import Kernel, Preimages, Rees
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
from ._terms import Number
from ._work import run, warn

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._rings import Ring

Item = _native.Element | str
"""A generator, or the text of an ideal such as `minors(2)`, which theorems take unlisted."""

Content = Sequence[int] | Sequence[Sequence[int]] | str
"""How often each index occurs: one list, or one for each side of each matrix."""

WHOLE: Options = {"max_degree": None, "verify": None}
"""For an operator, whose value could not say that it is truncated or unproved."""


def _counts(content: Content | None) -> str | None:
    if content is None or isinstance(content, str):
        return content
    lists: list[Any] = [part for part in content if isinstance(part, Iterable)] or [content]
    return ";".join(",".join(map(str, part)) for part in lists)


class Questions(Saved):
    """Generators in a ring, and what can be asked about their ideal."""

    __slots__ = ("_items", "_memory", "_module_order", "_nonzero", "_ring", "_shifts")

    _ring: Ring
    _items: tuple[Item, ...]
    _nonzero: tuple[Item, ...]
    _shifts: tuple[int, ...] | None
    _module_order: str
    _memory: _native.Memory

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
            return list(self.groebner_basis(**options | WHOLE))
        listed: list[Element] = self._ask("straighten", options).keys(Element)["results"]
        return listed

    def groebner_basis(self, **options: Unpack[Options]) -> Basis:
        """The reduced basis in standard monomials.

        >>> pasl.matrix(2, 3).ideal("(1|1)", "(2|2)").groebner_basis()
        [(2|2), (1|1), (1,2|1,2)*(1|3)*(2|3) - (1,2|1,3)*(1,2|2,3)]
        """
        basis = Basis._of(self._ask("gb", options))
        vars(basis)["_ideal"] = self
        return basis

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

    def components(
        self, bases: bool = False, primary: bool = False, **options: Unpack[Options]
    ) -> Components:
        """The minimal primes. With `bases`, each has its reduced basis and degree. With `primary`,
        so have all associated primes, and each has a primary component.

        >>> found = pasl.matrix(2, 3).ideal("(12|12)", "(12|23)").components(bases=True)
        >>> found.dimensions, found.degrees, found.is_radical, found[1].vanishing
        ([4, 4], [3, 1], True, [(1|2), (2|2)])
        """
        answer = self._ask("components", options, bases=bool(bases), primary=bool(primary))
        return Components._from_state((answer.keys(Element) | {"_ring": self._ring}, answer))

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
        self,
        elements: Iterable[Any],
        radical: bool = False,
        subalgebra: bool = False,
        **options: Unpack[Options],
    ) -> list[bool]:
        """Whether each element, or with `radical` some power of it, is in the ideal.

        With `subalgebra`, it is whether each is a polynomial in the generators. An ideal among them
        has an answer for each of its generators.

        >>> pasl.polynomial("x", "y").ideal("x^2").members(["x", "y"], radical=True)
        [True, False]
        """
        keys = self._value(
            "member",
            options,
            elements=self._elements(elements),
            radical=radical,
            subalgebra=subalgebra,
        )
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

    def preimages(self, *elements: Any, **options: Unpack[Options]) -> Preimages:
        """Each element that is a polynomial in the generators, as such a polynomial.

        >>> pasl.polynomial("x", "y").ideal("x + y", "x*y").preimages("x^2 + y^2", "x").polynomials
        [y1^2 - 2*y2, None]
        """
        asked = self._elements(elements)
        answer = self._ask("member", options, elements=asked, subalgebra=True, certificate=True)
        return Preimages._of(answer)

    def kernel(
        self,
        *elements: Any,
        source: Ring | str | None = None,
        bases: bool = False,
        **options: Unpack[Options],
    ) -> Kernel:
        """The relations among some elements of the quotient, in y1, y2, … or in `source`.

        >>> pasl.matrix(2, 2).ideal("minors(2)").kernel("minors(1)")
        [y2*y3 - y1*y4]
        """
        asked, name = self._elements(elements), getattr(source, "name", source)
        return Kernel._of(self._ask("kernel", options, elements=asked, source=name, bases=bases))

    def rees(self, **options: Unpack[Options]) -> Rees:
        """The ideal of the Rees algebra, with one more variable for each generator.

        >>> found = pasl.matrix(2, 3).ideal("minors(2)").rees()
        >>> found.ring.name, found.bidegrees
        ('matrix(2,3) * polynomial(y1,y2,y3)', [[1, 1], [1, 1]])
        """
        return Rees._of(self._ask("rees", options))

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

    def standard_monomials(
        self, degree: int | None = None, content: Content | None = None, **options: Unpack[Options]
    ) -> Monomials:
        """The standard monomials of one degree or content that are a basis of the quotient.

        A content counts each column. For a matrix it may be a pair, of the rows and the columns.

        >>> pasl.matrix(1, 2).ideal("(1|1)^2").standard_monomials(2)
        [(1|2)^2, (1|1)*(1|2)]
        >>> pasl.grassmannian(2, 4).ideal().standard_monomials(content=[1, 1, 1, 1])
        [[1,2]*[3,4], [1,3]*[2,4]]
        """
        return Monomials._of(self._ask("basis", options, degree=degree, content=_counts(content)))

    def hilbert_function(
        self, degree: int | None = None, content: Content | None = None, **options: Unpack[Options]
    ) -> int:
        """The number of those monomials, which are not listed for it.

        >>> pasl.matrix(3, 3).ideal("minors(2)").hilbert_function(10)
        4356
        >>> pasl.matrix(2, 3).ideal().hilbert_function(content=([1, 1], [1, 0, 1]))
        2
        """
        return int(self._value("count", options, degree=degree, content=_counts(content))["count"])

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
        *,
        grading: Literal["rows", "columns", "both", "sizes"] | None = None,
        characters: bool = False,
        **options: Unpack[Options],
    ) -> BettiTable:
        """The Betti table of the quotient, over the ring or the polynomial ring on its brackets.

        It can also have the ranks by a `grading`, and the `characters` of an ideal stable under GL.

        >>> pasl.matrix(2, 3).ideal("minors(2)").betti()
               0 1 2
        total: 1 3 2
            0: 1 . .
            1: . 3 2
        # the quotient has regularity 1 and projective dimension 2
        >>> pasl.matrix(2, 3).ideal("minors(2)").betti(characters=True).characters
        [[0, [], [], 1], [1, [1, 1], [1, 1], 1], [2, [2, 1], [1, 1, 1], 1]]
        """
        answer = self._ask(
            "betti", options, length=length, over=over, grading=grading, characters=characters
        )
        return BettiTable._of(answer)

    def resolution(self, length: int | None = None, **options: Unpack[Options]) -> Resolution:
        """The minimal resolution of the quotient, with its maps.

        >>> pasl.polynomial("x", "y").ideal("x", "y").resolution().maps
        [[{y}, {x}], [{x, -y}]]
        """
        return Resolution._of(self._ask("resolution", options, length=length))

    def ext(self, over: Literal["ring", "polynomial"] = "ring", **options: Unpack[Options]) -> Ext:
        """Each Ext^j(A/I, A) that is not zero, and the depth of the quotient.

        >>> found = pasl.polynomial("x", "y").ideal("x^2", "x*y").ext()
        >>> found.ext, found.depth
        ([[1, 1, 1], [2, 0, 1]], 0)
        """
        return Ext._of(self._ask("ext", options, over=over))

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

    def _ask(self, command: str, options: Options, **arguments: object) -> _native.Answer:
        arguments |= {"generators": self._items, "memory": self._memory}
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
