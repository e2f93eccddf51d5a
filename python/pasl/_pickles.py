"""Pickles that later releases will read.

Each is a call of `restore` on a version, the public name of a class, and a state. A state has only
built-in values and other such pickles, and an element in it is its canonical text. This module's
name, `restore`, and the meaning of each state are promised for ever: a new meaning needs a new
version, and `python/tests/pickles` keeps a sample of each.
"""

from __future__ import annotations

import re
from typing import Any

from . import _native
from .errors import InputError

VERSION = 1

CLASSES: dict[str, Any] = {}
"""Each class of the package that is `Saved`, by name."""


class Saved:
    """An object that never changes, and is pickled in the versioned form."""

    __slots__ = ()

    def __init_subclass__(cls) -> None:
        if cls.__module__.startswith("pasl."):
            CLASSES[cls.__name__] = cls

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
    if version > VERSION or name not in CLASSES:
        raise InputError(
            f"this {name} was pickled by a later release than pasl {_native.VERSION}: upgrade"
        )
    return CLASSES[name]._from_state(state)


_MOST_DIGITS = 1_000_000
_MOST_EXPONENT = 1 << 30
_LONG_POWER = re.compile(r"(?<![^ *{-])(-?)([^ *^{]+)\^(\d{10,})")
_LONG_INTEGER = re.compile(rf"(?<!\d)\d{{{_MOST_DIGITS + 1},}}")


def within_limits(text: str) -> str:
    """Canonical text that can be read. Arithmetic can pass the limits on exponents and digits."""

    def power(found: re.Match[str]) -> str:
        count, rest = divmod(int(found[3]), _MOST_EXPONENT)
        exponents = [_MOST_EXPONENT] * count + [rest]
        return found[1] + "*".join(f"{found[2]}^{exponent}" for exponent in exponents)

    def integer(digits: str) -> str:
        high, low = digits[:-_MOST_DIGITS], digits[-_MOST_DIGITS:]
        return f"({integer(high)}*10^{_MOST_DIGITS} + {low.lstrip('0') or 0})" if high else low

    if re.search(r"\^\d{10}", text):
        text = _LONG_POWER.sub(power, text)
    is_short = len(text) <= _MOST_DIGITS
    return text if is_short else _LONG_INTEGER.sub(lambda found: integer(found[0]), text)
