"""A user's partial copy of any file keeps the project's values for what it lacks."""

import pytest
from project import ROOT, Project

from lrrepro.experiment.definition import Analysis
from lrrepro.replication.config.overlay import overlaid
from lrrepro.replication.config.run_config import Config

BY_SCALE = {"quick": 1, "standard": 2, "paper": 3}


def both(tmp_path, file, text, experiment):
    Project(tmp_path, {f"config/{file}": text})
    return (Config(root).entry(experiment) for root in (tmp_path, ROOT))


@pytest.mark.parametrize(
    ("project", "own", "merged"),
    [
        ({"a": 1, "b": {"c": 2, "d": 3}}, {"b": {"c": 9}}, {"a": 1, "b": {"c": 9, "d": 3}}),
        ([1, 2], [3], [3]),
        ({"a": 1, "b": 2}, {"a": None}, {"b": 2}),
        ({"a": 1}, {}, {}),
        (BY_SCALE, 7, 7),
        (BY_SCALE, {"paper": 9}, BY_SCALE | {"paper": 9}),
        (5, {"paper": 9}, {"quick": 5, "standard": 5, "paper": 9}),
        ({"tolerance": {"relative": 0.1}}, {"tolerance": {"above": 1}}, {"tolerance": {"above": 1}}),
    ],
)
def test_the_rule(project, own, merged):
    assert overlaid({"key": project}, {"key": own}) == {"key": merged}


def test_a_grid_keeps_nested_and_optional_keys(tmp_path):
    theirs, ours = both(tmp_path, "grids/svls.yaml", "svls_fig3: {grc: {trials: {standard: 7}}}", "svls_fig3")
    assert theirs.setup == ours.setup.model_copy(update={"grc": ours.setup.grc.model_copy(update={"trials": 7})})
    assert theirs.setup.mem_mb == 900


@pytest.mark.parametrize(
    ("file", "text"),
    [
        ("claims/svls_fig4.yaml", "claims: {slope_r2: {published: 9}}"),
        ("published/svls.yaml", "experiments: {svls_fig4: {claims: {slope_r2: {published: 9}}}}"),
    ],
)
def test_a_copy_of_the_claims_keeps_the_rest_of_them(tmp_path, file, text):
    theirs, ours = both(tmp_path, file, text, "svls_fig4")
    claims = ours.published.claims | {"slope_r2": ours.published.claims["slope_r2"].model_copy(update={"published": 9})}
    assert theirs.published == ours.published.model_copy(update={"claims": claims})
    assert (theirs.commentary, theirs.paper) == (ours.commentary, ours.paper)
    assert "svls_fig1" in Config(tmp_path, {"papers": ["svls"]}).entries


def test_a_copy_of_a_papers_file_keeps_its_other_terms(tmp_path):
    theirs, ours = both(tmp_path, "papers/svls.yaml", "terms: {Rank: Mine.}", "svls_fig4")
    assert theirs.paper == ours.paper.model_copy(update={"terms": ours.paper.terms | {"Rank": "Mine."}})


def test_an_expected_verdict_keeps_our_sentences(tmp_path):
    theirs, ours = both(tmp_path, "claims/svls_fig4.yaml", "claims: {slope_r2: {verdict: differs}}", "svls_fig4")
    notes = ours.commentary.claim_notes
    assert theirs.commentary.claim_notes == notes | {
        "slope_r2": notes["slope_r2"].model_copy(update={"verdict": "differs"})
    }
    assert theirs.commentary.result_notes == ours.commentary.result_notes


def test_a_users_finding_may_name_a_claim_of_a_paper_that_the_run_leaves_out(tmp_path):
    Project(tmp_path, {"config/papers/als.yaml": "findings: [{kind: holds, text: '{svls_fig4.slope_r2}'}]"})
    assert Config(tmp_path, {"papers": ["als"]}).catalogue.findings["als"][-1].claims == ["svls_fig4.slope_r2"]


def test_a_copy_about_another_paper_takes_no_claim_of_ours_and_is_judged(tmp_path):
    Project(tmp_path)
    entries = Config(tmp_path, {"solvers": {}}).entries
    assert list(entries) == ["svls_projection", "svls_scaling_n"]
    assert list(entries["svls_projection"].published.claims) == ["ratio", "svls", "absent"]
    assert not entries["svls_projection"].changes


def test_a_claim_that_nothing_computes_is_not_blamed_on_the_scale(tmp_path):
    claim = "claims: {slope_2: {text: Mine, source: derived, tolerance: {above: 0}}}"
    theirs, _ = both(tmp_path, "claims/svls_fig4.yaml", claim, "svls_fig4")
    estimates = theirs.estimates(Analysis())
    assert "computes no claim named slope_2" in estimates["slope_2"].remark
    assert estimates["slope_r2"].remark == "This scale leaves the point out."
