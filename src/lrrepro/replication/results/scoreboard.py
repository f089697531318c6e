"""The rows of scoreboard.csv, and the few lines that end a run."""

import csv
from collections import defaultdict
from collections.abc import Iterable

import pandas as pd

from lrrepro.replication.claims.outcomes import OUTCOMES, outcome
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.sentences import Sentence
from lrrepro.replication.results.manifest import report_manifest
from lrrepro.replication.results.recorded_source import RecordedSource
from lrrepro.replication.results.summary import MOVED, Summary

COLUMNS = ["paper", "result", "experiment", "verdict", "finding", "recorded_verdict"]


def scoreboard(experiments: Iterable[tuple[ExperimentEntry, Summary]], claims: pd.DataFrame) -> pd.DataFrame:
    """In the papers' order. The column `revised` tells whether a claim behind the row was set after a run.

    `recorded_verdict` is given where a run that computed its own trials leaves the result open.
    """
    rows, by_name = [], claims.set_index("claim")
    for entry, summary in experiments:
        own = by_name[by_name.experiment == entry.id].rename(index=lambda name: name.partition(".")[2])
        for title, result in entry.results.items():
            verdict = outcome(result, own.verdict)
            note = entry.commentary.result_notes.get(title)
            # Where the recorded sentence would say more than this run shows, a tally takes its place.
            as_recorded = entry.expected_outcome(title) == verdict and own.as_recorded[result.main].all()
            finding = Sentence(text=note.finding).in_run(by_name) if note and as_recorded else ""
            finding = finding or tally(own.verdict[result.claims])
            if summary.has_moved:
                finding += f" {MOVED}"
            recorded = (
                ""
                if summary.origins or not _is_open(verdict, own.verdict[result.claims])
                else entry.committed.results.get(title, "")
            )
            revised = any(own.revised[result.claims])
            rows.append((entry.paper.name, title, entry.id, verdict, finding, recorded, revised))
    return pd.DataFrame(rows, columns=[*COLUMNS, "revised"])


def _is_open(verdict: str, of_claims: pd.Series) -> bool:
    """More trials could change the verdict. A result is also open if it is partly reproduced and no claim differs."""
    return verdict == "inconclusive" or (verdict == "partly" and "differs" not in set(of_claims))


def tally(verdicts: pd.Series) -> str:
    words = {"reproduced": "reproduces", "differs": "differs from", "inconclusive": "leaves open"}
    parts = [f"{words[verdict]} {count}" for verdict in words if (count := int((verdicts == verdict).sum()))]
    if len(verdicts) == 1:
        return f"This run {words[verdicts.iloc[0]]} its one claim."
    return f"This run {_listed(parts)} of its {len(verdicts)} claims."


def in_a_sentence(outcomes: pd.Series) -> str:
    """The scoreboard's column of verdicts."""
    words = {
        "reproduced": "reproduces {} in full",
        "partly": "reproduces {} in part",
        "differs": "differs from {}",
        "inconclusive": "leaves {} open",
    }
    parts = [words[name].format(count) for name in words if (count := int((outcomes == name).sum()))]
    return f"Of {len(outcomes)} figures, tables and theorems, this run {_listed(parts)}." if parts else ""


def _listed(parts: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))


def closing_words(config: Config) -> str:
    """The scoreboard and the report's path; nothing if the run's target left the report out of date."""
    if not report_manifest(config).is_current():
        return ""
    papers: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    with (config.results / "scoreboard.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            recorded = f" (recorded: {row['recorded_verdict']})" if row["recorded_verdict"] else ""
            papers[row["paper"]][row["verdict"]].append(row["result"] + recorded)
    lines = ["Verdicts:" if papers else "Verdicts: this run covers no numbered result; the report has its claims."]
    for paper, results in papers.items():
        lines += [f"  {paper}", *(f"    {name}: {', '.join(results[name])}" for name in OUTCOMES if name in results)]
    if papers and config.settings.scale == "quick":
        lines.append("The quick scale has too few trials to settle most results.")
    if config.is_recorded:
        source = RecordedSource.of(Summary.load(config.results, name) for name in config.entries)
        lines += [source.where_from, source.recomputed]
    return "\n".join([*lines, f"Report: {config.results / 'report.html'}"])
