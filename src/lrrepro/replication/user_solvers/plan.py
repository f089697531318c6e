"""Plan what users' solvers add to an experiment. Each meets the problems of one of our series, and no claim sees it.

Every added row has the label `user_solver`, which is None for a method of ours, and a `purpose`. Its label `work` is
the place in our own plan of the work that it follows.
"""

import math
import random
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from lrrepro.experiment.definition import Experiment, RankGiven, Setup, SolverSlot
from lrrepro.replication.user_solvers.inputs import SolverCall
from lrrepro.replication.user_solvers.solver import UserSolver
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Batch, Search, Work

CURVE, TIMING, TUNING = "curve", "timing", "tuning"  # the purposes

_SLOWER = 5  # A guess at the time of a user's solver over ours; it only sizes the jobs.
_LEAST_SECONDS = 0.01
_TIMED_PROBLEMS = 8  # for each rival
_MOST_TIMED_SECONDS = 1.0  # A point whose trials are guessed to take longer is timed only if there is no other.
_EASY_LEVEL = 0.1  # of the way from a search's easiest level to its hardest; solvers are timed there
_TUNING_LEVELS = 0.25, 0.5, 0.75  # of that way
_TUNING_TRIALS = 3  # at most, at each point
_FIRST_TUNING_TRIAL = 10**6  # No grid has so many, so these are other problems than any that is reported.


class _MeasuredHere(Call):
    """The record does not answer this call, since its times come from another machine. The store does."""

    @cached_property
    def text(self) -> str:
        return f"{super().text}, measured here"


@dataclass(frozen=True)
class Entrant:
    """An added series, which the experiment analyses in the place of the `slot`'s.

    It is one setting of the user's `solver` of that name or, without a solver, a rival of ours that is told the rank.
    """

    name: str
    slot: SolverSlot
    work: list[Work]
    solver: str = ""


@dataclass(frozen=True)
class Contest:
    """The users' `solvers` in one experiment, whose own `plan` is answered by the record if it `is_recorded`."""

    experiment: Experiment[Any]
    setup: Setup
    plan: list[Work]
    solvers: Mapping[str, UserSolver]
    store: Path
    is_recorded: bool

    @cached_property
    def users(self) -> list[Entrant]:
        entrants = []
        for name, solver in self.solvers.items():
            slot = solver.slot_in(self.experiment, self.setup)
            assert slot
            for title, setting in solver.settings(name).items():
                call = SolverCall(setting, self.store).replacing(follows_steps=slot.follows_steps)
                work = [_for_user(one, title, call, slot) for one in self.plan if slot.takes(one)]
                entrants.append(Entrant(title, slot, work, name))
        return entrants

    @cached_property
    def told_rivals(self) -> list[Entrant]:
        entrants = []
        for rival, told in self.experiment.told_rank.items():
            if met := [user for user in self.users if self._pairs(user, rival, self._work_of(rival))]:
                labels = {"series": f"{rival}, told the rank", "user_solver": None, "purpose": CURVE}
                work = [
                    replace(one, method=_here(told(one)), labels=one.labels | labels) for one in self._work_of(rival)
                ]
                entrants.append(Entrant(f"{rival}, told the rank", replace(met[0].slot, series=rival), work))
        return entrants

    def rivals_of(self, user: Entrant) -> dict[str, RankGiven]:
        """List the series of ours that this solver is compared with, if they meet the same problems."""
        meets = self.solvers[user.solver].meets
        ours = {name: given for name, given in self.experiment.rivals.items() if meets(name)}
        return ours | {told.name: "told the rank" for told in self.told_rivals if meets(told.slot.series)}

    def work(self) -> Iterator[Work]:
        for entrant in *self.users, *self.told_rivals:
            yield from entrant.work
        for user in self.users:
            if self.solvers[user.solver].sweep:
                yield from _tuning(user)
            # A batch that is computed here has its times already. Two searches meet few of the same problems.
            for rival in self.experiment.rivals:
                pairs = self._pairs(user, rival, self._work_of(rival))
                yield from _timing([pair for pair in pairs if self.is_recorded or isinstance(pair[0], Search)])
            for told in self.told_rivals:
                pairs = self._pairs(user, told.slot.series, told.work)
                yield from _timing([pair for pair in pairs if isinstance(pair[0], Search)])

    def _work_of(self, series: str) -> list[Work]:
        return [work for work in self.plan if work.labels.get("series") == series]

    def _pairs(self, user: Entrant, rival: str, rivals_work: list[Work]) -> list[tuple[Work, Work]]:
        """Pair the work of a user's solver with that of a rival at the same points, if the user wants that rival."""
        if not self.solvers[user.solver].meets(rival):
            return []
        own, others = ({point_of(one, user.slot): one for one in work} for work in (user.work, rivals_work))
        return [(work, others[point]) for point, work in own.items() if point in others]


def point_of(work: Work, slot: SolverSlot) -> str:
    """Two batches at one point meet the same problems, trial for trial."""
    return f"{work.problem.text} {[work.method.arguments.get(key) for key in slot.carried]}"


def _for_user(work: Work, name: str, call: Call, slot: SolverSlot) -> Work:
    return replace(
        work,
        method=call.replacing(**{key: work.method.arguments[key] for key in slot.carried}),
        labels=work.labels | {"series": name, "user_solver": name, "purpose": CURVE},
        seconds=_SLOWER * max(work.seconds, _LEAST_SECONDS),
    )


def _here(method: Call) -> Call:
    return _MeasuredHere(method.function, **method.arguments)


def _problem_at(work: Work, level: float) -> Call:
    """Return the problem of a batch, or that of a search at this share of the way through its levels."""
    return work.problem_at(int(level * len(work.levels))) if isinstance(work, Search) else work.problem


def _tuning(user: Entrant) -> Iterator[Batch]:
    for work in user.work:
        count = min(work.count, _TUNING_TRIALS)
        labels = work.labels | {"purpose": TUNING}
        for level in _TUNING_LEVELS if isinstance(work, Search) else [0.0]:
            yield Batch(_problem_at(work, level), work.method, count, work.seconds, labels, first=_FIRST_TUNING_TRIAL)


def _timing(pairs: list[tuple[Work, Work]]) -> Iterator[Batch]:
    """Run a user's solver and a rival on a few of the same problems, at points that are drawn at random."""
    if not pairs:
        return
    most_seconds = max(_MOST_TIMED_SECONDS, min(rival.seconds for _, rival in pairs))
    affordable = [(theirs, rival) for theirs, rival in pairs if rival.seconds <= most_seconds]
    chosen = random.Random(0).sample(affordable, min(len(affordable), _TIMED_PROBLEMS))
    for theirs, rival in chosen:
        count = math.ceil(_TIMED_PROBLEMS / len(chosen))
        problem = _problem_at(theirs, _EASY_LEVEL)
        if isinstance(theirs, Search):
            yield Batch(problem, theirs.method, count, theirs.seconds, theirs.labels | {"purpose": TIMING})
        else:
            count = min(count, theirs.count)
        labels = rival.labels | {"user_solver": None, "purpose": TIMING}
        yield Batch(problem, _here(rival.method), count, rival.seconds, labels)
