"""What the Python package adds: to a small call, to Ctrl-C, and to each job of a batch.

Run it on a quiet machine, after `pip install '.[dask]'`. Arguments select among the parts.
"""

import os
import random
import signal
import sys
import tempfile
import threading
import time
import timeit
from contextlib import contextmanager
from itertools import combinations
from pathlib import Path

import pasl

WORKERS = 2
SECONDS = 12
"""The length of the census in one process."""


def calls():
    """Whole calls, so each is an upper bound on what Python adds."""
    G = pasl.grassmannian(3, 7, field=32003)
    R = pasl.polynomial("x", "y")
    names = {"G": G, "f": G[1, 2, 3], "g": G[4, 5, 6], "I": R.ideal("x"), "x": R("x")}
    small = ["f + g", "f * g", "G[1, 2, 3]", "x.expand()", "x in I", "I.groebner_basis()"]
    for call in [*small, "I.groebner_basis(timeout=60)"]:
        seconds = sorted(timeit.repeat(call, number=200, repeat=9, globals=names))[4] / 200
        print(f"{call:30} {seconds * 1e6:6.1f} µs")


def interrupts():
    """The longest of five waits from SIGINT to KeyboardInterrupt."""
    M = pasl.matrix(9, 9)
    endless = {
        "a completion": lambda: M.ideal("minors(4)").groebner_basis(
            shortcuts=False, symmetry=False
        ),
        "a power": lambda: M("(1,2,3|7,8,9) + (7,8,9|1,2,3)") ** 10**6,
        "huge integers": lambda: M("(3^1000000)^1000000"),
    }
    signal.signal(signal.SIGINT, signal.default_int_handler)
    for name, work in endless.items():
        longest = max(_interrupt(work, 0.2 * step) for step in range(1, 6))
        print(f"Ctrl-C in {name:20} {longest:6.3f} s")


def _interrupt(work, delay):
    sent = time.perf_counter() + delay
    threading.Timer(delay, os.kill, [os.getpid(), signal.SIGINT]).start()
    try:
        work()
    except KeyboardInterrupt:
        return time.perf_counter() - sent
    raise AssertionError("the work ended by itself")


def _matroids():
    """Matroids of rank 3 on 10 points, each with random lines of three."""
    draw, triples = random.Random(1), list(combinations(range(1, 11), 3))
    while True:
        lines = []
        for triple in draw.sample(triples, 60):
            if all(len({*triple} & {*line}) < 2 for line in lines):
                lines.append(triple)
        yield lines


def _dimension(matroid):
    return pasl.grassmannian(3, 10).realize(matroid).dimension


@contextmanager
def _dask():
    from distributed import Client, LocalCluster

    settings = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(n_workers=WORKERS, **settings) as cluster, Client(cluster) as client:
        client.run(pasl.matrix, 1, 1)
        yield client.get_executor(pure=False)


def _timed(function, jobs, executor):
    """The wall time of a batch, and the processor time of this process."""
    with tempfile.TemporaryDirectory() as folder:
        wall, own = time.perf_counter(), time.process_time()
        pasl.batch(function, jobs, Path(folder) / "results", executor, workers=WORKERS)
        return time.perf_counter() - wall, time.process_time() - own


def _batches(name, executor):
    """The efficiency on a census, and this process's time for a job that does nothing."""
    matroids, supply, alone = [], _matroids(), 0.0
    with pasl.options(threads=1):
        while alone < SECONDS:
            matroids.append(next(supply))
            alone += timeit.timeit(lambda: _dimension(matroids[-1]), number=1)
    together, _ = _timed(_dimension, matroids, executor)
    each, efficiency = alone / len(matroids), alone / together / WORKERS
    print(f"{name}: efficiency {efficiency:.0%} on {WORKERS} workers, at {each * 1e3:.2f} ms a job")
    empty = range(200_000)
    _, own = _timed(abs, empty, executor)
    print(f"{name}: {own / len(empty) * 1e6:.1f} µs a job in the calling process")
    if executor:
        tasks = range(500)
        own = time.process_time()
        list(executor.map(abs, tasks))
        print(f"{name}: {(time.process_time() - own) / len(tasks) * 1e3:.2f} ms a chunk there")


def pool():
    _batches("local pool", None)


def dask():
    with _dask() as executor:
        _batches("Dask", executor)


if __name__ == "__main__":
    pasl.set_options(progress=False)
    # Interrupted products of huge integers run on for a while, so they come last.
    for part in [calls, pool, dask, interrupts]:
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            part()
