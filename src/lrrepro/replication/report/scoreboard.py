"""The rows of scoreboard.csv, and the sentences that count their verdicts."""

from collections.abc import Iterable

import pandas as pd

from lrrepro.experiment.published import NumberedResult
from lrrepro.experiment.verdicts import answers
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.sentences import Sentence
from lrrepro.replication.report.summary import MOVED, Summary

COLUMNS = [
    "paper",
    "result",
    "experiment",
    "verdict",
    "conclusion",
    "numbers",
    "finding",
    "readings",  # how the conclusion depends on the reading of the paper, if it does
    "caveat",
    "recorded_verdict",
    "subject",
]

# What a run does with so many claims or results.
_PHRASES = {
    "reproduced": "reproduces {}",
    "consistent": "is consistent with {}",
    "partly": "partly reproduces {}",
    "differs": "differs from {}",
    "inconclusive": "leaves {} open",
    "not judged": "does not judge {}",
}


def scoreboard(experiments: Iterable[tuple[ExperimentEntry, Summary]], claims: pd.DataFrame) -> pd.DataFrame:
    """Give each numbered result a row. Its column `revised` tells whether anything changed after the freeze.

    `recorded_verdict` is given where a run that computed its own trials leaves an answer open.
    """
    rows = []
    by_name = claims.set_index("claim")
    for entry, summary in experiments:
        own = by_name[by_name.experiment == entry.id].set_axis(list(entry.published.claims))
        for title, result in entry.results.items():
            found = answers(result, own.verdict)
            finding = _written_finding(entry, title, found.verdict, by_name) or _counted_finding(result, own.verdict)
            names_record = not found.is_settled and not summary.origins
            rows.append(
                {
                    "paper": entry.paper.name,
                    "result": title,
                    "experiment": entry.id,
                    "verdict": found.verdict,
                    "conclusion": found.conclusion,
                    "numbers": found.numbers,
                    "finding": f"{finding} {MOVED}" if summary.has_moved else finding,
                    "readings": found.readings_in_words,
                    "caveat": result.caveat,
                    "recorded_verdict": entry.committed.results.get(title, "") if names_record else "",
                    "subject": result.subject or f"{entry.experiment.title}.",
                    "revised": any([entry.published.revised, result.revised, *own.revised[result.claims]]),
                }
            )
    return pd.DataFrame(rows, columns=[*COLUMNS, "revised"])


def _written_finding(entry: ExperimentEntry, title: str, verdict: str, claims: pd.DataFrame) -> str:
    """Return our sentences on a result, if the run bears out its conclusion, its differences and their causes."""
    if entry.changes:
        return entry.notice_of_changes
    note = entry.commentary.result_notes.get(title)
    if not note or entry.expected_outcome(title) != verdict:
        return ""
    result = entry.results[title]
    differing = [name for name in result.numbers if entry.expected_verdict(name) == "differs"]
    notes = entry.commentary.claim_notes
    tests_of_causes = [test for name in differing if name in notes for test in notes[name].tested_by]
    spoken_of = [f"{entry.id}.{name}" for name in (*result.conclusion_claims, *differing, *tests_of_causes)]
    return Sentence(text=note.finding, rests_on=spoken_of).in_run(claims)


def _counted_finding(result: NumberedResult, verdicts: pd.Series) -> str:
    statements = tally(verdicts[result.conclusion_claims], "statement")
    numbers = tally(verdicts[result.numbers], "published value")
    return f"{statements} {numbers}".strip()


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
