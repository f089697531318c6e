"""The files that an experiment leaves in the results folder for the report and the gate."""

import csv
import json
import math
from collections import Counter
from dataclasses import asdict, dataclass
from pathlib import Path

import pandas as pd

from lrrepro.atomic import write_atomically
from lrrepro.claims.estimate import Estimate
from lrrepro.claims.verdicts import VERDICTS, judge
from lrrepro.study.config import Config, Entry
from lrrepro.study.manifest import report_manifest
from lrrepro.tables.spreadsheet import as_text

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
]


@dataclass(frozen=True)
class Summary:
    """`cpu_seconds` goes by trial key, because experiments share trials.

    `versions` lists the keys under the versions of the software that computed them.
    """

    estimates: dict[str, Estimate]
    cpu_seconds: dict[str, float]
    table: list[dict[str, str]]
    warnings: list[str]
    versions: dict[str, list[str]]

    def save(self, results: Path, experiment: str) -> None:
        write_atomically(_path(results, experiment), json.dumps(asdict(self), default=lambda number: number.item()))

    @classmethod
    def load(cls, results: Path, experiment: str) -> "Summary":
        content = json.loads(_path(results, experiment).read_bytes())
        estimates = {name: Estimate(**fields) for name, fields in content["estimates"].items()}
        return cls(**content | {"estimates": estimates})


def _path(results: Path, experiment: str) -> Path:
    return results / "summaries" / f"{experiment}.json"


def claims_table(entry: Entry, estimates: dict[str, Estimate]) -> pd.DataFrame:
    """The rows of claims.csv, and a column `cause` with the recorded part of each note."""
    rows = []
    for name, claim in entry.published.claims.items():
        estimate, record = estimates[name], entry.recorded.get(name)
        verdict = judge(claim, estimate)
        explained = record is not None and verdict != "reproduced" and estimate.trials > 0
        cause = record.cause if record and explained else ""
        remark = estimate.remark
        if verdict == "differs" and not cause:
            remark += " No cause is recorded for this difference."
        elif verdict == "inconclusive" and math.isfinite(estimate.high - estimate.low):
            remark += " The interval crosses a limit of the tolerance."
        elif verdict == "inconclusive" and not remark:
            remark = "There are too few trials to bound it."
        published = math.nan if claim.published is None else claim.published
        about = f"{entry.id}.{name}", entry.id, claim.text, claim.source, published, claim.tolerance_text
        ours = estimate.value, estimate.low, estimate.high, estimate.trials, verdict
        rows.append((*about, *ours, f"{remark.strip()} {cause}".strip(), cause))
    return pd.DataFrame(rows, columns=[*COLUMNS, "cause"])


def write_csv(path: Path, table: pd.DataFrame) -> None:
    write_atomically(path, table.map(as_text).to_csv(index=False, lineterminator="\n"))


def closing_words(config: Config) -> str:
    """The verdict counts and the report's path; nothing if the run's target left the report out of date."""
    if not report_manifest(config).is_current():
        return ""
    with (config.results / "claims.csv").open(encoding="utf-8", newline="") as file:
        counts = Counter(row["verdict"] for row in csv.DictReader(file))
    tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS)
    return f"Verdicts: {tally}\nReport: {config.results / 'report.html'}"
