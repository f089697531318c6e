"""The claims on SGMCA's figures, from searches whose true boundaries are known."""

import math
from dataclasses import replace

import numpy as np
import pytest
from made_up import Outcome, entry, searched_trial

from lrrepro.papers.sgmca.methods import draw_corrupted

SHARP = 0.001  # the width of a boundary that a search finds to within a level
AOP_RATE = 0.4
SHORT = {"gain_trials": {}, "low_density_trials": 1, "trials_at_size": {}, "first_growth_sizes": [128, 200]}


def changed(name, **grid):
    """The paper scale's follow-ups, with short searches at the standard scale's fewer points."""
    paper = entry(name)
    points = entry(name, "standard").setup.model_dump(include={"sizes", "densities", "weights"})
    return replace(paper, setup=paper.setup.model_copy(update=points | SHORT | grid))


def both_weights(name, **grid):
    return changed(name, weights=[0.02, 0.2], readings=["truncated"], variations={}, without_errors=None, **grid)


def against_aop(gains, width=SHARP):
    """`gains` has SGMCA's gain at some densities. The larger weight adds 0.1, and shrinking recovers nothing."""

    def metrics(problem, method, rng):
        rate, options = AOP_RATE, method.arguments
        if "lam" in options:
            rate *= 1 + np.interp(problem["density"], list(gains), list(gains.values()))
            rate = 0 if options["shrink"] else rate + 0.1 * (options["lam"] > 0.02)
        return searched_trial(rng, (rate or -1) - problem["error_rate"], width)

    return metrics


def against_alm(ratios):
    """`ratios` has what SGMCA needs over what ALM needs, at the sizes where that is not a half."""

    def metrics(problem, method, rng):
        clean = problem["density"] * (1 - problem["error_rate"])
        margin = math.log(clean / max(0.1, 40 / problem["n"]))
        alm = searched_trial(rng, margin, SHARP)
        if method.function.__name__ != "run_sgmca":
            return alm
        sgmca = searched_trial(rng, margin - math.log(ratios.get(problem["n"], 0.5)), SHARP)
        return sgmca | {"round_errors": [alm["error"], sgmca["error"]]}

    return metrics


def test_a_gain_as_printed_is_reproduced():
    outcome = Outcome(changed("sgmca_fig5", weights=[0.02, 0.2]), against_aop({0.2: 0.2}))
    assert {outcome.verdict(name) for name in outcome.entry.results["Figure 5"].numbers} == {"reproduced"}
    assert outcome.value("larger_weight_helps") == pytest.approx(0.1, abs=0.01)
    assert [outcome.value("mean_gain"), outcome.value("mean_lead")] == pytest.approx([20, 8], abs=1.5)


def test_losses_do_not_offset_large_gains():
    outcome = Outcome(changed("sgmca_fig6"), against_aop({0.2: -1, 0.3: -0.6, 0.5: 0.2, 0.7: 0.6, 0.9: 0.6}))
    assert (outcome.verdict("wins_mostly"), outcome.verdict("gain_as_printed")) == ("reproduced", "differs")
    assert outcome.value("wins_mostly") == pytest.approx(100 * (0.9 - 0.45) / (0.9 - 0.2), abs=2)
    assert (outcome.value("mean_gain"), outcome.verdict("mean_gain")) == (pytest.approx(140 / 3, abs=2), "differs")
    assert outcome.value("wins_elsewhere") == pytest.approx(-AOP_RATE, abs=0.01)
    assert "nothing at density 0.2." in outcome.found.claims["wins_elsewhere"].remark


def test_most_cases_go_by_length_and_not_by_points():
    outcome = Outcome(both_weights("sgmca_fig4"), against_aop({0.3: 0.2, 0.5: -0.2}))
    assert outcome.value("wins_mostly") == pytest.approx(100 * (0.4 - 0.1) / (0.9 - 0.1), abs=2)
    assert outcome.verdict("wins_mostly") == "differs"
    assert outcome.value("wins_elsewhere_0.2") == pytest.approx(0.1 - 0.2 * AOP_RATE, abs=0.01)


def test_the_loss_at_low_density_and_its_remedy_are_judged_at_every_low_density():
    outcome = Outcome(both_weights("sgmca_fig4"), against_aop({0.1: -0.5, 0.15: -0.1, 0.2: 0.2}))
    known = {"loses_truncated_0.02": -0.04, "wins_truncated_0.2": -0.1, "wins_elsewhere": 0.08}
    assert {name: outcome.value(name) for name in known} == pytest.approx(known, abs=0.01)
    assert [outcome.verdict(name) for name in known] == ["reproduced", "differs", "reproduced"]


def test_a_density_without_follow_ups_counts_for_the_papers_curves():
    grid = both_weights("sgmca_fig5", densities=[0.2, 0.4, 0.5, 0.7, 0.9], without_follow_ups=[0.4])
    outcome = Outcome(grid, against_aop({0.2: 0.2, 0.4: -0.5, 0.5: 0.2}))
    assert set(outcome.trials[outcome.trials.density == 0.4].series) == {"AOP (RTRMC)", "SGMCA, λ = 0.02, truncated"}
    assert outcome.value("wins_elsewhere") == pytest.approx(-0.2, abs=0.01)
    assert outcome.value("wins_elsewhere_0.2") == pytest.approx(0.18, abs=0.01)


def test_each_reading_is_judged_by_itself():
    def metrics(problem, method, rng):
        gain = -0.2 if method.arguments.get("first_growth") else 0.2
        return against_aop({0.2: gain})(problem, method, rng)

    outcome = Outcome(changed("sgmca_fig5"), metrics)
    result = outcome.entry.results["Figure 5"]
    assert [outcome.verdict(name) for name in result.conclusion_claims] == ["reproduced", "differs", "differs"]


def test_only_the_searches_that_a_number_rests_on_are_longer():
    lengths = {
        (work.labels["series"], work.problem.arguments["density"]): work.count
        for work in entry("sgmca_fig6").tasks
        if work.count != entry("sgmca_fig6").setup.trials
    }
    assert {series for series, _ in lengths} == {"AOP (RTRMC)", "SGMCA, λ = 0.02, truncated"}
    assert min(density for _, density in lengths) == 0.5


def test_the_cliff_is_where_one_run_of_alm_begins_to_succeed_without_errors():
    def metrics(problem, method, rng):
        if method.function.__name__ == "run_alm":
            return {"error": float(problem["density"] < 0.21 and "growth" not in method.arguments)}
        return against_aop({0.1: 0.2})(problem, method, rng)

    outcome = Outcome(changed("sgmca_fig4", densities=[0.5], variations={}, readings=["truncated"]), metrics)
    assert (outcome.value("cliff"), outcome.verdict("cliff")) == (pytest.approx(0.2125), "differs")
    assert outcome.verdict("no_cliff_slow_growth") == "reproduced"


def test_the_first_round_of_sgmca_is_alm_and_the_readings_of_its_growth_part_after_it(rng):
    problem = draw_corrupted(rng, n=60, r=2, density=0.9, error_rate=0.7, errors="additive")
    methods = entry("sgmca_fig2").setup.methods()
    own = methods["SGMCA"](problem)["round_errors"]
    first = entry("sgmca_fig2").setup.with_first_growth()(problem)["round_errors"]
    assert own[0] == first[0] == pytest.approx(methods["ALM"](problem)["error"])
    assert own[1:] != first[1:]


@pytest.mark.parametrize("name", ["sgmca_fig2", "sgmca_fig3"])
@pytest.mark.parametrize(("worst", "verdict"), [(0.8, "reproduced"), (1.3, "differs")])
def test_the_pairs_are_judged_at_the_worst_size(name, worst, verdict):
    outcome = Outcome(changed(name, convex_sizes=[], trials=30), against_alm({500: worst}))
    assert (outcome.verdict("wins_pairs"), outcome.verdict("wins_pairs_other_weights")) == (verdict, "reproduced")


@pytest.mark.parametrize(("worst", "verdict"), [(0.5, "reproduced"), (0.583, "inconclusive"), (0.67, "differs")])
def test_half_the_entries_are_judged_along_the_curve_and_are_not_two_thirds(worst, verdict):
    outcome = Outcome(changed("sgmca_fig3", other_weights=[], convex_sizes=[]), against_alm({200: worst, 500: worst}))
    assert outcome.value("half") == pytest.approx(0.5, rel=0.05)
    assert outcome.verdict("half_at_every_size") == verdict
    assert outcome.value("largest_seen") == pytest.approx(100 * 0.05 / 0.9, rel=0.03)


def test_a_size_without_follow_ups_counts_for_the_papers_curves():
    grid = changed("sgmca_fig3", sizes=[200, 300, 3000], without_follow_ups=[300], other_weights=[], convex_sizes=[])
    outcome = Outcome(grid, against_alm({200: 0.4, 300: 0.8}))
    assert set(outcome.trials[outcome.trials.n == 300].series) == {"SGMCA", "ALM"}
    known = {"half_at_every_size": 0.8, "half": 0.5, "half_sparing": 0.45}
    assert {name: outcome.value(name) for name in known} == pytest.approx(known, rel=0.05)


def test_a_third_is_judged_at_the_best_size():
    outcome = Outcome(changed("sgmca_fig2", sizes=[100, 200, 3000]), against_alm({100: 0.7, 3000: 0.34}))
    known = {"third": 0.34, "greatest_ratio": 0.7, "against_convex": 0.6}
    assert {name: outcome.value(name) for name in known} == pytest.approx(known, rel=0.06)
    assert outcome.verdict("third") == "reproduced"


def over_alm(lead):
    """SGMCA's lead is 0.5 where all entries are seen, and `lead` elsewhere."""

    def metrics(problem, method, rng):
        extra = (0.5 if problem["density"] == 1 else lead) * (method.function.__name__ == "run_sgmca")
        return searched_trial(rng, 0.3 + extra - problem["error_rate"], SHARP)

    return metrics


def test_one_large_lead_over_alm_does_not_stand_for_the_curve():
    outcome = Outcome(changed("sgmca_fig1", densities=[0.2, 0.9, 1]), over_alm(-0.05))
    assert (outcome.verdict("above_alm"), outcome.verdict("above_along_curve")) == ("reproduced", "differs")


@pytest.mark.parametrize(("rounds", "verdict"), [(5, "reproduced"), (6, "differs")])
def test_figure_1_measures_the_lead_the_rise_with_the_size_and_the_rounds(rounds, verdict):
    def metrics(problem, method, rng):
        rate = {128: 0.2, 512: 0.5, 1024: 0.6}[problem["n"]] + 0.15 * (method.function.__name__ == "run_sgmca")
        trial = searched_trial(rng, rate - problem["error_rate"], SHARP)
        return trial | {"round_errors": [1.0] * (rounds - 1) + [trial["error"]]}

    outcome = Outcome(changed("sgmca_fig1", densities=[0.8]), metrics)
    assert [outcome.value("above_alm"), outcome.value("rises")] == pytest.approx([0.15, 0.1], abs=0.01)
    assert outcome.verdict("five_rounds") == verdict


def test_the_trend_of_the_weight_follows_the_middle_of_those_that_work():
    """Both readings have fewer successes at the higher rate, but only with shrinking do the large weights fail."""

    def metrics(problem, method, rng):
        options = method.arguments
        failing = (10 if options["shrink"] else 0.1) if problem["error_rate"] == 0.4 else None
        return {"error": float(options["lam"] == failing)}

    grid = changed("sgmca_weight", error_rates=[0.15, 0.4], weights=[0.1, 1, 10], trials=3)
    outcome = Outcome(grid, metrics)
    assert [outcome.value("less_weight"), outcome.value("less_weight_shrunk")] == pytest.approx([2, -2])
    assert (outcome.verdict("less_weight"), outcome.verdict("less_weight_shrunk")) == ("differs", "reproduced")


def test_the_trend_stays_open_if_an_error_rate_has_too_few_successes():
    def metrics(problem, method, rng):
        rate = problem["error_rate"]
        return {"error": float(rate == 0.5 or (rate == 0.4 and method.arguments["lam"] < 1))}

    outcome = Outcome(changed("sgmca_weight", error_rates=[0.15, 0.4, 0.5], weights=[0.1, 1, 10], trials=3), metrics)
    assert (outcome.value("less_weight"), outcome.verdict("less_weight")) == (pytest.approx(2), "inconclusive")


def test_the_default_is_judged_in_the_setting_where_it_does_worst():
    def metrics(problem, method, rng):
        is_default = method.function.__name__ == "run_default"
        worst = is_default and problem["r"] == 10
        trial = searched_trial(rng, 0.5 - 0.1 * worst - problem["error_rate"], SHARP)
        return trial | {"seconds": 0.5 if worst else 0.2 if is_default else 1.0}

    outcome = Outcome(changed("sgmca_speedups", all_variants=False), metrics)
    assert [outcome.value("faster"), outcome.value("no_loss")] == pytest.approx([2, -0.1], abs=0.01)
    assert "5.0, 2.0, 5.0, 5.0" in outcome.found.claims["faster"].remark


@pytest.mark.parametrize(
    ("figure", "metrics"),
    [
        (1, over_alm(0.1)),
        *((figure, against_alm({})) for figure in (2, 3)),
        *((figure, against_aop({0.1: 0.2})) for figure in (4, 5, 6)),
    ],
)
def test_the_quick_scale_leaves_a_conclusion_about_a_curve_open(figure, metrics):
    outcome = Outcome(entry(f"sgmca_fig{figure}", "quick"), metrics)
    assert {outcome.verdict(name) for name in outcome.entry.results[f"Figure {figure}"].conclusion_claims} == {
        "inconclusive"
    }
