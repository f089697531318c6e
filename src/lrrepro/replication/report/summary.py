"""The files that an experiment leaves in the results folder for the report and the gate."""

import json
import math
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic import TypeAdapter

from lrrepro.experiment.estimate import Estimate, format_interval, format_number
from lrrepro.experiment.published import Claim
from lrrepro.experiment.verdicts import Verdict, judge
from lrrepro.replication.config.committed import number_in
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.user_solvers.comparisons import HeadToHead
from lrrepro.replication.user_solvers.standings import Standing
from lrrepro.support.atomic import write_atomically
from lrrepro.support.spreadsheet import as_text
from lrrepro.trials.kinds import KindCheck

COLUMNS = [
    "claim",
    "experiment",
    "text",
    "source",
    "published",
    "tolerance",
    "reproduced",
    "low",
    "high",
    "trials",
    "verdict",
    "note",
    "kind",
    "ours",  # a better name for `reproduced`
    "revised",
    "result",  # the title of the numbered result whose verdict the claim counts towards
    "part",  # of that result: its conclusion or its numbers
    "pilot",
]
MOVED = "The present code does not give some of this experiment's recorded trials."


@dataclass(frozen=True)
class Summary:
    """What one experiment has found.

    `cpu_seconds` goes by trial key, because experiments share trials.

    `versions` lists the keys of the store's trials under the versions of the software that computed them. `origins`
    lists those of the record's under their machine, commit and versions, and `sample` is what was recomputed of them.
    """

    seed: int
    estimates: dict[str, Estimate]
    cpu_seconds: dict[str, float]
    table: list[dict[str, str]]
    warnings: list[str]
    versions: dict[str, list[str]]
    origins: dict[str, list[str]] = field(default_factory=dict)
    sample: list[KindCheck] = field(default_factory=list)
    comparisons: list[HeadToHead] = field(default_factory=list)
    standings: list[Standing] = field(default_factory=list)
    points: list[dict[str, Any]] = field(default_factory=list)
    answers: dict[str, str] = field(default_factory=dict)

    @property
    def computed_keys(self) -> list[str]:
        return [key for keys in self.versions.values() for key in keys]

    @property
    def has_moved(self) -> bool:
        """The present code does not give the recorded numbers."""
        return any(check.has_moved for check in self.sample)

    def save(self, results: Path, experiment: str) -> None:
        write_atomically(_path(results, experiment), json.dumps(asdict(self), default=lambda number: number.item()))

    @classmethod
    def load(cls, results: Path, experiment: str) -> "Summary":
        return _READER.validate_python(json.loads(_path(results, experiment).read_bytes()))


_READER = TypeAdapter(Summary)


def _path(results: Path, experiment: str) -> Path:
    return results / "summaries" / f"{experiment}.json"


def claims_table(entry: ExperimentEntry, summary: Summary) -> pd.DataFrame:
    """The rows of claims.csv, with three more columns.

    A `note` consists of a computed `remark` and a written `cause`. `as_recorded` tells whether the claim came out as
    the sentences about it suppose.
    """
    verdicts = {name: judge(claim, summary.estimates[name]) for name, claim in entry.published.claims.items()}
    if entry.changes:
        verdicts = dict.fromkeys(verdicts, "not judged")
    result_of = {name: title for title, result in entry.results.items() for name in result.claims}
    part_of = dict.fromkeys(result_of, "numbers")
    part_of |= {name: "conclusion" for result in entry.results.values() for name in result.conclusion_claims}
    rows = []
    for name, claim in entry.published.claims.items():
        estimate = summary.estimates[name]
        verdict = verdicts[name]
        is_measured = not entry.changes and _is_measured(estimate, verdict)
        cause = _cause(entry, summary, name, verdicts) if is_measured and verdict != "reproduced" else ""
        remark = _joined(estimate.remark, _remark(claim, estimate, verdict, cause), MOVED if summary.has_moved else "")
        rows.append(
            {
                "claim": f"{entry.id}.{name}",
                "experiment": entry.id,
                "text": claim.text,
                "source": claim.source,
                "published": math.nan if claim.published is None else claim.published,
                "tolerance": claim.tolerance_text,
                "reproduced": estimate.value,
                "low": estimate.low,
                "high": estimate.high,
                "trials": estimate.trials,
                "verdict": verdict,
                "note": _joined(remark, cause),
                "kind": claim.kind,
                "ours": estimate.value,
                "revised": _joined(claim.revised, _first_value(entry, name)) if claim.revised else "",
                "result": result_of.get(name, ""),
                "part": part_of.get(name, ""),
                "pilot": number_in(entry.earlier.pilot_claims, name),
                "remark": remark,
                "cause": cause,
                "as_recorded": is_measured and _is_expected(verdict, entry.expected_verdict(name)),
            }
        )
    return pd.DataFrame(rows, columns=[*COLUMNS, "remark", "cause", "as_recorded"])


def _first_value(entry: ExperimentEntry, claim: str) -> str:
    """A claim that has changed keeps its confirmed estimate beside it."""
    confirmed = entry.earlier.confirmed_claims
    if claim not in confirmed:
        return ""
    value, low, high = (number_in(confirmed, claim, column) for column in ("ours", "low", "high"))
    return f"The confirmation first gave {format_number(value)} ({format_interval(low, high)})."


def _is_measured(estimate: Estimate, verdict: Verdict) -> bool:
    """An interval that is open on one side leaves a claim inconclusive for want of trials, whatever was recorded."""
    return estimate.trials > 0 and (verdict != "inconclusive" or estimate.is_bounded)


def _is_expected(verdict: Verdict, expected: str | None) -> bool:
    """A claim that a user has added has no recorded verdict. It only has to be settled."""
    return verdict == expected if expected else verdict != "inconclusive"


def _cause(entry: ExperimentEntry, summary: Summary, claim: str, verdicts: dict[str, Verdict]) -> str:
    """What we wrote of a claim that is not reproduced. It is marked as an earlier note unless this run bears it out."""
    note = entry.commentary.claim_notes.get(claim)
    if not note or not note.cause:
        return ""
    expected = entry.expected_verdict(claim)
    standing = note.standing_of_cause(verdicts) if expected == "differs" else ""
    is_of_these_trials = bool(summary.origins) or entry.has_users_claims
    is_borne_out = _is_expected(verdicts[claim], expected) and (is_of_these_trials or note.is_shown_by(verdicts))
    return _joined("" if is_borne_out else "From an earlier run:", note.cause, standing)


def _remark(claim: Claim, estimate: Estimate, verdict: Verdict, cause: str) -> str:
    if verdict == "differs" and not cause:
        return "No cause is recorded for this difference."
    if verdict == "inconclusive" and estimate.is_bounded:
        return _nearness(claim, estimate)
    if verdict == "inconclusive" and not estimate.remark:
        return "There are too few trials to bound it."
    return ""


def _nearness(claim: Claim, estimate: Estimate) -> str:
    if not math.isfinite(estimate.value):
        return "Its interval crosses a limit."
    low, high = claim.limits
    limit = min((low, high), key=lambda limit: abs(limit - estimate.value))
    side = "inside" if low <= estimate.value <= high else "outside"
    distance = format_number(float(f"{abs(limit - estimate.value):.2g}"))
    return f"Ours lies {distance} {side} the limit of {format_number(round(limit, 12))}, which its interval crosses."


def _joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def write_csv(path: Path, table: pd.DataFrame) -> None:
    write_atomically(path, table.map(as_text).to_csv(index=False, lineterminator="\n"))
