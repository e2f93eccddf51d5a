"""Waiting for native work, in steps between which Python sees Ctrl-C."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import TypeVar

from . import _native
from ._options import Options, current
from ._progress import Progress
from .errors import PaslWarning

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
    except BaseException:
        task.cancel()
        raise
    return task.result()


def warn(message: str) -> None:
    """Warn at the line that called pasl."""
    import inspect

    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, PaslWarning, stacklevel=level)
