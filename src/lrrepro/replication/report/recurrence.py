"""Whether what the pilot found has recurred on other problems."""

from dataclasses import dataclass
from typing import Any

from lrrepro.replication.config.committed import PILOT_SEED
from lrrepro.replication.report.section import Section

_ANSWERS = "conclusion", "numbers", "readings"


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
