"""Where the bound of ALS's Figure 2 breaks down, from trials in which that is known."""

from dataclasses import replace

import pytest
from made_up import Outcome, entry


def bound_fails_up_to(last):
    def metrics(problem, method, rng):
        is_bound = method.function.__name__ == "bound_at_0_db"
        fails = is_bound and method.arguments["structure"] is None and problem["rho"] <= last
        error = None if fails else rng.uniform(1, 2)
        return {"energy": 1.0, "squared_error": error, "efficient_error": error}

    return metrics


@pytest.mark.parametrize(("last", "verdict"), [(0.075, "reproduced"), (0.1, "differs"), (0, "inconclusive")])
def test_the_bound_may_break_down_only_below_a_tenth(last, verdict):
    quick = entry("als_fig2", "quick")
    finer = replace(quick, setup=quick.setup.model_copy(update={"rho": [0.05, 0.075, 0.1, 0.5]}))
    assert Outcome(finer, bound_fails_up_to(last)).verdict("breaks_down") == verdict


def test_a_grid_without_a_tenth_leaves_that_open():
    outcome = Outcome(entry("als_fig2", "quick"), bound_fails_up_to(0.05))
    assert (outcome.value("breaks_down"), outcome.verdict("breaks_down")) == (0.05, "inconclusive")
