"""What a run says before its first job and after its last."""

import csv
from collections import defaultdict

from lrrepro.experiment.verdicts import OUTCOMES
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.report.recorded_source import RecordedSource, about_to_compute
from lrrepro.replication.report.summary import Summary
from lrrepro.replication.run.basis import is_current, report_basis
from lrrepro.support.console import duration
from lrrepro.trials.progress import Progress, progress_of


def opening_words(config: Config) -> str:
    """Say how many trials a recorded run must compute, or nothing if the record and the store hold them all."""
    if not config.is_recorded:
        return ""
    found = Progress()
    for entry in config.entries.values():
        if shards := config.schedule.shards(entry):
            found += progress_of(
                (task for tasks in shards.values() for task in tasks), config.schedule.runner_for(entry)
            )
    if not found.missing:
        return ""
    cost = duration(found.seconds_left())
    return f"{about_to_compute(len(found.missing))} That takes roughly {cost} of CPU time."


def closing_words(config: Config) -> str:
    """Give the verdicts and the report's path, or nothing if the run's target left the report out of date."""
    if not is_current(config.results / "report.html", report_basis(config)):
        return ""
    papers: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    with (config.results / "scoreboard.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            recorded = f" (recorded: {row['recorded_verdict']})" if row["recorded_verdict"] else ""
            papers[row["paper"]][row["verdict"]].append(row["result"] + recorded)
    lines = ["Verdicts:" if papers else "Verdicts: this run covers no numbered result; the report has its claims."]
    for paper, results in papers.items():
        lines += [f"  {paper}", *(f"    {name}: {', '.join(results[name])}" for name in OUTCOMES if name in results)]
    if config.settings.scale == "quick" and any("inconclusive" in results for results in papers.values()):
        lines.append("The quick scale has too few trials to settle most results.")
    met = {name for entry in config.entries.values() for name in entry.user_solvers}
    lines += [
        f"Your solver {name} is in none of this run's experiments." for name in config.user_solvers if name not in met
    ]
    if config.is_recorded:
        source = RecordedSource.of(Summary.load(config.results, name) for name in config.entries)
        lines += [source.where_from, source.recomputed]
    lines += [f"Article: {path}" for path in config.results.glob("article.pdf")]
    return "\n".join([*lines, f"Report: {config.results / 'report.html'}"])
