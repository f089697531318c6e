"""Solvers for low-rank matrix recovery. The names here are the public API; every other name is private."""

from lrrepro.bounds.cramer_rao import crb
from lrrepro.errors import ConvergenceWarning, InputError, NotUniqueWarning
from lrrepro.solvers.alm import alm
from lrrepro.solvers.als import als
from lrrepro.solvers.aop import aop
from lrrepro.solvers.apgl import apgl
from lrrepro.solvers.complete import complete
from lrrepro.solvers.optspace import optspace
from lrrepro.solvers.result import Result, StopReason
from lrrepro.solvers.sgmca import sgmca
from lrrepro.solvers.svls import svls
from lrrepro.solvers.svt import svt

__all__ = [
    "ConvergenceWarning",
    "InputError",
    "NotUniqueWarning",
    "Result",
    "StopReason",
    "alm",
    "als",
    "aop",
    "apgl",
    "complete",
    "crb",
    "optspace",
    "sgmca",
    "svls",
    "svt",
]


def __getattr__(name: str) -> type:
    if name == "LowRankImputer":  # It needs scikit-learn, which the rest does without.
        from lrrepro.imputer import LowRankImputer

        return LowRankImputer
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
