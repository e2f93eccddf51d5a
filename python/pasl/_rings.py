"""Rings, which make elements and ideals."""

from __future__ import annotations

import json
import operator
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any, Literal, TypedDict

from . import _native
from ._elements import Element
from ._ideals import Ideal
from ._maps import Kernel, SubalgebraBasis
from ._matrices import Matrix
from ._matroids import Realization, matroid_text
from ._named import Named
from ._options import Options
from ._pickles import within_limits
from ._questions import Item
from ._reading import flatten, listed, read
from ._ring_maps import RingMap, images_at
from ._terms import Field, ratio
from ._work import run, warn
from .errors import InputError, RingMismatchError

if TYPE_CHECKING:
    from typing_extensions import Unpack


class RingOptions(TypedDict, total=False):
    """The keywords that every ring takes."""

    field: int | str | None
    """A prime, 0, or text such as `"GF(7)"`. The default is QQ."""
    order: str | None
    """The term order, such as `"revlex"`."""
    lt: Literal["gen", "disc"] | None
    """The algebra of leading terms."""
    base: Literal[0, 1] | None
    """The first index."""


class Ring(Named):
    """A ring with its field and term order, from any name that the command reads.

    Indexing gives a bracket, an entry or a minor. Calling reads text, a number, or an expression
    of SymPy or Sage.

    >>> M = pasl.Ring("matrix(3,3)", field=7)
    >>> M[1, 2], M[(1, 2), (3, 1)], M("x_{12} * 8")
    ((1|2), -(1,2|1,3), (1|2))
    """

    __slots__ = ("_header", "_indexed", "_native")

    def __init__(self, name: str, **settings: Unpack[RingOptions]) -> None:
        self._adopt(_build(json.dumps({"ring": str(name), **_header(settings)})))

    def _adopt(self, native: _native.Ring) -> None:
        self._native, self._header, self._indexed = native, native.header(), native.indexed()

    @staticmethod
    def _wrap(native: _native.Ring) -> Ring:
        ring = Ring.__new__(Ring)
        ring._adopt(native)
        return ring

    @property
    def name(self) -> str:
        """The ring as the command names it, such as `grassmannian(3,7)`."""
        return str(self._header["ring"])

    @property
    def characteristic(self) -> int:
        """That of the field: a prime or 0."""
        return self._field.characteristic

    @property
    def field(self) -> str:
        """The field as the command names it, such as `GF(16)`."""
        return str(self._header["field"])

    @property
    def _field(self) -> Field:
        return Field(*self._native.field())

    def field_gens(self) -> list[Element]:
        """The generator or the parameters of the field, as constants of the ring.

        >>> (a,) = pasl.matrix(2, 2, field="GF(16)").field_gens()
        >>> a**4, 1 / a
        ((a + 1), (a^3 + 1))
        """
        return [self(name) for name in self._field.names]

    @property
    def order(self) -> str | None:
        """The term order. A presented algebra may have weights instead."""
        return self._header.get("order")

    @property
    def base(self) -> int:
        """The first index."""
        return int(self._header["base"])

    def gens(self) -> list[Element]:
        """The entries of the matrix or else the brackets, and then the named variables.

        >>> x, y = pasl.polynomial("x", "y").gens()
        >>> pasl.grassmannian(2, 3).gens()
        [[1,2], [1,3], [2,3]]
        """
        return [Element(variable) for variable in run(self._native.variables)]

    def relations(self) -> list[Element]:
        """The relations among `gens`, in the polynomial ring on them. Entries have none.

        >>> pasl.grassmannian(2, 4).relations()
        [[1,4]*[2,3] - [1,3]*[2,4] + [1,2]*[3,4]]
        """
        return list(self.ideal().ordinary_basis(max_degree=None))

    def zero(self) -> Element:
        """The element 0."""
        return self(0)

    def one(self) -> Element:
        """The element 1."""
        return self(1)

    def __call__(self, value: Any, symbols: Mapping[Any, Any] | None = None) -> Element:
        """An element, straightened.

        An element of another ring is read by the names of its generators. `symbols` says what the
        variables of a SymPy or Sage expression stand for, where their names do not.

        >>> from sympy.abc import a
        >>> G = pasl.grassmannian(2, 4)
        >>> G(a**2 - 1, {a: G[1, 3]})
        [1,3]^2 - 1
        """
        if isinstance(value, Element) and value._native.ring() != self._native:
            source = value.ring
            primes = (Field(0, [], []), Field(self.characteristic, [], []))
            if source.base != self.base or source._field not in (*primes, self._field):
                raise RingMismatchError(f"an element of {source!r} has no meaning in {self!r}")
            value = within_limits(repr(value))
        return Element(self._element(value, symbols))

    def straighten(self, value: Any) -> Element:
        """An element in standard monomials: the same as calling the ring.

        >>> pasl.matrix(2, 2).straighten("(1|2)*(2|1)")
        (1|1)*(2|2) - (1,2|1,2)
        """
        return self(value)

    def _element(self, value: Any, symbols: Mapping[Any, Any] | None = None) -> _native.Element:
        """The value as an element. One of another ring is refused."""
        if isinstance(value, Element):
            self._native.require(value._native)
            return value._native
        if isinstance(value, str):
            return run(lambda settings: self._native.element(value, settings))
        if parts := ratio(value):
            return self._native.constant(*parts)
        return read(self, value, symbols or {})._native

    def __getitem__(self, index: Any) -> Element:
        indices = index if isinstance(index, (tuple, list)) else (index,)
        if isinstance(index, str):
            text = index
        elif len(indices) == 2 and all(isinstance(part, (tuple, list, range)) for part in indices):
            text = f"({_join(indices[0])}|{_join(indices[1])})"
        elif self._indexed is None:
            raise InputError(f"{self.name} has no brackets or entries: name a variable instead")
        else:
            text = f"{'x' if self._indexed == 'minors' else ''}[{_join(indices)}]"
        return Element(self._element(text))

    def __iter__(self) -> Iterator[Element]:
        raise TypeError("a ring cannot be listed: gens() gives its variables")

    def __contains__(self, value: object) -> bool:
        if isinstance(value, Element):
            return not value.is_vector and value._native.ring() == self._native
        parts, prime = ratio(value), self.characteristic
        return parts is not None and (prime == 0 or parts[1] % prime != 0)

    def sum(self, summands: Iterable[Any]) -> Element:
        """The sum of many elements, far faster than adding one at a time."""
        level = [self._element(summand) for summand in summands] or [self._element(0)]
        while len(level) > 1:
            pairs = zip(level[::2], level[1::2], strict=False)
            level = [left.add(right) for left, right in pairs] + level[len(level) // 2 * 2 :]
        return Element(level[0])

    def vector(self, entries: Iterable[Any]) -> Element:
        """An element of a free module.

        >>> R = pasl.polynomial("x", "y")
        >>> R("x") * R.vector(["y", 1])
        {x*y, x}
        """
        return Element(self._native.vector([self._element(entry) for entry in entries]))

    def ideal(self, *generators: Any, nonzero: Any = ()) -> Ideal:
        """The ideal of elements, of any text that the command reads, and of lists of these.

        With `nonzero`, it is the ideal's saturation by each of those, which is never multiplied
        out. There `"others"` stands for each bracket or entry that is not a generator.

        >>> M = pasl.matrix(3, 3)
        >>> M.ideal("minors(2)", M[1, 1])
        ideal(minors(2), (1|1)) of matrix(3,3) over QQ
        """
        items = self._items(generators, "generator")
        text = generators[0] if len(generators) == 1 and isinstance(generators[0], str) else ""
        if len(items) == 1 and re.fullmatch(r"\s*\{[^{}]*,[^{}]*\}\s*", text):
            raise InputError(
                "one group in braces may be the generators of an ideal, or one module element: "
                "leave the braces out, or call submodule"
            )
        return Ideal._of(self, items, self._texts(nonzero))

    def submodule(
        self,
        *generators: Any,
        shifts: Sequence[int] | None = None,
        module_order: Literal["top", "pot"] = "top",
    ) -> Ideal:
        """The submodule of some vectors. It has the methods of an ideal.

        `shifts` are the degrees of the basis elements. `module_order` is term over position, or
        position over term.

        >>> R = pasl.polynomial("x", "y")
        >>> R.submodule("{x, y}", R.vector(["y", "x"]), module_order="pot").groebner_basis()
        [{0, x^2 - y^2}, {y, x}, {x, y}]
        """
        degrees = None if shifts is None else tuple(map(operator.index, shifts))
        return Ideal._of(self, self._items(generators, "generator"), (), degrees, module_order)

    def map(self, images: Any, target: Ring | None = None) -> RingMap:
        """The homomorphism that sends `gens` to some elements, or the generic matrix to a matrix.

        The target is their ring, unless it is given. They must satisfy this ring's relations.

        >>> M = pasl.matrix(2, 4)
        >>> pasl.grassmannian(2, 4).map(M.generic())("[1,3]")
        (1,2|1,3)
        """
        listed = images_at(self, images) if isinstance(images, Matrix) else list(flatten(images))
        rings = (own.ring for own in listed if isinstance(own, (Element, Ideal)))
        target = target or next(rings, self)
        return RingMap(self, target, target.ideal(listed)._listed())

    def kernel(
        self,
        *elements: Any,
        source: Ring | str | None = None,
        bases: bool = False,
        **options: Unpack[Options],
    ) -> Kernel:
        """The relations among some elements, in y1, y2, … or in the `gens` of `source`.

        >>> found = pasl.matrix(2, 4).kernel("minors(2)")
        >>> found, found.dimension
        ([y3*y4 - y2*y5 + y1*y6], 5)
        """
        return self.ideal().kernel(elements, source=source, bases=bases, **options)

    def sagbi(self, *elements: Any, **options: Unpack[Options]) -> SubalgebraBasis:
        """The reduced basis of the subalgebra that some elements generate. It may be infinite.

        >>> pasl.polynomial("x", "y").sagbi("x + y", "x*y", "x*y^2", max_degree=4)
        [x + y, x*y, x*y^2, x*y^3]  # truncated at degree 4
        """
        return SubalgebraBasis._of(self.ideal(elements)._ask("sagbi", options))

    def realize(
        self,
        matroid: Any,
        certificate: bool = False,
        *,
        count: bool = False,
        point: bool = False,
        characteristics: bool = False,
        components: bool = False,
        **options: Unpack[Options],
    ) -> Realization:
        """The realizations of a matroid of rank k on n elements, in `grassmannian(k, n)`.

        The matroid is a list of its vanishing brackets or their indices, a word of `*` and `0` in
        colexicographic order, or a matroid of Sage. With `certificate`, one that has no realization
        gets a final polynomial. The other switches ask for the attributes `points`, `point`,
        `characteristics` and `components` of the result.

        >>> fano = "[124], [235], [346], [457], [156], [267], [137]"
        >>> [pasl.grassmannian(3, 7, field=p).realize(fano).realizable for p in (0, 2, 3)]
        [False, True, False]
        >>> pasl.grassmannian(3, 7).realize(fano, characteristics=True).characteristics
        {'only': [2]}
        >>> found = pasl.grassmannian(2, 4, field=5).realize([], count=True, point=True)
        >>> found.points, found.point
        (3, [[1, 0, 1, 1], [0, 1, 1, 2]])
        """
        ring, text, wanted = self._native, matroid_text(self, matroid), bool(certificate)
        asked = [bool(switch) for switch in (count, point, characteristics, components)]
        answer = run(lambda settings: _native.realize(ring, text, wanted, asked, settings), options)
        return Realization._of(answer)

    def _items(self, values: Any, name: str) -> tuple[Item, ...]:
        """Elements, and the texts of ideals that need not be listed."""
        items: list[Item] = []
        for number, value in enumerate(listed(values), 1):
            if isinstance(value, str):
                items += self._read(f"{name} {number}", value)
            elif isinstance(value, Ideal):
                items += self._require(value)._plain()
            else:
                items.append(self._element(value))
        return tuple(items)

    def _texts(self, values: Any) -> tuple[Item, ...]:
        """Like `_items`, but text stays as written, with its products not multiplied out."""
        return tuple(
            item
            for value in flatten(values)
            for item in ([value] if isinstance(value, str) else self._items(value, "factor"))
        )

    def _read(self, name: str, text: str) -> list[Item]:
        return run(lambda settings: self._native.items(name, text, settings))

    def _require(self, ideal: Ideal) -> Ideal:
        if ideal.ring != self:
            raise RingMismatchError(
                f"ideals of different rings do not mix: {ideal.ring!r} is not {self!r}"
            )
        return ideal

    def to_sage(self) -> Any:
        """Sage's polynomial ring on `gens`. In a ring of brackets, it lacks their relations."""
        from ._sage import polynomial_ring

        return polynomial_ring(self)

    def __mul__(self, other: Ring) -> Ring:
        """The product over the field. Rings that both have a matrix need the names of `product`."""
        if not isinstance(other, Ring):
            return NotImplemented
        if other._field != self._field or (other.base != self.base and " / " in other.name):
            raise RingMismatchError(f"{self!r} and {other!r} have different fields or bases")
        (left, *own), (right, *others) = self.name.split(" / "), other.name.split(" / ")
        name = " / ".join([f"{left} * {right}", *own, *others])
        return Ring._from_state(self._header | {"ring": name, "order": None})

    def __truediv__(self, generators: Any) -> Ring:
        """The quotient by an ideal, or by whatever `ideal` takes.

        >>> (pasl.polynomial("x", "y") / "x^2 - y")("x^3")
        x*y
        """
        name = f"{self.name} / {self.ideal(generators)._formula()}"
        return Ring._from_state(self._header | {"ring": name})

    def _above(self) -> Ring:
        """The ring that this one is a quotient of."""
        return Ring._from_state(self._header | {"ring": self.name.partition(" / ")[0]})

    def __eq__(self, other: object) -> bool:
        return self._native == other._native if isinstance(other, Ring) else NotImplemented

    def __hash__(self) -> int:
        return hash((self._header["ring"], self._header["field"]))

    def __str__(self) -> str:
        return f"{self.name} over {self._header['field']}"

    def __repr__(self) -> str:
        settings = (f"{key}={value!r}" for key, value in self._header.items() if key != "ring")
        return f"Ring({self.name!r}, {', '.join(settings)})"

    def _state(self) -> dict[str, Any]:
        return self._header

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> Ring:
        return Ring._wrap(_build(json.dumps(state)))


@lru_cache(maxsize=64)
def _build(header: str) -> _native.Ring:
    """The ring of a header. Each of many pickled elements names the same one."""
    native = run(lambda settings: _native.Ring.build(header, settings))
    if warning := native.warning():
        warn(warning)
    return native


def _header(settings: RingOptions) -> dict[str, str | int]:
    for name in settings.keys() - RingOptions.__optional_keys__:
        raise TypeError(f"a ring takes field, order, lt and base, but not {name!r}")
    header: dict[str, str | int] = {}
    for name, value in settings.items():
        if value is not None:
            header[name] = _field(value) if name == "field" else str(value)
    if "base" in header:
        if header["base"] not in ("0", "1"):
            raise InputError(f"base must be 0 or 1, not {header['base']}")
        header["base"] = int(header["base"])
    return header


def _field(field: Any) -> str:
    """The name of a field, which may be one of Sage's."""
    if not hasattr(field, "is_prime_field"):
        return str(field)
    from ._sage import field_names

    # The shortest name is the one that gives equal rings.
    *short, full = (
        json.dumps({"ring": "polynomial()", "field": own}) for own in field_names(field)
    )
    same = (header for header in short if _build(header).field() == _build(full).field())
    return str(json.loads(next(same, full))["field"])


def _join(indices: Iterable[int]) -> str:
    return ",".join([str(operator.index(index)) for index in indices])
