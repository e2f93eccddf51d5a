"""The file of a batch: one line of JSON for each job, in the order in which they ended."""

from __future__ import annotations

import base64
import json
import os
import pickle
import sys
import weakref
from array import array
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, overload

from . import _native
from ._lines import FORMAT_VERSION, Author, digest_or_none, readable
from ._work import warn
from .errors import InputError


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


class Records(Sequence[Record]):
    """The records of a batch's file, in the order of the jobs. Each is read when it is asked for.

    With `count`, they are those of that many first jobs. A result may be a pickle, so open only
    files that you trust.
    """

    _count: int | None = None

    def __init__(self, path: str | os.PathLike[str], count: int | None = None) -> None:
        self.path, self._count = os.path.abspath(path), count
        indices, offsets = _native.batch_places(self.path)
        self._offsets = array(
            "q", offsets if count is None else offsets[: bisect_left(indices, count)]
        )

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
        """What each job returned, at its own place. If one raised or is missing, this raises."""
        results: list[Any] = []
        for record in self:
            if record.index != len(results):
                break
            if record.error is not None:
                raise InputError(f"job {record.index} has no result, but {record.error}")
            results.append(record.result)
        if len(results) < (len(self) if self._count is None else self._count):
            raise InputError(f"job {len(results)} is not in {self.path}: run the batch again")
        return results

    def _read(self, offsets: Sequence[int]) -> Iterator[Record]:
        with open(self.path, "rb") as file:
            for offset in offsets:
                file.seek(offset)
                keys = _keys(file.readline(), self.path)
                saved = keys.get("pickle")
                result = pickle.loads(base64.b64decode(saved)) if saved else keys.get("result")
                yield Record(keys["index"], keys["job"], result, keys.get("error"), keys["seconds"])

    def __repr__(self) -> str:
        return f"<{len(self)} records in {self.path}>"


def _keys(line: bytes, path: str) -> dict[str, Any]:
    try:
        keys: dict[str, Any] = json.loads(line)
        is_later = keys["format_version"] > FORMAT_VERSION
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(f"{path} has a damaged line, or was changed while it was read") from error
    if is_later:
        raise InputError(f"{path} was written by a later release of pasl: upgrade")
    return keys


class Journal:
    """A batch's file, which tells the jobs that are done from those that are not."""

    def __init__(self, path: str | os.PathLike[str], author: Author, retry: bool, trust: bool):
        self._path, self._author, self._retry, self._trust = os.fspath(path), author, retry, trust
        self._file = _native.Journal(self._path)
        self._has_warned = False
        last = self._file.last()
        self.end = 0 if last is None else min(last + 1, sys.maxsize)
        """One more than the greatest index that an earlier run saved."""
        _open_journals.add(self)

    def is_done(self, index: int, job: Any) -> bool:
        """Whether an earlier run did this job. It raises if that run had other work here."""
        line = self._file.saved(index) if index < self.end else None
        if line is None:
            return False
        keys = _keys(line, self._path)
        self._require_job(keys, job)
        if self._retry and "error" in keys:
            self._require_name(keys)
            return False
        self._require_function(keys)
        if "error" in keys:
            return True
        options = keys.get("options", self._author.options)
        if options != self._author.options and not self._retry:
            raise self._refusal(
                f"job {index} was done with the options {options}, and not "
                f"{self._author.options}: give retry=True to do such jobs again, or"
            )
        return bool(options == self._author.options)

    def require_same_function(self) -> None:
        """Refuse another function's file, also if none of its jobs is given again."""
        if self.end and (line := self._file.saved(self.end - 1)):
            keys = _keys(line, self._path)
            (self._require_name if "error" in keys else self._require_function)(keys)

    def _require_name(self, keys: dict[str, Any]) -> None:
        if keys["function"] != self._author.function:
            raise self._refusal(
                f"it has results of {keys['function']}, and not of {self._author.function}:"
            )

    def _require_function(self, keys: dict[str, Any]) -> None:
        own = self._author.function_digest
        if own is not None and own == keys.get("function_digest"):
            return
        self._require_name(keys)
        self._require_digest(keys, "function_digest", own, f"the function {keys['function']}")

    def _require_job(self, keys: dict[str, Any], job: Any) -> None:
        own = digest_or_none(job)
        if own is not None and own == keys.get("job_digest"):
            return
        if keys["job"] != readable(job):
            raise self._refusal(
                f"its job {keys['index']} is {keys['job']!r}, and not {job!r}: "
                "give the same jobs in the same order, or"
            )
        self._require_digest(keys, "job_digest", own, f"job {keys['index']}")

    def _require_digest(self, keys: dict[str, Any], key: str, own: str | None, what: str) -> None:
        """Decide about something that prints as the saved one does, but has not the same digest."""
        if self._trust:
            return
        if key in keys:
            fault = "differs in content" if own and keys[key] else "cannot be compared by content"
            raise self._refusal(f"{what} {fault}: give trust=True if it is as good as before, or")
        if not self._has_warned:
            self._has_warned = True
            warn(f"{self._path} has lines with no digests, so only names and texts are compared")

    def _refusal(self, reason: str) -> InputError:
        return InputError(f"cannot resume from {self._path}: {reason} name another file")

    def add(self, lines: bytes) -> None:
        """Save whole lines."""
        self._file.append(lines)

    def close(self) -> None:
        """Wait for the disk, and let another batch have the file."""
        _open_journals.discard(self)
        try:
            self._file.sync()
        finally:
            self._file.close()


_open_journals: weakref.WeakSet[Journal] = weakref.WeakSet()


def _leave_journals() -> None:
    """A worker may outlive a killed batch, and must not then hold its lock."""
    for journal in _open_journals:
        journal._file.close()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_journals)
