"""The claims that carry SVLS's conclusions, from trials whose errors and times are known."""

import math

import numpy as np
import pytest
from made_up import Outcome, about, entry, small
from pydantic import ValidationError

from lrrepro.linalg.factored import Factored
from lrrepro.papers.shared.completion import draw_entries
from lrrepro.papers.svls import table1
from lrrepro.papers.svls.coherence import CoherentMatrices, draw_coherent, least_sufficient_k
from lrrepro.papers.svls.designs import draw_grc
from lrrepro.papers.svls.gradient import gradient_descent
from lrrepro.papers.svls.noise_bound import draw_other_noise
from lrrepro.solvers.svls import svls


@pytest.mark.parametrize(("optspace", "svt"), [(3000, 6000), (4900, 4500)])
def test_the_better_rival_sets_how_many_more_entries_the_rivals_need(optspace, svt):
    def metrics(problem, method, rng):
        least = {"run_optspace": optspace, "run_svt": svt}.get(method.function.__name__)
        return {"error": float(problem["d"] < least if least else problem["k"] < 3)}

    outcome = Outcome(entry("svls_fig1", "quick"), metrics)
    assert outcome.verdict("rivals_need_more") == "reproduced"
    assert outcome.value("rivals_need_more") == pytest.approx(min(optspace, svt) / 891, rel=0.15)


@pytest.mark.parametrize(
    ("trials", "failures", "verdict"), [(400, 1, "reproduced"), (15, 0, "inconclusive"), (400, 20, "differs")]
)
def test_svls_must_fail_rarely_at_its_worst_k(trials, failures, verdict):
    errors = iter([0.6] * failures)

    def metrics(problem, method, rng):
        if method.function.__name__ != "run_gradient_svls":
            return {"error": about(0.9 if "svt" in method.text else 0.3, rng)}
        return {"error": next(errors, 0.1) if problem["k"] == 8 else 0.1}

    stated = dict([next(iter(entry("svls_fig2").setup.settings.items()))])
    outcome = Outcome(small("svls_fig2", settings=stated, svls_trials=trials, k=[8, 10]), metrics)
    assert (outcome.value("svls_never_fails"), outcome.verdict("svls_never_fails")) == (failures / trials, verdict)
    assert outcome.value("optspace_beats_svt") == pytest.approx(1 / 3, rel=0.02)


def table_trial(problem, method, rng):
    """SVLS has 1.2 times SVT's error at rank 10, 1.8 times at rank 50, and a tenth at rank 20."""
    svt = {10: 1 / 1.2, 20: 10, 50: 1 / 1.8}[problem["r"]]
    name = method.function.__name__
    error, seconds = {"run_svls": (1, 1), "run_optspace": (20, 30)}.get(name, (svt, 4))
    return {"error": about(error, rng), "seconds": about(seconds, rng), "stop": "TOL", "rank": problem["r"]}


def test_table_1_compares_svls_with_its_better_rival():
    outcome = Outcome(small("svls_table1", rows=entry("svls_table1").setup.rows), table_trial)
    conclusion = outcome.entry.results["Table 1"].conclusion
    assert [outcome.value(name) for name in conclusion] == pytest.approx([4, 0.1, 1.8], rel=0.02)
    assert [outcome.verdict(name) for name in conclusion] == ["reproduced", "reproduced", "differs"]


def test_single_trials_leave_table_1_open():
    outcome = Outcome(entry("svls_table1", "quick"), table_trial)
    assert {outcome.verdict(name) for name in outcome.entry.results["Table 1"].conclusion} == {"inconclusive"}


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


def theorems(least_k, constant=lambda problem: 0.5):
    """`least_k` gives the k that four trials in ten need, and that the others stay below."""

    def metrics(problem, method, rng):
        if method.function.__name__ == "least_sufficient_k":
            return {"least_k": least_k(**problem) * min(rng.random() / 0.6, 1)}
        if method.function.__name__ == "theorem_3_constant":
            return {"constant": about(constant(problem), rng)}
        return {"error": float(problem.get("k", 0) < problem.get("r", 1)), "undetermined": 1, "norm_over_n": 0.9428}

    def sweep(name, *values):
        return [CoherentMatrices(**{"n": 32, "r": 1, "coherence": 1, "trials": 300} | {name: x}) for x in values]

    coherent = {"n": sweep("n", 32, 512), "r": sweep("r", 1, 16), "coherence": sweep("coherence", 1, 16)}
    return Outcome(small("svls_theorems", coherent=coherent, ranks=[3]), metrics)


def test_the_theorems_hold_where_the_constants_are_constant():
    outcome = theorems(lambda n, r, coherence: 0.7 * r * coherence * math.log(n))
    conclusion = [name for result in outcome.entry.results.values() for name in result.conclusion]
    assert {outcome.verdict(name) for name in conclusion} == {"reproduced"}
    assert outcome.found.claims["theorem_2_n"].remark == "The constant is 0.70 at n = 32, 0.70 at n = 512."
    assert outcome.found.curve("r = 3", "Theorem 1, GRC") == {0: 0, 1: 1, 2: 1}


def test_theorems_2_and_3_fail_where_a_factor_is_missing():
    outcome = theorems(
        lambda n, r, coherence: (r * coherence) ** 1.5 * math.log(n) ** 2, lambda problem: math.sqrt(problem["r"])
    )
    names = "theorem_2_n", "theorem_2_r", "theorem_2_coherence", "theorem_3_r"
    assert [outcome.value(name) for name in names] == pytest.approx([1.8, 4, 4, 4], rel=0.02)
    assert {outcome.verdict(name) for name in names} == {"differs"}


@pytest.mark.parametrize(("n", "r", "coherence"), [(24, 1, 1), (24, 3, 2), (24, 2, 12)])
def test_algorithm_1_recovers_a_coherent_matrix_as_soon_as_every_group_is_met(rng, n, r, coherence):
    for _ in range(5):
        problem = draw_coherent(rng, n=n, r=r, coherence=coherence)
        basis = np.linalg.svd(problem.truth.to_dense())[0][:, :r]
        assert n / r * np.sum(basis**2, axis=1).max() == pytest.approx(coherence)
        groups = np.stack([problem.row_thresholds, problem.column_thresholds])[:, : n // coherence].reshape(2 * r, -1)
        assert least_sufficient_k(problem) == {"least_k": groups.min(axis=1).max()}


def test_a_coherence_that_the_size_does_not_allow_is_refused():
    with pytest.raises(ValidationError, match="multiple of the rank times the coherence"):
        CoherentMatrices(n=100, r=3, coherence=2, trials=1)


def test_the_last_step_of_the_unstable_svt_does_not_depend_on_rounding(monkeypatch):
    monkeypatch.setattr(table1, "run_svt", lambda problem, *, max_iter, **options: {"iterations": max_iter})

    def last_step(seed, noise_std):
        problem = draw_entries(np.random.default_rng(seed), n=40, r=2, d=400, noise_std=noise_std)
        return table1.run_unstable_svt(problem, tol=1e-5)["iterations"]

    steps = [last_step(seed, 0.1) for seed in range(5)]
    assert steps == [last_step(seed, 0.1 + 1e-15) for seed in range(5)]
    assert len(set(steps)) > 1


def test_theorem_3_fails_if_its_constant_grows_under_one_other_noise():
    def constant(problem):
        return math.sqrt(problem["n"]) if problem.get("noise") == "one offset" else 0.5

    outcome = theorems(lambda n, r, coherence: r * coherence * math.log(n), constant)
    assert (outcome.verdict("theorem_3_n"), outcome.verdict("theorem_3_any_noise")) == ("reproduced", "differs")


@pytest.mark.parametrize("noise", ["heavy tails", "one offset", "another matrix"])
def test_each_other_noise_has_the_stated_size(rng, noise):
    problem = draw_other_noise(rng, n=50, r=2, k=10, noise_std=0.3, noise=noise)
    assert problem.measured.loss(problem.truth) == pytest.approx(2 * 50 * 10 * 0.3**2)
    data = problem.measured
    fit = svls(data.a_rows, data.b_rows, data.a_cols, data.b_cols, 2)
    is_all_explained = data.loss(Factored(fit.left, fit.right)) < 1e-20
    assert is_all_explained == (noise == "another matrix")


def test_the_gradient_descent_reaches_the_minimum_that_the_exact_steps_find(rng):
    data = draw_grc(rng, n=30, r=2, k=8, noise_std=0.1).measured
    arrays = data.a_rows, data.b_rows, data.a_cols, data.b_cols
    start, exact = (Factored(fit.left, fit.right) for fit in (svls(*arrays, 2), svls(*arrays, 2, refine=True)))
    end = gradient_descent(data, start, 3000).estimate
    assert data.loss(end) == pytest.approx(data.loss(exact), rel=1e-6)
    assert end.distance(exact) < 0.01 * start.distance(exact)


def test_one_large_lead_of_rows_and_columns_does_not_stand_for_the_curve():
    def metrics(problem, method, rng):
        dense = 1000 if problem["k"] < 6 else 0.8
        return {"error": about(dense if method.function.__name__ == "run_apgl" else 1, rng)}

    outcome = Outcome(entry("svls_fig3", "standard"), metrics)
    assert (outcome.verdict("grc_better"), outcome.verdict("grc_better_along_curve")) == ("reproduced", "differs")
