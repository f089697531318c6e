import pytest
from project import ROOT

from lrrepro.experiment.estimate import Estimate
from lrrepro.experiment.published import NumberedResult, Published
from lrrepro.experiment.verdicts import ClaimNote, ResultNote, answers
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.record.expectations import unmet_expectations

RESULT = NumberedResult(conclusion=["a", "b"], numbers=["c", "d"])
WORDS = {"r": "reproduced", "d": "differs", "i": "inconclusive", "n": "not judged"}


def verdicts(letters):
    return dict(zip("abcd", (WORDS[letter] for letter in letters), strict=False)) | {"follow-up": "differs"}


@pytest.mark.parametrize(
    ("letters", "conclusion", "numbers", "verdict"),
    [
        ("rrrr", "holds", "match", "reproduced"),
        ("rr", "holds", "none", "consistent"),
        ("rrid", "holds", "differ", "partly"),
        ("rrri", "holds", "open", "partly"),
        ("idrr", "fails", "match", "differs"),
        ("dr", "fails", "none", "differs"),
        ("irdr", "open", "differ", "inconclusive"),
        ("nnnn", "not judged", "not judged", "not judged"),
    ],
)
def test_the_verdict_follows_from_the_two_answers(letters, conclusion, numbers, verdict):
    found = answers(RESULT if len(letters) == 4 else NumberedResult(conclusion=["a", "b"]), verdicts(letters))
    assert (found.conclusion, found.numbers, found.verdict, found.readings_in_words) == (
        conclusion,
        numbers,
        verdict,
        "",
    )


@pytest.mark.parametrize(
    ("letters", "verdict", "words"),
    [
        ("rrrr", "reproduced", ""),
        ("rrdr", "partly", "The conclusion holds if A, or if B. It fails if C."),
        ("dirr", "partly", "The conclusion holds if C. It fails if A. It stays open if B."),
        ("rrir", "partly", "The conclusion holds if A, or if B. It stays open if C."),
        ("ddir", "inconclusive", "The conclusion fails if A, or if B. It stays open if C."),
        ("dddr", "differs", ""),
    ],
)
def test_a_conclusion_that_holds_in_only_some_readings_is_at_most_partly_reproduced(letters, verdict, words):
    result = NumberedResult(conclusion={"A": ["a"], "B": ["b"], "C": ["c"]}, numbers=["d"])
    found = answers(result, verdicts(letters))
    assert (found.verdict, found.readings_in_words) == (verdict, words)


def test_the_source_of_a_claim_decides_which_answer_it_counts_towards():
    for entry in Config(ROOT).entries.values():
        for result in entry.results.values():
            statements = [name for name in result.claims if entry.published.claims[name].source == "statement"]
            assert statements == result.conclusion_claims


def test_a_figure_without_a_published_curve_says_so_in_its_row():
    for entry in Config(ROOT).entries.values():
        for title, result in entry.results.items():
            assert entry.published.curves or title.startswith("Theorem") or "no curve to compare" in result.caveat


def test_only_the_papers_claims_count():
    claim = {"text": "", "kind": "follow-up", "source": "derived", "tolerance": {"above": 0}}
    with pytest.raises(ValueError, match="Figure 1 names a, which is no claim of the kind paper"):
        Published(origin="", claims={"a": claim}, results={"Figure 1": {"conclusion": ["a"]}})


@pytest.mark.parametrize(
    ("letters", "scale", "objections"),
    [
        ("rrr", "standard", []),
        ("iri", "quick", []),
        ("dri", "quick", ["Figure 1 is differs, but should be reproduced"]),
        ("rri", "standard", ["Figure 1 is partly, but should be reproduced"]),
    ],
)
def test_a_result_that_a_user_expects(letters, scale, objections):
    claim = {"text": "", "source": "derived", "tolerance": {"above": 0}}
    results = {"Figure 1": {"conclusion": ["a", "b"], "numbers": ["c"]}}
    published = Published(origin="", claims=dict.fromkeys("abc", claim), results=results)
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
