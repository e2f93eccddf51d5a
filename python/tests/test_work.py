"""Bounds, errors, interruption, threads and forks."""

import _thread
import multiprocessing
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pasl
import pytest
from common import ENDLESS, ENVIRONMENT, PATIENCE, command, start

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs signals or fork")


def degree(n=5):
    """A Catalan number, by a completion in parallel."""
    return pasl.grassmannian(2, n).ideal("[1,2] + [3,4]").degree(shortcuts=False)


def test_bad_input_has_the_commands_message():
    with pytest.raises(pasl.ParseError) as caught:
        pasl.grassmannian(3, 10).ideal("[1,2,10] - [123]")
    printed = command("gb", "-r", "grassmannian(3,10)", "[1,2,10] - [123]").stderr
    assert printed.strip() == f"error: {caught.value}".replace("generator 1", "argument 1")


@pytest.mark.parametrize("work", ENDLESS.values(), ids=ENDLESS)
def test_a_time_limit_stops_any_work(work):
    script = f"pasl.set_options(timeout=0.2)\ntry: {work}\nexcept TimeoutError as e: print(repr(e))"
    output = start(script).communicate(timeout=PATIENCE)[0]
    assert output.startswith("TimeLimitError('the time limit of 0.2 s was reached")


def test_a_memory_limit_leaves_the_interpreter_usable():
    with pytest.raises(pasl.MemoryLimitError, match="memory limit of 1 MB"):
        pasl.matrix(9, 9).ideal("minors(4)").groebner_basis(
            shortcuts=False, symmetry=False, max_memory="1M"
        )
    assert degree() == 5


def test_a_bound_on_degree_is_never_silent():
    I = pasl.matrix(2, 3).ideal("(1|1)", "(2|2)")
    basis = I.groebner_basis(max_degree=1)
    assert (basis.truncated, basis.max_degree, len(basis)) == (True, 1, 2)
    assert "truncated" in repr(basis)
    with pytest.warns(pasl.PaslWarning, match="truncated at degree 1") as seen:
        I.reduce("(1|2)*(2|1)*(1|3)", max_degree=1)
    assert seen[0].filename == __file__
    J = pasl.polynomial("x", "y").ideal("x^3 - y", "x^2*y - 1")
    with pytest.raises(pasl.DegreeLimitError):
        J.contains("x - 2", max_degree=1)


def test_options_nest_and_end_with_their_block():
    I = pasl.matrix(2, 3).ideal("(1|1)", "(2|2)")
    with pasl.options(max_degree=1), pasl.options(threads=1):
        assert I.groebner_basis().truncated
        assert not I.groebner_basis(max_degree=None).truncated
    assert not I.groebner_basis().truncated
    J = pasl.matrix(3, 3).ideal("minors(2)")
    assert J.hilbert_series().methods != J.hilbert_series(shortcuts=False).methods


@pytest.mark.parametrize(
    "option",
    [
        {"timeout": -1},
        {"timeout": float("nan")},
        {"max_memory": "lots"},
        {"max_degree": 1.5},
        {"threads": 0},
        {"strategy": "best"},
        {"shortcuts": "no"},
    ],
    ids=str,
)
def test_a_bad_option_is_named(option):
    with pytest.raises(pasl.InputError, match=f"{next(iter(option))} must be"):
        pasl.matrix(2, 2).ideal().dimension(**option)


def test_an_unknown_option_is_named():
    with pytest.raises(TypeError, match="timeuot"):
        pasl.matrix(2, 2).ideal().dimension(timeuot=1)


def test_a_panic_is_an_ordinary_exception():
    with pytest.raises(pasl.InternalError, match="denominator"):
        pasl.matrix(2, 2)._native.constant(1, 0)


@posix
@pytest.mark.parametrize("work", ENDLESS.values(), ids=ENDLESS)
def test_ctrl_c_leaves_the_interpreter_usable(work):
    child = start(
        "import signal, sys\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "pasl.set_options(progress=True)\n"
        f"try: {work}\n"
        "except KeyboardInterrupt: print(pasl.grassmannian(2, 5).ideal().degree())",
        stderr=subprocess.PIPE,
    )
    # The line of progress shows that the work is under way.
    assert "s  " in child.stderr.read(8)
    child.send_signal(signal.SIGINT)
    assert child.communicate(timeout=PATIENCE)[0] == "5\n"


@posix
def test_ctrl_c_kills_the_command_by_the_signal():
    words = [
        "-m",
        "pasl",
        "gb",
        "-v",
        "-r",
        "matrix(9,9)",
        "--no-shortcuts",
        "--no-symmetry",
        "minors(4)",
    ]
    child = subprocess.Popen(
        [sys.executable, *words],
        env=ENVIRONMENT,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    child.stderr.readline()
    child.send_signal(signal.SIGINT)
    child.communicate(timeout=PATIENCE)
    assert child.returncode == -signal.SIGINT


@pytest.mark.skipif(sys.platform != "linux", reason="the limit is read on Linux only")
def test_the_command_restarts_itself_under_a_limit_on_address_space():
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

    assert command("gb", "-r", "polynomial(x)", "2x", preexec_fn=limit).stdout == "x\n"


def test_other_threads_compute_during_endless_work():
    found, ready = [], threading.Timer(0.1, lambda: (found.append(degree()), stop()))
    stop, before = _thread.interrupt_main, signal.signal(signal.SIGINT, signal.default_int_handler)
    ready.start()
    with pytest.raises(KeyboardInterrupt), pasl.options(threads=1):
        eval(ENDLESS["completion"])
    signal.signal(signal.SIGINT, before)
    assert found == [5]


def test_threads_share_rings():
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(degree, [4, 5, 6] * 4)) == [2, 5, 14] * 4


@posix
def test_the_child_of_a_fork_computes_in_parallel():
    assert degree(6) == 14
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(degree, [6]).get(PATIENCE) == 14
