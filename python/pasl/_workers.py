"""Where the jobs of a batch run: in local processes, or on an executor."""

from __future__ import annotations

import multiprocessing
import multiprocessing.connection
import os
import queue
import signal
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from contextlib import suppress
from typing import Any, NamedTuple, Protocol

from ._lines import Author, error_keys, result_keys
from ._options import Options, options
from .errors import BatchError


class Job(NamedTuple):
    value: Any
    keys: dict[str, Any]
    """How its line starts. A copy that has been to a worker might have another digest."""


Chunk = list[Job]
"""Jobs that go to one worker together."""


class Done(NamedTuple):
    """The lines of the first jobs of a chunk. The others are handed back."""

    lines: bytes
    seconds: float
    is_worn: bool
    """Whether the worker ran out of memory, and may still hold it."""


class DeathError(BatchError):
    """A worker ended while it had a chunk."""


Outcome = tuple[Chunk, Done | BaseException]


class Work(NamedTuple):
    """What a worker does with a chunk."""

    function: Callable[[Any], Any]
    author: Author
    options: Options

    def do(self, chunk: Chunk, patience: float, is_fresh: bool | None = None) -> Done:
        """Do jobs until `patience` seconds have passed.

        `is_fresh` is given in a worker that can be replaced. There a job that runs out of memory
        after others have run is handed back, as they may have left too little.
        """
        lines, start, is_worn = list[bytes](), time.perf_counter(), False
        with options(**self.options):
            for job in chunk:
                begun = time.perf_counter()
                try:
                    outcome = result_keys(self.function(job.value))
                except (Exception, SystemExit) as error:
                    outcome, is_worn = error_keys(error), isinstance(error, MemoryError)
                if is_worn and is_fresh is not None and (lines or not is_fresh):
                    break
                lines.append(self.author.line(job.keys, outcome, time.perf_counter() - begun))
                if is_worn or time.perf_counter() - start > patience:
                    break
        return Done(b"".join(lines), time.perf_counter() - start, is_worn)


class Workers(Protocol):
    """Takes up to `window` chunks at once, and gives one outcome for each."""

    window: int

    def submit(self, chunk: Chunk, patience: float) -> None: ...

    def collect(self, seconds: float) -> list[Outcome]:
        """The outcomes that have come, after at most this wait for the first."""

    def close(self) -> None: ...


class OnExecutor:
    """The workers of an executor of `concurrent.futures`."""

    def __init__(self, executor: Executor, work: Work, count: int) -> None:
        # One chunk of a worker runs, while two hide the time that it takes to fetch the next.
        self._executor, self._work, self.window = executor, work, 3 * count
        self._pending: dict[Future[Done], Chunk] = {}
        self._ended: queue.SimpleQueue[Future[Done]] = queue.SimpleQueue()

    def submit(self, chunk: Chunk, patience: float) -> None:
        try:
            future = self._executor.submit(self._work.do, chunk, patience)
        except BrokenExecutor as error:
            future = Future()
            future.set_exception(error)
        self._pending[future] = chunk
        future.add_done_callback(self._ended.put)

    def collect(self, seconds: float) -> list[Outcome]:
        ended: list[Future[Done]] = []
        with suppress(queue.Empty):
            while True:
                ended.append(self._ended.get(timeout=0 if ended else seconds))
        return [(self._pending.pop(future), _outcome(future)) for future in ended]

    def close(self) -> None:
        for future in self._pending:
            future.cancel()


def _outcome(future: Future[Done]) -> Done | BaseException:
    error = CancelledError() if future.cancelled() else future.exception()
    # Dask says so of a task that has ended several workers.
    if type(error).__name__ == "KilledWorker":
        return DeathError("the job ended its worker")
    return future.result() if error is None else error


def cores() -> int:
    """The cores that this process may use, which under Slurm are not all of the machine's."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


class _Process:
    """One local worker, and the pipe to it."""

    def __init__(self, work: Work) -> None:
        # Only a fork has the functions that a notebook defined, and only Linux can fork safely.
        context: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        self.pipe, other_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(work, other_end))
        with other_end:
            self.process.start()

    def receive(self) -> Done | BaseException:
        with suppress(EOFError, OSError):
            if self.pipe.poll():
                outcome: Done | BaseException = self.pipe.recv()
                return outcome
        self.process.join(1)
        code = self.process.exitcode or 0
        how = f"by signal {-code}" if code < 0 else f"with status {code}"
        return DeathError(f"the job ended its worker {how}")

    def end(self, patience: float = 0) -> None:
        if patience:
            # A worker that ends by itself flushes what its jobs printed.
            with suppress(OSError):
                self.pipe.send(None)
            self.process.join(patience)
        self.process.kill()
        self.process.join()
        self.pipe.close()


class Local:
    """Local processes with one chunk each, so that it is known which chunk ended one."""

    def __init__(self, work: Work, count: int) -> None:
        self._work, self.window = work, count
        self._idle: list[_Process] = []
        self._busy: dict[_Process, Chunk] = {}
        self._unsent: list[Outcome] = []

    def submit(self, chunk: Chunk, patience: float) -> None:
        worker = self._idle.pop() if self._idle else _Process(self._work)
        self._busy[worker] = chunk
        try:
            # A broken pipe shows as a death when the outcome is collected.
            with suppress(ConnectionError):
                worker.pipe.send((chunk, patience))
        except Exception as error:
            self._unsent.append((self._busy.pop(worker), error))
            self._idle.append(worker)

    def collect(self, seconds: float) -> list[Outcome]:
        outcomes, self._unsent = self._unsent, []
        ends = {end: own for own in self._busy for end in (own.pipe, own.process.sentinel)}
        ready = multiprocessing.connection.wait(ends, 0 if outcomes else seconds)
        for worker in {ends[end] for end in ready}:
            outcome = worker.receive()
            outcomes.append((self._busy.pop(worker), outcome))
            if isinstance(outcome, Done) and not outcome.is_worn:
                self._idle.append(worker)
            else:
                worker.end(patience=1)
        return outcomes

    def close(self) -> None:
        for worker in self._busy:
            worker.end()
        for worker in self._idle:
            worker.end(patience=1)


def _serve(work: Work, pipe: multiprocessing.connection.Connection) -> None:
    """The life of a local worker, which ends at once if its batch is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
    is_fresh = True
    try:
        while message := pipe.recv():
            pipe.send(work.do(message[0], message[1], is_fresh))
            is_fresh = False
    except Exception as error:
        with suppress(OSError):
            pipe.send(BatchError(f"a worker could not read its jobs: {error!r}"))
