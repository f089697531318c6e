"""The form of ALM behind Petukhov and Kozlov's figures, as we read their paper."""

from lrrepro.measurements import checks
from lrrepro.solvers.alm.iteration import AlmOptions

_MAX_RANK = 100
_SINGLE_PRECISION_TOL = 1e-6


def needs_rank_cut(rank: int | None, lam: float | None) -> bool:
    """Say whether the weight is above 1. The convex program then calls no entry wrong, but the published form does."""
    return rank is None and lam is not None and checks.real("lam", lam, above=0) > 1


def published_options(rank: int | None, lam: float | None, tol: float, growth: float | None = None) -> AlmOptions:
    single = tol >= _SINGLE_PRECISION_TOL
    if rank is None:
        return AlmOptions(lam=lam, growth=growth, rank_cut=True, max_rank=_MAX_RANK, single=single)
    return AlmOptions(rank=rank, lam=lam, growth=growth, shrink=False, single=single)
