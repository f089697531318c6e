"""Each kind of interval holds the true value about nine times in ten, on data whose truth is known."""

from functools import cache
from itertools import cycle

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit, logit, ndtr, ndtri

from lrrepro.experiment import intervals
from lrrepro.experiment.estimate import geometric_mean, smallest
from lrrepro.papers.sgmca.boundaries import boundaries_of_a_curve, boundary
from lrrepro.trials.success_curve import BOUNDARY_RATE
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Search


def coverage(estimates, truth):
    return np.mean([estimate.low <= truth <= estimate.high for estimate in estimates])


def about_nine_in_ten(repeats):
    """Three points for the method, and two standard errors for the simulation."""
    return pytest.approx(0.9, abs=0.03 + 2 * (0.09 / repeats) ** 0.5)


def errors(rng, trials, mean=1.0):
    return rng.gamma(25, mean / 25, trials)


def ratio_of_means(rng):
    size = rng.gamma(4, 1, 20)
    return intervals.ratio_of_means(np.column_stack([size * errors(rng, 20, 2.0), size * errors(rng, 20)]))


def crossing(rng, level):
    x = np.arange(-6.0, 7) + rng.random()
    return intervals.crossing(x, [intervals.rate(rng.random(50) < expit(point / 1.5)) for point in x], level)


KINDS = {
    "mean of 3": (lambda rng: intervals.mean(errors(rng, 3)), 1),
    "positive mean of 3": (lambda rng: intervals.positive_mean(errors(rng, 3)), 1),
    "positive mean of 20": (lambda rng: intervals.positive_mean(errors(rng, 20)), 1),
    "median": (lambda rng: intervals.median(rng.lognormal(0, 0.3, 25)), 1),
    "median of 5": (lambda rng: intervals.median(rng.normal(9, 2, 5)), 9),
    "mean of medians": (lambda rng: geometric_mean(intervals.median(rng.lognormal(y, 1, 50)) for y in (-1, 0, 1)), 1),
    "quantile from sorted values": (lambda rng: intervals.quantile_by_order(rng.random(1000), 0.98), 0.98),
    "rate": (lambda rng: intervals.rate(rng.random(50) < 0.3), 0.3),
    "ratio of means": (ratio_of_means, 2),
    "ratio to a curve": (lambda rng: intervals.ratio_to_curve([errors(rng, 20, y) for y in (1, 2)], [1, 2]), 1),
    "exponent": (lambda rng: intervals.exponent([1, 4], [errors(rng, 20, x**-0.5) for x in (1, 4)]), -0.5),
    "spread": (lambda rng: intervals.spread([errors(rng, 20, y) for y in (1, 1.2, 1.5)]), 1.5),
    "crossing of 0.5": (lambda rng: crossing(rng, 0.5), 0),
    "crossing of 0.9": (lambda rng: crossing(rng, 0.9), 1.5 * logit(0.9)),
    "difference": (lambda rng: intervals.mean(errors(rng, 20)).minus(intervals.mean(errors(rng, 20))), 0),
    "ratio": (lambda rng: intervals.mean(errors(rng, 20, 3)).over(intervals.mean(errors(rng, 20))), 3),
    "least of unlike points": (lambda rng: smallest(intervals.mean(errors(rng, 20, y)) for y in (1, 1.2, 2)), 1),
    "least of equal points": (lambda rng: smallest(intervals.mean(errors(rng, 20)) for _ in range(8)), 1),
}


@pytest.mark.parametrize("kind", KINDS)
def test_an_interval_covers(rng, kind):
    estimate, truth = KINDS[kind]
    assert coverage([estimate(rng) for _ in range(200)], truth) == about_nine_in_ten(200)


def test_the_first_point_within_limits_covers(rng):
    """Its values are few, so it can only cover more often than it has to."""
    x = np.arange(10)
    found = [
        intervals.first_within(x, [intervals.mean(rng.normal(k / 4, 1, 20)) for k in x], 0.9, 9) for _ in range(200)
    ]
    assert 0.87 < coverage(found, 4) < 1


# Rates of success at z widths past the boundary. The search assumes the first.
SHAPES = {
    "logistic": lambda z: expit(logit(BOUNDARY_RATE) - z),
    "Gaussian": lambda z: ndtr(ndtri(BOUNDARY_RATE) - z / 1.7),
    "skewed": lambda z: BOUNDARY_RATE ** np.exp(min(z / 1.4, 30)),
}
LEVELS = list(range(200))


class Coin:
    """In the place of the runner of trials."""

    def __init__(self, rng, rate_at):
        self.rng, self.rate_at = rng, rate_at

    def run(self, problem, method, number):
        error = float(self.rng.random() > self.rate_at(problem.arguments["level"]))
        return {"problem": {"arguments": {}}, "metrics": {"error": error}, "number": 0, "key": "", "cpu_seconds": 0}


def searched(rng, rate_at, count=10):
    search = Search(Call(print), Call(print), count, 0, {"series": rng.random()}, "level", LEVELS, 0.5)
    return pd.DataFrame(search.run(Coin(rng, rate_at)))


@cache
def misses(shape, count):
    """Draws of the boundary less the true one, for curves from a sixth of a grid's step wide to two steps."""
    rng, found = np.random.default_rng(1), []
    for width in np.geomspace(0.6, 8, 300):
        truth = rng.uniform(40, 150)
        runs = searched(rng, lambda level, truth=truth, width=width: SHAPES[shape]((level - truth) / width), count)
        found.append(boundary(runs) - truth)
    return rng.permutation(found)


@pytest.mark.parametrize(("shape", "count"), [("logistic", 3), ("logistic", 20), *((shape, 10) for shape in SHAPES)])
def test_a_boundary_covers(shape, count):
    assert coverage([intervals.of_draws(draws, 0) for draws in misses(shape, count)], 0) == about_nine_in_ten(300)


@pytest.mark.parametrize("span", [1, 10])
def test_the_points_of_a_curve_cover_with_narrower_intervals_and_so_does_their_mean(rng, span):
    """The widths of the four edges along a curve differ by the factor `span`."""
    points, means, narrowing = [], [], []
    for shape, typical in zip(cycle(SHAPES.values()), np.geomspace(0.6, 6, 60)):
        truths = rng.uniform(40, 150, 4)
        widths = typical * np.geomspace(span**-0.5, span**0.5, 4)
        searches = {
            at: searched(rng, lambda level, at=at, width=width, shape=shape: shape((level - at) / width), 3)
            for at, width in zip(truths, widths, strict=True)
        }
        errors = [draws - at for at, draws in boundaries_of_a_curve(searches).items()]
        points += [intervals.of_draws(draws, 0) for draws in errors]
        means.append(intervals.of_draws(np.mean(errors, axis=0), 0))
        alone = intervals.of_draws(boundary(searches[truths[-1]]), 0)
        narrowing.append((points[-1].high - points[-1].low) / (alone.high - alone.low))
    assert coverage(points, 0) == about_nine_in_ten(240)
    assert coverage(means, 0) == about_nine_in_ten(60)
    assert np.median(narrowing) < 0.9


def test_a_search_that_misses_the_edge_shares_nothing(rng):
    searches = {at: searched(rng, lambda level, at=at: float(level < at)) for at in (-1, 60, 90)}
    together = boundaries_of_a_curve(searches)
    assert np.array_equal(together[-1], boundary(searches.pop(-1)))
    assert np.array_equal(together[60], boundaries_of_a_curve(searches)[60])


def test_a_ratio_of_boundaries_and_a_median_of_ratios_cover():
    draws = np.vstack([misses(shape, 10) for shape in SHAPES])
    ratios = (125 + draws[::2]) / (100 + draws[1::2])
    assert coverage([intervals.of_draws(ratio, 0) for ratio in ratios], 1.25) == about_nine_in_ten(450)
    true = np.array([1.0, 1.1, 1.25, 1.3, 1.5])
    medians = np.median(ratios.reshape(90, 5, -1) * true[:, None] / 1.25, axis=1)
    assert coverage([intervals.of_draws(median, 0) for median in medians], 1.25) == about_nine_in_ten(90)


def test_the_least_of_equal_ratios_of_boundaries_covers():
    """Taking the least draw by draw would put the whole interval too low."""
    draws = np.vstack([misses(shape, 10) for shape in SHAPES])
    ratios = ((125 + draws[::2]) / (100 + draws[1::2])).reshape(90, 5, -1)
    assert coverage([smallest(intervals.of_draws(one, 0) for one in sizes) for sizes in ratios], 1.25) > 0.85


# Gains at five densities, against the range from 0.15 to 0.25. A flat curve next to a limit is the hardest case.
GAINS = {
    "inside": [0.2] * 5,
    "just inside": [0.249] * 5,
    "just outside": [0.251] * 5,
    "crossing": [-0.4, 0.1, 0.2, 0.3, 0.6],
}
DENSITIES = [0.2, 0.3, 0.5, 0.7, 0.9]


def shares_within(curve, level=400):
    """From 90 sets of searches, with the rival's boundary at this level. A higher one is known more closely."""
    draws = np.vstack([misses(shape, 10) for shape in SHAPES]).reshape(2, 90, len(DENSITIES), -1)
    gains = (level * (1 + np.array(GAINS[curve])[:, None]) + draws[0]) / (level + draws[1]) - 1
    return [intervals.share_within(DENSITIES, [intervals.of_draws(g, 0) for g in one], 0.15, 0.25) for one in gains]


@pytest.mark.parametrize(
    ("curve", "truth"), [("inside", 1), ("just inside", 1), ("just outside", 0), ("crossing", 0.2 / 0.7)]
)
def test_the_share_of_a_curve_within_limits_covers(curve, truth):
    """It bounds the whole curve, so it may cover more often than it has to."""
    assert coverage(shares_within(curve), truth) > 0.87


def test_the_share_of_a_curve_settles_clear_cases():
    assert np.median([share.low for share in shares_within("inside", level=1000)]) > 0.5
    assert np.median([share.high for share in shares_within("crossing", level=1000)]) < 0.5


def test_a_longer_search_narrows_the_interval():
    widths = [np.median(np.ptp(np.quantile(misses("logistic", n), [0.05, 0.95], axis=1), axis=0)) for n in (3, 10, 20)]
    assert widths == sorted(widths, reverse=True)


@pytest.mark.parametrize(("rate", "level"), [(0, 0), (1, 199)])
def test_a_search_ends_soon_where_the_boundary_lies_outside_its_levels(rng, rate, level):
    runs = searched(rng, lambda _: rate, count=100)
    estimate = intervals.of_draws(boundary(runs), 0)
    assert (estimate.low, estimate.high, len(runs) < 100) == (level, level, True)


@pytest.mark.parametrize("trials", [15, 50])
def test_a_median_covers_where_the_errors_lie_in_two_clusters_and_stays_among_them(rng, trials):
    def clustered():
        return np.where(rng.random(trials) < 0.6, rng.uniform(0.01, 0.02, trials), rng.uniform(0.9, 1, trials))

    found = [intervals.median(clustered()) for _ in range(400)]
    assert coverage(found, 0.01 + 0.01 * 0.5 / 0.6) > 0.87
    assert min(estimate.low for estimate in found) >= 0.01


def test_the_share_won_among_pairs_covers(rng):
    """Of the problems that just one method solves, the first solves 0.8 × 0.5 for every 0.2 × 0.5 of the second."""
    found = [intervals.share_won(rng.random(60) < 0.8, rng.random(60) < 0.5) for _ in range(400)]
    assert coverage(found, 0.8) == about_nine_in_ten(400)
    tie = intervals.share_won([True, False], [True, False])
    assert (tie.low, tie.high) == (0, 1)


def test_the_mean_gain_over_a_curve_covers(rng):
    """As in SGMCA's Figures 5 and 6: a sharp boundary over a flat one, which gets the longer searches."""

    def curve(truths, width, count, shape):
        searches = {at: searched(rng, lambda level, at=at: shape((level - at) / width), count) for at in truths}
        return np.array(list(boundaries_of_a_curve(searches).values()))

    errors = []
    for _, shape in zip(range(45), cycle(SHAPES.values())):
        lower = rng.uniform(55, 95, 6)
        gains = curve(1.3 * lower, 1.5, 20, shape) / curve(lower, 4, 54, shape)
        errors.append(intervals.of_draws(gains.mean(axis=0), 0))
    assert coverage(errors, 1.3) == about_nine_in_ten(45)
