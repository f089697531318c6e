"""The claims on ALS, from trials whose gaps to the bounds are known."""

import math
from dataclasses import replace

import pytest
from made_up import Outcome, entry

FEW_RUNS = {"hankel": 3, "psd": 3}


def changed(name, **grid):
    quick = entry(name, "quick")
    return replace(quick, setup=quick.setup.model_copy(update=grid))


def mean_bound(problem, structure):
    """At 0 dB, for Gaussian measurements."""
    n, r = problem["n"], problem["r"]
    freedom = {None: 2 * n * r - r * r, "psd": n * r - math.comb(r, 2)}.get(structure, 2 * r)
    return freedom / (problem["rho"] * n * n - freedom - 1)


def short_of_the_bound(gap, bias=None, bound_off_by=0):
    """`gap` gives ALS's distance in dB from the problem's and the method's arguments. `bias` goes by structure."""

    def metrics(problem, method, rng):
        options, name = method.arguments, method.function.__name__
        if name == "squared_bias":
            return {"bias": bias[options["structure"]] + rng.normal(0, 1e-4), "mse": 1.0}
        below = bound_off_by if name == "bound_at_0_db" else gap(problem | options) - options["smnr_db"]
        error = mean_bound(problem, options["structure"]) * 10 ** (below / 10) * rng.uniform(0.999, 1.001)
        seconds = 3.0 if options.get("refine") else 2.0
        return {"energy": 1.0, "squared_error": error, "efficient_error": error, "seconds": seconds}

    return metrics


def printed_gaps(trial):
    return {"hankel": 2.75, "psd": 0.77, None: 1 - trial["smnr_db"] / 25}[trial["structure"]]


def figure_1(gap, bias):
    grid = changed("als_fig1", smnr_db=[2.5 * i for i in range(9)], gap_runs=FEW_RUNS, bias_runs=3)
    return Outcome(grid, short_of_the_bound(gap, bias))


def test_figure_1_as_printed_is_reproduced():
    outcome = figure_1(printed_gaps, {None: 0.01, "psd": 0.2, "hankel": 0.05})
    assert {outcome.verdict(name) for name in outcome.entry.results["Figure 1"].claims} == {"reproduced"}
    known = {"hankel_gap": 2.75, "psd_gap": 0.77, "approaches": 0.2, "psd_approaches": 0.2, "more_bias": 0.04}
    assert {name: outcome.value(name) for name in known} == pytest.approx(known, abs=0.01)
    assert outcome.verdict("hankel_approaches") == "inconclusive"  # Three runs would miss its rare large gaps.


def test_one_structure_or_one_level_of_noise_is_enough_to_differ():
    def gap(trial):
        return 9 if (trial["structure"], trial["smnr_db"]) == ("psd", 5) else printed_gaps(trial)

    outcome = figure_1(gap, {None: 0.03, "psd": 0.2, "hankel": 0.01})
    assert (outcome.verdict("helps"), outcome.verdict("more_bias")) == ("differs", "differs")
    assert outcome.value("more_bias") == pytest.approx(-0.02, abs=0.001)


@pytest.mark.parametrize(("slope", "verdict"), [(-2, "reproduced"), (-0.2, "differs")])
def test_figure_2_follows_the_gap_as_measurements_are_added(slope, verdict):
    def gap(trial):
        return 0.6 if trial["structure"] else 1.2 + slope * trial["rho"]

    outcome = Outcome(changed("als_fig2", rho=[0.1, 0.5], runs=3), short_of_the_bound(gap))
    assert (outcome.value("approaches"), outcome.verdict("approaches")) == (
        pytest.approx((1.2 + 0.5 * slope) / (1.2 + 0.1 * slope), abs=0.01),
        verdict,
    )
    assert outcome.value("stays_short") == pytest.approx(0.6, abs=0.01)
    assert outcome.verdict("helps") == "reproduced"


def bound_fails_up_to(last):
    def metrics(problem, method, rng):
        is_bound = method.function.__name__ == "bound_at_0_db"
        fails = is_bound and method.arguments["structure"] is None and problem["rho"] <= last
        error = None if fails else rng.uniform(1, 2)
        return {"energy": 1.0, "squared_error": error, "efficient_error": error}

    return metrics


@pytest.mark.parametrize(("last", "verdict"), [(0.075, "reproduced"), (0.1, "differs"), (0, "inconclusive")])
def test_the_bound_may_break_down_only_below_a_tenth(last, verdict):
    finer = changed("als_fig2", rho=[0.05, 0.075, 0.1, 0.5])
    assert Outcome(finer, bound_fails_up_to(last)).verdict("breaks_down") == verdict


def test_a_grid_without_a_tenth_leaves_that_open():
    outcome = Outcome(entry("als_fig2", "quick"), bound_fails_up_to(0.05))
    assert (outcome.value("breaks_down"), outcome.verdict("breaks_down")) == (0.05, "inconclusive")


@pytest.mark.parametrize(("off_by", "verdict"), [(0, "reproduced"), (0.3, "differs")])
def test_the_bounds_at_each_rank_are_held_to_their_closed_form(off_by, verdict):
    outcome = Outcome(entry("als_rank", "quick"), short_of_the_bound(lambda trial: 1, bound_off_by=off_by))
    assert [outcome.value("bounds_low"), outcome.value("bounds_high")] == pytest.approx([off_by] * 2, abs=0.01)
    assert outcome.verdict("bounds_high") == verdict
    at_rank_1 = 10 * math.log10((199 / 2800) / (100 / 2899))
    assert outcome.value("psd_helps") == pytest.approx(at_rank_1, abs=0.01)


def test_the_gap_that_remains_is_that_of_the_refined_solve():
    def gap(trial):
        return {"hankel": 0.1, "psd": 0.7, "toeplitz": 0.2}[trial["structure"]] if trial.get("refine") else 2

    outcome = Outcome(entry("als_efficient", "quick"), short_of_the_bound(gap))
    assert [outcome.value("hankel_gap"), outcome.value("psd_gap")] == pytest.approx([0.1, 0.7], abs=0.01)
    assert (outcome.verdict("hankel_gap"), outcome.verdict("psd_gap")) == ("reproduced", "differs")
    known = {"toeplitz_gap": 0.2, "toeplitz_plain_gap": 2, "hankel_more_sweeps": 0}
    assert {name: outcome.value(name) for name in known} == pytest.approx(known, abs=0.01)
    note = outcome.found.claims["psd_gap"].remark
    assert "2.00 dB short" in note
    assert "1.5 times as long" in note


def test_an_application_is_judged_with_its_structure_at_half_the_entries():
    def metrics(problem, method, rng):
        error = 0.01 if method.arguments["structured"] else 0.5
        return {"error": error if problem["count"] == problem["n"] ** 2 / 2 else 1.0}

    outcome = Outcome(entry("als_applications", "quick"), metrics)
    known = {"compressed_data": 20 * math.log10(2), "covariance": 40, "distances": 40, "system": 40}
    assert {name: outcome.value(name) for name in outcome.found.claims} == pytest.approx(known)
