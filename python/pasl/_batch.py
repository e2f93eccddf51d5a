"""Many independent jobs on any executor, saved as they end."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sized
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import closing
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, TypeVar

from ._journal import Journal, Records
from ._lines import Author, error_keys, job_keys
from ._options import Options, current
from ._progress import Progress
from ._work import warn
from ._workers import Chunk, DeathError, Done, Job, Local, OnExecutor, Outcome, Work, Workers, cores
from .errors import BatchError, InputError

if TYPE_CHECKING:
    from typing_extensions import Unpack

T = TypeVar("T")

_ASSUMED_WORKERS = 64
_CHUNKS_A_SECOND = 200
"""For all workers together: well within what Dask's scheduler can pass on."""
_LEAST_CHUNK_SECONDS = 0.25
_MOST_CHUNK_JOBS = 2000


def batch(
    function: Callable[[T], Any],
    jobs: Iterable[T],
    path: str | os.PathLike[str],
    executor: Executor | None = None,
    *,
    workers: int | None = None,
    retry: bool = False,
    trust: bool = False,
    **options: Unpack[Options],
) -> Records:
    """Call `function` on each job in parallel, and add each outcome to a file as it comes.

    A rerun with the same file does only the jobs that the file lacks, and with `retry` also those
    that raised. It must give the same function and the same jobs in the same order, and may add
    more at the end. Both are compared by content, code included, or with `trust` as they print.

    `executor` is any of `concurrent.futures`, such as Dask's `client.get_executor()`, and
    `workers` says how many it has if that is above 64. With no executor, that many local processes
    are started, by default one for each core. The options hold in each job, where `threads` is 1
    unless it is given.

    >>> def degree(n):
    ...     return pasl.grassmannian(2, n).ideal().degree()
    >>> pasl.batch(degree, range(4, 9), folder / "degrees.jsonl", timeout=60).results()
    [2, 5, 14, 42, 132]
    """
    if not callable(function):
        raise TypeError("a batch takes a function, its jobs and a path, in that order")
    if workers is not None and workers < 1:
        raise InputError(f"workers must be at least 1, not {workers}")
    given = current(options).given
    work = Work(function, Author.of(function, given), {"threads": 1, **given, "progress": False})
    with (
        closing(Journal(path, work.author, retry, trust)) as journal,
        Progress(given.get("progress")) as progress,
    ):
        run = _Run(work.author, jobs, journal, progress)
        if work.author.function_digest is None and not trust:
            warn("the function holds a value that cannot be pickled: a rerun will need trust=True")
        if executor is not None:
            count = workers or _ASSUMED_WORKERS
            run.complete(OnExecutor(executor, work, count), count)
        if executor is None or (run.is_broken and _is_plain_pool(executor)):
            count = workers or cores()
            run.complete(Local(work, count), count)
        run.require_all()
    return Records(path, run.done)


def _is_plain_pool(executor: Executor) -> bool:
    """Whether local processes can take over from a pool, which one death breaks for good."""
    return isinstance(executor, ProcessPoolExecutor) and vars(executor).get("_initializer") is None


class _Run:
    """Keeps the workers supplied with chunks, and saves what comes back.

    Only this writes to the file, and once for each chunk. So a job that an executor runs again,
    after losing a worker, is still saved once.
    """

    def __init__(self, author: Author, jobs: Iterable[Any], journal: Journal, progress: Progress):
        self.author, self.journal, self.progress = author, journal, progress
        self.total = len(jobs) if isinstance(jobs, Sized) else None
        self.done = self.pending = self.losses_in_a_row = 0
        self.is_broken = False
        self.handed_back: deque[Job] = deque()
        self.suspects: deque[Job] = deque()
        """Jobs of chunks that failed as a whole. Each gets one more try, alone."""
        self.suspected: set[int] = set()
        self.lost: list[int] = []
        self.cause: BaseException | None = None
        # The jobs and seconds of recent chunks, whose ratio sets the size of the next.
        self.recent_jobs, self.recent_seconds = 0.0, 0.0
        self.unsaved = self._unsaved(enumerate(jobs))

    def _unsaved(self, jobs: Iterator[tuple[int, Any]]) -> Iterator[Job]:
        """All that the file holds is compared now, so that a refusal leaves it as it was."""
        gaps = []
        self.journal.require_same_function()
        for index, job in islice(jobs, self.journal.end):
            if self.journal.is_done(index, job):
                self.done += 1
                self._show()
            else:
                gaps.append((index, job))
        return (Job(job, job_keys(index, job)) for index, job in chain(gaps, jobs))

    def complete(self, workers: Workers, count: int) -> None:
        seconds = max(_LEAST_CHUNK_SECONDS, count / _CHUNKS_A_SECOND)
        self.is_broken = False
        with closing(workers):
            try:
                while self._supply(workers, seconds):
                    self._show()
                    # With a timeout, as Windows has no Ctrl-C in a wait that has none.
                    self._save(workers.collect(0.1))
            finally:
                self._save(workers.collect(0))

    def require_all(self) -> None:
        lost = self.lost + [job.keys["index"] for job in chain(self.handed_back, self.suspects)]
        if lost:
            raise BatchError(
                f"{len(lost)} jobs were lost, the first at index {min(lost)}, by "
                f"{self.cause!r}. The other {self.done} that ended are saved, and a rerun resumes"
            ) from self.cause

    def _supply(self, workers: Workers, seconds: float) -> bool:
        """Fill the window, and tell whether there is anything to wait for."""
        # Workers that have lost a whole window, and are still losing, are given no more.
        is_open = not self.is_broken and self.losses_in_a_row < max(workers.window, 8)
        while is_open and self.pending < workers.window:
            chunk = self._next_chunk(seconds, workers.window)
            if not chunk:
                break
            workers.submit(chunk, 2 * seconds)
            self.pending += 1
        return self.pending > 0

    def _next_chunk(self, seconds: float, window: int) -> Chunk:
        if self.suspects:
            return [self.suspects.popleft()]
        by_time = seconds * self.recent_jobs / max(self.recent_seconds, 1e-9)
        # Towards the end chunks shrink, so that no worker is left with the last long one.
        left = _MOST_CHUNK_JOBS if self.total is None else (self.total - self.done) / (2 * window)
        size = max(1, int(min(by_time, 2 * self.recent_jobs, left, _MOST_CHUNK_JOBS)))
        again = [self.handed_back.popleft() for _ in range(min(size, len(self.handed_back)))]
        return list(islice(chain(again, self.unsaved), size))

    def _save(self, outcomes: list[Outcome]) -> None:
        for chunk, outcome in outcomes:
            self.pending -= 1
            if not isinstance(outcome, Done):
                self._fail(chunk, outcome)
                continue
            self.journal.add(outcome.lines)
            count = outcome.lines.count(b"\n")
            self.handed_back.extend(chunk[count:])
            self.done, self.losses_in_a_row = self.done + count, 0
            self.recent_jobs = 0.9 * self.recent_jobs + count
            self.recent_seconds = 0.9 * self.recent_seconds + outcome.seconds

    def _fail(self, chunk: Chunk, error: BaseException) -> None:
        first = chunk[0].keys
        if isinstance(error, BrokenExecutor):
            self.handed_back.extend(chunk)
            self.is_broken, self.cause = True, self.cause or error
        elif len(chunk) > 1 or first["index"] not in self.suspected:
            self.suspects.extend(chunk)
            self.suspected.update(job.keys["index"] for job in chunk)
        elif isinstance(error, DeathError):
            self.journal.add(self.author.line(first, error_keys(BatchError(error)), 0))
            self.done += 1
        else:
            self.lost.append(first["index"])
            self.cause, self.losses_in_a_row = self.cause or error, self.losses_in_a_row + 1

    def _show(self) -> None:
        if self.total:
            self.progress.show(f"{self.done} of {self.total} jobs", self.done / self.total)
        else:
            self.progress.show(f"{self.done} jobs")
