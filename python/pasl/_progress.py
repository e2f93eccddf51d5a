"""A progress bar in a notebook, or a line at a terminal. It is gone when the work ends."""

from __future__ import annotations

import sys
import time
from typing import Any

QUIET = 0.5
"""Work that ends within these seconds shows nothing."""
REFRESH = 0.2


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class Progress:
    """The progress of one piece of work, for a `with` block."""

    def __init__(self, wanted: bool | None) -> None:
        self._in_notebook = _in_notebook()
        at_terminal = wanted is None and getattr(sys.stderr, "isatty", bool)()
        self._wanted = (self._in_notebook or at_terminal) if wanted is None else wanted
        self._start = time.monotonic()
        self._next = self._start + QUIET
        self._display: Any = None
        self._width = 0

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *_: object) -> None:
        if self._display is not None:
            self._display.update({"text/html": "", "text/plain": ""}, raw=True)
        elif self._width:
            self._write("")

    def show(self, status: str, share: float | None = None) -> None:
        """Say what is being done, and if it is known what share of it is finished."""
        now = time.monotonic()
        if not self._wanted or now < self._next:
            return
        self._next = now + REFRESH
        line = f"{now - self._start:.0f}s  {status}"
        if self._in_notebook:
            self._draw(line, share)
        else:
            self._write(line)

    def _draw(self, line: str, share: float | None) -> None:
        from html import escape

        from IPython.display import display

        value = "" if share is None else f' value="{share:.4f}"'
        bundle = {"text/html": f"<progress{value}></progress> {escape(line)}", "text/plain": line}
        if self._display is None:
            self._display = display(bundle, raw=True, display_id=True)
        else:
            self._display.update(bundle, raw=True)

    def _write(self, line: str) -> None:
        from shutil import get_terminal_size

        line = line[: get_terminal_size().columns - 1]
        print(f"\r{line:{self._width}}\r", end="", file=sys.stderr, flush=True)
        self._width = len(line)
