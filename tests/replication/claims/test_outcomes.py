import pytest

from lrrepro.replication.claims.estimate import Estimate
from lrrepro.replication.claims.expectations import unmet_expectations
from lrrepro.replication.claims.outcomes import ResultNote, outcome
from lrrepro.replication.claims.published import NumberedResult, Published
from lrrepro.replication.claims.verdicts import ClaimNote

RESULT = NumberedResult(main=["a", "b"], others=["c"])
WORDS = {"r": "reproduced", "d": "differs", "i": "inconclusive"}


def verdicts(letters):
    return dict(zip("abc", (WORDS[letter] for letter in letters), strict=True)) | {"follow-up": "differs"}


@pytest.mark.parametrize(
    ("letters", "expected"),
    [
        ("rrr", "reproduced"),
        ("rrd", "partly"),
        ("rri", "lesser claims open"),
        ("idr", "differs"),
        ("ird", "inconclusive"),
    ],
)
def test_the_main_claims_decide(letters, expected):
    assert outcome(RESULT, verdicts(letters)) == expected


def test_only_the_papers_claims_count():
    claim = {"text": "", "kind": "follow-up", "source": "derived", "tolerance": {"above": 0}}
    with pytest.raises(ValueError, match="Figure 1 names a, which is no claim of the kind paper"):
        Published(origin="", claims={"a": claim}, results={"Figure 1": {"main": ["a"]}})


@pytest.mark.parametrize(
    ("letters", "scale", "objections"),
    [
        ("rrr", "standard", []),
        ("iri", "quick", []),
        ("dri", "quick", ["Figure 1 is differs, but should be reproduced"]),
        ("rri", "standard", ["Figure 1 is lesser claims open, but should be reproduced"]),
    ],
)
def test_a_result_that_a_user_expects(letters, scale, objections):
    claim = {"text": "", "source": "derived", "tolerance": {"above": 0}}
    published = Published(origin="", claims=dict.fromkeys("abc", claim), results={"Figure 1": RESULT})
    by_letter = {"r": Estimate.exact(1, 9), "d": Estimate.exact(-1, 9), "i": Estimate.unknown()}
    estimates = {name: by_letter[letter] for name, letter in zip("abc", letters, strict=True)}
    notes = {"Figure 1": ResultNote(verdict="reproduced", settled_at="standard", finding="")}
    assert list(unmet_expectations(published, estimates, {}, notes, scale)) == objections


def test_a_cause_is_established_only_in_a_run_that_removes_the_difference():
    note = ClaimNote(cause="X", tested_by=["t"], established=True)
    assert note.standing_of_cause({"t": "reproduced"}) == "This cause is established."
    assert note.standing_of_cause({"t": "inconclusive"}) == "This run does not show the cause."
    suspected = ClaimNote(cause="X", tested_by=["t"])
    assert suspected.standing_of_cause({"t": "reproduced"}) == "This cause is consistent with this run."


def test_a_users_file_may_call_a_result_with_open_lesser_claims_partly():
    claim = {"text": "", "source": "derived", "tolerance": {"above": 0}}
    published = Published(origin="", claims=dict.fromkeys("abc", claim), results={"Figure 1": RESULT})
    estimates = {"a": Estimate.exact(1, 9), "b": Estimate.exact(1, 9), "c": Estimate.unknown()}
    notes = {"Figure 1": ResultNote(verdict="partly", settled_at="quick", finding="")}
    assert not list(unmet_expectations(published, estimates, {}, notes, "standard"))
