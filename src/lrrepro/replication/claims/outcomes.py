"""The two answers on a numbered figure, table or theorem, and the verdict that follows from them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, get_args

from lrrepro.experiment.published import NumberedResult
from lrrepro.experiment.schema import Scale, Strict
from lrrepro.replication.claims.verdicts import Verdict

Conclusion = Literal["holds", "fails", "open", "not judged"]
Numbers = Literal["match", "differ", "open", "none", "not judged"]
Outcome = Literal["reproduced", "consistent", "partly", "differs", "inconclusive", "not judged"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)

_CONCLUSIONS: dict[Verdict, Conclusion] = {"reproduced": "holds", "differs": "fails", "inconclusive": "open"}
_NUMBERS: dict[Verdict, Numbers] = {"reproduced": "match", "differs": "differ", "inconclusive": "open"}
_VERBS: dict[Conclusion, str] = {"holds": "holds", "fails": "fails", "open": "stays open"}


class ResultNote(Strict):
    """What we say of a numbered result. In `finding`, {experiment.claim} stands for our value."""

    finding: str

    # Only a user's copy has these. expectations.py says what they mean.
    verdict: Outcome | None = None
    settled_at: Scale | None = None


@dataclass(frozen=True)
class Answers:
    """`by_reading` has the conclusion under each reading of the paper."""

    by_reading: dict[str, Conclusion]
    numbers: Numbers

    @property
    def conclusion(self) -> Conclusion:
        """The conclusion over all readings of the paper. It fails only if it fails under every one."""
        precedence: list[Conclusion] = ["not judged", "holds", "open", "fails"]
        return min(self.by_reading.values(), key=precedence.index)

    @property
    def depends_on_reading(self) -> bool:
        return len(set(self.by_reading.values())) > 1

    @property
    def is_settled(self) -> bool:
        """Whether more trials would leave both answers as they are."""
        return "open" not in (*self.by_reading.values(), self.numbers)

    @property
    def verdict(self) -> Outcome:
        if self.conclusion == "not judged":
            return "not judged"
        if self.conclusion == "fails":
            return "differs"
        if self.conclusion == "open":
            return "inconclusive"
        if self.depends_on_reading or self.numbers in ("differ", "open"):
            return "partly"
        return "reproduced" if self.numbers == "match" else "consistent"

    @property
    def readings_in_words(self) -> str:
        """A sentence on how the conclusion depends on the reading, or nothing if it does not."""
        if not self.depends_on_reading:
            return ""
        clauses = []
        for conclusion, verb in _VERBS.items():
            if readings := [reading for reading, own in self.by_reading.items() if own == conclusion]:
                clauses.append(f"{verb} if {', or if '.join(readings)}.")
        return f"The conclusion {' It '.join(clauses)}"


def answers(result: NumberedResult, verdicts: Mapping[str, Verdict]) -> Answers:
    if any(verdicts[name] == "not judged" for name in result.claims):
        return Answers({"": "not judged"}, "not judged")
    by_reading = {
        reading: _CONCLUSIONS[_jointly(verdicts[name] for name in names)] for reading, names in result.readings.items()
    }
    numbers = _NUMBERS[_jointly(verdicts[name] for name in result.numbers)] if result.numbers else "none"
    return Answers(by_reading, numbers)


def _jointly(verdicts: Iterable[Verdict]) -> Verdict:
    """Judge the claim that all these claims are true."""
    precedence: list[Verdict] = ["differs", "inconclusive", "reproduced"]
    return min(verdicts, key=precedence.index)
