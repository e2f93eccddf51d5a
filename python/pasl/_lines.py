"""The line of JSON for one job of a batch."""

from __future__ import annotations

import base64
import dataclasses
import functools
import json
import math
import pickle
import re
from collections.abc import Mapping, Set
from fractions import Fraction
from typing import Any, NamedTuple

from ._content import UnknownContentError, digest
from ._elements import Element
from ._ideals import Ideal
from ._options import Options
from ._questions import Questions
from ._results import Result

FORMAT_VERSION = 1
_MOST_BITS = 14_000
"""Python refuses to write or read a longer integer in decimal."""
_SHAPING = ("max_degree", "verify")
"""The options that can change a result. The others only decide whether there is one."""


class Author(NamedTuple):
    """What makes the results of a batch. Each of its lines has these keys."""

    function: str
    """Its name, for readers."""
    function_digest: str | None
    """`None` if its content cannot be read."""
    options: dict[str, Any]

    @staticmethod
    def of(function: Any, options: Options) -> Author:
        given: dict[str, Any] = dict(options)
        shaping = {name: given[name] for name in _SHAPING if given.get(name) is not None}
        shaping = {name: readable(value) for name, value in shaping.items() if value is not True}
        return Author(function_name(function), digest_or_none(function), shaping)

    def line(self, job: dict[str, Any], outcome: dict[str, Any], seconds: float) -> bytes:
        """The line of a job, with the keys that `job_keys` gave before it ran."""
        keys = {**job, **outcome, "seconds": round(seconds, 6), **self._asdict()}
        keys["format_version"] = FORMAT_VERSION
        return json.dumps(keys, separators=(",", ":")).encode() + b"\n"


def digest_or_none(value: Any) -> str | None:
    try:
        return digest(value)
    except UnknownContentError:
        return None


def job_keys(index: int, job: Any) -> dict[str, Any]:
    """A job for any reader of JSON, and the digest by which a rerun knows it."""
    return {"index": index, "job": readable(job), "job_digest": digest_or_none(job)}


def error_keys(error: BaseException) -> dict[str, Any]:
    return {"error": f"{type(error).__name__}: {error}"}


def result_keys(result: Any) -> dict[str, Any]:
    """A result for any reader of JSON, and if that loses something also pickled."""
    if _is_json(result):
        return {"result": result}
    return {"result": readable(result), "pickle": base64.b64encode(pickle.dumps(result)).decode()}


def _is_json(value: Any) -> bool:
    kind = type(value)
    if kind is list:
        return all(map(_is_json, value))
    if kind is dict:
        return all(type(key) is str and _is_json(item) for key, item in value.items())
    if kind is int:
        return bool(value.bit_length() <= _MOST_BITS)
    return math.isfinite(value) if kind is float else value is None or kind in (bool, str)


def readable(value: Any) -> Any:
    """The nearest JSON to a value. It must not change: lines with no digests know jobs by it."""
    if not isinstance(value, (list, dict)) and _is_json(value):
        return value
    if isinstance(value, int):
        return int(value) if value.bit_length() <= _MOST_BITS else hex(value)
    if isinstance(value, Result):
        return json.loads(value.to_json(), parse_int=_integer)
    if isinstance(value, (Element, Ideal)):
        return {"ring": value.ring._state(), "text": repr(value)}
    if isinstance(value, (str, Fraction)):
        return str(value)
    if isinstance(value, Mapping):
        return {str(readable(key)): readable(item) for key, item in value.items()}
    if isinstance(value, Set):
        return sorted(map(readable, value), key=json.dumps)
    if isinstance(value, (list, tuple)):
        return [readable(item) for item in value]
    if hasattr(value, "tolist"):
        return readable(value.tolist())
    if dataclasses.is_dataclass(value) or repr(value) == object.__repr__(value):
        return readable(getattr(value, "__dict__", None) or _without_addresses(value))
    return _without_addresses(value)


def _integer(digits: str) -> int | str:
    return int(digits) if len(digits) <= _MOST_BITS * 0.3 else digits


def _without_addresses(value: object) -> str:
    return re.sub(r" at 0x[0-9a-fA-F]+", "", repr(value))


def function_name(function: Any) -> str:
    """A function's name, with whatever has been bound to it."""
    if isinstance(function, functools.partial):
        bound = json.dumps(readable([*function.args, function.keywords]), sort_keys=True)
        return f"{function_name(function.func)}{bound}"
    owner = getattr(function, "__self__", None)
    name = getattr(function, "__qualname__", None) or json.dumps(readable(function))
    if getattr(function, "__module__", None) == Questions.__module__:
        name = f"{Ideal.__name__}.{function.__name__}"
    return f"{name} of {owner!r}" if type(owner).__module__.startswith("pasl.") else name
