"""One verdict for each numbered figure, table and theorem."""

from collections.abc import Iterator, Mapping
from typing import Literal, get_args

from lrrepro.claims.published import NumberedResult
from lrrepro.claims.verdicts import Recorded, Verdict
from lrrepro.schema import SCALES, Scale, Strict

Outcome = Literal["reproduced", "partly", "differs", "inconclusive"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)


class RecordedResult(Strict):
    """What earlier runs found. In `finding`, {experiment.claim} stands for our value."""

    verdict: Outcome
    settled_at: Scale
    finding: str


def outcome(result: NumberedResult, verdicts: Mapping[str, Verdict]) -> Outcome:
    main = {verdicts[name] for name in result.main}
    if "differs" in main:
        return "differs"
    if "inconclusive" in main:
        return "inconclusive"
    return "reproduced" if all(verdicts[name] == "reproduced" for name in result.others) else "partly"


def result_objections(
    result: NumberedResult,
    verdicts: Mapping[str, Verdict],
    record: RecordedResult | None,
    recorded_claims: Mapping[str, Recorded],
    scale: Scale,
) -> Iterator[str]:
    """The reasons for which the accuracy gate fails. A scale too small for the result still checks its record."""
    if record is None:
        yield "has no recorded verdict"
        return
    if set(result.claims) <= set(recorded_claims):
        implied = outcome(result, {name: claim.verdict for name, claim in recorded_claims.items()})
        if implied != record.verdict:
            yield f"is recorded as {record.verdict}, but the records of its claims make it {implied}"
    found = outcome(result, verdicts)
    if found != record.verdict and (found == "differs" or SCALES.index(scale) >= SCALES.index(record.settled_at)):
        yield f"is {found}, but its recorded verdict is {record.verdict}"
