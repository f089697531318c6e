"""OptSpace's analyses on trials whose outcome is known, and the measurements behind its Figure 1."""

import math

import numpy as np
import pytest
from made_up import Outcome, about, entry, small

from lrrepro.linalg.truncated import truncated_svd
from lrrepro.papers.optspace.histogram import singular_value_counts
from lrrepro.papers.optspace.spectrum import draw_heavy_tailed, draw_tail_law, thin
from lrrepro.papers.optspace.sufficiency import SufficiencyGrid
from lrrepro.solvers.optspace.spectral import trim

THESIS = np.array([43.4, 40.4, 37.6, 26.8, 26, 25, 24, 23])


@pytest.fixture
def heavy_tailed(rng):
    return draw_heavy_tailed(rng, n=400, sigma=[1, 1.1, 1.2], fewest_per_row=8, distribution="signs").entries


@pytest.mark.parametrize("trimmed", [False, True])
def test_the_estimated_histogram_is_that_of_a_dense_svd(rng, heavy_tailed, trimmed):
    entries = trim(heavy_tailed) if trimmed else heavy_tailed
    exact = np.bincount((np.linalg.svd(entries.to_dense(), compute_uv=False) // 2).astype(int))
    counts = singular_value_counts(entries, truncated_svd(entries, 8, rng), 2.0, rng)
    assert counts.sum() == pytest.approx(400)
    assert np.all(np.abs(counts - exact) <= 1 + 3 * np.sqrt(2 * exact / 16))
    assert counts[-1] == exact[-1]


def test_thinning_caps_the_heavy_rows_and_leaves_the_others(rng, heavy_tailed):
    before, after = heavy_tailed.to_dense(), thin(heavy_tailed, rng).to_dense()
    counts = heavy_tailed.pattern.row_counts
    limit = 2 * counts.mean()
    assert heavy_tailed.pattern.col_counts.max() <= limit < counts.max()
    assert np.array_equal(np.count_nonzero(after, axis=1), np.where(counts > limit, math.ceil(limit) - 1, counts))
    assert np.array_equal(after[after != 0], before[after != 0])


def test_thinning_to_a_cap_leaves_the_rows_below_it(rng, heavy_tailed):
    after = np.count_nonzero(thin(heavy_tailed, rng, cap=60).to_dense(), axis=1)
    assert heavy_tailed.pattern.row_counts.max() > 60
    assert np.array_equal(after, np.minimum(heavy_tailed.pattern.row_counts, 60))


def test_under_the_fitted_law_an_eighth_of_the_rows_have_over_twice_the_least(rng):
    counts = draw_tail_law(rng, n=4000, sigma=[1], fewest_per_row=20, distribution="signs").entries.pattern.row_counts
    assert (counts.min(), np.mean(counts > 40)) == (20, pytest.approx(1 / 8, abs=0.02))


def test_figure_1_compares_the_trimmed_and_the_thinned_values_with_the_thesis():
    def metrics(problem, method, rng):
        if method.function.__name__ == "whole_spectrum":
            return {"counts": [1326, 1271, 7403]}
        values, mean_square = np.linspace(60, 46, 8), 112
        if method.arguments["trimmed"]:
            values, mean_square = 0.8 * THESIS, 84
        if method.arguments.get("thinned"):
            values, mean_square = THESIS, 110.88
        return {"values": about(values, rng), "mean_square": mean_square} | {
            "first_on_heavy_rows": 0.9,
            "spurious": 3,
            "overlap": 0.5,
        }

    outcome = Outcome(small("optspace_fig1", trials=5), metrics)
    names = "gap_after", "gap_grows", "trimmed_1", "trimmed_loss", "thinned_loss"
    assert [outcome.value(name) for name in names] == pytest.approx([1.403, 1.353, 34.7, 25, 1], rel=0.01)
    assert [outcome.verdict(f"{name}_4") for name in ("trimmed", "thinned")] == ["differs", "reproduced"]
    assert f"{(7403 - 1258) / 100:.0f}." in outcome.found.claims["trimmed_loss"].remark


def test_theorem_1_1_sees_growth_at_one_epsilon_and_between_two_later_ranks():
    def metrics(problem, method, rng):
        constant = {1: 9, 16: 6}.get(problem["r"], 2)
        if (problem["n"], problem["epsilon"], problem.get("distribution")) == (16000, 5, None):
            constant *= 1.5
        if method.arguments.get("trim") is False:
            constant *= 1.2 if problem["n"] == 1000 else 1.8
        error = constant * math.sqrt(problem["r"] / problem["epsilon"])
        return {"error": about(error if method.function.__name__ == "project_only" else error / 4, rng)}

    sparse = {"shapes": entry("optspace_rmse").setup.shapes[:3:2], "epsilon": [40], "epsilon_without_noise": [5]}
    outcome = Outcome(small("optspace_rmse", **sparse), metrics)
    assert [outcome.value(name) for name in ("bounded_in_n", "same_for_all_n")] == pytest.approx([0, 50], abs=2)
    assert [outcome.value(name) for name in ("bounded_in_r", "cleaning_helps")] == pytest.approx([3, 0.25], rel=0.02)
    assert [outcome.value(name) for name in ("trimming_helps", "untrimmed_grows")] == pytest.approx(
        [1.8, 1.5], rel=0.02
    )
    assert outcome.verdict("orthogonal_in_n") == "reproduced"
    assert outcome.value("no_growth") == pytest.approx(0, abs=0.01)
    assert [outcome.verdict(name) for name in ("bounded_in_n", "same_for_all_n")] == ["reproduced", "differs"]


def exact_recovery(threshold, best_rate=1.0):
    """Recovery sets in at the constant `threshold(n, r)`, and in the follow-up at 17 entries a row."""

    def metrics(problem, method, rng):
        n, r, d = problem["n"], problem["r"], problem["d"]
        if method.function.__name__ != "run_own_algorithm":
            return {"error": float(d < 17 * n)}
        return {"error": float(d < threshold(n, r) * n * r * max(math.log(n), r) or rng.random() > best_rate)}

    constants = [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1.1, 1.2]
    grid = SufficiencyGrid(sizes=[500, 4000], ranks=[1, 12], trials=20, smaller_constants=constants, smaller_trials=20)
    return Outcome(small("optspace_exact", sufficiency=grid), metrics)


def test_theorem_1_2_holds_at_any_constant_that_does_not_grow():
    outcome = exact_recovery(lambda n, r: 1.15 if r == 1 else 0.75)
    assert [outcome.value(name) for name in ("bounded_in_n", "bounded_in_r")] == pytest.approx([1, 0.75 / 1.15])
    assert {outcome.verdict(name) for name in ("bounded_in_n", "bounded_in_r")} == {"reproduced"}
    assert outcome.value("half_500") == 18  # halfway between the grid's 16 and 20


def test_theorem_1_2_fails_if_its_constant_grows():
    outcome = exact_recovery(lambda n, r: {1: 0.35, 12: 1.15}.get(r, 0.55 if n == 500 else 0.75))
    assert {outcome.verdict(name) for name in ("bounded_in_n", "bounded_in_r")} == {"differs"}


def test_theorem_1_2_stays_open_if_recovery_never_becomes_very_likely():
    assert exact_recovery(lambda n, r: 0.75, best_rate=0.65).verdict("bounded_in_n") == "inconclusive"


@pytest.mark.parametrize(("power", "verdict"), [(1, "reproduced"), (1.5, "differs")])
def test_the_time_is_linear_in_the_entries(power, verdict):
    def metrics(problem, method, rng):
        error = 1e-6 if problem["n"] == 100_000 else 1
        steps = about(math.log(problem["n"]) ** (2 * power - 1), rng)
        return {"error": error, "seconds": about(problem["d"] ** power, rng), "megabytes": 1, "iterations": steps}

    outcome = Outcome(entry("optspace_scale"), metrics)
    assert (outcome.value("linear_time"), outcome.verdict("linear_time")) == (pytest.approx(power, abs=0.01), verdict)
    assert (outcome.verdict("projection_steps"), outcome.verdict("cleaning_steps")) == (verdict, verdict)
    assert outcome.verdict("exact") == "reproduced"
