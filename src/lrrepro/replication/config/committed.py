"""The verdicts of the record, as `make docs` has committed them."""

import csv
from dataclasses import dataclass, field
from pathlib import Path

from lrrepro.replication.config.project import locate
from lrrepro.replication.config.yaml_files import ConfigError

CLAIMS_FILE = "docs/claims.csv"
SCOREBOARD_FILE = "docs/scoreboard.csv"


@dataclass(frozen=True)
class CommittedVerdicts:
    """Those of one experiment, by the name of a claim and by the title of a numbered result."""

    claims: dict[str, str] = field(default_factory=dict)
    results: dict[str, str] = field(default_factory=dict)

    @classmethod
    def read(cls, root: Path, experiment: str) -> "CommittedVerdicts":
        claims = _verdicts(locate(root, CLAIMS_FILE), experiment, "claim")
        results = _verdicts(locate(root, SCOREBOARD_FILE), experiment, "result")
        return cls({name.removeprefix(f"{experiment}."): verdict for name, verdict in claims.items()}, results)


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
