"""Each paper's findings in words, with this run's numbers in them."""

from dataclasses import dataclass

import pandas as pd

from lrrepro.replication.config.sentences import Finding

_HEADINGS = {
    "holds": "What holds",
    "differs": "What we could not reproduce",
    "misprint": "Misprints",
    "omitted": "What a reimplementer needs",
    "beyond": "Beyond the paper",
}
_KINDS_OF_DIFFERENCE = ("differs", "misprint")


@dataclass(frozen=True)
class FindingsGroup:
    """The findings of one kind. Each item has its text, and the experiments that it rests on."""

    heading: str
    is_difference: bool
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
                groups.append(FindingsGroup(heading, kind in _KINDS_OF_DIFFERENCE, items))
        return cls(groups, left_out=len(covered) - sum(len(group.items) for group in groups))

    @property
    def differences(self) -> list[FindingsGroup]:
        return [group for group in self.groups if group.is_difference]

    @property
    def others(self) -> list[FindingsGroup]:
        return [group for group in self.groups if not group.is_difference]


def _worded(finding: Finding, claims: pd.DataFrame) -> tuple[str, list[str]] | None:
    if not (text := finding.in_run(claims)):
        return None
    behind = claims.loc[finding.claims]
    return f"{text} †" if any(behind.revised) else text, list(dict.fromkeys(behind.experiment))
