"""What the conversions to and from SymPy and Sage share: the names of the variables.

A bracket `[1,2,4]` is `p_1_2_4`, and an entry `(1|2)` is `x_1_2`. Larger minors and Pfaffians are
expanded in the entries.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._terms import Bracket, Minor, Number
from .errors import InputError

if TYPE_CHECKING:
    from ._elements import Element
    from ._rings import Ring

Monomial = list[tuple[str, int]]


def ordinary_terms(element: Element) -> list[tuple[Number | Element, Monomial]]:
    """Each term in the entries or brackets, with the name and exponent of each variable."""
    indexed = element._native.ring().indexed()
    factors = set(re.findall(r"\w:(matrix|skew|symmetric|grassmannian|flag)\(", element.ring.name))
    has_minors = indexed in ("minors", "pfaffians") or bool(factors - {"grassmannian", "flag"})
    if has_minors and factors & {"grassmannian", "flag"}:
        raise InputError("a product of brackets and minors has no such variables: use export")
    terms = (element.expand() if has_minors else element).terms()
    taken = re.compile(r"p(_\d+)+" if indexed != "minors" else r"x_\d+_\d+")
    for factor in {factor for term in terms for factor, _ in term.factors}:
        if indexed and isinstance(factor, str) and taken.fullmatch(factor):
            raise InputError(f"{factor} would also name an entry or bracket: rename the variable")
    return [
        (coefficient, [(_name(factor), power) for factor, power in factors])
        for coefficient, factors in terms
    ]


def constant_as(
    value: Number | Element, number: Callable[[Number], Any], gens: Sequence[Any]
) -> Any:
    """A coefficient in another system, given its numbers and the field's named elements."""
    if isinstance(value, (int, Fraction)):
        return number(value)
    top, bottom = (
        sum(math.prod(map(pow, gens, powers), start=number(own)) for own, powers in terms)
        for terms in value._native.parts()
    )
    return top / bottom


def variable_names(ring: Ring) -> list[str]:
    """The name of each of the ring's `gens`."""
    return [ordinary_terms(variable)[0][1][0][0] for variable in ring.gens()]


def _name(factor: Bracket | Minor | str) -> str:
    if isinstance(factor, str):
        return factor
    parts = ("p", *factor.indices) if isinstance(factor, Bracket) else ("x", *sum(factor, ()))
    return "_".join(map(str, parts))


def identifier(name: str) -> str:
    """A name as Sage allows it: `y[1,2]` is `y_1_2`, and `t'` is `t_prime`."""
    return re.sub(r"[\W_]+", "_", name.replace("'", "_prime")).rstrip("_")


def values_of(
    ring: Ring, variables: Iterable[Any], symbols: Mapping[Any, Any]
) -> dict[Any, Element]:
    """What each variable stands for: what `symbols` gives for it or its name, or else its name.

    The variables that `symbols` does not hold must have different names.
    """
    own: dict[str, Element] = {}
    if ring._native.indexed() is None:
        own = {identifier(repr(variable)): variable for variable in ring.gens()}
    constants = dict(zip(map(identifier, ring._field.names), ring.field_gens(), strict=True))
    values, unread = {}, []
    for variable in variables:
        if (key := variable if variable in symbols else str(variable)) in symbols:
            values[variable] = ring.sum([symbols[key]])
        elif (name := identifier(str(variable))) in constants:
            values[variable] = constants[name]
        elif str(variable) in own and len(own) == len(ring.gens()):
            values[variable] = own[str(variable)]
        else:
            unread.append(variable)
    # Read as one list, in which two letters cannot both name the entries.
    read = ring._read("the variables", ", ".join(map(str, unread))) if unread else []
    for variable in unread:
        value = ring(str(variable))
        if len(read) != len(unread) or not _is_variable(value):
            raise InputError(f"{variable} is no variable of {ring.name}: say what it stands for")
        values[variable] = value
    return values


def _is_variable(value: Element) -> bool:
    """False for a name such as `xy`, which text would take for a product."""
    return all([power for _, power in term.factors] == [1] for term in value.terms())


def require_characteristic(ring: Ring, characteristic: int) -> None:
    """Coefficients modulo a prime mean nothing in another field."""
    if characteristic not in (0, ring.characteristic):
        raise InputError(f"coefficients modulo {characteristic} have no meaning in {ring}")
