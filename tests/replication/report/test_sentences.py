"""What the report says of a run that lacks numbers, on the project's own claims with made-up estimates."""

import math
from dataclasses import replace

import pandas as pd
import pytest
from project import ROOT

from lrrepro.experiment.estimate import Estimate
from lrrepro.experiment.published import Published
from lrrepro.experiment.verdicts import ClaimNote, ResultNote
from lrrepro.replication.config.claims_file import Commentary
from lrrepro.replication.config.committed import CommittedVerdicts, EarlierRuns
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.sentences import Finding
from lrrepro.replication.report.findings import PaperFindings, Recurrence
from lrrepro.replication.report.render import render
from lrrepro.replication.report.section import Section
from lrrepro.replication.report.summary import Summary

CONFIG = Config(ROOT, {"scale": "quick"})
HOLDS = Estimate.exact(1, 9)
DIFFERS = Estimate.exact(-1, 9)
OPEN = Estimate(1, -1, 2, 9)
EARLIER = EarlierRuns(
    pilot_claims={"statement": {"ours": "7"}},
    pilot_results={"Figure 1": {"conclusion": "holds", "numbers": "differ", "readings": ""}},
    confirmed_claims={"statement": {"ours": "5", "low": "4", "high": "6"}},
)


def section_of(entry, estimates, origins=None, seed=0):
    summary = Summary(seed, estimates, cpu_seconds={}, table=[], warnings=[], versions={}, origins=origins or {})
    return Section(entry, summary, [])


def made_up(statement, number, remark=HOLDS, **summary):
    """A figure that was recorded as partly reproduced, because its number differs."""
    claim = {"text": "", "source": "derived", "tolerance": {"above": 0}}
    names = "remark", "number", "statement"
    results = {"Figure 1": {"subject": "Why?", "conclusion": ["statement"], "numbers": ["number"]}}
    entry = replace(
        CONFIG.entries["svls_fig1"],
        published=Published(origin="", claims=dict.fromkeys(names, claim), results=results),
        commentary=Commentary({"number": ClaimNote(cause="Noise.")}, {"Figure 1": ResultNote(finding="Too large.")}),
        committed=CommittedVerdicts({"statement": "reproduced", "number": "differs"}, {"Figure 1": "partly"}),
        earlier=EARLIER,
    )
    return section_of(entry, dict(zip(names, (remark, number, statement), strict=True)), **summary)


@pytest.mark.parametrize("estimate", [Estimate.unknown(), Estimate.unknown(0.5, 2)], ids=["no trial", "no interval"])
def test_a_run_that_settles_nothing_states_no_result_and_still_says_what_each_figure_is_about(estimate):
    sections = [section_of(entry, dict.fromkeys(entry.published.claims, estimate)) for entry in CONFIG.entries.values()]
    rows = [row for section in sections for row in section.results]
    assert len(rows) == 19
    for row in rows:
        assert row["subject"].endswith("?")
        assert row["finding"].startswith("This run leaves")
    claims = pd.concat([section.claims for section in sections if len(section.claims)])
    for findings in CONFIG.catalogue.findings.values():
        stated = PaperFindings.in_run(findings, claims)
        assert stated.left_out == sum(bool(finding.claims) for finding in findings)
    assert not claims.cause.any()


@pytest.mark.parametrize(
    ("statement", "number", "verdict", "finding", "recorded"),
    [
        (HOLDS, DIFFERS, "partly", "Too large.", ""),
        (HOLDS, OPEN, "partly", "reproduces the statement. This run leaves the published value open.", "partly"),
        (OPEN, DIFFERS, "inconclusive", "the statement open. This run differs from the published value.", "partly"),
        (HOLDS, HOLDS, "reproduced", "This run reproduces the published value.", ""),
    ],
)
def test_a_written_finding_stands_only_where_the_run_bears_it_out(statement, number, verdict, finding, recorded):
    (row,) = made_up(statement, number).results
    assert (row["verdict"], row["recorded_verdict"]) == (verdict, recorded)
    assert row["finding"].endswith(finding)


def test_each_claim_of_the_table_says_what_it_counts_for():
    section = made_up(HOLDS, DIFFERS)
    roles = [section.role(row) for row in section.lists["shown"].rows]
    assert roles == ["conclusion", "numbers", "in no row of the scoreboard"]


def test_a_cause_that_the_run_has_not_tested_is_marked_as_an_earlier_note():
    assert made_up(HOLDS, DIFFERS).lists["shown"].causes == ["From an earlier run: Noise."]
    assert made_up(HOLDS, DIFFERS, origins={"a machine": ["key"]}).lists["shown"].causes == ["Noise."]


@pytest.mark.parametrize(("value", "items"), [(2.0, [("It is 2%.", ["svls_fig1"])]), (math.nan, []), (math.inf, [])])
def test_a_sentence_is_left_out_if_its_claim_is_settled_without_a_value(value, items):
    claims = made_up(Estimate(value, 2, math.inf, 9), DIFFERS).claims
    stated = PaperFindings.in_run([Finding(kind="holds", text="It is {svls_fig1.statement}%.")], claims)
    assert [item for group in stated.groups for item in group.items] == items


def test_a_claim_has_the_pilots_estimate_or_a_blank():
    pilot = made_up(HOLDS, DIFFERS).claims.set_index("claim").pilot
    assert pilot.dropna().to_dict() == {"svls_fig1.statement": 7}


def test_a_revised_claim_marks_its_row_and_keeps_its_first_value_beside_it():
    section = made_up(HOLDS, DIFFERS)
    assert not section.results[0]["revised"]
    claims = section.entry.published.claims
    claims = claims | {"statement": claims["statement"].model_copy(update={"revised": "A bug."})}
    entry = replace(section.entry, published=section.entry.published.model_copy(update={"claims": claims}))
    revised = replace(section, entry=entry)
    assert revised.results[0]["revised"]
    assert revised.lists["shown"].revisions == ["A bug. The confirmation first gave 5 (4 to 6)."]


@pytest.mark.parametrize(
    ("statement", "seed", "words"),
    [
        (HOLDS, 0, "so they confirm nothing: `svls_fig1`."),
        (HOLDS, 1, "1 of 1 results got the same two answers as in the pilot."),
        (DIFFERS, 1, "| Figure 1 | holds | fails | differ | differ |"),
    ],
)
def test_the_findings_name_a_conclusion_that_did_not_recur(statement, seed, words):
    page = render("recurrence.md", recurrence=Recurrence.of([made_up(statement, DIFFERS, seed=seed)]))
    assert words in " ".join(page.split())
    assert ("claims.csv" in page) == (seed == 1)
