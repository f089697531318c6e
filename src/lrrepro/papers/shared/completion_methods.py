"""The completion solvers as methods of a trial, in the forms that the papers ran."""

import math

import numpy as np

from lrrepro.papers.shared.completion import Completion
from lrrepro.papers.shared.scoring import Metrics, assess
from lrrepro.solvers.optspace import optspace, spectral
from lrrepro.solvers.optspace.released_rank import released_rank
from lrrepro.solvers.shared.result import Result
from lrrepro.solvers.svt import svt


def run_optspace(problem: Completion, *, rank: str, tol: float, max_iter: int) -> Metrics:
    """Steepest descent without the penalty. The time includes any guess of the rank.

    rank: "true"; "released" for the guess of the authors' code; "guessed" for ours; "formula" for no gap rule.
    """

    def solve() -> Result:
        given = _given_rank(problem, rank)
        return optspace(problem.entries, given, method="gradient", as_published=True, tol=tol, max_iter=max_iter)

    return assess(problem.truth, solve, problem.entries.pattern)


def _given_rank(problem: Completion, rule: str) -> int | None:
    if rule == "true":
        return problem.truth.rank
    if rule == "released":
        return released_rank(problem.entries)
    if rule == "formula":
        return spectral.estimate_rank(spectral.trim(problem.entries), np.random.default_rng(0), gap_rule=False)
    return None


def run_svt(
    problem: Completion,
    *,
    tol: float,
    max_iter: int,
    step: float | None = None,
    stop: str = "noise",
    shorten: float = 1.0,
) -> Metrics:
    """SVT with its own paper's threshold τ = 5n. The step is δ = 1.2 n² / d or `step`, divided by `shorten`.

    stop: "noise" at a residual of the size of the noise; "fitted noise" at the smaller one that a
    least-squares fit of the true rank leaves; "tol" by `tol` and `max_iter` alone.
    """
    entries = problem.entries
    n = entries.shape[0]
    r = problem.truth.rank
    unfitted = max(1 - r * (2 * n - r) / entries.pattern.count, 0.0)
    noise_std = problem.noise_std * {"noise": 1.0, "fitted noise": math.sqrt(unfitted), "tol": 0.0}[stop]
    delta = (step or 1.2 / entries.pattern.density) / shorten
    return assess(
        problem.truth,
        lambda: svt(entries, 5.0 * n, delta, noise_std, tol=tol, max_iter=max_iter),
        entries.pattern,
    )
