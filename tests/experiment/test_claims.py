import math

import pytest

from lrrepro.experiment import intervals
from lrrepro.experiment.estimate import Estimate, format_estimate, geometric_mean, largest, smallest
from lrrepro.experiment.published import Claim, Published
from lrrepro.experiment.verdicts import ClaimNote, judge
from lrrepro.replication.record.expectations import unmet_expectations


def claim(**tolerance):
    return Claim(text="", published=10, source="printed", tolerance=tolerance)


def between(low, high):
    return Estimate((low + high) / 2, low, high, 10)


@pytest.mark.parametrize(
    ("tolerance", "low", "high", "verdict"),
    [
        ({"relative": 0.1}, 9.0, 11.0, "reproduced"),
        ({"relative": 0.1}, 9.5, 11.1, "inconclusive"),
        ({"relative": 0.1}, 11.1, 12.0, "differs"),
        ({"relative": 0.1}, math.nan, math.nan, "inconclusive"),
        ({"relative": 0.01, "absolute": 1}, 9.0, 11.0, "reproduced"),
        ({"absolute": 0}, 10, 10, "reproduced"),
        ({"above": 0}, 0, 0, "differs"),
        ({"at_least": 0}, 0, 0, "reproduced"),
        ({"below": 1}, -math.inf, 0.9, "reproduced"),
        ({"between": [1, 2]}, -math.inf, math.inf, "inconclusive"),
    ],
)
def test_verdicts(tolerance, low, high, verdict):
    assert judge(claim(**tolerance), between(low, high)) == verdict


REPRODUCED = ClaimNote(verdict="reproduced", settled_at="standard")
DIFFERS = ClaimNote(verdict="differs", settled_at="quick", size=[14, 15], cause="known")


@pytest.mark.parametrize(
    ("note", "low", "high", "scale", "objection"),
    [
        (REPRODUCED, 9.5, 10.5, "quick", None),
        (REPRODUCED, 5, 15, "quick", None),
        (REPRODUCED, 5, 15, "paper", "should settle it"),
        (REPRODUCED, 12, 13, "quick", "should be reproduced"),
        (DIFFERS, 13, 14.5, "quick", None),
        (DIFFERS, 12, 13, "quick", "away from its size"),
        (DIFFERS, 9.5, 10.5, "quick", "should be differs"),
        (ClaimNote(verdict="inconclusive"), 9.5, 10.5, "paper", None),
        (ClaimNote(cause="It states no verdict."), 12, 13, "paper", None),
    ],
)
def test_a_verdict_that_a_user_expects(note, low, high, scale, objection):
    published = Published(origin="", claims={"c": claim(absolute=1)})
    found = list(unmet_expectations(published, {"c": between(low, high)}, {"c": note}, {}, scale))
    assert [objection in text for text in found] == ([True] if objection else [])


def test_two_trials_settle_nothing():
    assert judge(claim(relative=0.5), intervals.mean([10, 10])) == "inconclusive"


def test_wilson_interval():
    assert intervals.rate([True] * 10).low == pytest.approx(10 / (10 + 1.6449**2), abs=1e-4)


def test_a_crossing_needs_enough_trials_to_be_bounded():
    def crossing(trials):
        return intervals.crossing([1, 2, 3], [intervals.rate([ok] * trials) for ok in (0, 1, 1)], 0.9)

    assert crossing(10).value == pytest.approx(1.9)
    assert crossing(3).high == math.inf
    assert 1.9 < crossing(50).high < 2
    assert math.isnan(intervals.crossing([1, 2], [intervals.rate([0] * 50)] * 2, 0.5).value)


def test_combining_intervals():
    a, b = between(1, 2), between(4, 8)
    assert (between(0, 6).minus(between(0, 8)).low, between(0, 6).minus(between(0, 8)).high) == (-6, 4)
    assert (smallest([a, b]), largest([a, b])) == (a, b)
    assert a.mapped(lambda x: -x) == between(-2, -1)


def test_a_geometric_mean_adds_the_margins_in_squares():
    mean = geometric_mean([Estimate(1, 0.5, 2, 9), Estimate(4, 2, 8, 7)])
    assert (mean.value, mean.high, mean.trials) == (pytest.approx(2), pytest.approx(2 * 2 ** (0.5**0.5)), 7)


@pytest.mark.parametrize(
    ("estimate", "text"),
    [
        ((118.5, 106, 131), "118"),
        ((1.012, 0.99, 1.04), "1.01"),
        ((1.012, 0.8, 1.3), "1.0"),
        ((53.6, 50, 57), "54"),
        ((-0.0143, -0.02, -0.01), "−0.014"),
        ((0.146, 0.14, math.inf), "0.146"),
        ((0, -1, 1), "0"),
    ],
)
def test_an_estimate_has_the_digits_that_its_interval_supports(estimate, text):
    assert format_estimate(*estimate) == text
