"""The claims that carry SVLS's conclusions, from trials whose errors and times are known."""

from dataclasses import replace

import pytest
from made_up import Outcome, entry


def small(name, **changes):
    """The quick scale's grid, with what a claim needs to be settled."""
    quick = entry(name, "quick")
    return replace(quick, setup=quick.setup.model_copy(update=changes))


def about(value, rng):
    return value * rng.uniform(0.99, 1.01)


@pytest.mark.parametrize(("optspace", "svt"), [(3000, 6000), (4900, 4500)])
def test_the_better_rival_sets_how_many_more_entries_the_rivals_need(optspace, svt):
    def metrics(problem, method, rng):
        least = {"run_optspace": optspace, "run_svt": svt}.get(method.function.__name__)
        return {"error": float(problem["d"] < least if least else problem["k"] < 3)}

    outcome = Outcome(entry("svls_fig1", "quick"), metrics)
    assert outcome.verdict("rivals_need_more") == "reproduced"
    assert outcome.value("rivals_need_more") == pytest.approx(min(optspace, svt) / 891, rel=0.15)


@pytest.mark.parametrize(
    ("trials", "worst", "verdict"), [(50, 0.4, "reproduced"), (15, 0.4, "inconclusive"), (15, 0.6, "differs")]
)
def test_one_failure_of_svls_counts(trials, worst, verdict):
    errors = iter([worst])

    def metrics(problem, method, rng):
        is_judged = (method.function.__name__, problem["n"], problem["r"]) == ("run_svls", 100, 3)
        return {"error": next(errors, 0.1) if is_judged else about(0.9, rng)}

    outcome = Outcome(small("svls_fig2", trials=trials, k=[8]), metrics)
    assert (outcome.value("svls_never_fails"), outcome.verdict("svls_never_fails")) == (worst, verdict)


def table_trial(problem, method, rng):
    """SVLS has 1.2 times SVT's error at rank 10, 1.8 times at rank 50, and a tenth at rank 20."""
    svt = {10: 1 / 1.2, 20: 10, 50: 1 / 1.8}[problem["r"]]
    name = method.function.__name__
    error, seconds = {"run_svls": (1, 1), "run_optspace": (20, 30)}.get(name, (svt, 4))
    return {"error": about(error, rng), "seconds": about(seconds, rng), "stop": "TOL", "rank": problem["r"]}


def test_table_1_compares_svls_with_its_better_rival():
    outcome = Outcome(small("svls_table1", rows=entry("svls_table1").setup.rows), table_trial)
    main = outcome.entry.results["Table 1"].main
    assert [outcome.value(name) for name in main] == pytest.approx([4, 0.1, 1.8], rel=0.02)
    assert [outcome.verdict(name) for name in main] == ["reproduced", "reproduced", "differs"]


def test_single_trials_leave_table_1_open():
    outcome = Outcome(entry("svls_table1", "quick"), table_trial)
    assert {outcome.verdict(name) for name in outcome.entry.results["Table 1"].main} == {"inconclusive"}


@pytest.mark.parametrize(("exponent", "verdict"), [(-0.5, "reproduced"), (-2 / 3, "differs")])
def test_the_decay_tells_a_square_root_from_two_thirds(exponent, verdict):
    def metrics(problem, method, rng):
        return {"error": about(problem["noise_std"] * problem["k"] ** exponent, rng)}

    outcome = Outcome(entry("svls_fig3", "quick"), metrics)
    assert (outcome.value("decay"), outcome.verdict("decay")) == (pytest.approx(exponent, abs=0.01), verdict)
    assert "own curves give -0.7" in outcome.found.claims["decay"].remark


def test_the_decay_in_the_spare_rows():
    def metrics(problem, method, rng):
        return {"error": about(problem["noise_std"] * max(problem["k"] - problem["r"] - 1, 1) ** -0.5, rng)}

    outcome = Outcome(entry("svls_fig3", "quick"), metrics)
    assert (outcome.value("decay_in_spare"), outcome.verdict("decay")) == (pytest.approx(-0.5, abs=0.01), "differs")
