"""Plan and summarise the trials of users' solvers.

Each meets the problems of one of our series, and is summarised as that series is. No claim sees its trials.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from lrrepro.replication.claims.published import Published
from lrrepro.replication.experiment.definition import Experiment, Setup, SolverSlot
from lrrepro.replication.experiment.grouping import split
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Work
from lrrepro.replication.user_solvers.method import run_user_solver
from lrrepro.replication.user_solvers.solver import UserSolver

_SLOWER = 5  # A guess at the time of a user's solver over ours; it only sizes the jobs.


def unusable_answers(trials: pd.DataFrame) -> list[str]:
    """A sentence for each solver whose answers held NaN or infinity."""
    return [
        f"{name}: {np.sum(~runs.finite)} of {len(runs)} answers were not finite, and count as the zero matrix."
        for name, runs in split(trials, "user_solver")
        if not runs.finite.all()
    ]


def user_plan(experiment: Experiment[Any], setup: Setup, user_solvers: Mapping[str, UserSolver]) -> Iterator[Work]:
    for name, solver in user_solvers.items():
        if slot := solver.slot_in(experiment):
            call = solver.model_dump(include={"function", "measurements", "sparse", "options"}) | {
                "code": solver.code()
            }
            for work in experiment.plan(setup):
                if work.labels.get("series") == slot.series:
                    method = Call(run_user_solver, **call, **{key: work.method.arguments[key] for key in slot.carried})
                    labels = work.labels | {"user_solver": name}
                    yield replace(work, method=method, labels=labels, seconds=_SLOWER * max(work.seconds, 0.01))


def user_points(
    experiment: Experiment[Any],
    setup: Setup,
    published: Published,
    ours: pd.DataFrame,
    theirs: pd.DataFrame,
    slot: SolverSlot,
) -> list[dict[str, Any]]:
    """One solver's points. The experiment analyses its trials in the place of the slot's series.

    `beside` names the series of ours that a point is drawn with, and `label` is for the legend.
    """
    solver = theirs.user_solver.iloc[0]
    trials = pd.concat([ours[ours.series != slot.series], theirs], ignore_index=True)
    with np.errstate(all="ignore"):  # The claims of this analysis, which may divide by zero, are thrown away.
        found = experiment.analyse(trials, setup, published)
    name = f"{solver} (yours)" if any(point["series"] == solver for point in found.points) else solver
    return [
        point | {"series": label, "beside": point["series"], "solver": solver, "label": name}
        for point in found.points
        if (label := slot.label(found.sources[point["panel"], point["series"]], name))
    ]
