"""Users' copies of config/published, config/verdicts and config/findings.yaml, which config/claims has replaced.

Each such copy is laid over its part of the project's files.
"""

from pathlib import Path
from typing import Any

from lrrepro.replication.claims.outcomes import ResultNote
from lrrepro.replication.claims.published import Published
from lrrepro.replication.claims.verdicts import ClaimNote
from lrrepro.replication.config.claims_file import Commentary
from lrrepro.replication.config.sentences import Finding, Sentence
from lrrepro.replication.config.yaml_files import checked, checked_at_scale, load, refuse_unknown
from lrrepro.replication.schema import Scale


def former_published(root: Path, paper: str) -> Path:
    return root / "config" / "published" / f"{paper}.yaml"


def former_verdicts(root: Path, paper: str) -> Path:
    return root / "config" / "verdicts" / f"{paper}.yaml"


def former_findings(root: Path) -> Path:
    return root / "config" / "findings.yaml"


def read_former_published(path: Path) -> tuple[dict[str, Any], dict[str, dict[str, Any]]]:
    """What it says of the paper, and of each experiment. Both are checked once they lie over the project's."""
    paper = load(path) if path.exists() else {}
    return paper, checked(dict[str, dict[str, Any]], paper.pop("experiments", {}), path, "experiments")


def read_former_findings(path: Path) -> dict[str, list[Finding]]:
    return checked(dict[str, list[Finding]], load(path), path)


def read_former_verdicts(path: Path, experiments: dict[str, Published], scale: Scale) -> dict[str, Commentary]:
    content = load(path)
    board = checked_at_scale(dict[str, ResultNote], content.pop("scoreboard", {}), scale, path, "scoreboard")
    answers = checked_at_scale(dict[str, dict[str, Sentence]], content.pop("answers", {}), scale, path, "answers")
    notes = checked_at_scale(dict[str, dict[str, ClaimNote]], content, scale, path)
    refuse_unknown([*notes, *answers], experiments, path, "the paper's experiments")
    titles = [title for published in experiments.values() for title in published.results]
    refuse_unknown(board, titles, path, "the paper's numbered results")
    return {
        name: Commentary(
            claim_notes=notes.get(name, {}),
            result_notes={title: note for title, note in board.items() if title in published.results},
            answers=answers.get(name, {}),
        )
        for name, published in experiments.items()
    }
