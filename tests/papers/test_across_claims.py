"""The experiments across the papers, from trials whose errors are known."""

import pandas as pd
import pytest
from made_up import Outcome, entry

from lrrepro.papers.across import advice, contenders
from lrrepro.papers.across.comparison import draw_case

ORACLES_ERROR = 0.004


def test_the_comparison_measures_against_the_oracle_and_advises_the_simplest_call_that_works():
    def metrics(problem, method, rng):
        name = method.function.__name__
        if name == "oracle":
            return {"error": ORACLES_ERROR}
        copes = method.arguments.get("robust") or (name != "with_sgmca" and not problem["error_rate"])
        return {"error": ORACLES_ERROR * (1.1 if copes else 20) * rng.uniform(0.99, 1.01), "seconds": 1.0}

    outcome = Outcome(entry("comparison"), metrics)
    assert set(outcome.found.claims) == set(outcome.entry.published.claims)
    assert outcome.value("robust_30") == pytest.approx(1.1, rel=0.01)
    assert outcome.value("sgmca_noise") == pytest.approx(20, rel=0.01)
    assert [name for name in outcome.found.claims if outcome.verdict(name) != "reproduced"] == [
        "aop",
        "sgmca_noise",
        "sgmca_30",
    ]

    table = {row["Your data"]: row for row in outcome.found.table}
    assert table[advice.BASE]["What to use"].startswith("Call complete(data). Its error is 1.1 times")
    assert table[advice.BASE]["What fails"] == "sgmca."
    outliers = table["Of the entries that you see, 30% are outliers."]
    assert outliers["What to use"] == "Call complete(data, robust=True). Its error is 1.1 times the oracle's."
    assert "alm assumes that all other entries are exact, and these have noise of 1%" in outliers["What fails"]

    drawn = {figure.name: {line.series for line in figure.plots[0].lines} for figure in outcome.figures}
    assert drawn[""] > {"complete", "optspace", "sgmca", "als"}
    assert "complete, robust" in drawn["robust"]


@pytest.mark.parametrize(
    ("complete", "optspace", "expected"),
    [
        (1.0, 1.1, "Call complete(data). Its error is 1.0 times the oracle's. You can do as well with optspace."),
        (2.0, 1.1, "Call complete(data). Its error is 2.0 times the oracle's. With optspace it is 1.1 times."),
        (9.0, 1.1, "Use optspace. The error can be as low as 1.1 times the oracle's."),
        (9.0, 5.0, "Every solver fails here. Even the best has 5 times the oracle's error."),
    ],
)
def test_the_advice_follows_the_errors(complete, optspace, expected):
    errors = {"complete": complete, "optspace": optspace, contenders.ORACLE: 1.0, contenders.SVLS: 0.1}
    runs = pd.DataFrame({"series": errors.keys(), "error": errors.values(), "noise_ratio": 0.01, "error_rate": 0.0})
    assert advice.row("", runs)["What to use"] == expected


@pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")
def test_sgmca_copes_with_outliers_also_under_noise(rng):
    def error(noise_ratio):
        problem = draw_case(rng, n=50, r=2, oversampling=7, noise_ratio=noise_ratio, error_rate=0.1, condition=1)
        return contenders.with_sgmca(problem)["error"]

    assert error(0) < 1e-5
    assert error(0.01) < 2 * ORACLES_ERROR


def test_few_entries_counts_the_recovered_trials_at_the_claimed_point():
    def metrics(problem, method, rng):
        needed = 1.2 if problem["condition"] == 10 else 1.5
        return {"error": 1e-9 if problem["oversampling"] >= needed else 1e-3}

    outcome = Outcome(entry("few_entries", "standard"), metrics)
    assert (outcome.value("condition_10"), outcome.verdict("condition_10")) == (1, "reproduced")
    assert (outcome.value("condition_100000"), outcome.verdict("condition_100000")) == (0, "differs")
    curve = outcome.found.curve("complete", "Condition number 10")
    assert (curve[1.1], curve[1.2]) == (1e-3, 1e-9)


def test_each_baseline_is_judged_by_its_own_measure():
    def metrics(problem, method, rng):
        return {"error": 1.64e-4, "iterations": 117, "rms_error": 0.5, "exact": problem.get("error_rate") == 0.05}

    outcome = Outcome(entry("baselines"), metrics)
    assert set(outcome.found.claims) >= set(outcome.entry.published.claims)
    assert outcome.verdict("svt_1000_10_0") == outcome.verdict("svt_1000_10_0_iterations") == "reproduced"
    assert outcome.value("apgl_100") == pytest.approx(0.5)
    assert outcome.verdict("alm_500_0.05") == "differs"
    assert (outcome.value("alm_500_0.05_support"), outcome.value("alm_500_0.1_support")) == (1, 0)
    assert [plot.axes.ticks[0] for plot in outcome.figures[0].plots[1:]] == [
        "1000\n10\n0",
        "120\n0.01",
        "100",
        "500\n5%",
    ]
