"""The findings in words, with this run's numbers in them, and whether the pilot's have recurred."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from lrrepro.experiment.published import Paper
from lrrepro.replication.config.committed import PILOT_SEED
from lrrepro.replication.config.sentences import Finding
from lrrepro.replication.report.section import Section

_HEADINGS = {
    "holds": "What holds",
    "differs": "What we could not reproduce",
    "misprint": "Misprints",
    "omitted": "What a reimplementer needs",
    "beyond": "Beyond the paper",
}
_KINDS_OF_DIFFERENCE = ("differs", "misprint")
_ANSWERS = "conclusion", "numbers", "readings"


@dataclass(frozen=True)
class FindingsGroup:
    """The findings of one kind. Each item has its text, and the experiments that it rests on."""

    kind: str
    heading: str
    items: list[tuple[str, list[str]]]


@dataclass(frozen=True)
class PaperFindings:
    """`left_out` counts the findings that this run has the experiments for, and does not bear out."""

    groups: list[FindingsGroup]
    left_out: int

    @classmethod
    def in_run(cls, findings: list[Finding], claims: pd.DataFrame) -> "PaperFindings":
        by_name = claims.set_index("claim")
        covered = [finding for finding in findings if set(finding.claims) <= set(by_name.index)]
        groups = []
        for kind, heading in _HEADINGS.items():
            worded = (_worded(finding, by_name) for finding in covered if finding.kind == kind)
            if items := list(filter(None, worded)):
                groups.append(FindingsGroup(kind, heading, items))
        return cls(groups, left_out=len(covered) - sum(len(group.items) for group in groups))

    @property
    def differences(self) -> list[FindingsGroup]:
        return [group for group in self.groups if group.kind in _KINDS_OF_DIFFERENCE]

    @property
    def others(self) -> list[FindingsGroup]:
        return [group for group in self.groups if group.kind not in _KINDS_OF_DIFFERENCE]


def _worded(finding: Finding, claims: pd.DataFrame) -> tuple[str, list[str]] | None:
    if not (text := finding.in_run(claims)):
        return None
    behind = claims.loc[finding.claims]
    return f"{text} †" if any(behind.revised) else text, list(dict.fromkeys(behind.experiment))


@dataclass(frozen=True)
class PaperPart:
    """One paper's part of the report."""

    about: Paper
    sections: list[Section]
    findings: PaperFindings

    @property
    def agrees(self) -> bool:
        return not self.findings.differences and all(section.agrees for section in self.sections)


@dataclass(frozen=True)
class Recurrence:
    """A run's answers beside the pilot's.

    `results` are the scoreboard's rows, each with the pilot's row under the key `pilot`.

    They leave out the experiments that were `seen_before`: those had the pilot's own problems, and confirm nothing.
    """

    seen_before: list[str]
    results: list[dict[str, Any]]

    @classmethod
    def of(cls, sections: list[Section]) -> "Recurrence":
        piloted = [section for section in sections if section.entry.earlier.pilot_claims and not section.entry.changes]
        results = []
        for section in (section for section in piloted if section.summary.seed != PILOT_SEED):
            pilot = section.entry.earlier.pilot_results
            results += [row | {"pilot": pilot[row["result"]]} for row in section.results if row["result"] in pilot]
        return cls([section.entry.id for section in piloted if section.summary.seed == PILOT_SEED], results)

    @property
    def changed(self) -> list[dict[str, Any]]:
        """The results with another answer than in the pilot."""
        return [row for row in self.results if any(row[answer] != row["pilot"][answer] for answer in _ANSWERS)]

    @property
    def sentence(self) -> str:
        if not self.results:
            return "This run has the pilot's own problems, and so confirms nothing." if self.seen_before else ""
        same = len(self.results) - len(self.changed)
        return f"On other problems, {same} of {len(self.results)} results got the same two answers as in the pilot."
