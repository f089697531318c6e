"""The report: one page that needs no network, and its content as Markdown."""

import base64
import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, PackageLoader, StrictUndefined

from lrrepro.atomic import write_atomically
from lrrepro.claims.numbers import format_number
from lrrepro.report.findings import statements
from lrrepro.report.provenance import provenance
from lrrepro.study import scoreboard
from lrrepro.study.config import Config
from lrrepro.study.entry import Entry
from lrrepro.study.manifest import report_manifest
from lrrepro.study.results import COLUMNS, Summary, claims_table, write_csv
from lrrepro.trials.versions import installed_versions, versions_text


def _render(template: str, **values: Any) -> str:
    environment = Environment(
        loader=PackageLoader("lrrepro.report"), autoescape=template.endswith(".html"), undefined=StrictUndefined
    )
    environment.filters |= {"number": format_number, "plain": _plain}
    return environment.get_template(template).render(**values)


def _plain(text: str) -> str:
    """Text that Markdown shows as it is. An underscore inside a word is safe."""
    return re.sub(r"[\\`*\[\]<>|&$~]|\b_|_\b", r"\\\g<0>", " ".join(text.split()))


def _claims_context(table: pd.DataFrame, origin: str, closing_table: list[dict[str, str]]) -> dict[str, Any]:
    """Claims that share a cause, or a reason for their revision, point to one numbered paragraph."""
    causes = list(dict.fromkeys(filter(None, table.cause)))
    revisions = list(dict.fromkeys(filter(None, table.revised)))
    rows = table.to_dict("records")
    for row in rows:
        row["remark"] = row["note"].removesuffix(row["cause"])
        row["cause_number"] = causes.index(row["cause"]) + 1 if row["cause"] else None
        row["revision_number"] = revisions.index(row["revised"]) + 1 if row["revised"] else None
    return {"rows": rows, "causes": causes, "origin": origin, "table": closing_table, "revisions": revisions}


def claims_html(table: pd.DataFrame, origin: str, closing_table: list[dict[str, str]]) -> str:
    return _render("claims.html", claims=_claims_context(table, origin, closing_table))


def write_report(config: Config, finished: list[str]) -> Path:
    """A report that leaves experiments out has names of its own, so that it never passes for the whole one."""
    results, entries = config.results, {name: config.entries[name] for name in finished}
    unfinished = [name for name in config.entries if name not in entries]
    prefix = "partial-" if unfinished else ""
    summaries = {name: Summary.load(results, name) for name in entries}
    tables = {name: claims_table(entry, summaries[name].estimates) for name, entry in entries.items()}
    everything = pd.concat([table for table in tables.values() if len(table)] or tables.values())
    write_csv(results / f"{prefix}claims.csv", everything[COLUMNS])
    board = scoreboard.scoreboard(entries.values(), everything)
    write_csv(results / f"{prefix}scoreboard.csv", board[scoreboard.COLUMNS])

    papers: dict[str, dict[str, Any]] = {}
    for name, entry in entries.items():
        paper = papers.setdefault(entry.paper_id, {"about": entry.paper, "sections": []})
        paper["sections"].append(_section(entry, tables[name], summaries[name], results))
    seconds = {key: value for summary in summaries.values() for key, value in summary.cpu_seconds.items()}
    run = {
        "trials": len(seconds),
        "cpu_minutes": sum(seconds.values()) / 60,
        "other_versions": _other_versions(summaries.values()),
        **provenance(),
    }
    values = {"papers": papers, "findings": statements(config, everything), "settings": config.settings, "run": run}
    values["scoreboard"] = board.to_dict("records")
    page = _render("report.html", unfinished=unfinished, prefix=prefix, **values)
    write_atomically(results / f"{prefix}report.html", page)
    if not unfinished:
        for name in "findings.md", "verdicts.md":
            write_atomically(results / name, _render(name, **values))
        for outdated in results.glob("partial-*"):
            outdated.unlink()
        report_manifest(config).save()
    return results / f"{prefix}report.html"


def _other_versions(summaries: Iterable[Summary]) -> dict[str, int]:
    """How many trials were computed with each set of versions other than the installed one."""
    by_key = {key: text for summary in summaries for text, keys in summary.versions.items() for key in keys}
    return Counter(text for text in by_key.values() if text != versions_text(installed_versions()))


def _section(entry: Entry, table: pd.DataFrame, summary: Summary, results: Path) -> dict[str, Any]:
    return {
        "id": entry.id,
        "experiment": entry.experiment,
        "user_solvers": list(entry.user_solvers),
        "warnings": summary.warnings,
        "has_curves": bool(entry.published.curves),
        "figure": base64.b64encode((results / "figures" / f"{entry.id}.svg").read_bytes()).decode(),
        "claims": _claims_context(table, entry.published.origin, summary.table),
        "trials": len(summary.cpu_seconds),
        "cpu_minutes": sum(summary.cpu_seconds.values()) / 60,
    }
