"""The report: one page that needs no network."""

import base64
import platform
import subprocess
from collections import Counter
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, PackageLoader, StrictUndefined

from lrrepro.claims.verdicts import VERDICTS
from lrrepro.report.findings import statements
from lrrepro.report.numbers import format_number
from lrrepro.study.config import Config, Entry
from lrrepro.study.results import COLUMNS, Summary, claims_table, write_csv
from lrrepro.trials.store import write_atomically

_PACKAGES = ("lrrepro", "numpy", "scipy", "numba", "pandas", "seaborn", "papermill", "snakemake")


def _render(template: str, **values: Any) -> str:
    environment = Environment(
        loader=PackageLoader("lrrepro.report"), autoescape=template.endswith(".html"), undefined=StrictUndefined
    )
    environment.filters["number"] = format_number
    return environment.get_template(template).render(verdicts=VERDICTS, **values)


def _claims_context(table: pd.DataFrame, origin: str, closing_table: list[dict[str, str]]) -> dict[str, Any]:
    """Claims that share a cause point to one numbered paragraph."""
    causes = list(dict.fromkeys(filter(None, table.cause)))
    rows = table.to_dict("records")
    for row in rows:
        row["remark"] = row["note"].removesuffix(row["cause"])
        row["cause_number"] = causes.index(row["cause"]) + 1 if row["cause"] else None
    return {"rows": rows, "causes": causes, "origin": origin, "table": closing_table, "counts": Counter(table.verdict)}


def claims_html(table: pd.DataFrame, origin: str, closing_table: list[dict[str, str]]) -> str:
    return _render("claims.html", claims=_claims_context(table, origin, closing_table))


def write_report(config: Config) -> None:
    results, entries = config.results, config.entries
    summaries = {name: Summary.load(results, name) for name in entries}
    tables = {name: claims_table(entry, summaries[name].estimates) for name, entry in entries.items()}
    everything = pd.concat([table for table in tables.values() if len(table)] or tables.values())
    write_csv(results / "claims.csv", everything[COLUMNS])

    papers: dict[str, dict[str, Any]] = {}
    for name, entry in entries.items():
        paper = papers.setdefault(entry.paper_id, {"about": entry.paper, "sections": [], "counts": Counter()})
        paper["sections"].append(_section(entry, tables[name], summaries[name], results))
        paper["counts"].update(tables[name].verdict)
    seconds = {key: value for summary in summaries.values() for key, value in summary.cpu_seconds.items()}
    run = {
        "trials": len(seconds),
        "cpu_minutes": sum(seconds.values()) / 60,
        "commit": _commit(config.root),
        "versions": {"Python": platform.python_version()} | {name: version(name) for name in _PACKAGES},
    }
    values = {"papers": papers, "findings": statements(config, everything), "settings": config.settings, "run": run}
    write_atomically(results / "findings.md", _render("findings.md", **values))
    write_atomically(results / "report.html", _render("report.html", counts=Counter(everything.verdict), **values))


def _section(entry: Entry, table: pd.DataFrame, summary: Summary, results: Path) -> dict[str, Any]:
    return {
        "id": entry.id,
        "experiment": entry.experiment,
        "has_curves": bool(entry.published.curves),
        "figure": base64.b64encode((results / "figures" / f"{entry.id}.svg").read_bytes()).decode(),
        "claims": _claims_context(table, entry.published.origin, summary.table),
        "trials": len(summary.cpu_seconds),
        "cpu_minutes": sum(summary.cpu_seconds.values()) / 60,
    }


def _commit(root: Path) -> str:
    command = ["git", "describe", "--always", "--abbrev=12", "--dirty= with uncommitted changes"]
    try:
        return subprocess.run(command, cwd=root, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return "unknown: not a git checkout"
