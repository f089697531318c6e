"""All solvers side by side at each point of the grid, for the table in a user's paper."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from lrrepro.experiment.definition import SolverSlot
from lrrepro.replication.user_solvers import ratios
from lrrepro.replication.user_solvers.comparisons import (
    EQUAL_ERRORS,
    EQUAL_TIMES,
    comparable,
    has_given_up,
    relative_error,
)
from lrrepro.trials.work import Work

_BOUNDARIES = {
    "error_rate": "Greatest share of corrupted entries that it survives",
    "density": "Least share of the entries that it needs",
}


@dataclass(frozen=True)
class Standing:
    """One cell of the table. The `setting` has the arguments of the problem."""

    measure: str
    solver: str
    setting: dict[str, Any]
    value: float
    is_best: bool


def standings(trials: pd.DataFrame, plan: list[Work], slot: SolverSlot) -> Iterator[Standing]:
    """`trials` have a `point`, and their `series` names each solver as the table does."""
    for _, runs in trials.groupby("point", sort=False):
        work = plan[runs.work.iloc[0]]
        carried = {key: work.method.arguments[key] for key in slot.carried}
        setting = {"problem": work.problem.function.__name__} | work.problem.arguments | carried
        for measure, values, costs, equal_within in _measures(runs, slot):
            for solver, value in values.items():
                is_best = len(values) > 1 and costs[solver] <= equal_within * costs.min()
                yield Standing(measure, solver, setting, value, bool(is_best))


def _measures(runs: pd.DataFrame, slot: SolverSlot) -> Iterator[tuple[str, pd.Series, pd.Series, float]]:
    """Yield each measure's name, its values by solver, the same as costs, and the factor within which costs tie."""
    if axis := runs.searched_axis.iloc[0]:
        rng = np.random.default_rng(0)
        searches = runs.groupby("series", sort=False)
        boundaries = pd.Series({name: np.median(ratios.boundary_draws(search, rng)) for name, search in searches})
        costs = ratios.share_needed(boundaries, runs.levels.iloc[0])
        yield _BOUNDARIES.get(axis, f"Boundary in {axis}"), boundaries, costs, EQUAL_ERRORS
        return
    runs = runs.drop_duplicates(["series", "number"]).assign(error=lambda own: relative_error(own).fillna(np.inf))
    runs["seconds"] = runs.seconds.mask(has_given_up(runs), np.inf)
    shared = runs[runs.number <= runs.groupby("series").number.max().min()].groupby("series", sort=False)
    yield "Median relative error", shared.error.median(), comparable(shared.error.median(), slot), EQUAL_ERRORS
    if not runs.recorded.any():  # Those times come from another machine.
        yield "Median CPU seconds", shared.seconds.median(), shared.seconds.median(), EQUAL_TIMES
