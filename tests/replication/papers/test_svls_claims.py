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


@pytest.mark.parametrize(("power", "verdict"), [(0.5, "reproduced"), (1, "differs")])
def test_figure_4_finds_the_slopes_and_their_growth_with_the_rank(power, verdict):
    def metrics(problem, method, rng):
        return {"error": about(0.1 * problem["r"] ** power * problem["noise_std"], rng)}

    outcome = Outcome(entry("svls_fig4", "quick"), metrics)
    assert outcome.value("slope_r4") == pytest.approx(0.1 * 4**power, rel=0.01)
    assert outcome.value("one_block_r8") == pytest.approx(0.1 * 8**power, rel=0.01)
    assert (outcome.value("sqrt_rank"), outcome.verdict("sqrt_rank")) == (pytest.approx(power, abs=0.01), verdict)
    assert outcome.verdict("linear") == "reproduced"


def test_one_bent_curve_of_figure_4_is_not_linear():
    def metrics(problem, method, rng):
        return {"error": about(problem["noise_std"] ** (2 if problem["r"] == 6 else 1), rng)}

    assert Outcome(entry("svls_fig4", "quick"), metrics).verdict("linear") == "differs"


def test_the_projection_is_compared_with_svls_at_the_authors_k():
    def metrics(problem, method, rng):
        return {"error": about((0.9 if method.arguments.get("project") else 1) * 2.4 / problem["k"], rng)}

    outcome = Outcome(entry("svls_projection", "quick"), metrics)
    assert [outcome.value(name) for name in ("svls", "svls_p", "ratio")] == pytest.approx([0.2, 0.18, 0.9], rel=0.01)
    assert (outcome.verdict("svls"), outcome.verdict("ratio")) == ("reproduced", "differs")


def test_each_rule_finds_the_rank_from_its_own_k():
    def metrics(problem, method, rng):
        if method.function.__name__ == "elbow_rank":
            return {"rank": 7 if problem["k"] >= 10 else 3}
        is_found = method.function.__name__ == "authors_guess" and problem["d"] > 15_000  # from k = 20
        return {"rank": 7 if is_found else 1}

    outcome = Outcome(entry("svls_rank", "quick"), metrics)
    assert (outcome.value("elbow_r7"), outcome.value("optspace_r7")) == (10, 20)
    assert "never gets there" in outcome.found.claims["optspace_r7"].remark


@pytest.mark.parametrize(("last", "verdict"), [(1.05, "reproduced"), (1.2, "differs"), (0.8, "differs")])
def test_the_error_is_flat_in_the_size_only_if_it_neither_rises_nor_falls(last, verdict):
    def metrics(problem, method, rng):
        level = {10: 3, 50: 1, 1000: last}[problem["n"]]
        return {"error": about(level * 0.64 * problem["noise_std"], rng)}

    outcome = Outcome(entry("svls_scaling_n", "quick"), metrics)
    assert outcome.value("flat_0.1") == pytest.approx(100 * abs(last - 1), abs=0.5)
    assert outcome.verdict("flat_0.1") == verdict


def test_joint_growth_judges_svls_and_only_mentions_the_bound():
    def metrics(problem, method, rng):
        return {"error": problem["noise_std"] * (about(0.9, rng) if method.function.__name__ == "run_svls" else 0.5)}

    outcome = Outcome(entry("svls_scaling_all", "quick"), metrics)
    assert (outcome.verdict("n100_0.1"), outcome.verdict("n20_0.1")) == ("reproduced", "differs")
    assert outcome.found.claims["n100_0.1"].remark == "The Cramér-Rao bound is 0.05."


def test_overfitting_is_judged_only_where_a_solver_recovers_something():
    def metrics(problem, method, rng):
        error, ratio = 0.1, 1.5
        if problem["r"] == 20:
            error, ratio = (0.3, 3) if method.function.__name__ == "run_svls" else (0.9, 50)
        return {"error": error, "unseen_error": error, "seen_error": about(error / ratio, rng)}

    outcome = Outcome(small("svls_unobserved", rows=entry("svls_table1").setup.rows), metrics)
    assert [outcome.value("no_overfitting"), outcome.value("with_more_rows")] == pytest.approx([3, 1.5], rel=0.02)
