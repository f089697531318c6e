"""The verdict on a claim, and what we know of its cause."""

from collections.abc import Mapping
from typing import Literal, Self

from pydantic import Field, model_validator

from lrrepro.experiment.estimate import Estimate
from lrrepro.experiment.published import Claim
from lrrepro.experiment.schema import Pair, Scale, Strict

Verdict = Literal["reproduced", "differs", "inconclusive", "not judged"]  # the last under a changed set-up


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
