"""Solvers for low-rank matrix recovery. The names here are the library's public API.

A solver is imported at its first use, so that commands and jobs that need none do not wait for SciPy and Numba.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from lrrepro.errors import ConvergenceWarning, InputError, NotUniqueWarning, PoorFitWarning

__version__: str

if TYPE_CHECKING:
    from lrrepro.bounds.cramer_rao import crb
    from lrrepro.imputer import LowRankImputer as LowRankImputer
    from lrrepro.solvers.alm import alm
    from lrrepro.solvers.als import als
    from lrrepro.solvers.aop import aop
    from lrrepro.solvers.apgl import apgl
    from lrrepro.solvers.complete import complete
    from lrrepro.solvers.optspace import optspace
    from lrrepro.solvers.optspace.released_rank import optspace_rank
    from lrrepro.solvers.sgmca import sgmca
    from lrrepro.solvers.shared.result import Result, StopReason
    from lrrepro.solvers.svls import svls
    from lrrepro.solvers.svt import svt

# Without LowRankImputer, since `import *` must work where scikit-learn is missing.
__all__ = [
    "ConvergenceWarning",
    "InputError",
    "NotUniqueWarning",
    "PoorFitWarning",
    "Result",
    "StopReason",
    "alm",
    "als",
    "aop",
    "apgl",
    "complete",
    "crb",
    "optspace",
    "optspace_rank",
    "sgmca",
    "svls",
    "svt",
]

# Every other name is a solver, in the module of its name.
_MODULES = {
    "LowRankImputer": "imputer",
    "Result": "solvers.shared.result",
    "StopReason": "solvers.shared.result",
    "crb": "bounds.cramer_rao",
    "optspace_rank": "solvers.optspace.released_rank",
}

if not TYPE_CHECKING:  # A type checker would otherwise accept any name.

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return import_module("importlib.metadata").version(__name__)
        if name not in __all__ and name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        module = import_module(f"{__name__}.{_MODULES.get(name, f'solvers.{name}')}")
        return globals().setdefault(name, getattr(module, name))


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
