import shutil

import pytest
from own_record import EXPERIMENT, OwnRecord, is_svls_p

from lrrepro.errors import InputError
from lrrepro.replication.record import renewal
from lrrepro.trials.store.upkeep import compact

KINDS, TRIALS = 7, 42


def test_a_renewal_without_news_computes_nothing_and_changes_no_byte(recorded):
    before = recorded.file.read_bytes()
    assert recorded.renew().endswith(f"{TRIALS} trials, of which 0 are new.")
    assert (recorded.file.read_bytes(), recorded.trials()) == (before, {})


def test_after_an_edit_that_changes_no_result_only_the_digests_are_new(recorded):
    present = recorded.table().method_code
    recorded.forge(lambda trial: True, factor=1 + 2e-5)
    before = recorded.table()
    assert recorded.renew().endswith("0 are new.")
    assert recorded.table().drop(columns="checksum").equals(before.assign(method_code=present).drop(columns="checksum"))


def test_a_record_that_arrives_during_a_renewal_is_left_as_it_is(recorded):
    config, kept = renewal.renewal_config(recorded.config(), EXPERIMENT), recorded.root / "kept.csv.xz"
    renewal.keep_what_agrees(config, EXPERIMENT, kept)
    recorded.forge(is_svls_p)
    newer = recorded.file.read_bytes()
    with pytest.raises(InputError, match="has changed during the run"):
        renewal.export(config, EXPERIMENT, kept)
    assert recorded.file.read_bytes() == newer


def test_a_new_point_is_computed_alone_and_one_that_no_scale_plans_is_dropped(recorded):
    recorded.edit("config/grids/svls.yaml", "trials: 6", "trials: {quick: 2, standard: 7, paper: 5}")
    assert recorded.renew().endswith(f"{TRIALS + KINDS} trials, of which {KINDS} are new.")
    assert len(recorded.trials()) == KINDS
    recorded.edit("config/grids/svls.yaml", "standard: 7", "standard: 3")
    assert recorded.renew().endswith(f"{5 * KINDS} trials, of which 0 are new.")


def test_only_the_kind_that_moved_is_recorded_again(recorded, capsys):
    before = recorded.table()["metrics.error"].tolist()
    recorded.forge(is_svls_p)
    assert recorded.renew().endswith("6 are new.")
    assert "project=true" in capsys.readouterr().out
    assert (recorded.table()["metrics.error"].tolist(), len(recorded.trials())) == (before, 6)


def test_times_that_a_claim_compares_are_recorded_together(recorded):
    recorded.edit("config/published/svls.yaml", "text: not run,", "text: not run, timing: true,")
    assert recorded.renew().endswith("0 are new.")
    recorded.forge(is_svls_p)
    recorded.renew()
    assert len(recorded.trials()) == TRIALS


def test_a_file_keeps_its_seed_until_it_is_moved_away(recorded):
    before = recorded.table()
    with pytest.raises(InputError, match=r"has the seed \d+, and the settings give 1.*first move record/"):
        recorded.renew(scale="quick", seed=1)
    recorded.file.unlink()
    recorded.renew(scale="quick", seed=1)
    after = recorded.table()
    assert set(after.seed) == {1}
    assert not set(after["metrics.error"]) & set(before["metrics.error"])

    # The settings have the default seed again, as for a user's record from before the default changed.
    assert recorded.renew().endswith("0 are new.")
    study = recorded.study()
    assert (study.seed, set(study.trials.error)) == (1, set(after["metrics.error"]))
    assert "0 disagree" in recorded.gate()
    with pytest.raises(InputError, match=r"has the seed 1, and the settings give 2.*sample_seed=2"):
        recorded.config(seed=2).read_all()


@pytest.mark.parametrize("packed", [False, True])
def test_trials_are_adopted_from_the_store_of_another_clone(renewed, tmp_path, monkeypatch, packed):
    other = OwnRecord(shutil.copytree(renewed, tmp_path / "other"), monkeypatch)
    if packed:
        compact(other.store)
    mine = OwnRecord(tmp_path / "mine", monkeypatch)
    with pytest.raises(InputError, match=r"adopt: .*other has no folder trial-store"):
        mine.renew(adopt="../other")
    other.store.root.rename(other.root / "trial-store")
    mine.renew(adopt="../other")
    assert (mine.file.read_bytes(), mine.trials()) == (other.file.read_bytes(), {})


def test_a_renewal_starts_afresh_after_a_stop_and_after_its_file_is_deleted(recorded):
    recorded.run("record", "--until", "record_trials")
    recorded.forge(lambda trial: True, factor=1 + 2e-5, code=None)
    newer = recorded.file.read_bytes()
    recorded.run("record")
    assert recorded.file.read_bytes() == newer
    recorded.file.unlink()
    recorded.run("record")
    assert len(recorded.table()) == TRIALS
    assert not (recorded.root / "results" / "recorded" / "renewal").exists()


def test_the_workflow_writes_the_record_and_a_recorded_run_computes_only_what_it_lacks(tmp_path, monkeypatch):
    project = OwnRecord(tmp_path, monkeypatch)
    assert f"record/{EXPERIMENT}.csv.xz: {TRIALS} trials, of which {TRIALS} are new." in project.run("record")
    shutil.rmtree(project.store.root)
    project.edit("config/grids/svls.yaml", "trials: 6", "trials: 7")
    output = project.run("--config", "sample=2")
    assert output.startswith(f"Computing {KINDS} trials that the record does not hold.")
    assert len(project.trials()) == KINDS
    page = (project.root / "results" / "recorded" / "report.html").read_text("utf-8")
    for text in page, output:
        assert f"from {TRIALS} trials that were recorded in an earlier run, and from {KINDS} that" in text
        assert f"computed {2 * KINDS} of them again, and all agreed." in text
    assert "Nothing to be done" in project.run("--config", "sample=2")
