"""What pasl raises. Each message is the one that the `pasl` command prints."""


class PaslError(Exception):
    """Any failure of pasl."""


class InputError(PaslError, ValueError):
    """The input has no meaning. The command would end with status 2."""


class ParseError(InputError):
    """Text is at fault, and the message underlines the place."""


class RingMismatchError(InputError, TypeError):
    """Elements or ideals of different rings were mixed."""


class TooLargeError(InputError):
    """The input is past one of the stated limits."""


class UnprovedError(InputError):
    """The input may be valid, but no criterion at hand proves the answer."""


class BoundError(PaslError):
    """A bound was reached. The command would end with status 3."""


class TimeLimitError(BoundError, TimeoutError):
    """The time of `timeout` ran out."""


class MemoryLimitError(BoundError, MemoryError):
    """The process holds `max_memory`, or most of what the machine can give."""


class DegreeLimitError(BoundError):
    """`max_degree` kept the answer out of reach."""


class BatchError(PaslError):
    """An executor lost some jobs of a batch. All others are saved, and a rerun resumes."""


class InternalError(PaslError):
    """A fault in pasl itself. The interpreter is still usable."""


class PaslWarning(UserWarning):
    """An answer is truncated, or rests on something that is not proved."""
