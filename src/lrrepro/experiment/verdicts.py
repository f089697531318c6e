"""The verdict on a claim, the two answers on a numbered figure, table or theorem, and the verdict that follows."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, Self, get_args

from pydantic import Field, model_validator

from lrrepro.experiment.estimate import Estimate
from lrrepro.experiment.published import Claim, NumberedResult
from lrrepro.experiment.schema import Pair, Scale, Strict

Verdict = Literal["reproduced", "differs", "inconclusive", "not judged"]  # the last under a changed set-up
Conclusion = Literal["holds", "fails", "open", "not judged"]
Numbers = Literal["match", "differ", "open", "none", "not judged"]
Outcome = Literal["reproduced", "consistent", "partly", "differs", "inconclusive", "not judged"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)

_CONCLUSIONS: dict[Verdict, Conclusion] = {"reproduced": "holds", "differs": "fails", "inconclusive": "open"}
_NUMBERS: dict[Verdict, Numbers] = {"reproduced": "match", "differs": "differ", "inconclusive": "open"}
_VERBS: dict[Conclusion, str] = {"holds": "holds", "fails": "fails", "open": "stays open"}


def judge(claim: Claim, estimate: Estimate) -> Verdict:
    low, high = claim.limits
    if low <= estimate.low and estimate.high <= high:
        return "reproduced"
    return "differs" if estimate.high < low or estimate.low > high else "inconclusive"


class ClaimNote(Strict):
    """What we say of a claim.

    cause: what is known of the reason; the report shows it unless the claim is reproduced.
    tested_by: the claims of this experiment that repeat this one with the suspected cause changed.
    established: that one change removes the difference, and is known to be what sets the two runs apart.
    """

    cause: str = ""
    tested_by: list[str] = Field(default_factory=list)
    established: bool = False

    # Only a user's copy has these. expectations.py says what they mean.
    verdict: Verdict | None = None
    settled_at: Scale | None = None
    size: Pair | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.established and not self.tested_by:
            raise ValueError("an established cause needs the claims that test it, under tested_by")
        return self

    def is_shown_by(self, verdicts: Mapping[str, Verdict]) -> bool:
        """Whether the run with these verdicts has itself seen the suspected cause remove the difference."""
        return bool(self.tested_by) and all(verdicts.get(name) == "reproduced" for name in self.tested_by)

    def standing_of_cause(self, verdicts: Mapping[str, Verdict]) -> str:
        """A sentence on how far the run with these verdicts bears the cause out, if any claim tests it."""
        if self.is_shown_by(verdicts):
            return f"This cause is {'established' if self.established else 'consistent with this run'}."
        return "This run does not show the cause." if self.tested_by else ""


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
