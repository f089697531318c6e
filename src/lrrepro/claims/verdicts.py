"""Verdicts, and the gate that compares them with the recorded ones."""

from collections.abc import Iterator, Mapping
from typing import Literal, Self, get_args

from pydantic import model_validator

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
    """

    verdict: Verdict
    settled_at: Scale | None = None
    size: Pair | None = None
    cause: str = ""

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if (self.verdict == "inconclusive") != (self.settled_at is None):
            raise ValueError("settled_at goes with the verdicts reproduced and differs, and only with them")
        if self.verdict == "differs" and not (self.size and self.cause):
            raise ValueError("a difference needs its size and its cause")
        return self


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
