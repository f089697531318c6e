"""Verdicts, and the gate that compares them with the recorded ones."""

from collections.abc import Iterator, Mapping
from typing import Literal, Self, get_args

from pydantic import Field, model_validator

from lrrepro.claims.estimate import Estimate
from lrrepro.claims.published import Claim
from lrrepro.schema import SCALES, Pair, Scale, Strict

Verdict = Literal["reproduced", "differs", "inconclusive"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)


def judge(claim: Claim, estimate: Estimate) -> Verdict:
    low, high = claim.limits
    if low <= estimate.low and estimate.high <= high:
        return "reproduced"
    return "differs" if estimate.high < low or estimate.low > high else "inconclusive"


class Recorded(Strict):
    """What earlier runs found.

    settled_at: the smallest scale that reaches this verdict.
    size: the interval found, which later ones must overlap. A difference needs one.
    cause: what is known of the reason; the report shows it unless the claim is reproduced.
    tested_by: the claims of this experiment that repeat this one with the suspected cause changed.
    established: that one change removes the difference, and is known to be what sets the two runs apart.
    """

    verdict: Verdict
    settled_at: Scale | None = None
    size: Pair | None = None
    cause: str = ""
    tested_by: list[str] = Field(default_factory=list)
    established: bool = False

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if (self.verdict == "inconclusive") != (self.settled_at is None):
            raise ValueError("settled_at goes with the verdicts reproduced and differs, and only with them")
        if self.verdict == "differs" and not (self.size and self.cause):
            raise ValueError("a difference needs its size and its cause")
        if self.established and not self.tested_by:
            raise ValueError("an established cause needs the claims that test it, under tested_by")
        return self

    def explanation(self, verdicts: Mapping[str, Verdict]) -> str:
        """The cause, called established only if this very run shows the change to remove the difference."""
        if self.verdict != "differs" or not self.tested_by:
            return self.cause
        if not all(verdicts.get(name) == "reproduced" for name in self.tested_by):
            return f"This run does not show the cause. {self.cause}"
        return f"This cause is {'established' if self.established else 'consistent with this run'}. {self.cause}"


def objections(
    claims: Mapping[str, Claim], found: Mapping[str, Estimate], recorded: Mapping[str, Recorded], scale: Scale
) -> Iterator[str]:
    """The reasons for which the accuracy gate fails."""
    for name, claim in claims.items():
        if claim.timing:
            continue
        estimate, record = found[name], recorded.get(name)
        verdict = judge(claim, estimate)
        now = f"{name} is {verdict} at [{estimate.low:.4g}, {estimate.high:.4g}]"
        if record is None:
            yield f"{now}, and has no recorded verdict"
        elif record.settled_at is None:
            continue
        elif verdict == "inconclusive":
            if SCALES.index(scale) >= SCALES.index(record.settled_at):
                yield f"{now}, but the {record.settled_at} scale is recorded to settle it"
        elif verdict != record.verdict:
            yield f"{now}, but its recorded verdict is {record.verdict}"
        elif record.size and (estimate.high < record.size[0] or estimate.low > record.size[1]):
            yield f"{now}, away from its recorded size {record.size}"
