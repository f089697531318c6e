"""Whether what the pilot found has recurred on other problems."""

from dataclasses import dataclass
from typing import Any

from lrrepro.replication.config.committed import PILOT_SEED
from lrrepro.replication.report.section import Section

_ANSWERS = "conclusion", "numbers", "readings"


@dataclass(frozen=True)
class Recurrence:
    """It sets a run beside the pilot.

    seen_before: the experiments that had the pilot's own problems, which confirm nothing.
    results: the scoreboard's rows of all the others, each with the pilot's row under the key `pilot`.
    claims: the claims of their conclusions, each with its paper's name under the key `paper`.
    """

    seen_before: list[str]
    results: list[dict[str, Any]]
    claims: list[dict[str, Any]]

    @classmethod
    def of(cls, sections: list[Section]) -> "Recurrence":
        piloted = [section for section in sections if section.entry.earlier.pilot_claims and not section.entry.changes]
        fresh = [section for section in piloted if section.summary.seed != PILOT_SEED]
        results = []
        claims = []
        for section in fresh:
            pilot = section.entry.earlier.pilot_results
            results += [row | {"pilot": pilot[row["result"]]} for row in section.results if row["result"] in pilot]
            concluding = section.claims[section.claims.part == "conclusion"]
            claims += concluding.assign(paper=section.entry.paper.short_name).to_dict("records")
        seen_before = [section.entry.id for section in piloted if section.summary.seed == PILOT_SEED]
        return cls(seen_before, results, claims)

    @property
    def changed(self) -> list[dict[str, Any]]:
        """The results with another answer than in the pilot."""
        return [row for row in self.results if any(row[answer] != row["pilot"][answer] for answer in _ANSWERS)]
