"""The gate, and what the pages say of the record."""

import pandas as pd
import pytest
from own_record import EXPERIMENT, is_svls_p
from project import ROOT

from lrrepro.errors import InputError
from lrrepro.replication.record.sample import in_sample_order, read_sample, recompute, write_sample
from lrrepro.replication.report.report_page import write_report
from lrrepro.replication.results.scoreboard import left_out_notice
from lrrepro.replication.results.summary import MOVED
from lrrepro.replication.trials.record_file import RecordFile


def test_it_passes_and_says_what_it_compared(recorded):
    assert recorded.gate() == (
        "Compared with the record: 7 trials of 7 kinds, of which 0 disagree, and 4 verdicts.\nThe accuracy gate passed."
    )
    assert recorded.trials() == {}


def test_it_passes_an_edit_that_changes_no_result(recorded):
    recorded.forge(lambda trial: True, factor=1)
    assert "gate passed" in recorded.gate()


def test_it_names_the_kind_that_moved_and_the_command_that_records_it_again(recorded):
    recorded.forge(is_svls_p)
    with pytest.raises(InputError) as failure:
        recorded.gate(sample_seed=4)
    (kind,) = (line for line in str(failure.value).splitlines() if "trials disagree" in line)
    assert "project=true" in kind
    assert f"lrrepro run record --config only={EXPERIMENT} 'store=my store' sample_seed=4" in str(failure.value)
    recorded.renew(sample_seed=4)
    assert "gate passed" in recorded.gate(sample_seed=4)


def test_it_skips_a_pending_experiment_and_a_recorded_run_leaves_that_out(recorded):
    recorded.forge(is_svls_p)
    pending = recorded.root / "record" / "pending.txt"
    pending.write_text(f"{EXPERIMENT}\n")
    assert f"Not checked, since record/pending.txt lists them: {EXPERIMENT}." in recorded.gate(scale="quick")
    both = recorded.config(only=None)
    assert (list(both.entries), left_out_notice(both).endswith(f": {EXPERIMENT}.")) == (["svls_scaling_n"], True)
    assert not recorded.study().trials.recorded.any()
    with pytest.raises(InputError, match="so use another scale than recorded"):
        recorded.config().read_all()
    pending.write_text("another\n")
    with pytest.raises(InputError, match="have moved"):
        recorded.gate()


def test_at_a_computed_scale_it_compares_every_trial_and_the_renewal_finds_the_same(recorded):
    assert "42 trials of 7 kinds" in recorded.gate(scale="quick")
    sampled = {key for check in read_sample(recorded.config(scale="quick"), EXPERIMENT) for key in check.compared}
    unsampled = next(t["key"] for t in RecordFile.read(recorded.file) if is_svls_p(t) and t["key"] not in sampled)
    recorded.forge(lambda trial: trial["key"] == unsampled)
    with pytest.raises(InputError, match="1 of 6 trials disagree"):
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
    write_sample(recorded.config(), EXPERIMENT)
    recorded.forge(is_svls_p)
    page = report(recorded)[0]
    assert "No recorded trial was computed again" in page
    assert "agreed" not in page


def test_a_computed_run_uses_no_recorded_trial_and_names_the_recorded_verdict_of_an_open_result(recorded):
    recorded.edit("config/grids/svls.yaml", "trials: 6", "trials: {quick: 2, standard: 6, paper: 6}")
    page, _, results = report(recorded, scale="quick")
    (row,) = pd.read_csv(results / "scoreboard.csv").itertuples()
    assert (row.verdict, row.recorded_verdict, len(recorded.trials())) == ("inconclusive", "partly", 14)
    assert 'The recorded verdict, from the paper scale, is <span class="verdict partly">' in page
    assert "recorded verdict" not in report(recorded, scale="standard")[0]


def test_the_sample_is_seeded_begins_with_cheap_trials_and_can_reach_all(recorded):
    first = next(iter(RecordFile.read(recorded.file)))
    trials = [first | {"number": number, "cpu_seconds": number} for number in range(100)]

    def numbers(some, seed):
        return [trial["number"] for trial in in_sample_order(some, seed)]

    assert numbers(trials, "0") == numbers(trials[::-1], "0") != numbers(trials, "1")
    assert max(numbers(trials, str(seed))[0] for seed in range(30)) < 50
    assert sorted(numbers(trials, "0")) == list(range(100))


def test_a_record_cannot_name_a_function_from_outside(recorded):
    trial = next(iter(RecordFile.read(recorded.file)))
    trial["method"] = {"name": "run_user_solver", "arguments": {"function": "sys:exit"}, "code": ""}
    check = recompute([trial], 1, "0")
    assert check.has_moved
    assert "no longer exists" in check.disagreements[trial["key"]]
