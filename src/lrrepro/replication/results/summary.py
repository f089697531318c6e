"""The files that an experiment leaves in the results folder for the report and the gate."""

import json
import math
from dataclasses import asdict, dataclass, field
from pathlib import Path

import pandas as pd

from lrrepro.replication.claims.estimate import Estimate
from lrrepro.replication.claims.numbers import format_number
from lrrepro.replication.claims.published import Claim
from lrrepro.replication.claims.verdicts import judge
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.trials.agreement import KindCheck
from lrrepro.support.atomic import write_atomically
from lrrepro.support.spreadsheet import as_text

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
]
MOVED = "The present code does not give some of this experiment's recorded trials."


@dataclass(frozen=True)
class Summary:
    """`cpu_seconds` goes by trial key, because experiments share trials.

    `versions` lists the keys of the store's trials under the versions of the software that computed them. `origins`
    lists those of the record's under their machine, commit and versions, and `sample` is what was recomputed of them.
    """

    estimates: dict[str, Estimate]
    cpu_seconds: dict[str, float]
    table: list[dict[str, str]]
    warnings: list[str]
    versions: dict[str, list[str]]
    origins: dict[str, list[str]] = field(default_factory=dict)
    sample: list[KindCheck] = field(default_factory=list)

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
        content = json.loads(_path(results, experiment).read_bytes())
        estimates = {name: Estimate(**fields) for name, fields in content["estimates"].items()}
        sample = [KindCheck(**fields) for fields in content["sample"]]
        return cls(**content | {"estimates": estimates, "sample": sample})


def _path(results: Path, experiment: str) -> Path:
    return results / "summaries" / f"{experiment}.json"


def claims_table(entry: ExperimentEntry, summary: Summary) -> pd.DataFrame:
    """The rows of claims.csv, with the written part of each note as `cause`, and whether it came out `as_recorded`."""
    rows = []
    claims = entry.published.claims
    estimates = summary.estimates
    verdicts = {name: judge(claim, estimates[name]) for name, claim in claims.items()}
    for name, claim in claims.items():
        estimate = estimates[name]
        verdict = verdicts[name]
        expected = entry.expected_verdict(name)
        # An interval that is open on one side leaves a claim inconclusive for want of trials, whatever was recorded.
        is_measured = estimate.trials > 0 and (verdict != "inconclusive" or math.isfinite(estimate.high - estimate.low))
        cause = ""
        if (note := entry.commentary.claim_notes.get(name)) and verdict != "reproduced" and is_measured:
            cause = note.cause_of_difference(verdicts) if expected == "differs" else note.cause
        remark = estimate.remark
        if verdict == "differs" and not cause:
            remark += " No cause is recorded for this difference."
        elif verdict == "inconclusive" and math.isfinite(estimate.high - estimate.low):
            remark += f" {_nearness(claim, estimate)}"
        elif verdict == "inconclusive" and not remark:
            remark = "There are too few trials to bound it."
        if summary.has_moved:
            remark += f" {MOVED}"
        published = math.nan if claim.published is None else claim.published
        about = f"{entry.id}.{name}", entry.id, claim.text, claim.source, published, claim.tolerance_text
        ours = (
            estimate.value,
            estimate.low,
            estimate.high,
            estimate.trials,
            verdict,
            f"{remark.strip()} {cause}".strip(),
        )
        as_recorded = expected == verdict and is_measured
        rows.append((*about, *ours, claim.kind, estimate.value, claim.revised, cause, as_recorded))
    return pd.DataFrame(rows, columns=[*COLUMNS, "cause", "as_recorded"])


def _nearness(claim: Claim, estimate: Estimate) -> str:
    low, high = claim.limits
    limit = min((low, high), key=lambda limit: abs(limit - estimate.value))
    side = "inside" if low <= estimate.value <= high else "outside"
    distance = format_number(float(f"{abs(limit - estimate.value):.2g}"))
    return f"Ours lies {distance} {side} the limit of {format_number(round(limit, 12))}, which its interval crosses."


def write_csv(path: Path, table: pd.DataFrame) -> None:
    write_atomically(path, table.map(as_text).to_csv(index=False, lineterminator="\n"))
