"""The gate, and what the pages say of the record."""

import html

import pandas as pd
import pytest
from own_record import EXPERIMENT, is_svls_p
from project import ROOT

from lrrepro.errors import InputError
from lrrepro.replication.record.examination import read_sample, write_sample
from lrrepro.replication.report.report_page import write_report
from lrrepro.replication.report.summary import MOVED
from lrrepro.trials.kinds import kind_of, title_of
from lrrepro.trials.record_file import RecordFile


def test_it_passes_and_says_what_it_compared(recorded):
    assert recorded.gate().splitlines() == [
        "Compared with the record: 7 trials of 7 kinds, of which 0 disagree.",
        "Compared with docs/: 4 verdicts, 0 estimates, 0 points.",
        "The accuracy gate passed.",
    ]
    assert recorded.trials() == {}


def test_after_an_edit_it_checks_hard_until_the_record_notes_the_new_code(recorded):
    recorded.forge(is_svls_p, factor=1)
    assert "12 trials of 7 kinds, of which 0 disagree" in recorded.gate()
    recorded.renew()
    assert "7 trials of 7 kinds" in recorded.gate()


@pytest.mark.parametrize("scale", ["recorded", "quick"])
@pytest.mark.parametrize(
    ("file", "column", "objection"),
    [
        *(("claims.csv", column, r"ratio is \S+ in \[") for column in ("ours", "low", "high", "trials")),
        *(("points.csv", column, "SVLS at 12 is") for column in ("x", "y", "low")),
    ],
)
def test_it_holds_estimates_intervals_and_points_to_the_committed_ones(recorded, scale, file, column, objection):
    recorded.commit_numbers()
    assert "4 verdicts, 3 estimates" in recorded.gate(scale=scale)
    table = pd.read_csv(recorded.root / "docs" / file)
    table[column] = table[column] + 1 if column == "trials" else table[column] * 1.001
    table.to_csv(recorded.root / "docs" / file, index=False)
    with pytest.raises(InputError, match=f"(?s){objection}.*make docs"):
        recorded.gate(scale=scale)


def with_cell(column, text):
    return lambda table: table.assign(**{column: table[column].mask(table.index == 20, text)})


EDITS = {
    "a wrong number": with_cell("metrics.error", "0.5"),
    "a blank": with_cell("metrics.error", ""),
    "another digest": with_cell("method_code", "0"),
    "a question twice": lambda table: pd.concat([table, with_cell("metrics.error", "0.5")(table)[20:21]]),
    "a row lost": lambda table: table[1:],
    "no checksum in a row": lambda table: table.assign(checksum=""),
}


@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_by_hand_is_noticed_without_computing(recorded, edit):
    recorded.rewrite(lambda table: table)
    recorded.config().read_all()
    recorded.rewrite(EDITS[edit])
    with pytest.raises(InputError, match=r"is damaged \((its checksum shows an edit|it answers a question twice)"):
        recorded.config().read_all()


def test_a_record_without_a_checksum_opens_whole_and_a_renewal_adds_one(recorded):
    sealed, trials = recorded.file.read_bytes(), list(RecordFile.read(recorded.file))
    recorded.rewrite(lambda table: table.drop(columns="checksum"))
    assert list(RecordFile.read(recorded.file)) == trials
    assert "no checksum" in recorded.gate()
    recorded.renew()
    assert recorded.file.read_bytes() == sealed
    recorded.rewrite(lambda table: EDITS["a question twice"](table).drop(columns="checksum"))
    with pytest.raises(InputError, match="answers a question twice"):
        recorded.config().read_all()


def test_it_names_the_kind_that_moved_and_the_command_that_records_it_again(recorded):
    recorded.forge(is_svls_p)
    with pytest.raises(InputError) as failure:
        recorded.gate(sample_seed=4)
    (kind,) = (line for line in str(failure.value).splitlines() if "trials disagree" in line)
    assert "project=true" in kind
    assert f"lrrepro run record --config only={EXPERIMENT} 'store=my store' sample_seed=4" in str(failure.value)
    recorded.renew(sample_seed=4)
    assert "gate passed" in recorded.gate(sample_seed=4)


def test_at_a_computed_scale_it_compares_every_trial_and_the_renewal_finds_the_same(recorded):
    assert "42 trials of 7 kinds" in recorded.gate(scale="quick")
    sampled = {key for check in read_sample(recorded.config(scale="quick"), EXPERIMENT) for key in check.compared}
    unsampled = next(t["key"] for t in RecordFile.read(recorded.file) if is_svls_p(t) and t["key"] not in sampled)
    recorded.forge(lambda trial: trial["key"] == unsampled, code=None)
    with pytest.raises(InputError, match=r"1 of \d trials disagree"):
        recorded.gate(scale="quick")
    recorded.renew()
    assert "gate passed" in recorded.gate(scale="quick")


def test_it_counts_the_trials_that_it_cannot_compare(recorded):
    assert "does not hold them: 42 trials of this run" in recorded.gate(scale="quick", seed=1)


def test_it_computes_nothing_that_the_record_lacks(recorded):
    recorded.edit("config/grids/svls.yaml", "trials: 6", "trials: 7")
    output = recorded.lrrepro(
        "check", "--snakefile", ROOT / "Snakefile", "--cores", "1", module="snakemake", fails=True
    )
    assert f"{EXPERIMENT}: at least 7 Record them with: lrrepro run record" in " ".join(output.split())
    assert recorded.trials() == {}


@pytest.mark.parametrize("scale", ["recorded", "quick"])
@pytest.mark.parametrize(
    ("file", "old", "new", "objection"),
    [
        ("docs/claims.csv", "differs", "reproduced", "svls is differs, and is committed as reproduced"),
        ("docs/claims.csv", ".absent", ".former", "former is gone"),
        ("docs/scoreboard.csv", "partly", "differs", "Figure 1 is partly, and is committed as differs"),
        ("config/published/svls.yaml", "published: 1,", "published: 2,", "ratio is differs"),
    ],
)
def test_it_holds_the_records_verdicts_to_the_committed_ones(recorded, scale, file, old, new, objection):
    recorded.edit(file, old, new)
    with pytest.raises(InputError, match=f"(?s){objection}.*make docs"):
        recorded.gate(scale=scale)


def test_a_damaged_file_stops_a_run_before_any_job(recorded):
    recorded.file.write_bytes(recorded.file.read_bytes()[:-30])
    with pytest.raises(InputError, match=f"record/{EXPERIMENT}.csv.xz is damaged"):
        recorded.config().read_all()


def report(project, **settings):
    study = project.study(**settings)
    shown = study.verdicts().data
    study.figure()
    config = project.config(**settings)
    return write_report(config, [EXPERIMENT]).read_text("utf-8"), shown, config.results


def test_a_disagreement_is_shown_wherever_its_numbers_are_and_the_recorded_numbers_stay(recorded):
    sound = recorded.study().trials.error
    recorded.forge(is_svls_p)
    write_sample(recorded.config(), EXPERIMENT)
    page, notebook, results = report(recorded)
    assert sorted(set((recorded.study().trials.error / sound).round(4))) == [1, 1.05]
    for text in page, notebook, *((results / name).read_text("utf-8") for name in ("findings.md", "verdicts.md")):
        assert "the present code does not give these numbers" in " ".join(text.split())
    assert pd.read_csv(results / "claims.csv").note.str.contains(MOVED).all()
    assert pd.read_csv(results / "scoreboard.csv").finding.str.contains(MOVED).all()


def test_a_sample_of_another_record_vouches_for_nothing(recorded):
    recorded.run()
    recorded.forge(is_svls_p)
    assert "Sample of the recorded trials" in recorded.run("--dry-run")
    recorded.lrrepro("report")
    page = (recorded.config().results / "report.html").read_text("utf-8")
    assert "No recorded trial was computed again" in page
    assert "agreed" not in page


def test_a_computed_run_uses_no_recorded_trial_and_names_the_recorded_verdict_of_an_open_result(recorded):
    recorded.edit("config/grids/svls.yaml", "trials: 6", "trials: {quick: 2, standard: 6, paper: 6}")
    page, _, results = report(recorded, scale="quick")
    (row,) = pd.read_csv(results / "scoreboard.csv").itertuples()
    assert (row.verdict, row.recorded_verdict, len(recorded.trials())) == ("inconclusive", "partly", 14)
    assert 'The recorded verdict, from the paper scale, is <span class="verdict partly"' in page
    assert "recorded verdict" not in report(recorded, scale="standard")[0]


def test_the_report_lists_the_trials_that_were_computed_again(recorded):
    write_sample(recorded.config(), EXPERIMENT)
    sampled = {key for check in read_sample(recorded.config(), EXPERIMENT) for key in check.compared}
    page = html.unescape(report(recorded)[0])
    listed = {t["key"] for t in RecordFile.read(recorded.file) if f"<li>{kind_of(t)}, {title_of(t)}</li>" in page}
    assert (listed, len(listed)) == (sampled, 7)
