"""Verdicts that a user's copy of a claims file states by hand, as for a grid that the record does not hold.

`settled_at` is the smallest scale that must reach the `verdict`, and `size` is an interval that ours must overlap.
"""

from collections.abc import Iterator, Mapping

from lrrepro.experiment.estimate import Estimate
from lrrepro.experiment.published import Published
from lrrepro.experiment.schema import SCALES, Scale
from lrrepro.experiment.verdicts import ClaimNote, ResultNote, answers, judge


def unmet_expectations(
    published: Published,
    estimates: Mapping[str, Estimate],
    claim_notes: Mapping[str, ClaimNote],
    result_notes: Mapping[str, ResultNote],
    scale: Scale,
) -> Iterator[str]:
    verdicts = {name: judge(claim, estimates[name]) for name, claim in published.claims.items()}
    for name, note in claim_notes.items():
        if published.claims[name].timing:  # Times depend on the machine, so they count as expected.
            verdicts[name] = note.verdict or verdicts[name]
        elif fault := _fault_of_claim(note, verdicts[name], estimates[name], scale):
            yield f"{name} is {verdicts[name]} at [{estimates[name].low:.4g}, {estimates[name].high:.4g}], {fault}"
    for title, result in published.results.items():
        expected = result_notes.get(title)
        found = answers(result, verdicts).verdict
        if expected is None or expected.verdict in (None, found):
            continue
        if found == "differs" or _settles(scale, expected):
            yield f"{title} is {found}, but should be {expected.verdict}"


def _fault_of_claim(note: ClaimNote, verdict: str, estimate: Estimate, scale: Scale) -> str:
    if note.verdict in (None, "inconclusive"):
        return ""
    if verdict == "inconclusive":
        return f"but the {note.settled_at} scale should settle it" if _settles(scale, note) else ""
    if verdict != note.verdict:
        return f"but should be {note.verdict}"
    if note.size and (estimate.high < note.size[0] or estimate.low > note.size[1]):
        return f"away from its size {note.size}"
    return ""


def _settles(scale: Scale, note: ClaimNote | ResultNote) -> bool:
    return note.settled_at is not None and SCALES.index(scale) >= SCALES.index(note.settled_at)
