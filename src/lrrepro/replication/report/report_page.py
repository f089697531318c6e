"""The report: one page that needs no network, and its content as Markdown."""

import platform
from collections import Counter
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd

from lrrepro.replication.config.project import installed_commit
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.report import scoreboard
from lrrepro.replication.report.article import article
from lrrepro.replication.report.exhibits import load_exhibits
from lrrepro.replication.report.findings import PaperFindings, PaperPart, Recurrence
from lrrepro.replication.report.recorded_source import RecordedSource
from lrrepro.replication.report.render import render
from lrrepro.replication.report.section import Section
from lrrepro.replication.report.summary import COLUMNS, Summary, write_csv
from lrrepro.replication.report.user_comparisons import comparisons_of, write_comparisons, write_tables
from lrrepro.support.atomic import write_atomically
from lrrepro.support.machine import granted_cores, processor
from lrrepro.trials.trial import installed_versions, versions_text

_PACKAGES = ("lrrepro", "numpy", "scipy", "numba", "pandas", "seaborn", "papermill", "snakemake")


def write_report(config: Config, finished: list[str], *, with_article: bool = False) -> Path:
    """Write the report and its tables. A partial one has names of its own, so that it never passes for the whole."""
    results = config.results
    unfinished = [name for name in config.entries if name not in finished]
    prefix = "partial-" if unfinished else ""
    sections = [
        Section(config.entries[name], Summary.load(results, name), load_exhibits(results, name)) for name in finished
    ]
    tables = [section.claims for section in sections]
    claims = pd.concat([table for table in tables if len(table)] or tables)
    write_csv(results / f"{prefix}claims.csv", claims[COLUMNS])
    board = scoreboard.scoreboard([(section.entry, section.summary) for section in sections], claims)
    write_csv(results / f"{prefix}scoreboard.csv", board[scoreboard.COLUMNS])

    comparisons = comparisons_of(sections)
    write_comparisons(results, prefix, comparisons)
    write_tables(results, sections)

    values = {
        "front": config.catalogue.front,
        "has_pilot": any(section.entry.earlier.pilot_claims for section in sections),
        "comparisons": comparisons,
        "papers": _paper_parts(config, sections, claims),
        "scoreboard": board.to_dict("records"),
        "overall": scoreboard.overall_tally(board.verdict),
        "settings": config.settings,
        "seeds": sorted({section.summary.seed for section in sections}),
        "recurrence": Recurrence.of(sections),
        "source": RecordedSource.of(section.summary for section in sections),
        "moved": [section.entry for section in sections if section.summary.has_moved],
        "run": _run([section.summary for section in sections]),
    }
    if with_article:
        write_atomically(results / "article.pdf", article(values))
    elif not unfinished:  # It would tell of an earlier run.
        (results / "article.pdf").unlink(missing_ok=True)
    page = render("report.html", unfinished=unfinished, prefix=prefix, has_article=with_article, **values)
    write_atomically(results / f"{prefix}report.html", page)
    if not unfinished:
        for name in "findings.md", "verdicts.md":
            write_atomically(results / name, render(name, **values))
        for outdated in results.glob("partial-*"):
            outdated.unlink()
    return results / f"{prefix}report.html"


def _paper_parts(config: Config, sections: list[Section], claims: pd.DataFrame) -> dict[str, PaperPart]:
    parts: dict[str, PaperPart] = {}
    for section in sections:
        paper = section.entry.paper_id
        if paper not in parts:
            findings = PaperFindings.in_run(config.catalogue.findings.get(paper, []), claims)
            parts[paper] = PaperPart(section.entry.paper, [], findings)
        parts[paper].sections.append(section)
    return parts


def _run(summaries: list[Summary]) -> dict[str, Any]:
    """The cost of the trials, and the code and the machine behind the report."""
    seconds = {key: value for summary in summaries for key, value in summary.cpu_seconds.items()}
    return {
        "trials": len(seconds),
        "cpu_minutes": sum(seconds.values()) / 60,
        "commit": installed_commit(":!docs"),  # `make docs` changes the docs before it writes these pages.
        "hardware": f"{granted_cores()} cores of {processor()}, {platform.system()}",
        "versions": {"Python": platform.python_version()} | {name: version(name) for name in _PACKAGES},
        "other_versions": _other_versions(summaries),
    }


def _other_versions(summaries: Iterable[Summary]) -> dict[str, int]:
    """How many trials were computed with each set of versions other than the installed one."""
    by_key = {key: text for summary in summaries for text, keys in summary.versions.items() for key in keys}
    return Counter(text for text in by_key.values() if text != versions_text(installed_versions()))
