"""The report: one page that needs no network, and its content as Markdown."""

import platform
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd

from lrrepro.experiment.published import Paper
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.report.exhibits import load_exhibits
from lrrepro.replication.report.findings import PaperFindings
from lrrepro.replication.report.recurrence import Recurrence
from lrrepro.replication.report.render import render
from lrrepro.replication.report.section import Section
from lrrepro.replication.report.user_comparisons import comparisons_of, write_comparisons
from lrrepro.replication.results import scoreboard
from lrrepro.replication.results.commit_and_processor import installed_commit, processor
from lrrepro.replication.results.manifest import report_manifest
from lrrepro.replication.results.recorded_source import RecordedSource
from lrrepro.replication.results.summary import COLUMNS, Summary, write_csv
from lrrepro.support.atomic import write_atomically
from lrrepro.support.machine import granted_cores
from lrrepro.trials.versions import installed_versions, versions_text

_PACKAGES = ("lrrepro", "numpy", "scipy", "numba", "pandas", "seaborn", "papermill", "snakemake")


@dataclass(frozen=True)
class PaperPart:
    """One paper's part of the report."""

    about: Paper
    sections: list[Section]
    findings: PaperFindings

    @property
    def agrees(self) -> bool:
        return not self.findings.differences and all(section.agrees for section in self.sections)


def write_report(config: Config, finished: list[str]) -> Path:
    """A report that leaves experiments out has names of its own, so that it never passes for the whole one."""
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

    values = {
        "front": config.front,
        "has_pilot": any(section.entry.earlier.pilot_claims for section in sections),
        "comparisons": comparisons,
        "papers": _paper_parts(config, sections, claims),
        "scoreboard": board.to_dict("records"),
        "overall": scoreboard.overall_tally(board.verdict),
        "settings": config.settings,
        "seeds": sorted({section.summary.seed for section in sections}),
        "recurrence": Recurrence.of(sections),
        "left_out": scoreboard.left_out_notice(config),
        "source": RecordedSource.of(section.summary for section in sections),
        "moved": [section.entry for section in sections if section.summary.has_moved],
        "run": _run([section.summary for section in sections]),
    }
    page = render("report.html", unfinished=unfinished, prefix=prefix, **values)
    write_atomically(results / f"{prefix}report.html", page)
    if not unfinished:
        for name in "findings.md", "verdicts.md":
            write_atomically(results / name, render(name, **values))
        for outdated in results.glob("partial-*"):
            outdated.unlink()
        report_manifest(config).save()
    return results / f"{prefix}report.html"


def _paper_parts(config: Config, sections: list[Section], claims: pd.DataFrame) -> dict[str, PaperPart]:
    parts: dict[str, PaperPart] = {}
    for section in sections:
        paper = section.entry.paper_id
        if paper not in parts:
            findings = PaperFindings.in_run(config.findings.get(paper, []), claims)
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
