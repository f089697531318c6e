"""The paper's two error models, and its solvers in their plain form."""

from typing import Any

import numpy as np

from lrrepro.experiment import Call, Work, timed
from lrrepro.measurements.entries import Entries
from lrrepro.papers.shared.completion import Completion, uniform_pattern
from lrrepro.papers.shared.factors import gaussian_matrix
from lrrepro.papers.shared.scoring import Metrics, assess
from lrrepro.solvers.alm.default_lambda import convex_lambda
from lrrepro.solvers.alm.iteration import Alm, AlmOptions, published_growth
from lrrepro.solvers.aop import aop
from lrrepro.solvers.sgmca.inner_alm import InnerAlm, SpeedupOptions
from lrrepro.solvers.sgmca.rounds import greedy_rounds
from lrrepro.solvers.shared.result import finish

INNER_TOL = 1e-6
PAPER_ROUNDS = 10


def draw_corrupted(
    rng: np.random.Generator, *, n: int, r: int, density: float, error_rate: float, errors: str
) -> Completion:
    """`errors` is "additive" for N(0,1) added to an entry, or "uniform" for any value in the clean range."""
    truth = gaussian_matrix(rng, (n, n), r)
    pattern = uniform_pattern(rng, (n, n), round(density * n * n))
    values = pattern.sample(*truth)
    wrong = rng.choice(pattern.count, round(error_rate * pattern.count), replace=False, shuffle=False)
    if errors == "additive":
        values[wrong] += rng.standard_normal(len(wrong))
    else:
        values[wrong] = rng.uniform(values.min(), values.max(), len(wrong))
    return Completion(truth, Entries(pattern, values), n_outliers=len(wrong))


def run_alm(problem: Completion, *, tol: float = INNER_TOL, **options: Any) -> Metrics:
    settings, rng = AlmOptions(single=tol >= INNER_TOL, **options), np.random.default_rng(0)
    return assess(problem.truth, lambda: finish("alm", Alm(problem.entries, settings, rng).run(tol, 2000)))


def run_convex(problem: Completion, *, growth: float, factor: float) -> Metrics:
    """The convex program, at `factor` times the weight of its theory."""
    return run_alm(problem, growth=growth, lam=factor * convex_lambda(problem.entries))


def run_sgmca(
    problem: Completion,
    *,
    speedups: tuple[str, ...] = (),
    least_kept: float = 0.0,
    first_growth: bool = False,
    **options: Any,
) -> Metrics:
    """`error` is that of the answer. The other rounds are scored only after the solver has ended.

    first_growth: every round has the growth ρ of the first, and not that for the entries which are left.
    """
    flags: dict[str, Any] = dict.fromkeys(speedups, True)
    entries = problem.entries
    if first_growth:
        options["growth"] = published_growth(entries)
    settings = AlmOptions(single=True, **options)
    inner = InnerAlm(entries, settings, np.random.default_rng(0), INNER_TOL, SpeedupOptions(**flags))
    rounds = greedy_rounds(entries, inner, INNER_TOL, PAPER_ROUNDS, as_published=True, least_kept=least_kept)
    runs, seconds = timed(lambda: [outcome.run for outcome in rounds])
    errors = [run.estimate.distance(problem.truth) / problem.truth.norm() for run in runs]
    return {
        "error": errors[-1],
        "best_error": min(errors),
        "round_errors": errors,
        "stop": runs[-1].stop_reason.name,
        "seconds": seconds,
    }


def run_aop(problem: Completion, *, max_rounds: int) -> Metrics:
    return assess(
        problem.truth,
        lambda: aop(problem.entries, problem.truth.rank, problem.n_outliers, as_published=True, max_iter=max_rounds),
    )


def with_fixed_rank(work: Work) -> Call:
    """The same method, told the true rank, as a fair rival of a user's solver."""
    return work.method.replacing(rank=work.problem.arguments["r"])
