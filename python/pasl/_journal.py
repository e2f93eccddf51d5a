"""The file of a batch: one line of JSON for each job, in the order in which they ended."""

from __future__ import annotations

import base64
import dataclasses
import functools
import json
import math
import os
import pickle
import re
import sys
import time
from array import array
from collections.abc import Iterator, Mapping, Sequence, Set
from fractions import Fraction
from typing import IO, Any, NamedTuple, overload

from ._elements import Element
from ._ideals import Ideal
from ._results import Result
from .errors import InputError

FORMAT_VERSION = 1
_START = b'{"index":'
_SYNC_SECONDS = 1.0
_MOST_BITS = 14_000
"""Python refuses to write or read a longer integer in decimal."""


class Record(NamedTuple):
    """How one job of a batch ended."""

    index: int  # type: ignore[assignment]
    """Its place among the jobs."""
    job: Any
    """The job, as JSON would have it: a tuple is a list, and an element is text."""
    result: Any
    """What the function returned, or `None` if it raised."""
    error: str | None
    """The type and message of what it raised, such as `"TimeLimitError: …"`."""
    seconds: float


def line(index: int, function: str, job: Any, outcome: dict[str, Any], seconds: float) -> bytes:
    """The line of a job, given as `readable` had it before it ran."""
    keys = {"index": index, "job": job, **outcome, "seconds": round(seconds, 6)}
    keys |= {"function": function, "format_version": FORMAT_VERSION}
    return json.dumps(keys, separators=(",", ":")).encode() + b"\n"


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
    """The nearest JSON to a value. It is the same in every run, so that a job is recognised."""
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
    return f"{name} of {owner!r}" if type(owner).__module__.startswith("pasl.") else name


class Records(Sequence[Record]):
    """The records of a batch's file, in the order of the jobs. Each is read when it is asked for.

    A result may be a pickle, so open only files that you trust.
    """

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = os.path.abspath(path)
        with open(path, "rb") as file:
            self._offsets = array("q", (at for at in _scan(file, self.path)[0] if at >= 0))

    def __len__(self) -> int:
        return len(self._offsets)

    @overload
    def __getitem__(self, index: int) -> Record: ...
    @overload
    def __getitem__(self, index: slice) -> list[Record]: ...
    def __getitem__(self, index: int | slice) -> Record | list[Record]:
        if isinstance(index, slice):
            return list(self._read(self._offsets[index]))
        (record,) = self._read([self._offsets[index]])
        return record

    def __iter__(self) -> Iterator[Record]:
        return self._read(self._offsets)

    def results(self) -> list[Any]:
        """What each job returned. If one raised, so does this."""
        results = []
        for record in self:
            if record.error is not None:
                raise InputError(f"job {record.index} has no result, but {record.error}")
            results.append(record.result)
        return results

    def _read(self, offsets: Sequence[int]) -> Iterator[Record]:
        with open(self.path, "rb") as file:
            for offset in offsets:
                keys = _keys_at(file, offset)
                saved = keys.get("pickle")
                result = pickle.loads(base64.b64decode(saved)) if saved else keys.get("result")
                yield Record(keys["index"], keys["job"], result, keys.get("error"), keys["seconds"])

    def __repr__(self) -> str:
        return f"<{len(self)} records in {self.path}>"


def _keys_at(file: IO[bytes], offset: int) -> dict[str, Any]:
    file.seek(offset)
    try:
        keys: dict[str, Any] = json.loads(file.readline())
        is_later = keys["format_version"] > FORMAT_VERSION
    except (ValueError, KeyError) as error:
        raise InputError(f"{file.name} has a damaged line at byte {offset}: delete it") from error
    if is_later:
        raise InputError(f"{file.name} was written by a later release of pasl: upgrade")
    return keys


def _scan(file: IO[bytes], path: str) -> tuple[array[int], int]:
    """Where the last line of each job starts, or -1, and where the whole lines end."""
    offsets, end = array("q"), 0
    for number, text in enumerate(file, 1):
        # A crash can leave the start of a line, or blocks of zeros.
        if not text.endswith(b"\n") and _START.startswith(text[: len(_START)].rstrip(b"\0")):
            break
        digits = text[len(_START) :].partition(b",")[0]
        if not text.startswith(_START) or not digits.isdigit():
            raise InputError(f"line {number} of {path} is not from a batch: name another file")
        index = int(digits)
        if index >= len(offsets):
            offsets.extend([-1] * (index + 1 - len(offsets)))
        offsets[index] = end
        end += len(text)
    return offsets, end


class Journal:
    """A batch's file, open to be added to by this process alone."""

    def __init__(self, file: IO[bytes], function: str) -> None:
        self._file, self._function, self._synced = file, function, time.monotonic()
        self._lock()
        file.seek(0)
        self._offsets, end = _scan(file, file.name)
        if any(offset >= 0 for offset in self._offsets):
            # A mistaken file is refused before anything is added to it.
            self._require(_keys_at(file, 0))
        file.truncate(end)

    def _lock(self) -> None:
        if sys.platform == "win32":
            return
        import fcntl

        try:
            # Unlike flock, this is not inherited by workers, which might outlive a killed batch.
            fcntl.lockf(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise InputError(f"another batch is writing to {self._file.name}") from None
        except OSError:
            # Some file systems of clusters have no locks.
            pass

    def _require(self, keys: dict[str, Any]) -> None:
        if keys["function"] != self._function:
            raise InputError(
                f"{self._file.name} has results of {keys['function']}, and not of "
                f"{self._function}: name another file"
            )

    def saved(self, index: int, job: Any) -> dict[str, Any] | None:
        """The line of an earlier run at this place, which must be about this job."""
        if index >= len(self._offsets) or self._offsets[index] < 0:
            return None
        keys = _keys_at(self._file, self._offsets[index])
        if keys["job"] != readable(job):
            raise InputError(
                f"job {index} is {job!r}, but in {self._file.name} it is {keys['job']!r}: "
                "give the same jobs in the same order, or name another file"
            )
        return keys

    def add(self, lines: bytes) -> None:
        """Save whole lines. They outlast the process at once, and the machine soon."""
        self._file.write(lines)
        self._file.flush()
        if time.monotonic() - self._synced > _SYNC_SECONDS:
            self.sync()

    def sync(self) -> None:
        os.fsync(self._file.fileno())
        self._synced = time.monotonic()
