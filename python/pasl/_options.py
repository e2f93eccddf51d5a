"""Bounds and methods: for one call, for a block, or for the session."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, Literal, TypedDict

from . import _native

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Options(TypedDict, total=False):
    """The keywords that every command takes. `None` restores a default."""

    timeout: float | None
    """Seconds for each call."""
    max_memory: int | str | None
    """Resident memory of the whole process, in bytes or as `"4G"`."""
    max_degree: int | None
    """The degree to which a basis is completed."""
    threads: int | None
    """Worker threads. The default is one for each core."""
    strategy: Literal["auto", "native", "ambient"] | None
    """Where to find an answer that does not depend on the order."""
    shortcuts: bool | None
    """Whether a structure theorem may replace completion."""
    symmetry: bool | None
    """Whether completion may use the symmetry of the ideal."""
    keep_order: bool | None
    """Whether to complete in the ring's own order even where another would do."""
    verify: bool | None
    """Whether a result lifted from primes is checked exactly over QQ."""
    progress: bool | None
    """Whether long work shows progress. By default it does in a notebook or at a terminal."""


class Scope:
    """Options that have been checked."""

    __slots__ = ("given", "settings")

    def __init__(self, given: Options) -> None:
        for name in given.keys() - Options.__optional_keys__:
            known = ", ".join(Options.__annotations__)
            raise TypeError(f"there is no argument or option {name!r}; the options are {known}")
        self.given = given
        self.settings = _native.Settings(given)


_session = Scope({})
_block: ContextVar[Scope | None] = ContextVar("pasl.options", default=None)


def current(changes: Options | None = None) -> Scope:
    """The options in force, with these changes."""
    scope = _block.get() or _session
    return Scope(scope.given | changes) if changes else scope


@contextmanager
def options(**changes: Unpack[Options]) -> Iterator[None]:
    """Set options for each call in a block, operators included.

    >>> with pasl.options(timeout=0.05):
    ...     pasl.grassmannian(6, 12)("[1,2,3,10,11,12] + [4,5,6,7,8,9]") ** 40
    Traceback (most recent call last):
    pasl.errors.TimeLimitError: the time limit of 0.05 s was reached...
    """
    token = _block.set(current(changes))
    try:
        yield
    finally:
        _block.reset(token)


def set_options(**changes: Unpack[Options]) -> None:
    """Set options for the rest of the session, in every thread that is outside `options`.

    >>> pasl.set_options(timeout=600, max_memory="8G")
    >>> pasl.set_options(timeout=None, max_memory=None)
    """
    global _session
    _session = Scope(_session.given | changes)
