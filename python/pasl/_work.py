"""Waiting for native work, in steps between which Python sees Ctrl-C."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Callable
from typing import TypeVar

from . import _native
from ._options import Options, current
from ._progress import Progress
from .errors import BoundError, PaslWarning

T = TypeVar("T")

STEP = 0.02
"""Seconds between two looks at signals and bounds."""


def run(start: Callable[[_native.Settings], _native.Task[T]], options: Options | None = None) -> T:
    """Start work under the options in force, and give its result."""
    scope = current(options)
    task = start(scope.settings)
    try:
        if not task.wait(STEP):
            with Progress(scope.given.get("progress")) as progress:
                while not task.wait(STEP):
                    progress.show(task.status())
        return task.result()
    except BaseException as error:
        task.cancel()
        if isinstance(error, BoundError):
            _return_memory()
        raise


def _return_memory() -> None:
    """glibc keeps what stopped work has freed, and it would count against the next call's bound."""
    if sys.platform == "linux":
        import ctypes

        getattr(ctypes.CDLL(None), "malloc_trim", int)(0)


def warn(message: str) -> None:
    """Warn at the line that called pasl."""
    import inspect

    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, PaslWarning, stacklevel=level)
