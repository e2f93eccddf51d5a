"""Pickles that later releases will read.

Each is a call of `restore` on a version, the public name of a class, and a state. A state has only
built-in values and other such pickles, and an element in it is its canonical text. This module's
name, `restore`, and the meaning of each state are promised for ever: a new meaning needs a new
version, and `python/tests/pickles` keeps a sample of each.
"""

from __future__ import annotations

from typing import Any

from .errors import InputError

VERSION = 1


class Saved:
    """An object that never changes, and is pickled in the versioned form."""

    __slots__ = ()

    def _state(self) -> Any:
        raise NotImplementedError

    @classmethod
    def _from_state(cls, state: Any) -> Any:
        raise NotImplementedError

    def __reduce__(self) -> tuple[Any, ...]:
        own = next(kind for kind in type(self).__mro__ if kind.__module__.startswith("pasl."))
        return restore, (VERSION, own.__name__, self._state())

    def __copy__(self) -> Any:
        return self

    def __deepcopy__(self, _: object) -> Any:
        return self


def restore(version: int, name: str, state: Any) -> Any:
    """The object of a pickle."""
    import pasl

    if version > VERSION or not hasattr(pasl, name):
        raise InputError(
            f"this {name} was pickled by a later release than pasl {pasl.__version__}: upgrade"
        )
    return getattr(pasl, name)._from_state(state)
