"""Bring the parts of the docs that come from the record up to date.

    python scripts/update_docs.py [--cores N]

The options go to `lrrepro run`.
"""

import csv
import json
import re
import shutil
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

import pandas as pd

from freeze import keep_first_estimates
from lrrepro.experiment.verdicts import OUTCOMES
from lrrepro.replication.config.committed import PILOT_SEED, SETUPS_FILE
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.record.committed_results import RecordedResults

ROOT = Path(__file__).resolve().parent.parent
RESULTS = ROOT / "results" / "recorded"
DOCS = ROOT / "docs"

# The columns that name a row in each table of verdicts.
VERDICT_TABLES = {"claims.csv": ["claim"], "scoreboard.csv": ["experiment", "result"]}
README_FIGURE = "svls_fig4.svg"
SCOREBOARD = re.compile(r"^\| Paper \|.*?\n\n", re.DOTALL | re.MULTILINE)


def run(*targets: str) -> None:
    command = [sys.executable, "-m", "lrrepro", "run", *targets, *sys.argv[1:], "--config", "scale=recorded"]
    if status := subprocess.run(command, cwd=ROOT).returncode:
        sys.exit(status)


def verdicts(folder: Path) -> dict[str, str]:
    found = {}
    for name, columns in VERDICT_TABLES.items():
        if (folder / name).exists():
            with (folder / name).open(encoding="utf-8", newline="") as file:
                found |= {" ".join(row[column] for column in columns): row["verdict"] for row in csv.DictReader(file)}
    return found


def table_of_verdicts() -> str:
    """Sum up the scoreboard, with a row for each paper and a column for each verdict that occurs."""
    board = pd.read_csv(DOCS / "scoreboard.csv")
    outcomes = [outcome for outcome in OUTCOMES if outcome in set(board.verdict)]
    rows = [["Paper", *map(str.capitalize, outcomes)], ["---"] * (1 + len(outcomes))]
    for paper, own in board.groupby("paper", sort=False):
        rows.append([paper, *(listed(own.result[own.verdict == outcome]) for outcome in outcomes)])
    return "".join(f"| {' | '.join(row)} |\n" for row in rows) + "\n"


def listed(results: pd.Series) -> str:
    """Turn Figure 1 and Figure 2 into Figures 1, 2."""
    numbers = defaultdict(list)
    for kind, number in map(str.split, results):
        numbers[kind].append(number)
    return "; ".join(f"{kind}{'s' * (len(own) > 1)} {', '.join(own)}" for kind, own in numbers.items())


def update_readme() -> None:
    table = table_of_verdicts()
    readme = ROOT / "README.md"
    readme.write_text(SCOREBOARD.sub(lambda _: table, readme.read_text("utf-8"), count=1), "utf-8")


def commit_setups() -> None:
    """From now on the present grids count as the papers' set-ups. Each experiment takes one line."""
    config = Config(ROOT)
    lines = [
        f'"{name}": {json.dumps(config.catalogue.grid(name).conditions(), ensure_ascii=False)}'
        for name in config.entries
    ]
    SETUPS_FILE.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


def commit_smaller_scales() -> None:
    """A test holds the analysis of fewer trials to these estimates, which the gate does not see."""
    rows = []
    for scale in "quick", "standard":
        config = Config(ROOT, {"scale": scale})
        for name in Config(ROOT, {"scale": "recorded"}).entries:
            entry = config.entries[name]
            for claim, one in RecordedResults.analysed(config.records, entry).estimates.items():
                rows.append([scale, name, claim, one.value, one.low, one.high, one.trials])
    table = pd.DataFrame(rows, columns=["scale", "experiment", "claim", "ours", "low", "high", "trials"])
    table.to_csv(DOCS / "smaller-scales.csv", index=False, lineterminator="\n", float_format="%.9g")


def confirmed_experiments() -> list[str]:
    config = Config(ROOT, {"scale": "recorded"})
    return [name for name in config.entries if config.records.read(name).seed != PILOT_SEED]


def main() -> None:
    commit_setups()
    before = verdicts(DOCS)
    # A run prints a sentence only beside its committed verdict. So the verdicts go first, and the pages are made again.
    run("accept")
    keep_first_estimates(RESULTS / "claims.csv", confirmed_experiments())
    run("check")
    run("accept")
    shutil.copy(RESULTS / "findings.md", DOCS)
    shutil.copy(RESULTS / "figures" / README_FIGURE, DOCS / "figures")
    update_readme()
    commit_smaller_scales()
    after = verdicts(DOCS)
    if changed := [name for name in before | after if before.get(name) != after.get(name)]:
        print("\nThese verdicts have changed. Check that the sentences about them in config/ are still true.")
        for name in changed:
            print(f"  {name}: from {before.get(name, 'none')} to {after.get(name, 'none')}")


if __name__ == "__main__":
    main()
