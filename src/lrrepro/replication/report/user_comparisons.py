"""Say how users' solvers compare with our methods: in sentences, in comparisons.csv and in comparisons.tex."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from lrrepro.experiment.estimate import Estimate
from lrrepro.replication.report.latex import as_tex, standings_table
from lrrepro.replication.report.render import render
from lrrepro.replication.report.section import Section
from lrrepro.replication.report.summary import write_csv
from lrrepro.replication.user_solvers.comparisons import EQUAL_ERRORS, EQUAL_TIMES, HeadToHead, direction
from lrrepro.support.atomic import write_atomically

_TOO_CLOSE = "too close to tell"
_TOO_FEW = "too few trials to tell"
_NOT_TIMED = "not timed"
_AXES = {"error_rate": "the share of corrupted entries that it survives", "density": "the density that it needs"}
_TOLD_RANK = {  # the cell in the tables, and the sentence
    "told the rank": ("yes", "Both were told the rank."),
    "not told": ("no", "{solver} was told the rank, and {against} was not."),
    "told in some settings": ("sometimes", "{solver} was always told the rank, and {against} only in some settings."),
}


@dataclass(frozen=True)
class ComparisonInWords:
    experiment: str
    title: str
    found: HeadToHead

    @property
    def verdict(self) -> str:
        return _verdict(self.found.ratio, EQUAL_ERRORS, "better", "worse")

    @property
    def time_verdict(self) -> str:
        ratio = self.found.time_ratio
        return _verdict(ratio, EQUAL_TIMES, "faster", "slower") if ratio.trials else _NOT_TIMED

    @property
    def ratio_text(self) -> str:
        return _with_interval(self.found.ratio)

    @property
    def time_text(self) -> str:
        return _with_interval(self.found.time_ratio)

    @property
    def rival_told_rank(self) -> str:
        return _TOLD_RANK[self.found.rank_given][0]

    @property
    def sentence(self) -> str:
        found = self.found
        rank = _TOLD_RANK[found.rank_given][1].format(solver=found.solver, against=found.against)
        parts = self._on_accuracy(), self._on_points(), self._on_recovery(), self._on_time(), rank
        return " ".join(filter(None, parts))

    def csv_row(self) -> dict[str, Any]:
        found = self.found
        shift = found.shift or Estimate.exact(math.nan, 0)
        recovered, rival_recovered = found.recovered or ("", "")
        return {
            "solver": found.solver,
            "experiment": self.experiment,
            "against": found.against,
            "ratio": found.ratio.value,
            "low": found.ratio.low,
            "high": found.ratio.high,
            "trials": found.ratio.trials,
            "measure": "boundary" if found.shift else "error",
            "verdict": self.verdict,
            "time_ratio": found.time_ratio.value,
            "time_low": found.time_ratio.low,
            "time_high": found.time_ratio.high,
            "time_trials": found.time_ratio.trials,
            "time_verdict": self.time_verdict,
            "solver_told_rank": "yes",
            "rival_told_rank": self.rival_told_rank,
            "points": found.points,
            "points_better": found.points_better,
            "points_worse": found.points_worse,
            "recovered": recovered,
            "rival_recovered": rival_recovered,
            "axis": found.axis,
            "shift": shift.value,
            "shift_low": shift.low,
            "shift_high": shift.high,
            "sentence": self.sentence,
            "failures": found.failures,
            "chosen": {True: "yes", False: "no", None: ""}[found.is_chosen],
        }

    def _on_accuracy(self) -> str:
        found = self.found
        if self.verdict == _TOO_FEW:
            return f"There are too few trials to tell {found.solver} from {found.against}."
        if self.verdict == _TOO_CLOSE:
            opening = f"{found.solver} and {found.against} are too close to tell apart in accuracy."
        else:
            opening = f"{found.solver} is {self.verdict} than {found.against}."
        if found.shift:
            change = f"{found.shift.value:+.2g} ({found.shift.low:+.2g} to {found.shift.high:+.2g})".replace("-0", "−0")
            return f"{opening} On average, {_AXES.get(found.axis, 'its boundary')} differs by {change}."
        if self.verdict == _TOO_CLOSE:
            return opening
        return f"{opening} On average, its error is {_rounded(found.ratio.value, found.ratio)} times as large."

    def _on_points(self) -> str:
        """Speak up only where some points of the grid say otherwise than the whole."""
        found = self.found
        against_the_whole = {"better": found.points_worse, "worse": found.points_better}
        if not against_the_whole.get(self.verdict, found.points_better + found.points_worse):
            return ""
        return (
            f"Of the grid's {found.points} points, it is clearly better at {found.points_better or 'none'} and "
            f"clearly worse at {found.points_worse or 'none'}."
        )

    def _on_recovery(self) -> str:
        found = self.found
        if not found.recovered:
            return ""
        theirs, rivals = found.recovered
        return f"{found.solver} recovers {theirs} of {found.ratio.trials} matrices, and {found.against} {rivals}."

    def _on_time(self) -> str:
        ratio = self.found.time_ratio
        if self.time_verdict == _NOT_TIMED:
            return ""
        if self.time_verdict == _TOO_FEW:
            return "There are too few trials to tell which is faster."
        if self.time_verdict == _TOO_CLOSE:
            return "Their times are too close to tell apart."
        return f"{self.found.solver} is {self.time_verdict}, and takes {_rounded(ratio.value, ratio)} times as long."


def comparisons_of(sections: Sequence[Section]) -> dict[str, list[ComparisonInWords]]:
    """List the comparisons under each solver's name, in the order of the report."""
    by_solver: dict[str, list[ComparisonInWords]] = {}
    for section in sections:
        for found in section.summary.comparisons:
            worded = ComparisonInWords(section.entry.id, section.entry.experiment.title, found)
            by_solver.setdefault(found.solver, []).append(worded)
    return by_solver


def write_comparisons(results: Path, prefix: str, by_solver: dict[str, list[ComparisonInWords]]) -> None:
    """A run without users' solvers has no such files, so those of an earlier run go."""
    csv_file = results / f"{prefix}comparisons.csv"
    tex_file = csv_file.with_suffix(".tex")
    if not by_solver:
        csv_file.unlink(missing_ok=True)
        tex_file.unlink(missing_ok=True)
        return
    table = pd.DataFrame([one.csv_row() for rows in by_solver.values() for one in rows])
    write_csv(csv_file, table)
    write_atomically(tex_file, render("comparisons.tex", by_solver=by_solver, tex=as_tex))


def write_tables(results: Path, sections: Sequence[Section]) -> None:
    """Write the table of solvers by settings for each experiment that has users' solvers."""
    for outdated in results.glob("tables/*.tex"):
        outdated.unlink()
    for section in sections:
        if standings := section.summary.standings:
            write_atomically(results / "tables" / f"{section.entry.id}.tex", standings_table(standings))


def _verdict(ratio: Estimate, equal_within: float, below: str, above: str) -> str:
    if not math.isfinite(ratio.high):
        return _TOO_FEW
    return {-1: below, 0: _TOO_CLOSE, 1: above}[direction(ratio, equal_within)]


def _with_interval(ratio: Estimate) -> str:
    if math.isnan(ratio.value):
        return "–"
    value, low, high = (_rounded(number, ratio) for number in (ratio.value, ratio.low, ratio.high))
    return f"{value} ({low} to {high})" if math.isfinite(ratio.high) else value


def _rounded(number: float, ratio: Estimate) -> str:
    """A ratio gets a third digit only if its interval is narrow."""
    digits = 3 if ratio.high < 1.2 * ratio.low else 2
    if not 0 < number < math.inf:
        return f"{number:g}"
    rounded = float(f"{number:.{digits}g}")
    return f"{rounded:,.{max(digits - 1 - math.floor(math.log10(rounded)), 0)}f}"
