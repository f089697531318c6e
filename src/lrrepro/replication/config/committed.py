"""The verdicts of the record and the set-ups that they are about, as `make docs` has committed them."""

import csv
import json
from dataclasses import dataclass, field
from pathlib import Path

from lrrepro.replication.config.grid import Conditions
from lrrepro.replication.config.project import BUNDLED, locate
from lrrepro.replication.config.yaml_files import ConfigError

CLAIMS_FILE = "docs/claims.csv"
SCOREBOARD_FILE = "docs/scoreboard.csv"
# In a clone the user edits the project's own grids, and only this file still knows the papers' set-ups.
SETUPS_FILE = BUNDLED / "docs" / "setups.json"


@dataclass(frozen=True)
class CommittedVerdicts:
    """The verdicts of one experiment go by the name of a claim and by the title of a numbered result."""

    claims: dict[str, str] = field(default_factory=dict)
    results: dict[str, str] = field(default_factory=dict)

    @classmethod
    def read(cls, root: Path, experiment: str) -> "CommittedVerdicts":
        claims = _verdicts(locate(root, CLAIMS_FILE), experiment, "claim")
        results = _verdicts(locate(root, SCOREBOARD_FILE), experiment, "result")
        return cls({name.removeprefix(f"{experiment}."): verdict for name, verdict in claims.items()}, results)


def committed_conditions(experiment: str) -> Conditions | None:
    try:
        return json.loads(SETUPS_FILE.read_bytes()).get(experiment)
    except FileNotFoundError:
        return None
    except (ValueError, AttributeError):
        raise ConfigError(f"{SETUPS_FILE} is damaged. Restore it, or delete it and run `make docs`.") from None


def _verdicts(path: Path, experiment: str, column: str) -> dict[str, str]:
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            return {row[column]: row["verdict"] for row in csv.DictReader(file) if row["experiment"] == experiment}
    except FileNotFoundError:
        return {}
    except (KeyError, ValueError, csv.Error):
        raise ConfigError(
            f"{path} is no table with the columns {column}, experiment and verdict. "
            "Restore it, or delete it and run `make docs`."
        ) from None
