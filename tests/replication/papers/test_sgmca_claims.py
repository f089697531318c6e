"""The claims on SGMCA's figures, from searches whose true boundaries are known."""

import math
from dataclasses import replace

import numpy as np
import pytest
from made_up import Outcome, entry, searched_trial

from lrrepro.replication.claims.published import Claim

SHARP = 0.001  # the width of a boundary that a search finds to within a level
AOP_RATE = 0.4


def changed(name, **grid):
    """The paper scale's trials and follow-ups, at the standard scale's fewer points."""
    paper = entry(name)
    points = entry(name, "standard").setup.model_dump(include={"sizes", "densities", "weights"})
    return replace(paper, setup=paper.setup.model_copy(update=points | {"doublings": 1} | grid))


def both_weights(name, **grid):
    return changed(name, weights=[0.02, 0.2], readings=["truncated"], variations={}, **grid)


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
        needed = max(0.1, 40 / problem["n"])  # clean entries, as a share of all
        if method.function.__name__ == "run_sgmca":
            needed *= ratios.get(problem["n"], 0.5)
        return searched_trial(rng, math.log(problem["density"] * (1 - problem["error_rate"]) / needed), SHARP)

    return metrics


def test_a_gain_as_printed_is_reproduced():
    outcome = Outcome(changed("sgmca_fig5", weights=[0.02, 0.2]), against_aop({0.2: 0.2}))
    assert {outcome.verdict(name) for name in outcome.entry.results["Figure 5"].claims} == {"reproduced"}
    assert outcome.value("larger_weight_helps") == pytest.approx(0.1, abs=0.01)
    assert (outcome.value("wins_mostly_shrunk"), outcome.value("lead_as_printed")) == (0, 0)


def test_losses_do_not_offset_large_gains():
    outcome = Outcome(changed("sgmca_fig6"), against_aop({0.2: -1, 0.3: -0.6, 0.5: 0.2, 0.7: 0.6, 0.9: 0.6}))
    assert outcome.value("gain_truncated_0.02") == pytest.approx(20, abs=3)
    assert (outcome.verdict("wins_mostly"), outcome.verdict("gain_as_printed")) == ("reproduced", "differs")
    assert outcome.value("wins_mostly") == pytest.approx(100 * (0.9 - 0.45) / (0.9 - 0.2), abs=2)
    assert [outcome.value("least_gain"), outcome.value("greatest_gain")] == pytest.approx([20, 60], abs=3)
    assert outcome.value("wins_elsewhere") == pytest.approx(-AOP_RATE, abs=0.01)
    assert "nothing at density 0.2." in outcome.found.claims["wins_elsewhere"].remark


def test_most_cases_go_by_length_and_not_by_points():
    outcome = Outcome(both_weights("sgmca_fig4", doublings=0), against_aop({0.3: 0.2, 0.5: -0.2}))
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


def test_only_the_open_points_of_the_conclusion_earn_trials():
    outcome = Outcome(both_weights("sgmca_fig5"), against_aop({0.3: -0.5, 0.5: 0, 0.7: 0, 0.9: 0.5}, width=0.004))
    assert {density for (density,) in outcome.extended("density")} == {0.5, 0.7}
    assert {series for (series,) in outcome.extended("series")} == {"AOP (RTRMC)", "SGMCA, λ = 0.02, truncated"}


def test_an_open_follow_up_or_size_of_the_gain_earns_no_trials():
    outcome = Outcome(both_weights("sgmca_fig5"), against_aop({0.2: 0, 0.3: 0.25}, width=0.004))
    assert (outcome.verdict("gain_as_printed"), outcome.extended("density")) == ("inconclusive", set())


def test_an_older_file_of_claims_gets_its_estimates_and_no_more_trials():
    names = "gain_truncated_0.02", "gain_shrunk_0.02", "points_truncated_0.02", "gain_halfway", "leads_above"
    claims = dict.fromkeys(names, Claim(text="", source="printed", tolerance={"above": 25}))
    ours = changed("sgmca_fig4")
    older = replace(ours, published=ours.published.model_copy(update={"claims": claims}))
    outcome = Outcome(older, against_aop({0.1: 0.25}))
    assert [outcome.value(name) for name in names] == pytest.approx([25, -100, 10, 24, 0.1], rel=0.1)
    assert outcome.extended("density") == set()


@pytest.mark.parametrize("name", ["sgmca_fig2", "sgmca_fig3"])
@pytest.mark.parametrize(("worst", "verdict"), [(0.8, "reproduced"), (1.3, "differs")])
def test_fewer_entries_are_judged_at_the_worst_size(name, worst, verdict):
    outcome = Outcome(changed(name, other_weights=[], convex_sizes=[]), against_alm({500: worst}))
    assert (outcome.value("fewer"), outcome.verdict("fewer")) == (pytest.approx(worst, rel=0.05), verdict)


@pytest.mark.parametrize(("worst", "verdict"), [(0.5, "reproduced"), (0.67, "inconclusive"), (0.8, "differs")])
def test_half_the_entries_are_judged_along_the_curve_and_earn_no_trials(worst, verdict):
    outcome = Outcome(changed("sgmca_fig3", other_weights=[], convex_sizes=[]), against_alm({200: worst, 500: worst}))
    assert outcome.value("half") == pytest.approx(0.5, rel=0.05)
    assert (outcome.verdict("half_at_every_size"), outcome.extended("n")) == (verdict, set())
    assert outcome.value("largest_seen") == pytest.approx(100 * (1 - outcome.value("largest")), rel=0.01)


def test_a_size_without_follow_ups_counts_for_the_papers_curves():
    grid = changed("sgmca_fig3", sizes=[200, 300, 3000], without_follow_ups=[300], other_weights=[], convex_sizes=[])
    outcome = Outcome(grid, against_alm({200: 0.4, 300: 0.8}))
    assert set(outcome.trials[outcome.trials.n == 300].series) == {"SGMCA", "ALM"}
    known = {"fewer": 0.8, "half": 0.45, "half_sparing": 0.45}
    assert {name: outcome.value(name) for name in known} == pytest.approx(known, rel=0.05)


def test_a_third_is_judged_at_the_best_size():
    outcome = Outcome(changed("sgmca_fig2", sizes=[100, 200, 3000]), against_alm({100: 0.7, 3000: 0.3}))
    known = {"third": 0.3, "fewer_smallest": 0.7, "against_convex": 0.6}
    assert {name: outcome.value(name) for name in known} == pytest.approx(known, rel=0.06)
    assert outcome.verdict("third") == "reproduced"


def over_alm(lead):
    """SGMCA's lead is 0.5 where all entries are seen, and `lead` elsewhere."""

    def metrics(problem, method, rng):
        extra = (0.5 if problem["density"] == 1 else lead) * (method.function.__name__ == "run_sgmca")
        return searched_trial(rng, 0.3 + extra - problem["error_rate"], SHARP)

    return metrics


def test_one_large_lead_over_alm_does_not_stand_for_the_curve():
    outcome = Outcome(changed("sgmca_fig1", densities=[0.2, 0.9, 1], doublings=0), over_alm(-0.05))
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
    assert {outcome.verdict(name) for name in outcome.entry.results[f"Figure {figure}"].main} == {"inconclusive"}
