"""The report: one page that needs no network."""

import base64
import json
import platform
import subprocess
from collections import Counter
from contextlib import suppress
from importlib.metadata import distribution, version
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, PackageLoader, StrictUndefined

from lrrepro.atomic import write_atomically
from lrrepro.claims.verdicts import VERDICTS
from lrrepro.report.findings import statements
from lrrepro.report.numbers import format_number
from lrrepro.study.config import Config, Entry
from lrrepro.study.project import BUNDLED
from lrrepro.study.results import COLUMNS, Summary, claims_table, write_csv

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


def write_report(config: Config, finished: list[str]) -> Path:
    """A report that leaves experiments out has names of its own, so that it never passes for the whole one."""
    results, entries = config.results, {name: config.entries[name] for name in finished}
    unfinished = [name for name in config.entries if name not in entries]
    prefix = "partial-" if unfinished else ""
    summaries = {name: Summary.load(results, name) for name in entries}
    tables = {name: claims_table(entry, summaries[name].estimates) for name, entry in entries.items()}
    everything = pd.concat([table for table in tables.values() if len(table)] or tables.values())
    write_csv(results / f"{prefix}claims.csv", everything[COLUMNS])

    papers: dict[str, dict[str, Any]] = {}
    for name, entry in entries.items():
        paper = papers.setdefault(entry.paper_id, {"about": entry.paper, "sections": [], "counts": Counter()})
        paper["sections"].append(_section(entry, tables[name], summaries[name], results))
        paper["counts"].update(tables[name].verdict)
    seconds = {key: value for summary in summaries.values() for key, value in summary.cpu_seconds.items()}
    run = {
        "trials": len(seconds),
        "cpu_minutes": sum(seconds.values()) / 60,
        "commit": _commit(BUNDLED),
        "versions": {"Python": platform.python_version()} | {name: version(name) for name in _PACKAGES},
    }
    values = {"papers": papers, "findings": statements(config, everything), "settings": config.settings, "run": run}
    page = _render("report.html", counts=Counter(everything.verdict), unfinished=unfinished, prefix=prefix, **values)
    write_atomically(results / f"{prefix}report.html", page)
    if not unfinished:
        write_atomically(results / "findings.md", _render("findings.md", **values))
        for outdated in results.glob("partial-*"):
            outdated.unlink()
    return results / f"{prefix}report.html"


def _section(entry: Entry, table: pd.DataFrame, summary: Summary, results: Path) -> dict[str, Any]:
    return {
        "id": entry.id,
        "experiment": entry.experiment,
        "guests": list(entry.guests),
        "warnings": summary.warnings,
        "has_curves": bool(entry.published.curves),
        "figure": base64.b64encode((results / "figures" / f"{entry.id}.svg").read_bytes()).decode(),
        "claims": _claims_context(table, entry.published.origin, summary.table),
        "trials": len(summary.cpu_seconds),
        "cpu_minutes": sum(summary.cpu_seconds.values()) / 60,
    }


def _commit(root: Path) -> str:
    command = ["git", "describe", "--always", "--abbrev=12", "--dirty= with uncommitted changes"]
    with suppress(OSError, subprocess.CalledProcessError):
        if (root / ".git").exists():  # Otherwise git would describe whatever repository the environment lies in.
            return subprocess.run(command, cwd=root, capture_output=True, text=True, check=True).stdout.strip()
    origin = json.loads(distribution("lrrepro").read_text("direct_url.json") or "{}")
    return origin.get("vcs_info", {}).get("commit_id", "unknown: not installed from git")
