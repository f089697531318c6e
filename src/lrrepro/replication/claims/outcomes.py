"""One verdict for each numbered figure, table and theorem."""

from collections.abc import Mapping
from typing import Literal, get_args

from lrrepro.replication.claims.published import NumberedResult
from lrrepro.replication.claims.verdicts import Verdict
from lrrepro.replication.schema import Scale, Strict

Outcome = Literal["reproduced", "partly", "differs", "lesser claims open", "inconclusive", "not judged"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)
OPEN_OUTCOMES: tuple[Outcome, ...] = ("lesser claims open", "inconclusive")  # More trials could change these.


class ResultNote(Strict):
    """What we say of a numbered result. In `finding`, {experiment.claim} stands for our value."""

    finding: str

    # Only a user's copy has these. expectations.py says what they mean.
    verdict: Outcome | None = None
    settled_at: Scale | None = None


def outcome(result: NumberedResult, verdicts: Mapping[str, Verdict]) -> Outcome:
    main = {verdicts[name] for name in result.main}
    if "not judged" in main:
        return "not judged"
    if "differs" in main:
        return "differs"
    if "inconclusive" in main:
        return "inconclusive"
    lesser = {verdicts[name] for name in result.others}
    if "differs" in lesser:
        return "partly"
    return "lesser claims open" if "inconclusive" in lesser else "reproduced"
