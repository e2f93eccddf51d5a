"""Gröbner bases, Hilbert series and straightening, in minors and brackets.

>>> G = pasl.grassmannian(3, 7, field=32003)
>>> I = G.ideal(G[1, 2, 7], "[347]", "[567]")
>>> meet = G[1, 2, 3] * G[4, 5, 6] - G("[124][356]")
>>> meet in I, meet in I.saturate(G[1, 3, 7])
(False, True)
>>> I.hilbert_series().dimension
10
"""

from typing import TYPE_CHECKING

from . import _native
from ._components import Component, Components
from ._elements import Element
from ._families import (
    algebra,
    flag,
    grassmannian,
    matrix,
    parse_problem,
    polynomial,
    product,
    read_problem,
    skew,
    symmetric,
)
from ._homology import Ext, Resolution
from ._ideals import Ideal
from ._maps import Kernel, Preimages, Rees, SubalgebraBasis
from ._matrices import Matrix
from ._matroids import FinalPolynomial, Realization
from ._options import Options, options, set_options
from ._results import (
    Basis,
    BettiTable,
    Certificate,
    Check,
    Division,
    HilbertSeries,
    Identity,
    MinimalGenerators,
    Monomials,
    Multidegree,
    Result,
    Syzygies,
    Verdict,
    verify,
)
from ._ring_maps import RingMap
from ._rings import Ring
from ._solutions import Solution, Solutions
from ._terms import Bracket, Minor, Term
from .errors import (
    BatchError,
    BoundError,
    DegreeLimitError,
    InputError,
    InternalError,
    MemoryLimitError,
    ParseError,
    PaslError,
    PaslWarning,
    RingMismatchError,
    TimeLimitError,
    TooLargeError,
    UnprovedError,
)

if TYPE_CHECKING:
    from ._batch import batch
    from ._journal import Record, Records
else:

    def __getattr__(name):
        # The command starts by importing this package, so process pools wait until they are used.
        if name in ("batch", "Record", "Records"):
            from . import _batch, _journal

            return getattr(_batch if name == "batch" else _journal, name)
        raise AttributeError(f"module 'pasl' has no attribute {name!r}")

    def __dir__():
        return __all__


__version__ = _native.VERSION

__all__ = [
    "Basis",
    "BatchError",
    "BettiTable",
    "BoundError",
    "Bracket",
    "Certificate",
    "Check",
    "Component",
    "Components",
    "DegreeLimitError",
    "Division",
    "Element",
    "Ext",
    "FinalPolynomial",
    "HilbertSeries",
    "Ideal",
    "Identity",
    "InputError",
    "InternalError",
    "Kernel",
    "Matrix",
    "MemoryLimitError",
    "MinimalGenerators",
    "Minor",
    "Monomials",
    "Multidegree",
    "Options",
    "ParseError",
    "PaslError",
    "PaslWarning",
    "Preimages",
    "Realization",
    "Record",
    "Records",
    "Rees",
    "Resolution",
    "Result",
    "Ring",
    "RingMap",
    "RingMismatchError",
    "Solution",
    "Solutions",
    "SubalgebraBasis",
    "Syzygies",
    "Term",
    "TimeLimitError",
    "TooLargeError",
    "UnprovedError",
    "Verdict",
    "algebra",
    "batch",
    "flag",
    "grassmannian",
    "matrix",
    "options",
    "parse_problem",
    "polynomial",
    "product",
    "read_problem",
    "set_options",
    "skew",
    "symmetric",
    "verify",
]
