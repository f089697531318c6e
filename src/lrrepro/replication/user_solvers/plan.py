"""Plan the trials of users' solvers. Each meets the problems of one of our series, and no claim sees its trials.

Every row gets three labels. `user_solver` is the solver's name, or None for a method of ours. `work` is the place in
our own plan of the work that it follows. `only_timed` marks the few trials that are added to compare times.
"""

import math
import random
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from lrrepro.experiment.definition import Experiment, Setup, SolverSlot
from lrrepro.replication.user_solvers.inputs import SolverCall
from lrrepro.replication.user_solvers.solver import UserSolver
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Batch, Search, Work

_SLOWER = 5  # A guess at the time of a user's solver over ours; it only sizes the jobs.
_LEAST_SECONDS = 0.01
_TIMED_PROBLEMS = 8  # for each rival
_MOST_TIMED_SECONDS = 1.0  # A point whose trials are guessed to take longer is timed only if there is no other.
_EASY_LEVEL = 0.1  # of the way from a search's easiest level to its hardest; solvers are timed there


class _MeasuredHere(Call):
    """The record does not answer this call, since its times come from another machine. The store does."""

    @cached_property
    def text(self) -> str:
        return f"{super().text}, measured here"


def user_plan(
    experiment: Experiment[Any],
    setup: Setup,
    user_solvers: Mapping[str, UserSolver],
    store: Path,
    *,
    is_recorded: bool = False,
) -> Iterator[Work]:
    ours = experiment.numbered_plan(setup) if user_solvers else []
    for name, solver in user_solvers.items():
        if slot := solver.slot_in(experiment, setup):
            call = SolverCall(solver, store)
            theirs = [_for_user(work, name, call, slot) for work in ours if slot.takes(work)]
            yield from theirs
            for rival in experiment.rivals:
                pairs = _at_the_same_points(theirs, [work for work in ours if work.labels.get("series") == rival], slot)
                # A batch that is computed here has its times already. Two searches meet few of the same problems.
                yield from _timing([pair for pair in pairs if is_recorded or isinstance(pair[0], Search)])


def point_of(work: Work, slot: SolverSlot) -> str:
    """Two batches at one point meet the same problems, trial for trial."""
    return f"{work.problem.text} {[work.method.arguments.get(key) for key in slot.carried]}"


def _for_user(work: Work, name: str, call: Call, slot: SolverSlot) -> Work:
    return replace(
        work,
        method=call.replacing(**{key: work.method.arguments[key] for key in slot.carried}),
        labels=work.labels | {"user_solver": name, "only_timed": False},
        seconds=_SLOWER * max(work.seconds, _LEAST_SECONDS),
    )


def _at_the_same_points(theirs: list[Work], rivals: list[Work], slot: SolverSlot) -> list[tuple[Work, Work]]:
    by_point = {point_of(work, slot): work for work in theirs}
    rivals_by_point = {point_of(work, slot): work for work in rivals}
    return [(work, rivals_by_point[point]) for point, work in by_point.items() if point in rivals_by_point]


def _timing(pairs: list[tuple[Work, Work]]) -> Iterator[Batch]:
    """Run a user's solver and a rival on a few of the same problems, at points that are drawn at random."""
    if not pairs:
        return
    most_seconds = max(_MOST_TIMED_SECONDS, min(rival.seconds for _, rival in pairs))
    affordable = [(theirs, rival) for theirs, rival in pairs if rival.seconds <= most_seconds]
    chosen = random.Random(0).sample(affordable, min(len(affordable), _TIMED_PROBLEMS))
    for theirs, rival in chosen:
        count = math.ceil(_TIMED_PROBLEMS / len(chosen))
        problem = theirs.problem
        if isinstance(theirs, Search):
            problem = problem.replacing(**{theirs.axis: theirs.levels[int(_EASY_LEVEL * len(theirs.levels))]})
            yield Batch(problem, theirs.method, count, theirs.seconds, theirs.labels | {"only_timed": True})
        else:
            count = min(count, theirs.count)
        method = _MeasuredHere(rival.method.function, **rival.method.arguments)
        yield Batch(problem, method, count, rival.seconds, rival.labels | {"user_solver": None, "only_timed": True})
