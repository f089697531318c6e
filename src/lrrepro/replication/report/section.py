"""What the report and a notebook say about one experiment."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd

from lrrepro.replication.config.entry import CONCLUSION, ExperimentEntry
from lrrepro.replication.report.exhibits import Exhibit
from lrrepro.replication.report.recorded_source import RecordedSource
from lrrepro.replication.report.scoreboard import scoreboard, tally
from lrrepro.replication.report.summary import Summary, claims_table

_LONGEST_TABLE = 8  # Of more claims than these, the reproduced ones outside the conclusion are folded away.
_ORDER_OF_PARTS = ["conclusion", "numbers", ""]


@dataclass(frozen=True)
class ClaimList:
    """Claims that share a cause, or a reason for their revision, point to one numbered paragraph."""

    rows: list[dict[str, Any]]
    causes: list[str]
    revisions: list[str]

    @classmethod
    def of(cls, table: pd.DataFrame) -> "ClaimList":
        causes = list(dict.fromkeys(filter(None, table.cause)))
        revisions = list(dict.fromkeys(filter(None, table.revised)))
        rows = table.to_dict("records")
        for row in rows:
            row["cause_number"] = causes.index(row["cause"]) + 1 if row["cause"] else None
            row["revision_number"] = revisions.index(row["revised"]) + 1 if row["revised"] else None
        return cls(rows, causes, revisions)

    @property
    def agrees(self) -> bool:
        return all(row["verdict"] == "reproduced" for row in self.rows)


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
        """The experiment's rows of the scoreboard."""
        return scoreboard([(self.entry, self.summary)], self.claims).to_dict("records")

    @cached_property
    def source(self) -> RecordedSource:
        return RecordedSource.of([self.summary])

    @property
    def agrees(self) -> bool:
        """Whether every claim of any kind is reproduced, so that "Differences only" hides the whole section."""
        return set(self.claims.verdict) <= {"reproduced"}

    @property
    def figure_agrees(self) -> bool:
        """Whether the claims that the figure stands for are reproduced. A misprint in a remark does not count."""
        verdicts = [row["verdict"] for row in self.results] or self._leading.verdict
        return set(verdicts) <= {"reproduced", "consistent"}

    @property
    def open_verdicts(self) -> list[str]:
        """The verdicts other than reproduced that occur among the paper's claims."""
        return sorted(set(self.claims.verdict[self.claims.kind == "paper"]) - {"reproduced"})

    @property
    def conclusion(self) -> str:
        """What we find in an experiment that has no row in the scoreboard."""
        written = self.entry.notice_of_changes or self._sentence(CONCLUSION) or tally(self._leading.verdict, "claim")
        return f"{self.summary.answers.get(CONCLUSION, '')} {written}".strip()

    @property
    def revisions(self) -> list[str]:
        """The reasons for what changed after the freeze, other than a claim."""
        reasons = [self.entry.published.revised, *(result.revised for result in self.entry.results.values())]
        return list(filter(None, reasons))

    def role(self, claim: dict[str, Any]) -> str:
        """What a row of the claims counts for, where a reader could be in doubt."""
        if claim["kind"] != "paper":
            return "our own goal" if claim["kind"] == "ours" else claim["kind"]
        if not claim["result"]:
            return "in no row of the scoreboard" if self.results else ""
        return f"{claim['part']} of {claim['result']}" if len(self.results) > 1 else claim["part"]

    def answer(self, exhibit: Exhibit) -> str:
        if self.entry.changes or exhibit.name not in self.entry.commentary.answers:
            return self.summary.answers.get(exhibit.name, "")
        return self._sentence(exhibit.name) or "This run does not settle the answer."

    @property
    def lists(self) -> dict[str, ClaimList]:
        """All its claims, and the same in three parts: those to show, the rest of the paper's, and the follow-ups."""
        leading = self._leading
        is_detail = (leading.verdict == "reproduced") & (leading.part != "conclusion")
        is_folded = is_detail & (len(leading) > _LONGEST_TABLE)
        parts = {
            "all": pd.concat([leading, self.claims.drop(leading.index)]),
            "shown": leading[~is_folded],
            "folded": leading[is_folded],
            "others": self.claims.drop(leading.index),
        }
        return {name: ClaimList.of(table) for name, table in parts.items()}

    @property
    def _leading(self) -> pd.DataFrame:
        """The paper's claims, or all if it has none. Those of a conclusion come first, and those of no result last."""
        papers = self.claims[self.claims.kind == "paper"]
        leading = papers if len(papers) else self.claims
        return leading.sort_values("part", key=lambda parts: parts.map(_ORDER_OF_PARTS.index), kind="stable")

    def _sentence(self, name: str) -> str:
        sentence = self.entry.commentary.answers.get(name)
        return sentence.in_run(self.claims.set_index("claim")) if sentence else ""
