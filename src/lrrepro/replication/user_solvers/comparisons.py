"""Compare a user's solver with another solver that met the same problems."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from lrrepro.experiment.definition import RankGiven, SolverSlot
from lrrepro.experiment.estimate import TAIL, Estimate
from lrrepro.linalg.arrays import Array
from lrrepro.replication.user_solvers import ratios
from lrrepro.replication.user_solvers.method import TIMED_OUT
from lrrepro.replication.user_solvers.plan import CURVE, TUNING, point_of
from lrrepro.trials.work import Search, Work

EQUAL_ERRORS = 1.01  # Errors or boundaries within this factor count as equal, however sure the difference is.
EQUAL_TIMES = 1.1  # A busy machine moves CPU times by about this factor.
_EXACT = 1e-6  # A smaller error tells only when a solver chose to stop.
_USELESS = 1.0  # the error of the zero matrix, which any larger one counts as


@dataclass(frozen=True)
class HeadToHead:
    """One solver against one rival in one experiment. A ratio below 1 is in the solver's favour.

    `ratio` is that of the errors. Where the experiment searches for a boundary along an `axis`, it is that of the
    shares of good entries needed, and `shift` is the solver's boundary less the rival's. `recovered` counts the
    problems that each of the two recovered, where the experiment has a limit for that.
    """

    solver: str
    against: str
    rank_given: RankGiven  # to the rival; a user's solver is always told
    ratio: Estimate
    time_ratio: Estimate
    points: int
    points_better: int
    points_worse: int
    recovered: Sequence[int] = ()
    axis: str = ""
    shift: Estimate | None = None
    failures: int = 0
    is_chosen: bool | None = None  # among the settings of a sweep


def direction(ratio: Estimate, equal_within: float) -> int:
    """Return -1 if the ratio is clearly below 1, +1 if it is clearly above, and otherwise 0."""
    is_above = ratio.low > 1 and ratio.value > equal_within
    is_below = ratio.high < 1 and ratio.value < 1 / equal_within
    return int(is_above) - int(is_below)


def by_point(plan: list[Work], slot: SolverSlot, ours: pd.DataFrame, added: pd.DataFrame) -> pd.DataFrame:
    """Join our trials and the added ones, with the `point` of each and any `searched_axis`."""
    points = [point_of(work, slot) for work in plan]
    axes = [work.axis if isinstance(work, Search) else "" for work in plan]
    trials = pd.concat(
        [ours.assign(user_solver=None, purpose=CURVE), added[added.purpose != TUNING]], ignore_index=True
    )
    searched_axis = np.where(trials.purpose == CURVE, np.take(axes, trials.work), "")
    return trials.assign(point=np.take(points, trials.work), searched_axis=searched_axis)


def compare(theirs: pd.DataFrame, rival: pd.DataFrame, slot: SolverSlot, rank_given: RankGiven) -> HeadToHead:
    """Compare two series of `by_point`. The rival's must have only points that the solver has too."""
    if (rival.searched_axis != "").any():
        accuracy = _of_boundaries(*(runs[runs.searched_axis != ""] for runs in (theirs, rival)))
    else:
        accuracy = _of_errors(theirs, rival[rival.purpose == CURVE], slot)
    names = theirs.series.iloc[0], rival.series.iloc[0]
    failures = len(failures_of(theirs[theirs.purpose == CURVE]))
    return HeadToHead(*names, rank_given, time_ratio=_of_times(theirs, rival), failures=failures, **accuracy)


def comparable(errors: Any, slot: SolverSlot) -> Any:
    """Let all exact answers count as equal, and all useless ones too."""
    return errors.fillna(_USELESS).clip(slot.recovered_below or _EXACT, _USELESS)


def _of_errors(theirs: pd.DataFrame, rival: pd.DataFrame, slot: SolverSlot) -> dict[str, Any]:
    recovered_below = slot.recovered_below
    floor = recovered_below or _EXACT
    errors = _paired("error", *(runs.assign(error=relative_error(runs)) for runs in (theirs, rival)))
    logs = _log_ratios(comparable(errors, slot))
    failure_costs = math.log(_USELESS / floor) if recovered_below else 0.0
    return {
        "ratio": ratios.paired_ratio(logs, failure_costs),
        "recovered": (errors < floor).sum().tolist() if recovered_below else (),
        **_tally([ratios.paired_ratio([point], failure_costs, TAIL / len(logs)) for point in logs]),
    }


def _of_boundaries(theirs: pd.DataFrame, rival: pd.DataFrame) -> dict[str, Any]:
    rng = np.random.default_rng(0)
    logs = []
    shifts = []
    for point, search in rival.groupby("point"):
        own = ratios.boundary_draws(theirs[theirs.point == point], rng)
        other = ratios.boundary_draws(search, rng)
        levels = search.levels.iloc[0]
        logs.append(np.log(ratios.share_needed(own, levels) / ratios.share_needed(other, levels)))
        shifts.append(own - other)
    trials = int(theirs.point.isin(rival.point).sum())
    return {
        "ratio": ratios.mean_of_draws(logs, trials).mapped(np.exp),
        "axis": rival.searched_axis.iloc[0],
        "shift": ratios.mean_of_draws(shifts, trials),
        **_tally([ratios.mean_of_draws([point], trials, TAIL / len(logs)).mapped(np.exp) for point in logs]),
    }


def _of_times(theirs: pd.DataFrame, rival: pd.DataFrame) -> Estimate:
    """Recorded times come from another machine, and those of a search depend on where it went."""
    timed = (runs[~runs.recorded & (runs.searched_axis == "") & ~has_given_up(runs)] for runs in (theirs, rival))
    seconds = _paired("seconds", *timed)
    return ratios.paired_ratio(_log_ratios(seconds[(seconds > 0).all(axis=1)]))


def failures_of(runs: pd.DataFrame) -> pd.Series:
    """Give the cause of each failure of a user's solver, once for each problem."""
    causes = runs.drop_duplicates("key").failure
    return causes[causes != ""]


def has_given_up(runs: pd.DataFrame) -> pd.Series:
    """A trial that broke down must not count as a fast one. One that ran out of time took at least that long."""
    return ~runs.failure.fillna("").isin(["", TIMED_OUT])


def _tally(at_points: list[Estimate]) -> dict[str, int]:
    """A mean over the grid can hide that each solver wins a part of it. The intervals have Bonferroni's correction."""
    directions = [direction(ratio, EQUAL_ERRORS) for ratio in at_points]
    return {"points": len(at_points), "points_better": directions.count(-1), "points_worse": directions.count(1)}


def relative_error(runs: pd.DataFrame) -> pd.Series:
    """A trial may give its squared error and the matrix's energy in place of the `error`."""
    return runs.error.astype(float).fillna((runs.squared_error.astype(float) / runs.energy) ** 0.5)


def _paired(metric: str, theirs: pd.DataFrame, rival: pd.DataFrame) -> pd.DataFrame:
    """Give each problem that both met one row, however often the grid has it."""
    problem = ["point", "number"]
    columns = (runs.drop_duplicates(problem).set_index(problem)[metric].astype(float) for runs in (theirs, rival))
    return pd.concat(columns, axis=1, keys=["theirs", "rival"], join="inner")


def _log_ratios(pairs: pd.DataFrame) -> list[Array]:
    return [point.to_numpy() for _, point in np.log(pairs.theirs / pairs.rival).groupby(level="point")]
