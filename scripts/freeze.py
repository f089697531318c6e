"""Freeze the experiments, and find what has changed since. docs/method.md explains why.

    python scripts/freeze.py FOLDER

FOLDER holds the pilot's claims.csv and scoreboard.csv. The script writes freeze/, and refuses to do so twice.
"""

import json
import sys
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from lrrepro.experiment.estimate import Estimate
from lrrepro.replication.config.committed import CONFIRMED_CLAIMS, PILOT_CLAIMS, PILOT_SCOREBOARD, Rows, estimate_in
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.project import BUNDLED
from lrrepro.replication.config.run_config import Config
from lrrepro.trials.trial import fingerprint
from lrrepro.trials.work import Search, Work

FROZEN_FILE = BUNDLED / "freeze" / "frozen.json"

ESTIMATE_COLUMNS = ["claim", "experiment", "ours", "low", "high", "trials", "verdict"]
ANSWER_COLUMNS = ["result", "experiment", "verdict", "conclusion", "numbers", "readings"]
SET_UP = "the set-up"


def definitions(entry: ExperimentEntry) -> dict[str, Any]:
    """List all that is frozen, by the part that would carry its mark: the set-up, a claim or a numbered result."""
    published = entry.published
    set_up = {
        "grid": entry.setup.model_dump(mode="json", exclude={"mem_mb"}),
        "trials": fingerprint(sorted(map(question, entry.experiment.plan(entry.setup)))),
        "curves": fingerprint([curve.model_dump() for curve in published.curves]),
    }
    claims = {
        name: claim.model_dump(mode="json", exclude={"revised"}, exclude_none=True)
        for name, claim in published.claims.items()
    }
    results = {
        title: {"conclusion": list(result.readings.values()), "numbers": result.numbers}
        for title, result in published.results.items()
    }
    return {SET_UP: set_up} | claims | results


def question(work: Work) -> str:
    """Say what a piece of work asks. This covers the readings, which are arguments of the methods."""
    search = [work.axis, list(work.levels), work.limit, work.metric] if isinstance(work, Search) else []
    return json.dumps([work.problem.text, work.method.text, work.count, *search])


def wrong_marks(entry: ExperimentEntry, frozen: Mapping[str, Any], moved: Collection[str] = ()) -> Iterator[str]:
    """Name each change without a mark, and each mark without a change. The confirmed estimates of some have `moved`."""
    present = definitions(entry)
    changed = {part for part in present if present[part] != frozen.get(part)} | set(moved)
    if frozen.keys() - present.keys():  # What was dropped cannot carry a mark itself.
        changed.add(SET_UP)
    parts: dict[str, Any] = {SET_UP: entry.published, **entry.published.claims, **entry.published.results}
    for name, part in parts.items():
        if name in changed and not part.revised:
            yield f"{entry.id}: {name} has changed since the freeze. Undo that, or give the reason under `revised`."
        elif part.revised and name not in changed:
            yield f"{entry.id}: {name} is marked as revised, but is as it was frozen."


def moved_estimates(confirmed: Rows, estimates: Mapping[str, Estimate]) -> list[str]:
    first = {name: estimate_in(row) for name, row in confirmed.items()}
    return [name for name, estimate in estimates.items() if not (name in first and estimate.is_same_as(first[name]))]


def keep_first_estimates(claims_file: Path, experiments: Collection[str]) -> None:
    """Add these experiments' rows to the confirmed estimates, unless they are there already."""
    kept = read_table(CONFIRMED_CLAIMS)
    claims = read_table(claims_file)
    new = claims[claims.experiment.isin(set(experiments) - set(kept.experiment))]
    write_table(pd.concat([kept, new[ESTIMATE_COLUMNS]]), CONFIRMED_CLAIMS)


def read_table(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, dtype=str, keep_default_na=False)


def write_table(table: pd.DataFrame, path: Path) -> None:
    table.to_csv(path, index=False, lineterminator="\n")


def main(pilot: Path) -> None:
    if FROZEN_FILE.exists():
        sys.exit(f"{FROZEN_FILE} exists. The experiments are frozen once; mark a later change with `revised`.")
    FROZEN_FILE.parent.mkdir(exist_ok=True)
    write_table(read_table(pilot / "claims.csv")[ESTIMATE_COLUMNS], PILOT_CLAIMS)
    write_table(read_table(pilot / "scoreboard.csv")[ANSWER_COLUMNS], PILOT_SCOREBOARD)
    write_table(pd.DataFrame(columns=ESTIMATE_COLUMNS), CONFIRMED_CLAIMS)
    experiments = []
    for name, entry in Config(BUNDLED, {"scale": "paper"}).entries.items():
        lines = (f'  "{part}": {json.dumps(value, ensure_ascii=False)}' for part, value in definitions(entry).items())
        experiments.append(f'"{name}": {{\n' + ",\n".join(lines) + "\n}")
    FROZEN_FILE.write_text("{\n" + ",\n".join(experiments) + "\n}\n", "utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
