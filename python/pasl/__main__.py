"""The `pasl` command, which is also `python -m pasl`."""

import signal
import sys

from . import _native


def main() -> None:
    """Run the command line, and end the process."""
    # The command handles Ctrl-C itself. If the signal is ignored, it must stay so.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    _native.run_command(["pasl", *sys.argv[1:]])


if __name__ == "__main__":
    main()
