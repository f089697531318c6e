"""What a run shows of users' solvers in one experiment: their curves, their comparisons and any warnings."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from lrrepro.experiment.definition import Experiment, Setup, SolverSlot
from lrrepro.experiment.published import Published
from lrrepro.replication.user_solvers.comparisons import HeadToHead, compare
from lrrepro.replication.user_solvers.solver import UserSolver

_TIMES_FROM_TWO_MACHINES = (
    "Where a figure shows times, ours are recorded and those of your solvers are from this machine. The table on "
    "your solvers has the fair comparison."
)


@dataclass
class UserAnalysis:
    """A point has three more keys than ours: its `solver`, a `label` for the legend, and the series it is `beside`."""

    points: list[dict[str, Any]] = field(default_factory=list)
    comparisons: list[HeadToHead] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def analyse_user_trials(
    experiment: Experiment[Any],
    setup: Setup,
    published: Published,
    user_solvers: Mapping[str, UserSolver],
    ours: pd.DataFrame,
    added: pd.DataFrame,
) -> UserAnalysis:
    """`ours` are the trials of our own plan, and `added` are those of the users' plan."""
    found = UserAnalysis()
    shows_times = experiment.compares_times or any(claim.timing for claim in published.claims.values())
    if user_solvers and shows_times and ours.recorded.any():
        found.warnings.append(_TIMES_FROM_TWO_MACHINES)
    for name, solver in user_solvers.items():
        slot = solver.slot_in(experiment, setup)
        theirs = without_timing(added[added.user_solver == name]) if len(added) else added
        if slot is None or theirs.empty:  # A user's grid may leave out the slot's series.
            found.warnings.append(f"{name}: this grid has no problem that it can take.")
            continue
        # The experiment analyses the solver's trials in the place of the slot's series.
        swapped = pd.concat([ours[ours.series != slot.series], theirs], ignore_index=True)
        found.points += _points(name, slot, experiment, setup, published, swapped)
        found.comparisons += compare(name, slot, experiment.rivals, experiment.numbered_plan(setup), ours, added)
        if unusable := int(theirs.finite.eq(False).sum()):
            found.warnings.append(
                f"{name}: {unusable} of {len(theirs)} answers were not finite, and count as the zero matrix."
            )
    return found


def without_timing(added: pd.DataFrame) -> pd.DataFrame:
    """Keep the trials behind the users' curves, and the columns that those have."""
    if added.empty:
        return added
    return added[~added.only_timed].drop(columns="only_timed").dropna(axis="columns", how="all")


def _points(
    solver: str, slot: SolverSlot, experiment: Experiment[Any], setup: Setup, published: Published, trials: pd.DataFrame
) -> list[dict[str, Any]]:
    """A point on something that we cannot measure of a user's solver, such as its iterations, is left out."""
    with np.errstate(all="ignore"):  # The claims of this analysis, which may divide by zero, are thrown away.
        found = experiment.analyse(trials, setup, published)
    name = f"{solver} (yours)" if any(point["series"] == solver for point in found.points) else solver
    return [
        point | {"series": label, "beside": point["series"], "solver": solver, "label": name}
        for point in found.points
        if (label := slot.label(found.sources[point["panel"], point["series"]], name)) and not math.isnan(point["y"])
    ]
