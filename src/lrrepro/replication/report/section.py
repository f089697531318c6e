"""What the report and a notebook say about one experiment."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd

from lrrepro.replication.config.entry import CONCLUSION, ExperimentEntry
from lrrepro.replication.report.exhibits import Exhibit
from lrrepro.replication.results.recorded_source import RecordedSource
from lrrepro.replication.results.scoreboard import scoreboard, tally
from lrrepro.replication.results.summary import Summary, claims_table

_LONGEST_TABLE = 8  # Of more claims than these, the reproduced ones are folded away.


@dataclass(frozen=True)
class ClaimList:
    """Claims that share a cause, or a reason for their revision, point to one numbered paragraph."""

    rows: list[dict[str, Any]]
    causes: list[str]
    revisions: list[str]

    @classmethod
    def of(cls, table: pd.DataFrame) -> "ClaimList":
        causes, revisions = (list(dict.fromkeys(filter(None, column))) for column in (table.cause, table.revised))
        rows = table.to_dict("records")
        for row in rows:
            row["remark"] = row["note"].removesuffix(row["cause"])
            row["cause_number"] = causes.index(row["cause"]) + 1 if row["cause"] else None
            row["revision_number"] = revisions.index(row["revised"]) + 1 if row["revised"] else None
        return cls(rows, causes, revisions)


@dataclass(frozen=True)
class Section:
    entry: ExperimentEntry
    summary: Summary
    exhibits: list[Exhibit]

    @cached_property
    def claims(self) -> pd.DataFrame:
        return claims_table(self.entry, self.summary)

    @cached_property
    def verdicts(self) -> dict[str, str]:
        return dict(zip(self.entry.published.claims, self.claims.verdict, strict=True))

    @cached_property
    def results(self) -> list[dict[str, Any]]:
        """Its rows of the scoreboard."""
        return scoreboard([(self.entry, self.summary)], self.claims).to_dict("records")

    @cached_property
    def source(self) -> RecordedSource:
        return RecordedSource.of([self.summary])

    @property
    def open_verdicts(self) -> list[str]:
        """Those of the paper's claims, other than reproduced."""
        return sorted(set(self.claims.verdict[self.claims.kind == "paper"]) - {"reproduced"})

    @property
    def conclusion(self) -> str:
        """For an experiment without a row in the scoreboard."""
        return self._sentence(CONCLUSION) or (tally(self._leading.verdict) if len(self._leading) else "")

    def answer(self, exhibit: Exhibit) -> str:
        if exhibit.name not in self.entry.commentary.answers:
            return ""
        return self._sentence(exhibit.name) or "This run does not settle the answer."

    @property
    def lists(self) -> dict[str, ClaimList]:
        """All its claims, and the same in three parts: those to show, the rest of the paper's, and the follow-ups."""
        leading = self._leading
        is_folded = (leading.verdict == "reproduced") & (len(leading) > _LONGEST_TABLE)
        parts = {"shown": leading[~is_folded], "folded": leading[is_folded], "others": self.claims.drop(leading.index)}
        return {name: ClaimList.of(table) for name, table in (parts | {"all": self.claims}).items()}

    @property
    def _leading(self) -> pd.DataFrame:
        is_papers = self.claims.kind == "paper"
        return self.claims[is_papers] if is_papers.any() else self.claims

    def _sentence(self, name: str) -> str:
        sentence = self.entry.commentary.answers.get(name)
        return sentence.in_run(self.claims.set_index("claim")) if sentence else ""
