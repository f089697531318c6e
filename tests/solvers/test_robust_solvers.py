import numpy as np
import pytest
from helpers import error, low_rank, with_gaps, with_outliers

import lrrepro as lr
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.reading import read_entries
from lrrepro.papers.sgmca.methods import draw_corrupted, run_alm, run_sgmca
from lrrepro.solvers.alm.iteration import Alm, AlmOptions
from lrrepro.solvers.aop.rtrmc import RowSpaceCost, rtrmc
from lrrepro.solvers.sgmca.inner_alm import InnerAlm, SpeedupOptions
from lrrepro.solvers.sgmca.rounds import greedy_rounds
from lrrepro.solvers.shared.grassmann import geodesic, tangent_part
from lrrepro.solvers.shared.result import SolverRun

ROBUST = {
    "alm": lambda data, count: lr.alm(data),
    "sgmca": lambda data, count: lr.sgmca(data),
    "sgmca around a solver": lambda data, count: lr.sgmca(data, solver=lr.alm),
    "aop": lambda data, count: lr.aop(data, 2, count),
    "complete": lambda data, count: lr.complete(data, robust=True),
}


@pytest.mark.parametrize("solve", ROBUST.values(), ids=ROBUST)
def test_recovers_despite_outliers(rng, solve):
    x = low_rank(rng, 120, 90, 2)
    assert error(solve(*with_outliers(rng, with_gaps(rng, x, 0.7), 0.1)), x) < 1e-4


@pytest.mark.parametrize("solve", ROBUST.values(), ids=ROBUST)
@pytest.mark.parametrize("transposed", [False, True])
def test_finds_the_spikes_in_a_thin_matrix(rng, solve, transposed):
    rank = 2 if solve is ROBUST["aop"] else 1
    x = low_rank(rng, 2000, 20, rank)
    data, count = with_outliers(rng, x, 0.01, size=10.0)
    data, x = (data.T, x.T) if transposed else (data, x)
    assert error(solve(data, count), x) < 1e-3


def test_single_precision_follows_double(rng):
    x = low_rank(rng, 150, 120, 3)
    entries = read_entries(with_outliers(rng, with_gaps(rng, x, 0.6), 0.2, size=1.0)[0])
    single, double = (
        Alm(entries, AlmOptions(lam=100, rank_cut=True, single=single), np.random.default_rng(0)).run(1e-6, 500)
        for single in (True, False)
    )
    assert single.estimate.distance(double.estimate) < 1e-5 * double.estimate.norm()


def test_alm_follows_the_papers_algorithm_step_by_step(rng):
    data, _ = with_outliers(rng, with_gaps(rng, low_rank(rng, 14, 12, 2), 0.8), 0.1)
    seen, m, lam = ~np.isnan(data), np.nan_to_num(data), 0.4
    y, e, mu = m / max(np.linalg.norm(m, 2), np.abs(m).max() / lam), 0 * m, 0.3 / np.linalg.norm(m, 2)
    for _ in range(12):
        u, s, vt = np.linalg.svd(m - e + y / mu, full_matrices=False)
        a = (u * np.maximum(s - 1 / mu, 0)) @ vt
        rest = m - a + y / mu
        e = np.sign(rest) * np.maximum(np.abs(rest) - seen * lam / mu, 0)
        y, mu = y + mu * (m - a - e), mu * (1.1 + 0.5 * seen.mean())
    assert Alm(read_entries(data), AlmOptions(lam=lam), rng).run(0.0, 12).estimate.to_dense() == pytest.approx(a)


def test_the_threshold_follows_the_papers_schedule(rng):
    data, tasks = rng.uniform(-1, 1, (40, 40)), []

    def record(task):
        tasks.append(task)
        return SolverRun(Factored.zeros(data.shape), 1, lr.StopReason.RESIDUAL)

    assert len(list(greedy_rounds(read_entries(data), record, 1e-7, 3, as_published=True))) == 3
    limits = np.abs(data).max() * np.array([1, 0.3, 0.3 * 0.65])
    assert [task.entries.pattern.count for task in tasks] == [np.sum(np.abs(data) <= limit) for limit in limits]


def test_the_published_rounds_equal_the_papers_algorithm_written_literally(rng):
    """The estimate is large in a gap, so the first thresholds drop nothing. Their rounds count all the same."""
    data = with_gaps(rng, rng.uniform(-1, 1, (30, 20)), 0.7)
    data[0, 0] = np.nan
    spike = Factored(20 * np.eye(30, 1), np.eye(20, 1))
    misfits = np.abs(spike.to_dense() - np.nan_to_num(data))
    expected = [np.sum(~np.isnan(data) & (misfits <= 0.3 * misfits.max() * 0.65**k)) for k in range(-1, 6)]

    def solve(task):
        return SolverRun(spike, 1, lr.StopReason.RESIDUAL)

    rounds = greedy_rounds(read_entries(data), solve, 1e-7, 7, as_published=True)
    assert [task.entries.pattern.count for task, _ in rounds] == expected
    assert expected[0] == expected[5] > expected[6]


def test_two_published_rounds_do_not_count_as_agreeing_after_a_small_drop(rng):
    data = 1 + rng.uniform(0, 0.1, (20, 20))
    data[0, 0] = 1.5
    run = SolverRun(Factored(np.ones((20, 1)), np.ones((20, 1))), 1, lr.StopReason.RESIDUAL)
    rounds = list(greedy_rounds(read_entries(data), lambda task: run, 1e-7, 10, as_published=True))
    limits = [0.5, 0.15, 0.15 * 0.65, 0.15 * 0.65**2]
    assert [task.entries.pattern.count for task, _ in rounds] == [np.sum(data - 1 <= limit) for limit in limits]
    assert rounds[-1].run.stop_reason is lr.StopReason.STATIONARY


@pytest.mark.parametrize("rank", [0, 1, 4])
@pytest.mark.parametrize("density", [0.2, 0.95, 1])
def test_the_first_published_threshold_is_taken_over_all_cells(rng, rank, density):
    estimate = Factored(rng.standard_normal((90, rank)), rng.standard_normal((70, rank)))
    data = with_gaps(rng, estimate.to_dense() + 0.1 * rng.standard_normal((90, 70)), density)
    run = SolverRun(estimate, 1, lr.StopReason.RESIDUAL)
    _, second = greedy_rounds(read_entries(data), lambda task: run, 1e-7, 2, as_published=True)
    assert second.task.threshold == pytest.approx(0.3 * np.abs(estimate.to_dense() - np.nan_to_num(data)).max())


@pytest.mark.parametrize("seed", range(3))
def test_the_published_rounds_keep_a_good_estimate_at_a_low_density(seed):
    problem = draw_corrupted(np.random.default_rng(seed), n=512, r=5, density=0.175, error_rate=0, errors="uniform")
    errors = run_sgmca(problem, lam=0.02, rank=5, shrink=False)["round_errors"]
    assert errors[-1] < 1.1 * errors[0] < 0.01


@pytest.mark.parametrize("knows_the_rank", [False, True])
@pytest.mark.parametrize(
    ("shape", "rank", "density", "outliers", "noise"),
    [
        ((200, 200), 3, 0.12, 0, 0),
        ((300, 300), 5, 0.15, 0.05, 0),
        ((80, 60), 2, 0.8, 0, 0.3),
        ((160, 140), 3, 0.5, 0.05, 0.1),
        ((1000, 12), 2, 0.9, 0.05, 0.01),
    ],
)
@pytest.mark.filterwarnings("ignore:.*could fit almost any", "ignore:the completion is not unique")
def test_the_default_rounds_ruin_no_estimate_of_alm(shape, rank, density, outliers, noise, knows_the_rank):
    for seed in range(2):
        rng = np.random.default_rng(seed)
        x = low_rank(rng, *shape, rank)
        data, _ = with_outliers(rng, with_gaps(rng, x + noise * rng.standard_normal(shape), density), outliers)
        given = rank if knows_the_rank else None
        assert error(lr.sgmca(data, given), x) < 1.05 * error(lr.alm(data, given), x) + 1e-5


def test_the_default_rounds_leave_a_bulk_of_outliers_and_stop_at_the_noise(rng):
    x = low_rank(rng, 150, 150, 2)
    data, _ = with_outliers(rng, with_gaps(rng, x + 0.001 * rng.standard_normal(x.shape), 0.9), 0.6)
    fit = lr.sgmca(data)
    assert (fit.rank, fit.converged) == (2, True)
    assert error(fit, x) < 1e-3


@pytest.mark.parametrize("speedup", [None, "warm_start", "loose_early", "drop_inside", "adaptive_lam"])
def test_greedy_rounds_succeed_where_alm_fails(rng, speedup):
    x = low_rank(rng, 150, 150, 2)
    entries = read_entries(with_outliers(rng, with_gaps(rng, x, 0.9), 0.68, size=1.0)[0])
    block = InnerAlm(
        entries, AlmOptions(lam=100, rank_cut=True), rng, 1e-6, SpeedupOptions(**{speedup: True} if speedup else {})
    )
    first, *_, last = (run for _, run in greedy_rounds(entries, block, 1e-6, 10, as_published=True))
    assert error(last.estimate, x) < 1e-3 < error(first.estimate, x)


@pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")  # Some of these problems are too hard.
@pytest.mark.parametrize(("rank", "density", "share", "size"), [(3, 0.5, 0.3, 2), (5, 0.3, 0.2, 2), (5, 0.2, 0.1, 7)])
def test_aop_solves_by_default_all_that_its_published_form_does(rank, density, share, size):
    solved = []
    for seed in range(5):
        rng = np.random.default_rng(seed)
        x = low_rank(rng, 150, 150, rank)
        data, count = with_outliers(rng, with_gaps(rng, x, density), share, size)
        solved.append([error(lr.aop(data, rank, count, as_published=form), x) < 1e-3 for form in (True, False)])
    assert [True, False] not in solved
    assert sum(by_default for _, by_default in solved) >= 3


def test_rtrmc_derivatives_match_finite_differences(rng):
    entries = read_entries(with_gaps(rng, rng.standard_normal((30, 25)), 0.5))
    v = np.linalg.qr(rng.standard_normal((25, 3)))[0]
    h, t = tangent_part(v, rng.standard_normal(v.shape)), 1e-5
    behind, here, ahead = (RowSpaceCost(entries, geodesic(v, h)(step), weight=0.1) for step in (-t, 0, t))
    assert np.vdot(here.gradient(), h) == pytest.approx((ahead.cost - behind.cost) / (2 * t), rel=1e-6)
    change = tangent_part(v, ahead.gradient() - behind.gradient()) / (2 * t)
    assert here.hessian(h) == pytest.approx(change, rel=1e-4, abs=1e-4)


def test_bad_input(rng):
    data = low_rank(rng, 10, 10, 2)
    for call, cause in (
        (lambda: lr.aop(data, 2, 100), "n_outliers must be a whole number from 0 to 99"),
        (lambda: lr.alm(data, lam=0), "lam must be a finite number above 0"),
        (lambda: lr.alm(data, growth=1), "growth must be a finite number above 1"),
        (lambda: lr.sgmca(data, solver=lambda entries: entries), "solver must return"),
        (lambda: lr.sgmca(data, 2, solver=lr.alm), "takes the place of rank"),
    ):
        with pytest.raises(lr.InputError, match=cause):
            call()


def test_the_rounds_can_spare_a_row_that_they_would_strip(rng):
    def left_in_first_row(least_kept):
        data, counts = rng.uniform(0, 0.01, (20, 20)), []
        data[0, :15] = 10

        def fit_nothing(task):
            counts.append(task.entries.pattern.row_counts[0])
            return SolverRun(Factored.zeros((20, 20)), 1, lr.StopReason.RESIDUAL)

        list(greedy_rounds(read_entries(data), fit_nothing, 1e-9, 2, as_published=True, least_kept=least_kept))
        return counts[-1]

    assert (left_in_first_row(0), left_in_first_row(0.5)) == (5, 20)


@pytest.mark.parametrize(
    ("public", "figure", "errors"),
    [
        ({"lam": 100}, {"lam": 100, "rank_cut": True, "max_rank": 100}, "additive"),
        ({"lam": 0.02, "rank": 2}, {"lam": 0.02, "rank": 2, "shrink": False}, "uniform"),
    ],
)
def test_as_published_is_what_the_figures_run(rng, public, figure, errors):
    problem = draw_corrupted(rng, n=200, r=2, density=0.9, error_rate=0.6, errors=errors)
    truth = problem.truth.to_dense()
    plain = lr.alm(problem.entries, as_published=True, tol=1e-6, **public)
    greedy = lr.sgmca(problem.entries, as_published=True, tol=1e-6, max_iter=10, **public)
    assert error(plain, truth) == pytest.approx(run_alm(problem, **figure)["error"], rel=1e-3)
    assert error(greedy, truth) == pytest.approx(run_sgmca(problem, **figure)["error"], rel=1e-3)
    assert greedy.rank == 2
    assert error(greedy, truth) < 1e-3


@pytest.mark.parametrize("transposed", [False, True])
def test_aop_warns_of_a_component_that_lies_in_one_line(rng, transposed):
    data = low_rank(rng, 40, 40, 1)
    data[3] += rng.standard_normal(40)
    with pytest.warns(lr.PoorFitWarning, match="mostly in one line"):
        lr.aop(data.T if transposed else data, 2, 0)


def test_rtrmcs_trust_region_grows_to_a_quarter_turn_and_no_further(rng, monkeypatch):
    radii = []

    def always_good(model, radius):
        radii.append(radius)
        return 0.01 * -model.gradient() / np.linalg.norm(model.gradient()), 1e-9 * model.cost, True

    monkeypatch.setitem(rtrmc.__globals__, "_propose", always_good)
    start = np.linalg.qr(rng.standard_normal((20, 1)))[0]
    rtrmc(read_entries(low_rank(rng, 20, 20, 1), 1), start, tol=1e-9, max_iter=8)
    assert max(radii) == pytest.approx(np.pi / 2)
