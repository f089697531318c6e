"""The 90% intervals of a comparison hold the true ratio about that often, or more."""

import math

import numpy as np
import pandas as pd
import pytest
from made_up import MadeUp, searched_trial

from lrrepro.papers.sgmca.boundaries import even_levels
from lrrepro.papers.sgmca.methods import draw_corrupted, run_alm
from lrrepro.replication.user_solvers import ratios
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Search

REPEATS = 400
LEAST_COVERAGE = 0.87  # about two standard errors below 0.9


def covers(estimate, truth):
    return estimate.low <= truth <= estimate.high


NOISES = {  # Each has the mean 0.
    "normal": lambda rng, count: rng.standard_normal(count),
    "skewed": lambda rng, count: rng.gamma(4, size=count) - 4,
    "a fifth fails": lambda rng, count: 0.1 * rng.standard_normal(count) + 4 * ((rng.random(count) < 0.2) - 0.2),
}


@pytest.mark.parametrize("noise", NOISES)
@pytest.mark.parametrize("counts", [[15], [5] * 6, [2] * 10, [50, 15, 15, 7], [1] * 8, [7, 7, 1, 1, 1]], ids=str)
def test_a_ratio_over_points_that_differ(rng, counts, noise):
    means = np.linspace(-0.5, 1, len(counts))
    spreads = np.linspace(0.3, 0.6, len(counts))

    def estimate():
        points = zip(means, spreads, counts, strict=True)
        return ratios.paired_ratio([mean + spread * NOISES[noise](rng, count) for mean, spread, count in points])

    coverage = np.mean([covers(estimate(), math.exp(means.mean())) for _ in range(REPEATS)])
    # No interval can know of a failure that its trials do not show, and eight of them show none one time in six.
    assert coverage >= (0.8 if (sum(counts), noise) == (8, "a fifth fails") else LEAST_COVERAGE)
    if noise == "normal" and min(counts) > 1:
        assert coverage < 0.97


@pytest.mark.parametrize(
    ("count", "chances"), [(3, [0.02] * 8), (10, [0.05]), (5, [0, 0.1, 0.5, 0.97]), (1, [0.1] * 6)]
)
def test_a_ratio_where_a_trial_either_recovers_or_fails(rng, count, chances):
    """At each point the solver fails with some chance where the rival does not."""
    cost = math.log(1000)

    def coverage(failure_costs):
        samples = ([cost * (rng.random(count) < chance) for chance in chances] for _ in range(REPEATS))
        truth = math.exp(cost * np.mean(chances))
        return np.mean([covers(ratios.paired_ratio(sample, failure_costs), truth) for sample in samples])

    assert coverage(cost) >= LEAST_COVERAGE
    if max(chances) <= 0.1:
        assert coverage(0.0) < 0.6


def test_two_problems_give_a_ratio_and_no_interval():
    ratio = ratios.paired_ratio([np.log([2.0, 8.0])])
    assert (ratio.value, ratio.high, ratio.trials) == (pytest.approx(4), math.inf, 2)


def test_the_shift_of_a_boundary_and_the_ratio_of_the_entries_needed(rng):
    levels = even_levels(0.05)
    search = Search(Call(draw_corrupted), Call(run_alm), 5, 0, {}, "error_rate", levels, 1e-3)

    def many_draws(edge, width):
        def trial(problem, method, rng):
            return searched_trial(rng, edge - problem["error_rate"], width)

        runs = (pd.DataFrame(search.run(MadeUp(trial, rng.integers(2**32)))) for _ in range(60))
        return [ratios.boundary_draws(trials, rng) for trials in runs]

    def pick(searches):
        return rng.permutation(searches[rng.integers(len(searches))])

    # Two points, at which the solver's curve is steeper than the rival's.
    edges = [(0.5, 0.4), (0.2, 0.25)]
    searches = [(many_draws(own, 0.01), many_draws(other, 0.03)) for own, other in edges]
    true_shift = np.mean([own - other for own, other in edges])
    true_log = np.mean([math.log((1 - own) / (1 - other)) for own, other in edges])
    covered = []
    for _ in range(REPEATS):
        pairs = [(pick(own), pick(other)) for own, other in searches]
        shift = ratios.mean_of_draws([own - other for own, other in pairs], 0)
        logs = [np.log(ratios.share_needed(own, levels) / ratios.share_needed(other, levels)) for own, other in pairs]
        covered.append([covers(shift, true_shift), covers(ratios.mean_of_draws(logs, 0), true_log)])
    assert np.mean(covered, axis=0).min() >= 0.85  # 240 searches leave more chance than the repeats do.
