"""What the report says of a run that lacks numbers, on the project's own claims with made-up estimates."""

import math
from dataclasses import replace

import pandas as pd
import pytest
from project import ROOT

from lrrepro.replication.claims.estimate import Estimate
from lrrepro.replication.claims.outcomes import ResultNote
from lrrepro.replication.claims.published import Published
from lrrepro.replication.claims.verdicts import ClaimNote
from lrrepro.replication.config.claims_file import Commentary
from lrrepro.replication.config.committed import CommittedVerdicts
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.sentences import Finding
from lrrepro.replication.report.findings import PaperFindings
from lrrepro.replication.report.section import Section
from lrrepro.replication.results.summary import Summary

CONFIG = Config(ROOT, {"scale": "quick"})
HOLDS = Estimate.exact(1, 9)
DIFFERS = Estimate.exact(-1, 9)
OPEN = Estimate(1, -1, 2, 9)


def section_of(entry, estimates, origins=None):
    summary = Summary(estimates=estimates, cpu_seconds={}, table=[], warnings=[], versions={}, origins=origins or {})
    return Section(entry, summary, [])


def made_up(main, lesser, remark=HOLDS, **summary):
    """A figure that was recorded as partly reproduced, because its lesser claim differs."""
    claim = {"text": "", "source": "derived", "tolerance": {"above": 0}}
    names = "remark", "lesser", "main"
    results = {"Figure 1": {"subject": "Why?", "main": ["main"], "others": ["lesser"]}}
    entry = replace(
        CONFIG.entries["svls_fig1"],
        published=Published(origin="", claims=dict.fromkeys(names, claim), results=results),
        commentary=Commentary({"lesser": ClaimNote(cause="Noise.")}, {"Figure 1": ResultNote(finding="Too large.")}),
        committed=CommittedVerdicts({"main": "reproduced", "lesser": "differs"}, {"Figure 1": "partly"}),
    )
    return section_of(entry, dict(zip(names, (remark, lesser, main), strict=True)), **summary)


@pytest.mark.parametrize("estimate", [Estimate.unknown(), Estimate.unknown(0.5, 2)], ids=["no trial", "no interval"])
def test_a_run_that_settles_nothing_states_no_result_and_still_says_what_each_figure_is_about(estimate):
    sections = [section_of(entry, dict.fromkeys(entry.published.claims, estimate)) for entry in CONFIG.entries.values()]
    rows = [row for section in sections for row in section.results]
    assert len(rows) == 19
    for row in rows:
        assert row["subject"].endswith("?")
        assert row["finding"].startswith("This run leaves")
    claims = pd.concat([section.claims for section in sections if len(section.claims)])
    for findings in CONFIG.findings.values():
        stated = PaperFindings.in_run(findings, claims)
        assert stated.left_out == sum(bool(finding.claims) for finding in findings)
    assert not claims.cause.any()


@pytest.mark.parametrize(
    ("main", "lesser", "verdict", "finding", "recorded"),
    [
        (HOLDS, DIFFERS, "partly", "Too large.", ""),
        (
            HOLDS,
            OPEN,
            "lesser claims open",
            "reproduces the main claim. This run leaves the lesser claim open.",
            "partly",
        ),
        (OPEN, DIFFERS, "inconclusive", "the main claim open. This run differs from the lesser claim.", "partly"),
        (HOLDS, HOLDS, "reproduced", "This run reproduces the lesser claim.", ""),
    ],
)
def test_a_written_finding_stands_only_where_the_run_bears_it_out(main, lesser, verdict, finding, recorded):
    (row,) = made_up(main, lesser).results
    assert (row["verdict"], row["recorded_verdict"]) == (verdict, recorded)
    assert row["finding"].endswith(finding)


def test_each_claim_of_the_table_says_what_it_counts_for():
    section = made_up(HOLDS, DIFFERS)
    roles = [section.role(row) for row in section.lists["shown"].rows]
    assert roles == ["main claim", "lesser claim", "in no row of the scoreboard"]


def test_a_cause_that_the_run_has_not_tested_is_marked_as_an_earlier_note():
    assert made_up(HOLDS, DIFFERS).lists["shown"].causes == ["From an earlier run: Noise."]
    assert made_up(HOLDS, DIFFERS, origins={"a machine": ["key"]}).lists["shown"].causes == ["Noise."]


@pytest.mark.parametrize(("value", "items"), [(2.0, [("It is 2%.", ["svls_fig1"])]), (math.nan, []), (math.inf, [])])
def test_a_sentence_is_left_out_if_its_claim_is_settled_without_a_value(value, items):
    claims = made_up(Estimate(value, 2, math.inf, 9), DIFFERS).claims
    stated = PaperFindings.in_run([Finding(kind="holds", text="It is {svls_fig1.main}%.")], claims)
    assert [item for group in stated.groups for item in group.items] == items
