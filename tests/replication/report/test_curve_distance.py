import math

import numpy as np
import pytest

from lrrepro.experiment import intervals
from lrrepro.experiment.figures import Panel
from lrrepro.experiment.published import Curve
from lrrepro.replication.report.curve_distance import curve_distance

LINEAR = Panel("", "x", "y")
LOGARITHMIC = Panel("", "x", "y", x_log=True, y_log=True)


def ours(*rows):
    return [dict(zip(("x", "y", "low", "high"), row, strict=True), trials=5) for row in rows]


def theirs(x, y):
    return Curve(series="", source="read from figure", x=list(map(float, x)), y=list(map(float, y)))


def test_a_linear_axis_gives_a_difference_over_the_points_that_our_curve_spans():
    points = ours((0, 1, 0.5, 1.5), (5, math.nan, -math.inf, math.inf), (10, 3, 2.5, 3.5))
    assert str(curve_distance(points, theirs([-0.05, 5, 12], [1, 3, 9]), LINEAR)) == (
        "Our curve spans 2 of your 3 points. On average there, ours minus yours is −0.5 (−1 to 0). "
        "The gap is widest at 5, where ours is 2 and yours 3."
    )


def test_logarithmic_axes_give_a_ratio_to_the_line_that_the_figure_shows():
    distance = curve_distance(ours((1, 2, 1, 4), (100, 200, 100, 400)), theirs([10], [10]), LOGARITHMIC)
    assert str(distance) == "At your one point, ours is 2 times yours (1 to 4)."


def test_only_a_point_that_is_used_can_leave_the_interval_open():
    points = ours((0, 1, 0, 2), (1, 1, 0, 2), (2, 1, -math.inf, math.inf))
    assert curve_distance(points, theirs([0.5], [1]), LINEAR).mean.is_bounded
    assert "(no interval)" in str(curve_distance(points, theirs([1.5], [1]), LINEAR))


@pytest.mark.parametrize("points", [[], ours((0, 1, 0, 2), (1, 1, 0, 2))])
def test_curves_that_do_not_overlap_have_no_distance(points):
    assert curve_distance(points, theirs([3], [1]), LINEAR) is None


@pytest.mark.parametrize("independent", [0, 1])
def test_the_interval_covers_whether_or_not_our_points_share_their_problems(rng, independent):
    covered = []
    for _ in range(200):
        noise = rng.standard_normal((3 if independent else 1, 8))
        means = [intervals.mean(sample) for sample in np.arange(3)[:, None] + noise]
        points = ours(*((x, mean.value, mean.low, mean.high) for x, mean in enumerate(means)))
        distance = curve_distance(points, theirs([0.5, 2], [0, 1.5]), LINEAR).mean
        covered.append(distance.low <= 0.5 <= distance.high)
    assert np.mean(covered) > 0.85
