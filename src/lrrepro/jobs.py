"""The jobs that the workflow's rules run. This is no interface for users."""

import argparse
import csv
import json
import resource
import sys
import time
from collections import Counter
from pathlib import Path

from lrrepro.atomic import write_atomically
from lrrepro.claims.verdicts import VERDICTS, objections
from lrrepro.errors import InputError
from lrrepro.study.config import Config, ConfigError
from lrrepro.study.results import Summary
from lrrepro.trials.runner import Runner
from lrrepro.trials.store import Store


def shard(config: Config, experiment: str, name: str, marker: str) -> None:
    tasks = config.shards(config.entry(experiment)).get(name)
    if tasks is None:
        raise ConfigError(f"the config or the code of {experiment} changed during the run; start the run again")
    runner = Runner(Store(config.store), config.settings.seed)
    trials = sum(1 for task in tasks for _ in task.run(runner))
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // (2**20 if sys.platform == "darwin" else 2**10)
    used = {"trials": trials, "computed": runner.computed, "cpu_seconds": time.process_time(), "peak_mb": peak_mb}
    write_atomically(Path(marker), json.dumps(used))


def notebook(config: Config, source: str, executed: str, page: str) -> None:
    # jsonschema can do without this optional checker of addresses, which takes two seconds to import.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    from lrrepro.study.execute import execute  # Shards need not wait for Jupyter to load.

    parameters = config.settings.model_dump(include={"scale", "seed", "store", "results", "solvers"})
    execute(Path(source), Path(executed), Path(page), parameters)


def report(config: Config) -> None:
    from lrrepro.report.page import write_report

    write_report(config, list(config.entries))


def check(config: Config) -> None:
    failures = []
    for name, entry in config.entries.items():
        found = Summary.load(config.results, name).estimates
        reasons = objections(entry.published.claims, found, entry.recorded, config.settings.scale)
        failures += [f"  {name}.{reason}" for reason in reasons]
    if failures:
        sys.exit("\n".join(["The accuracy gate failed against config/verdicts:", *failures]))
    print("The accuracy gate passed.")


def closing_words(results: Path) -> str:
    """The verdict counts and the report's path; nothing if the run's target was not the report."""
    if not (results / "report.html").exists():
        return ""
    with (results / "claims.csv").open(encoding="utf-8", newline="") as file:
        counts = Counter(row["verdict"] for row in csv.DictReader(file))
    tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS)
    return f"Verdicts: {tally}\nReport: {results / 'report.html'}"


def main() -> None:
    jobs = {job.__name__: job for job in (shard, notebook, report, check)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", choices=jobs)
    parser.add_argument("settings", type=json.loads, help="JSON that overrides config/config.yaml")
    parser.add_argument("arguments", nargs="*")
    given = parser.parse_args()
    try:
        jobs[given.job](Config(overrides=given.settings), *given.arguments)
    except (InputError, OSError) as error:
        if hasattr(error, "__notes__"):  # It arose inside a trial, perhaps in a user's solver.
            raise
        sys.exit(str(error))


if __name__ == "__main__":
    main()
