"""The form of ALM behind Petukhov and Kozlov's figures, as we read their paper."""

from lrrepro.measurements import checks
from lrrepro.solvers.alm.iteration import AlmOptions

_MAX_RANK = 100
_SINGLE_PRECISION_TOL = 1e-6


def needs_rank_cut(rank: int | None, lam: float | None) -> bool:
    """Above a weight of 1 the convex program calls no entry wrong. Only the published form makes use of one."""
    return rank is None and lam is not None and checks.real("lam", lam, above=0) > 1


def published_options(rank: int | None, lam: float | None, tol: float, growth: float | None = None) -> AlmOptions:
    single = tol >= _SINGLE_PRECISION_TOL
    if rank is None:
        return AlmOptions(lam=lam, growth=growth, rank_cut=True, max_rank=_MAX_RANK, single=single)
    return AlmOptions(rank=rank, lam=lam, growth=growth, shrink=False, single=single)
