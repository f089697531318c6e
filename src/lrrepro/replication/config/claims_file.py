"""An experiment's file in config/claims: what was published, and what we say of it. docs/papers.md has the keys."""

from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from lrrepro.experiment.published import Published
from lrrepro.experiment.schema import Scale
from lrrepro.experiment.verdicts import ClaimNote, ResultNote
from lrrepro.replication.config.sentences import Finding, Sentence, claims_in
from lrrepro.replication.config.yaml_files import checked, checked_at_scale


@dataclass(frozen=True)
class Commentary:
    """Our sentences on an experiment, by the name of a claim, the title of a result and the name of a follow-up."""

    claim_notes: dict[str, ClaimNote] = field(default_factory=dict)
    result_notes: dict[str, ResultNote] = field(default_factory=dict)
    answers: dict[str, Sentence] = field(default_factory=dict)

    def named_claims(self, experiment: str) -> list[str]:
        """List the claims that the sentences name, each as experiment.claim."""
        tests = [test for note in self.claim_notes.values() for test in note.tested_by]
        named = [f"{experiment}.{name}" for name in (*self.claim_notes, *tests)]
        named += [name for note in self.result_notes.values() for name in claims_in(note.finding)]
        return named + [name for answer in self.answers.values() for name in answer.claims]


def read_claims(content: dict[str, Any], path: Path, scale: Scale) -> tuple[Published, Commentary, list[Finding]]:
    """Split a file of claims into what was published and what we say. A fault is blamed on `path`."""
    content = deepcopy(content)

    def at_scale(model: Any, value: Any, key: str) -> Any:
        return checked_at_scale(model, value, scale, path, key)

    commentary = Commentary(
        claim_notes=at_scale(dict[str, ClaimNote], _take_out(ClaimNote, content, "claims"), "claims"),
        result_notes=at_scale(dict[str, ResultNote], _take_out(ResultNote, content, "results"), "results"),
        answers=at_scale(dict[str, Sentence], content.pop("answers", {}), "answers"),
    )
    findings = checked(list[Finding], content.pop("findings", []), path, "findings")
    return checked(Published, content, path), commentary, findings


def _take_out(note: type[BaseModel], content: dict[str, Any], section: str) -> dict[str, dict[str, Any]]:
    """Remove the note's keys from each item of a section. An item of the wrong shape stays, to be refused later."""
    items = content.get(section)
    notes = {}
    for name, item in items.items() if isinstance(items, dict) else ():
        if isinstance(item, dict) and (own := {key: item[key] for key in note.model_fields if key in item}):
            notes[name] = own
            items[name] = {key: value for key, value in item.items() if key not in own}  # type: ignore[index]
    return notes
