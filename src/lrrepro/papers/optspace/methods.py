"""OptSpace in its fast form, as a method of a trial."""

from lrrepro.papers.shared.completion import Completion
from lrrepro.papers.shared.scoring import Metrics, assess
from lrrepro.solvers.optspace import optspace

EXACT = 1e-4  # the relative error that counts as exact in Keshavan and Oh


def run_fast_optspace(problem: Completion, *, tol: float, max_iter: int = 1000) -> Metrics:
    """Conjugate gradients, with the true rank."""
    rank = problem.truth.rank
    return assess(problem.truth, lambda: optspace(problem.entries, rank, as_published=True, tol=tol, max_iter=max_iter))
