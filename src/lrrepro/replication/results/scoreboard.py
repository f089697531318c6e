"""The rows of scoreboard.csv, and the few lines that end a run."""

import csv
from collections import defaultdict
from collections.abc import Iterable

import pandas as pd

from lrrepro.replication.claims.outcomes import OPEN_OUTCOMES, OUTCOMES, outcome
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.sentences import Sentence
from lrrepro.replication.results.manifest import report_manifest
from lrrepro.replication.results.recorded_source import RecordedSource
from lrrepro.replication.results.summary import MOVED, Summary

COLUMNS = ["paper", "result", "experiment", "verdict", "finding", "recorded_verdict", "subject"]

# What a run does with so many claims or results.
_PHRASES = {
    "reproduced": "reproduces {}",
    "partly": "partly reproduces {}",
    "differs": "differs from {}",
    "lesser claims open": "leaves only lesser claims open in {}",
    "inconclusive": "leaves {} open",
    "not judged": "does not judge {}",
}


def scoreboard(experiments: Iterable[tuple[ExperimentEntry, Summary]], claims: pd.DataFrame) -> pd.DataFrame:
    """In the papers' order. The column `revised` tells whether a claim behind the row was set after a run.

    `recorded_verdict` is given where a run that computed its own trials leaves the result open.
    """
    rows = []
    by_name = claims.set_index("claim")
    for entry, summary in experiments:
        own = by_name[by_name.experiment == entry.id].set_axis(list(entry.published.claims))
        for title, result in entry.results.items():
            verdict = outcome(result, own.verdict)
            finding = _written_finding(entry, title, verdict, by_name) or _counted_finding(own.loc[result.claims])
            names_record = verdict in OPEN_OUTCOMES and not summary.origins
            rows.append(
                {
                    "paper": entry.paper.name,
                    "result": title,
                    "experiment": entry.id,
                    "verdict": verdict,
                    "finding": f"{finding} {MOVED}" if summary.has_moved else finding,
                    "recorded_verdict": entry.committed.results.get(title, "") if names_record else "",
                    "subject": result.subject or f"{entry.experiment.title}.",
                    "revised": any(own.revised[result.claims]),
                }
            )
    return pd.DataFrame(rows, columns=[*COLUMNS, "revised"])


def _written_finding(entry: ExperimentEntry, title: str, verdict: str, claims: pd.DataFrame) -> str:
    """It speaks of the main claims, the differences and their causes, so the run must bear all of these out."""
    if entry.changes:
        return entry.notice_of_changes
    note = entry.commentary.result_notes.get(title)
    if not note or entry.expected_outcome(title) != verdict:
        return ""
    result = entry.results[title]
    differing = [name for name in result.others if entry.expected_verdict(name) == "differs"]
    notes = entry.commentary.claim_notes
    tests_of_causes = [test for name in differing if name in notes for test in notes[name].tested_by]
    spoken_of = [f"{entry.id}.{name}" for name in (*result.main, *differing, *tests_of_causes)]
    return Sentence(text=note.finding, rests_on=spoken_of).in_run(claims)


def _counted_finding(claims: pd.DataFrame) -> str:
    is_main = claims.main.astype(bool)
    main = tally(claims.verdict[is_main], "main claim")
    lesser = tally(claims.verdict[~is_main], "lesser claim")
    return f"{main} {lesser}".strip()


def tally(verdicts: pd.Series, noun: str) -> str:
    """A sentence that counts the verdicts on several things, each of which is called `noun`."""
    count = len(verdicts)
    if verdicts.nunique() == 1:
        which = {1: f"the {noun}", 2: f"both {noun}s"}.get(count, f"all {count} {noun}s")
        return f"This run {_PHRASES[verdicts.iloc[0]].format(which)}."
    return f"Of the {count} {noun}s, this run {_counted(verdicts)}." if count else ""


def overall_tally(outcomes: pd.Series) -> str:
    """A sentence that counts the scoreboard's verdicts."""
    if len(outcomes) < 2:
        return tally(outcomes, "numbered result")
    return f"Of {len(outcomes)} figures, tables and theorems, this run {_counted(outcomes)}."


def _counted(verdicts: pd.Series) -> str:
    counts = verdicts.value_counts()
    *earlier, last = (phrase.format(counts[name]) for name, phrase in _PHRASES.items() if name in counts)
    return f"{', '.join(earlier)} and {last}" if earlier else last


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
