"""Many independent jobs on any executor, saved as they end."""

from __future__ import annotations

import multiprocessing
import multiprocessing.connection
import os
import queue
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sized
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, TypeVar

from . import _journal
from ._journal import Journal, Records
from ._options import Options, current
from ._options import options as scoped
from ._progress import Progress
from .errors import BatchError, InputError

if TYPE_CHECKING:
    from typing_extensions import Unpack

T = TypeVar("T")
Chunk = list[tuple[int, Any]]
"""Jobs that go to one worker together, each with its place."""

_ASSUMED_WORKERS = 64
_CHUNKS_A_WORKER = 3
"""One runs, while the others hide the time that it takes to fetch the next."""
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
    **options: Unpack[Options],
) -> Records:
    """Call `function` on each job in parallel, and add each outcome to a file as it comes.

    A rerun with the same file does only the jobs that the file lacks, and with `retry` also those
    that raised. It must give the same jobs in the same order, and may add more at the end.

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
    name = _journal.function_name(function)
    work = _Work(function, name, {"threads": 1, **given, "progress": False})
    with ExitStack() as stack:
        journal = Journal(stack.enter_context(open(path, "a+b")), name)
        stack.callback(journal.sync)
        progress = stack.enter_context(Progress(given.get("progress")))
        task: Callable[[Chunk, float], tuple[bytes, float]] = work
        if executor is None:
            workers = workers or _cores()
            executor, task = stack.enter_context(_local_pool(work, workers)), _inherited_work
        run = _Run(executor, task, workers or _ASSUMED_WORKERS, journal, progress)
        run.total = len(jobs) if isinstance(jobs, Sized) else None
        run.complete(run.unsaved(jobs, retry))
    return Records(path)


class _Work:
    """What a worker does with a chunk."""

    def __init__(self, function: Callable[[Any], Any], name: str, options: Options) -> None:
        self.function, self.name, self.options = function, name, options

    def __call__(self, chunk: Chunk, patience: float) -> tuple[bytes, float]:
        """The lines of the first jobs, and their time. Past `patience` the rest are handed back."""
        lines, start = [], time.perf_counter()
        with scoped(**self.options):
            for index, job in chunk:
                lines.append(self._line(index, job))
                if time.perf_counter() - start > patience:
                    break
        return b"".join(lines), time.perf_counter() - start

    def _line(self, index: int, job: Any) -> bytes:
        # Described first, as the function may change its job.
        described, start = _journal.readable(job), time.perf_counter()
        try:
            outcome = _journal.result_keys(self.function(job))
        except Exception as error:
            outcome = {"error": f"{type(error).__name__}: {error}"}
        return _journal.line(index, self.name, described, outcome, time.perf_counter() - start)


class _Run:
    """Keeps the executor supplied with chunks, and saves what comes back.

    Only this writes to the file, and once for each future. So a job that the executor runs again,
    after losing a worker, is still saved once.
    """

    def __init__(
        self,
        executor: Executor,
        task: Callable[[Chunk, float], tuple[bytes, float]],
        workers: int,
        journal: Journal,
        progress: Progress,
    ) -> None:
        self.executor, self.task, self.journal, self.progress = executor, task, journal, progress
        self.window = _CHUNKS_A_WORKER * workers
        self.chunk_seconds = max(_LEAST_CHUNK_SECONDS, workers / _CHUNKS_A_SECOND)
        self.pending: dict[Future[tuple[bytes, float]], Chunk] = {}
        self.ended: queue.SimpleQueue[Future[tuple[bytes, float]]] = queue.SimpleQueue()
        self.handed_back: deque[tuple[int, Any]] = deque()
        self.lost: list[int] = []
        self.cause: BaseException | None = None
        self.total: int | None = None
        self.done = self.losses_in_a_row = 0
        # The jobs and seconds of recent chunks, whose ratio sets the size of the next.
        self.recent_jobs, self.recent_seconds = 0.0, 0.0

    def unsaved(self, jobs: Iterable[Any], retry: bool) -> Iterator[tuple[int, Any]]:
        for index, job in enumerate(jobs):
            saved = self.journal.saved(index, job)
            if saved is None or (retry and "error" in saved):
                yield index, job
            else:
                self.done += 1
                self._show()

    def complete(self, jobs: Iterator[tuple[int, Any]]) -> None:
        try:
            while self._supply(jobs):
                self._show()
                try:
                    # With a timeout, as Windows has no Ctrl-C in a wait that has none.
                    self._save(self.ended.get(timeout=0.1))
                except queue.Empty:
                    continue
        finally:
            for future in list(self.pending):
                if future.done():
                    self._save(future)
                else:
                    future.cancel()
        if self.cause is not None:
            raise BatchError(
                f"{len(self.lost)} jobs were lost, the first at index {min(self.lost)}, by "
                f"{self.cause!r}. The other {self.done} that ended are saved, and a rerun resumes"
            ) from self.cause

    def _supply(self, jobs: Iterator[tuple[int, Any]]) -> bool:
        """Fill the window, and tell whether there is anything to wait for."""
        # An executor that has lost a whole window, and is still losing, is given no more.
        while len(self.pending) < self.window and self.losses_in_a_row < self.window:
            size = self._chunk_size()
            again = [self.handed_back.popleft() for _ in range(min(size, len(self.handed_back)))]
            chunk = list(islice(chain(again, jobs), size))
            if not chunk:
                break
            try:
                future = self.executor.submit(self.task, chunk, 2 * self.chunk_seconds)
            except BrokenExecutor as error:
                self._lose(chunk, error)
                self.losses_in_a_row = self.window
                break
            self.pending[future] = chunk
            future.add_done_callback(self.ended.put)
        return bool(self.pending)

    def _chunk_size(self) -> int:
        by_time = self.chunk_seconds * self.recent_jobs / max(self.recent_seconds, 1e-9)
        # Towards the end chunks shrink, so that no worker is left with the last long one.
        left = _MOST_CHUNK_JOBS if self.total is None else (self.total - self.done) / self.window
        return max(1, int(min(by_time, 2 * self.recent_jobs, left, _MOST_CHUNK_JOBS)))

    def _save(self, future: Future[tuple[bytes, float]]) -> None:
        chunk = self.pending.pop(future)
        try:
            lines, seconds = future.result()
        except Exception as error:
            self._lose(chunk, error)
            return
        self.journal.add(lines)
        count = lines.count(b"\n")
        self.handed_back.extend(chunk[count:])
        self.done, self.losses_in_a_row = self.done + count, 0
        self.recent_jobs = 0.9 * self.recent_jobs + count
        self.recent_seconds = 0.9 * self.recent_seconds + seconds

    def _lose(self, chunk: Chunk, error: BaseException) -> None:
        self.lost += [index for index, _ in chunk]
        self.cause, self.losses_in_a_row = self.cause or error, self.losses_in_a_row + 1

    def _show(self) -> None:
        if self.total:
            self.progress.show(f"{self.done} of {self.total} jobs", self.done / self.total)
        else:
            self.progress.show(f"{self.done} jobs")


def _cores() -> int:
    """The cores that this process may use, which under Slurm are not all of the machine's."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@contextmanager
def _local_pool(work: _Work, workers: int) -> Iterator[Executor]:
    # Only a fork has the functions that were defined in a notebook, and only Linux can fork safely.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    receiver, sender = context.Pipe(duplex=False)
    with receiver, sender, ProcessPoolExecutor(workers, context, _adopt, (work, receiver)) as pool:
        try:
            yield pool
        except BaseException:
            sender.send_bytes(b"stop")
            raise


_work: _Work


def _adopt(work: _Work, stop: multiprocessing.connection.Connection) -> None:
    """Set up a local worker, which ends at once if its batch is interrupted or killed."""
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        parent = multiprocessing.parent_process()
        multiprocessing.connection.wait([stop, parent.sentinel] if parent else [stop])
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _inherited_work(chunk: Chunk, patience: float) -> tuple[bytes, float]:
    return _work(chunk, patience)
