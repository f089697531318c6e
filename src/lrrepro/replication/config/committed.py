"""What earlier runs have left in the project: the record's verdicts and set-ups, and the tables of the freeze."""

import csv
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from lrrepro.experiment.estimate import Estimate
from lrrepro.replication.config.grid import Conditions
from lrrepro.replication.config.project import BUNDLED, locate
from lrrepro.replication.config.yaml_files import ConfigError

CLAIMS_FILE = "docs/claims.csv"
POINTS_FILE = "docs/points.csv"
SCOREBOARD_FILE = "docs/scoreboard.csv"
# In a clone the user edits the project's own grids, and only this file still knows the papers' set-ups.
SETUPS_FILE = BUNDLED / "docs" / "setups.json"

PILOT_SEED = 0
PILOT_CLAIMS = BUNDLED / "freeze" / "pilot-claims.csv"
PILOT_SCOREBOARD = BUNDLED / "freeze" / "pilot-scoreboard.csv"
CONFIRMED_CLAIMS = BUNDLED / "freeze" / "confirmed-claims.csv"

POINT_COLUMNS = ["experiment", "panel", "series", "x", "y", "low", "high", "trials"]

Rows = dict[str, dict[str, str]]  # the cells of each row, by the name of a claim or the title of a numbered result


@dataclass(frozen=True)
class CommittedVerdicts:
    """The verdicts of one experiment go by the name of a claim and by the title of a numbered result."""

    claims: dict[str, str] = field(default_factory=dict)
    results: dict[str, str] = field(default_factory=dict)

    @classmethod
    def read(cls, root: Path, experiment: str) -> "CommittedVerdicts":
        claims = _rows(locate(root, CLAIMS_FILE), experiment, "claim")
        results = _rows(locate(root, SCOREBOARD_FILE), experiment, "result")
        return cls(*({name: row["verdict"] for name, row in rows.items()} for rows in (claims, results)))


@dataclass(frozen=True)
class EarlierRuns:
    """What the pilot found in one experiment, and what its confirmation found before any later change."""

    pilot_claims: Rows = field(default_factory=dict)
    pilot_results: Rows = field(default_factory=dict)
    confirmed_claims: Rows = field(default_factory=dict)

    @classmethod
    def read(cls, experiment: str) -> "EarlierRuns":
        return cls(
            pilot_claims=_rows(PILOT_CLAIMS, experiment, "claim"),
            pilot_results=_rows(PILOT_SCOREBOARD, experiment, "result"),
            confirmed_claims=_rows(CONFIRMED_CLAIMS, experiment, "claim"),
        )


def number_in(rows: Rows, name: str, column: str = "ours") -> float:
    """Read one cell as a number. It is NaN where there is no such row, or the cell is blank."""
    return float(rows.get(name, {}).get(column) or "nan")


def claim_rows(home: Path, experiment: str) -> Rows:
    """Read the experiment's committed claims from `home`, the folder that holds its record."""
    return _rows(home / CLAIMS_FILE, experiment, "claim")


def point_rows(home: Path, experiment: str) -> list[dict[str, str]]:
    return _rows_of(home / POINTS_FILE, experiment, POINT_COLUMNS)


def estimate_in(row: Mapping[str, Any], column: str = "ours") -> Estimate:
    value, low, high = (float("nan" if row[name] == "" else row[name]) for name in (column, "low", "high"))
    return Estimate(value, low, high, int(row["trials"]))


def committed_conditions(experiment: str) -> Conditions | None:
    try:
        return json.loads(SETUPS_FILE.read_bytes()).get(experiment)
    except FileNotFoundError:
        return None
    except (ValueError, AttributeError):
        raise ConfigError(f"{SETUPS_FILE} is damaged. Restore it, or delete it and run `make docs`.") from None


def _rows(path: Path, experiment: str, column: str) -> Rows:
    rows = _rows_of(path, experiment, [column, "experiment", "verdict"])
    return {row[column].removeprefix(f"{experiment}."): row for row in rows}


def _rows_of(path: Path, experiment: str, columns: list[str]) -> list[dict[str, str]]:
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            table = csv.DictReader(file)
            if set(columns) - set(table.fieldnames or ()):
                raise ValueError
            return [row for row in table if row["experiment"] == experiment]
    except FileNotFoundError:
        return []
    except (ValueError, csv.Error):
        raise ConfigError(
            f"{path} is no table with the columns {', '.join(columns)}. Restore it with git. "
            "If it is under docs/, you can also delete it and run `make docs`."
        ) from None
