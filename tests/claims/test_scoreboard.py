import pytest

from lrrepro.claims.published import NumberedResult, Published
from lrrepro.claims.scoreboard import RecordedResult, outcome, result_objections
from lrrepro.claims.verdicts import Recorded

RESULT = NumberedResult(main=["a", "b"], others=["c"])
WORDS = {"r": "reproduced", "d": "differs", "i": "inconclusive"}


def verdicts(letters):
    return dict(zip("abc", (WORDS[letter] for letter in letters), strict=True)) | {"follow-up": "differs"}


@pytest.mark.parametrize(
    ("letters", "expected"),
    [("rrr", "reproduced"), ("rrd", "partly"), ("rri", "partly"), ("idr", "differs"), ("ird", "inconclusive")],
)
def test_the_main_claims_decide(letters, expected):
    assert outcome(RESULT, verdicts(letters)) == expected


def test_only_the_papers_claims_count():
    claim = {"text": "", "kind": "follow-up", "source": "derived", "tolerance": {"above": 0}}
    with pytest.raises(ValueError, match="Figure 1 names a, which is no claim of the kind paper"):
        Published(origin="", claims={"a": claim}, results={"Figure 1": {"main": ["a"]}})


@pytest.mark.parametrize(
    ("recorded", "letters", "scale", "objections"),
    [
        ("reproduced", "rrr", "standard", []),
        ("reproduced", "iri", "quick", []),
        ("reproduced", "dri", "quick", ["is differs"]),
        ("reproduced", "rri", "standard", ["is partly"]),
        ("partly", "iri", "quick", ["is recorded as partly"]),
    ],
)
def test_the_gate_guards_a_result(recorded, letters, scale, objections):
    claims = dict.fromkeys("abc", Recorded(verdict="reproduced", settled_at="standard"))
    record = RecordedResult(verdict=recorded, settled_at="standard", finding="")
    found = result_objections(RESULT, verdicts(letters), record, claims, scale)
    assert [reason.partition(",")[0] for reason in found] == objections


def test_a_cause_is_established_only_in_a_run_that_removes_the_difference():
    record = Recorded(verdict="differs", settled_at="quick", size=[1, 2], cause="X", tested_by=["t"], established=True)
    assert record.explanation({"t": "reproduced"}) == "This cause is established. X"
    assert record.explanation({"t": "inconclusive"}) == "This run does not show the cause. X"
    assert (
        record.model_copy(update={"established": False}).explanation({"t": "reproduced"})
        == "This cause is consistent with this run. X"
    )
