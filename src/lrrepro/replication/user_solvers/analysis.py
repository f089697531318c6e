"""What a run shows of users' solvers in one experiment: their curves, their comparisons and their failures."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from lrrepro.errors import InputError
from lrrepro.experiment.definition import RankGiven
from lrrepro.experiment.published import Published
from lrrepro.replication.user_solvers.comparisons import (
    EQUAL_ERRORS,
    HeadToHead,
    by_point,
    comparable,
    compare,
    failures_of,
    relative_error,
)
from lrrepro.replication.user_solvers.method import DIVERGED, NO_NUMBERS, TIMED_OUT
from lrrepro.replication.user_solvers.plan import CURVE, TUNING, Contest, Entrant
from lrrepro.replication.user_solvers.standings import Standing, standings

_TIMES_FROM_TWO_MACHINES = (
    "Where a figure shows times, ours are recorded and those of your solvers are from this machine. The table on "
    "your solvers has the fair comparison."
)


@dataclass
class UserAnalysis:
    """A point has three more keys than ours: its `solver`, a `label` for the legend, and the series it is `beside`."""

    points: list[dict[str, Any]] = field(default_factory=list)
    comparisons: list[HeadToHead] = field(default_factory=list)
    standings: list[Standing] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def analyse_user_trials(
    contest: Contest, published: Published, ours: pd.DataFrame, added: pd.DataFrame
) -> UserAnalysis:
    """`ours` are the trials of the experiment's own plan, and `added` are those of the contest."""
    found = UserAnalysis()
    users = [user for user in contest.users if user.work]  # A user's grid may leave out the slot's series.
    idle = [name for name in contest.solvers if all(user.solver != name for user in users)]
    found.warnings += [f"{name}: this grid has no problem that it can take." for name in idle]
    if not users:
        return found
    if contest.experiment.shows_times(published) and ours.recorded.any():
        found.warnings.append(_TIMES_FROM_TWO_MACHINES)
    _refuse_a_solver_that_never_runs(users, added)
    for entrant in *users, *contest.told_rivals:
        own = behind_curves(_trials_of(entrant, added))
        found.points += _points(entrant, contest, published, ours, own)
        found.warnings += _failures(entrant.name, own) if entrant.solver else []
    chosen = [
        _best([user for user in users if user.solver == name], added) for name in contest.solvers if name not in idle
    ]
    trials = by_point(contest.plan, users[0].slot, ours, added)
    found.comparisons = [one for user in users for one in _comparisons(user, chosen, contest, trials)]
    found.warnings += [_without_rivals(user.solver, contest) for user in chosen if not contest.rivals_of(user)]
    found.standings = list(standings(_finalists(chosen, contest, trials), contest.plan, users[0].slot))
    return found


def behind_curves(added: pd.DataFrame) -> pd.DataFrame:
    """Leave out the trials that only time a solver or choose its setting, and the columns that only those have."""
    if added.empty:
        return added
    return added[added.purpose == CURVE].drop(columns="purpose").dropna(axis="columns", how="all")


def _trials_of(entrant: Entrant, trials: pd.DataFrame) -> pd.DataFrame:
    return _series(trials, entrant.name, is_users=bool(entrant.solver))


def _series(trials: pd.DataFrame, name: str, *, is_users: bool) -> pd.DataFrame:
    """A user's solver may have the name of one of our series."""
    return trials[(trials.series == name) & (trials.user_solver.notna() == is_users)]


def _points(
    entrant: Entrant, contest: Contest, published: Published, ours: pd.DataFrame, own: pd.DataFrame
) -> list[dict[str, Any]]:
    """Let the experiment analyse the entrant's trials in the place of its slot's series.

    A point on something that we cannot measure of a user's solver, such as its iterations, is left out.
    """
    slot = entrant.slot
    swapped = pd.concat([ours[ours.series != slot.series], own.assign(series=slot.series)], ignore_index=True)
    with np.errstate(all="ignore"):  # The claims of this analysis, which may divide by zero, are thrown away.
        found = contest.experiment.analyse(swapped, contest.setup, published)
    is_taken = any(point["series"] == entrant.name for point in found.points)
    name = f"{entrant.name} (yours)" if is_taken else entrant.name
    return [
        point | {"series": label, "beside": point["series"], "solver": entrant.name, "label": name}
        for point in found.points
        if (label := slot.label(found.sources[point["panel"], point["series"]], name)) and not math.isnan(point["y"])
    ]


def _refuse_a_solver_that_never_runs(users: list[Entrant], added: pd.DataFrame) -> None:
    for solver in dict.fromkeys(user.solver for user in users):
        failures = added.failure[added.user_solver.isin([user.name for user in users if user.solver == solver])]
        if not failures.isin(["", DIVERGED, NO_NUMBERS, TIMED_OUT]).any():
            raise InputError(f"{solver} cannot run: on every problem it {failures.iloc[0]}")


def _failures(name: str, own: pd.DataFrame) -> list[str]:
    counts = failures_of(own).value_counts()
    causes = [f"On {count} it {cause}." for cause, count in counts.head(3).items()]
    opening = f"{name} failed on {counts.sum()} of {own.key.nunique()} problems, which count as the zero matrix."
    return [" ".join([opening, *causes])] if causes else []


def _without_rivals(solver: str, contest: Contest) -> str:
    return f"{solver} meets none of its rivals here. This experiment has {', '.join(contest.experiment.rivals)}."


def _best(settings: list[Entrant], added: pd.DataFrame) -> Entrant:
    """Choose among the settings of a sweep, on the problems for tuning. Of the most accurate, the fastest wins."""
    if len(settings) == 1:
        return settings[0]
    tuning = [_trials_of(setting, added[added.purpose == TUNING]) for setting in settings]
    errors = np.array([np.log(comparable(relative_error(runs), settings[0].slot)).mean() for runs in tuning])
    seconds = np.array([runs.seconds.sum() for runs in tuning])
    return settings[int(np.where(errors <= errors.min() + math.log(EQUAL_ERRORS), seconds, math.inf).argmin())]


def _comparisons(user: Entrant, chosen: list[Entrant], contest: Contest, trials: pd.DataFrame) -> Iterator[HeadToHead]:
    """Compare it with its rivals, and with the chosen setting of each other solver of the user's."""
    theirs = _trials_of(user, trials)
    shared = trials[trials.point.isin(theirs.point)]
    others: list[tuple[pd.DataFrame, RankGiven]] = [
        (_series(shared, name, is_users=False), given) for name, given in contest.rivals_of(user).items()
    ]
    others += [(_trials_of(other, shared), "told the rank") for other in chosen if other.solver != user.solver]
    is_chosen = any(user is one for one in chosen) if contest.solvers[user.solver].sweep else None
    for runs, rank_given in others:
        if len(runs):
            yield replace(compare(theirs, runs, user.slot, rank_given), is_chosen=is_chosen)


def _finalists(chosen: list[Entrant], contest: Contest, trials: pd.DataFrame) -> pd.DataFrame:
    """Keep the curves of the chosen settings and of their rivals, under the names that the table gives them."""
    trials = trials[trials.purpose == CURVE]
    rivals = {name for user in chosen for name in contest.rivals_of(user)}
    tables = []
    for user in chosen:
        own = _trials_of(user, trials)
        failed = len(failures_of(own))
        tables.append(
            own.assign(series=user.name + " (yours)" * (user.name in rivals) + f", {failed} failed" * bool(failed))
        )
    theirs = pd.concat(tables)
    return pd.concat(
        [theirs, trials[trials.user_solver.isna() & trials.series.isin(rivals) & trials.point.isin(theirs.point)]]
    )
