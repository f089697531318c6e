"""What an experiment provides."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, NamedTuple, TypeVar

import pandas as pd

from lrrepro.experiment.estimate import Estimate
from lrrepro.experiment.figures import Figure, Line, Panel, Plot
from lrrepro.experiment.published import Published
from lrrepro.experiment.schema import Count, Strict
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Work


class Setup(Strict):
    """An experiment's entry in config/grids, at one scale."""

    mem_mb: Count = 600


class CurveSource(NamedTuple):
    """The series of trials that a curve shows, and the `setting` that tells it from that series' other curves."""

    series: str
    setting: str = ""


@dataclass
class Analysis:
    """The points of our curves, an estimate for each claim that the trials bear on, and any table of advice."""

    points: list[dict[str, Any]] = field(default_factory=list)
    table: list[dict[str, str]] = field(default_factory=list)
    sources: dict[tuple[str, str], CurveSource] = field(default_factory=dict)  # by a curve's panel and series
    claims: dict[str, Estimate] = field(default_factory=dict)
    answers: dict[str, str] = field(default_factory=dict)  # computed sentences, by a follow-up's name or "conclusion"

    def claim(self, name: str, estimate: Estimate) -> Estimate:
        """State a claim's estimate, and hand it back."""
        self.claims[name] = estimate
        return estimate

    def plot(
        self, series: str, x: float, y: Estimate, *, panel: str = "", source: CurveSource | None = None, **extra: float
    ) -> Estimate:
        """Add a point and hand it back. A curve that is not named as its trials' series gives that as its `source`."""
        self.sources[panel, series] = source or CurveSource(series)
        where = {"panel": panel, "series": series, "x": x}
        value = {"y": y.value, "low": y.low, "high": y.high, "trials": y.trials}
        self.points.append(where | value | extra)
        return y

    def curve(self, series: str, panel: str = "") -> dict[float, float]:
        """Our y by x, in the order of x."""
        return dict(sorted((p["x"], p["y"]) for p in self.points if (p["series"], p["panel"]) == (series, panel)))


Measurements = Literal["entries", "rows and columns", "operator"]
RankGiven = Literal["told the rank", "not told", "told in some settings"]
Rivals = Mapping[str, RankGiven]


@dataclass(frozen=True)
class SolverSlot:
    """A place for users' solvers: the problems of one `series`, of whose method they get the `carried` arguments.

    corrupted: only robust solvers meet these problems.
    huge: only sparse solvers do, and only if they name the experiment.
    recovered_below: the error that counts as exact, where a trial either recovers the matrix or fails.
    left_out: the label and its value that mark problems which users' solvers do not meet.
    follows_steps: their trials also keep the error after each step, as a `StepLog` gives it.
    """

    measurements: Measurements
    series: str
    corrupted: bool = False
    huge: bool = False
    carried: Sequence[str] = ()
    recovered_below: float | None = None
    left_out: tuple[str, Any] | None = None
    follows_steps: bool = False

    def takes(self, work: Work) -> bool:
        is_left_out = self.left_out is not None and self.left_out in work.labels.items()
        return work.labels.get("series") == self.series and not is_left_out

    def label(self, source: CurveSource, solver: str) -> str | None:
        """Name the user's counterpart of a curve. The curves of other series have none."""
        if source.series != self.series:
            return None
        return f"{solver}, {source.setting}" if source.setting else solver


S = TypeVar("S", bound=Setup)


def _a_plot_for_each_panel(found: Analysis, setup: Setup, published: Published) -> list[Figure]:
    lines = [Line(series, panel) for panel, series in found.sources]
    panels = dict.fromkeys(line.panel for line in lines)
    return [Figure("", [Plot(Panel(name, "x", "y"), [one for one in lines if one.panel == name]) for name in panels])]


@dataclass(frozen=True, kw_only=True)
class Experiment(Generic[S]):
    """All that the workflow needs to run, analyse and draw one experiment.

    `says` is what the paper claims, and `about` the set-up, both for a reader who does not know the paper.

    departures: where we differ from the paper or fill a gap in it, and why.
    slots: the places for users' solvers, which are compared with each of the `rivals` that meets the same problems.
    told_rank: for a rival that must find the rank, a function that gives its method told the rank.
    compares_times: outside its claims too, so that its trials must be recorded together.
    one_machine: if a run adds any trial, it computes all of them, so that no time comes from the record.
    """

    title: str
    says: str = ""
    about: str | Callable[[S], str] = ""  # a function of the set-up, if it gives any number of the grid
    setup: type[S]
    plan: Callable[[S], Iterable[Work]]
    analyse: Callable[[pd.DataFrame, S, Published], Analysis]
    figures: Callable[[Analysis, S, Published], list[Figure]] = _a_plot_for_each_panel
    departures: Sequence[str] = ()
    slots: Sequence[SolverSlot] | Callable[[S], Sequence[SolverSlot]] = ()
    rivals: Rivals = field(default_factory=dict)
    told_rank: Mapping[str, Callable[[Work], Call]] = field(default_factory=dict)
    compares_times: bool = False
    one_machine: bool = False

    def shows_times(self, published: Published) -> bool:
        """Say whether its figures or its claims compare times."""
        return self.compares_times or any(claim.timing for claim in published.claims.values())

    def slots_at(self, setup: S) -> Sequence[SolverSlot]:
        return self.slots(setup) if callable(self.slots) else self.slots
