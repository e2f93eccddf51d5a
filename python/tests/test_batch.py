"""Batches: nothing is lost, and nothing is saved twice."""

import json
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import nullcontext
from fractions import Fraction
from functools import partial

import pasl
import pytest
from common import PATIENCE, ROOT, start, vectors

forks = pytest.mark.skipif(sys.platform != "linux", reason="local functions need fork")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "results.jsonl"


@pytest.fixture
def threads():
    with ThreadPoolExecutor(2) as pool:
        yield pool


def saved(path):
    return sorted(json.loads(line)["index"] for line in path.read_text().splitlines())


def test_the_default_pool_answers_a_census(path):
    cases = [case for case in vectors("matroids.jsonl") if case["ring"] == "grassmannian(3,9)"]
    cases = [case for case in cases if case["field"] == "QQ"]
    G = pasl.Ring(cases[0]["ring"], field=cases[0]["field"])
    records = pasl.batch(G.realize, (case["matroid"] for case in cases), path)
    assert [found.dimension for found in records.results()] == [case["dimension"] for case in cases]
    assert json.loads(path.read_text().splitlines()[0])["result"]["command"] == "realize"


def test_results_come_back_as_they_were(path, threads):
    I = pasl.matrix(2, 2).ideal("minors(2)")
    values = [None, {"a": [1.5]}, (1, 2), {1: 2}, Fraction(1, 3), 10**5000, I, I.betti(), {1, 2}]
    assert pasl.batch(lambda value: value, values, path, threads).results() == values
    assert pasl.batch(lambda value: value, values, path, threads)[-1].index == len(values) - 1
    assert saved(path) == list(range(len(values)))


def test_a_rerun_does_only_what_is_missing(path, threads):
    calls = []

    def square(n):
        calls.append(n)
        return n * n

    pasl.batch(square, range(50), path, threads)
    lines = path.read_bytes().splitlines(keepends=True)
    path.write_bytes(b"".join(lines[:20]) + lines[20][:25])
    kept = [json.loads(line)["index"] for line in lines[:20]]
    calls.clear()
    assert pasl.batch(square, range(60), path, threads).results() == [n * n for n in range(60)]
    assert sorted(calls + kept) == saved(path) == list(range(60))


def test_a_failure_is_recorded_and_may_be_retried(path, threads):
    def member(text):
        return text in pasl.polynomial("x", "y").ideal("x^3 - y", "x^2*y - 1")

    jobs = ["x - 2", "z"]
    records = pasl.batch(member, jobs, path, threads, max_degree=1)
    assert [record.error.partition(":")[0] for record in records] == [
        "DegreeLimitError",
        "ParseError",
    ]
    with pytest.raises(pasl.InputError, match="job 0 has no result"):
        records.results()
    assert pasl.batch(member, jobs, path, threads)[0].error
    assert pasl.batch(member, jobs, path, threads, retry=True)[0][2:4] == (False, None)


def test_a_file_of_other_work_is_refused_and_kept(path, threads):
    pasl.batch(partial(pow, 2), [1, 2, 3], path, threads)
    before = path.read_bytes()
    for function, jobs in [(partial(pow, 2), [1, 3, 2]), (partial(pow, 3), [1, 2, 3]), (abs, [1])]:
        with pytest.raises(pasl.InputError, match="name another file"):
            pasl.batch(function, jobs, path, threads)
        assert path.read_bytes() == before
    path.write_text("my thesis")
    with pytest.raises(pasl.InputError, match="not from a batch"):
        pasl.batch(abs, [1], path, threads)
    assert path.read_text() == "my thesis"


def test_slow_jobs_among_fast_ones_are_handed_back_and_not_dropped(path, threads, monkeypatch):
    monkeypatch.setattr("pasl._batch._LEAST_CHUNK_SECONDS", 0.002)
    waits = [0.02 if n % 97 == 96 else 0 for n in range(2000)]
    pasl.batch(lambda wait: wait and time.sleep(wait), iter(waits), path, threads, workers=1)
    assert saved(path) == list(range(2000))


def killer(marker):
    """A function that kills its process the first time that it meets job 150."""

    def degree(n):
        if n == 150 and not os.path.exists(marker):
            open(marker, "x").close()
            os.kill(os.getpid(), signal.SIGKILL)
        return pasl.polynomial("x").ideal(f"x^{n + 1}").degree()

    return degree


@forks
def test_a_local_worker_is_killed(path, tmp_path):
    function = killer(str(tmp_path / "killed"))
    assert pasl.batch(function, range(300), path, workers=2).results() == list(range(1, 301))
    assert (tmp_path / "killed").exists()
    assert saved(path) == list(range(300))


def ends_at_three(n):
    return os._exit(7) if n == 3 else sys.exit() if n == 5 else n


@forks
@pytest.mark.parametrize("pool", [nullcontext, partial(ProcessPoolExecutor, 2)])
def test_a_job_that_always_ends_its_worker_is_recorded(path, pool):
    with pool() as executor:
        records = pasl.batch(ends_at_three, range(40), path, executor, workers=2)
    assert {record.index: record.error for record in records if record.error} == {
        3: "BatchError: the job ended its worker with status 7",
        5: "SystemExit: ",
    }
    assert saved(path) == list(range(40))


@forks
def test_a_job_that_cannot_be_sent_loses_no_other(path):
    with pytest.raises(pasl.BatchError, match="1 jobs were lost, the first at index 20"):
        pasl.batch(bool, [*range(20), lambda: 0, *range(20)], path, workers=1)
    assert len(saved(path)) == 40
    with pytest.raises(pasl.InputError, match="job 20 is not in"):
        pasl.Records(path).results()


VERSIONS = {
    "code": "def f(n): return n + {}",
    "default": "def f(n, k={}): return n + k",
    "keyword": "def f(n, *, k={}): return n + k",
    "global": "k = {}\ndef f(n): return sum(k for _ in [n])",
    "helper": "def g(n): return g(n - 1) if n else {}\ndef f(n): return g(n)",
    "closure": "f = (lambda k: lambda n: n + k)({})",
    "cached": "import functools\ng = functools.cache(lambda: {})\ndef f(n): return g()",
    "method": "class C:\n def g(self): return {}\n def f(self, n): return self.g()\nf = C().f",
    "ring": "R = pasl.polynomial('x:{}')\ndef f(n): return R['x'].degree()",
    "array": "import numpy\na = numpy.zeros(9999)\na[5000] = {}\ndef f(n): return sum(a)",
}


@pytest.mark.parametrize("source", VERSIONS.values(), ids=VERSIONS)
def test_a_function_is_known_by_its_content(path, threads, source):
    def run(value, heading="", **how):
        names = {"pasl": pasl, "__name__": "__main__"}
        exec(heading + source.format(value), names)
        return pasl.batch(names["f"], [1], path, threads, **how).results()

    first = run(1)
    assert run(1, heading="# Lines that move change nothing.\n") == first
    with pytest.raises(pasl.InputError, match="differs in content"):
        run(2)
    assert run(2, trust=True) == first


def test_digests_are_the_same_in_every_process(path):
    script = (
        "import dataclasses, enum, sympy, sys\n"
        "from sage.all__sagemath_modules import matroids\n"
        "@dataclasses.dataclass\nclass Case: names: set\n"
        "Kind = enum.Enum('Kind', 'one two')\n"
        "G = pasl.grassmannian(2, 4)\n"
        "def f(job): print(file=sys.stderr); return str(job) in {'a', 'b', G.name}\n"
        "jobs = [Case(set('abcdef')), Kind.one, sympy.Symbol('x') + 1, G.ideal().betti()]\n"
        "jobs.append(matroids.catalog.Fano())\n"
        f"print(len(pasl.batch(f, jobs, {str(path)!r}, workers=1).results()))"
    )
    for _ in range(2):
        assert start(script).communicate(timeout=PATIENCE)[0] == "5\n"
    assert saved(path) == list(range(5))


def test_what_cannot_be_compared_resumes_only_on_trust(path, threads):
    source = (n for n in range(9))

    def take(_):
        return next(source)

    with pytest.warns(pasl.PaslWarning, match="trust=True"):
        pasl.batch(take, [0], path, threads)
    with pytest.raises(pasl.InputError, match="cannot be compared"):
        pasl.batch(take, [0, 0], path, threads)
    assert pasl.batch(take, [0, 0], path, threads, trust=True).results() == [0, 1]


def test_results_under_another_bound_on_degree_are_not_reused(path, threads):
    jobs = [pasl.matrix(2, 3).ideal("(1|1)", "(2|2)")]
    run = partial(pasl.batch, pasl.Ideal.groebner_basis, jobs, path, threads)
    assert run(max_degree=1)[0].result.truncated
    with pytest.raises(pasl.InputError, match="retry=True"):
        run()
    assert not run(retry=True)[0].result.truncated


def test_files_of_the_first_release_resume(path, threads):
    def resume(name, function, jobs):
        before = (ROOT / f"python/tests/batches/version-1-{name}.jsonl").read_bytes()
        path.write_bytes(before)
        with pytest.warns(pasl.PaslWarning, match="no digests"):
            with pytest.raises(pasl.InputError, match="its job 0"):
                pasl.batch(function, jobs[::-1], path, threads)
            records = pasl.batch(function, jobs, path, threads)
        assert path.read_bytes().startswith(before)
        assert saved(path) == list(range(len(jobs)))
        return [record.result for record in records]

    matroids = ["124 235 346 457 156 267 137", "124 235 346 457 156 267", "123 124", "123"]
    found = resume("census", pasl.grassmannian(3, 7, field=3).realize, matroids)
    assert [one and one.dimension for one in found[1:]] == [0, None, 5]
    R = pasl.polynomial("x", "y")
    ideals = [R.ideal("x^2"), R.ideal("x*y", "y^3"), R.ideal("x", "y")]
    assert resume("ideals", pasl.Ideal.hilbert_series, ideals) == [
        ideal.hilbert_series() for ideal in ideals
    ]
    assert resume("numbers", partial(max, 2), [1, Fraction(7, 2), 2.5, 9]) == [2, 3.5, 2.5, 9]


@forks
@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
def test_the_batch_itself_is_stopped(path, how):
    def script(stall):
        return (
            "import os, signal, time\n"
            f"os.environ['STALL'] = '{stall}'\n"
            "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
            "def job(n): return time.sleep(int(os.environ['STALL'])) if n == 1 else n\n"
            f"pasl.batch(job, range(2), {str(path)!r}, workers=2)"
        )

    child = start(script(10 * PATIENCE), stderr=subprocess.DEVNULL)
    while not (path.exists() and path.read_text()):
        assert child.poll() is None
        time.sleep(0.01)
    with pytest.raises(pasl.InputError, match="another batch"):
        pasl.batch(abs, [], path)
    child.send_signal(getattr(signal, how))
    # The pipe closes only when the workers have ended too.
    child.communicate(timeout=PATIENCE)
    start(script(0)).communicate(timeout=PATIENCE)
    assert saved(path) == [0, 1]


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL")
def test_a_dask_worker_is_killed(path, tmp_path):
    dask, distributed = map(pytest.importorskip, ["dask", "distributed"])
    marker = tmp_path / "killed"
    cluster = distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        local_directory=str(tmp_path),
    )
    # By default the client tries for 30 seconds to fetch results from the dead worker.
    patience = dask.config.set({"distributed.comm.timeouts.connect": "10s"})
    with cluster, distributed.Client(cluster) as client, patience:
        records = pasl.batch(
            killer(str(marker)), range(600), path, client.get_executor(), workers=2
        )
    assert marker.exists()
    assert records.results() == list(range(1, 601))
    assert saved(path) == list(range(600))
