"""lrrepro verify, and the versions that a trial records."""

import logging
import sys
from types import SimpleNamespace

import pytest
from project import Project

from lrrepro import cli
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.run.verify import sample, verify
from lrrepro.replication.user_solvers.watching import reads_of
from lrrepro.trials import digest
from lrrepro.trials.store.upkeep import compact
from lrrepro.trials.trial import fingerprint, installed_versions


@pytest.fixture
def tiny(tmp_path, capsys, monkeypatch):
    """The tiny project with its 54 trials, computed and verified in this process."""

    def forget_the_solver():
        sys.modules.pop("mine", None)
        digest.code_digest.cache_clear()
        digest._read.cache_clear()
        reads_of.cache_clear()

    def verified(size=100, fails=False, **settings):
        try:
            verify(Config(tmp_path, settings), size, 0)
        except SystemExit as failure:
            assert fails, failure
            return capsys.readouterr().out + failure.code
        assert not fails
        return capsys.readouterr().out

    def edit_solver(old, new):
        project.edit("mine.py", old, new)
        forget_the_solver()

    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    project = Project(tmp_path)
    forget_the_solver()
    config = Config(tmp_path)
    assert run_trials(config) == 54
    yield SimpleNamespace(store=project.store, config=config, verified=verified, edit_solver=edit_solver)
    logging.disable(logging.NOTSET)
    forget_the_solver()


def run_trials(config):
    runner = config.schedule.runner()
    for entry in config.entries.values():
        for task in (*entry.tasks, *entry.user_tasks):
            list(task.run(runner))
    return runner.computed


def records(store, method):
    stored = (store.get(path.stem) for path in store.loose_files())
    return [record for record in stored if record["method"]["name"] == method]


def refile(store, record):
    key = fingerprint({name: record[name] for name in ("problem", "method", "number", "seed")})
    store.put(key, record | {"key": key})


def test_a_sound_store_agrees_and_is_left_as_it_is(tiny):
    before = {path: path.stat().st_mtime_ns for path in tiny.store.root.rglob("*")}
    assert "All 54 trials agree" in tiny.verified()
    output = tiny.verified(3, only="svls_scaling_n")
    assert "Recomputing 3 of the 6 trials" in output
    assert "3 trials were not in the sample" in output
    assert {path: path.stat().st_mtime_ns for path in tiny.store.root.rglob("*")} == before
    assert "holds no trial" in tiny.verified(store="elsewhere", fails=True)
    assert "holds no trial" in tiny.verified(only="svls_scaling_n", seed=1, fails=True)


def test_a_forged_number_and_a_damaged_file_are_named(tiny):
    forged, damaged, *_ = records(tiny.store, "run_svls")
    forged["metrics"]["error"] *= 1.1
    tiny.store.put(forged["key"], forged)
    next(tiny.store.root.rglob(f"{damaged['key']}.json")).write_text("{")
    output = tiny.verified(fails=True)
    assert f"{forged['key']}: run_svls(" in output
    assert "1 of 53 trials disagree" in output
    assert f"damaged: {damaged['key']}" in output


def test_a_forged_copy_cannot_hide_behind_a_true_one(tiny):
    true = records(tiny.store, "run_svls")[0]
    tiny.store.put(true["key"], true | {"metrics": true["metrics"] | {"error": 7.0}})
    compact(tiny.store)
    tiny.store.put(true["key"], true)
    assert "error was 7" in tiny.verified(fails=True)


def test_older_code_is_compared_as_far_as_it_goes_and_a_strangers_function_is_not_called(tiny):
    older, foreign = records(tiny.store, "run_svls")[0], records(tiny.store, "run_user_solver")[0]
    older["method"]["code"] = "older"
    older["metrics"] = {"error": older["metrics"]["error"]}
    del older["versions"]
    foreign["method"]["arguments"]["function"] = "sys:exit"
    refile(tiny.store, older)
    refile(tiny.store, foreign)
    output = tiny.verified()
    assert "1 of them were computed by other code" in output
    assert "1 trials are left out" in output
    assert "All 55 trials agree.\nNot compared, since older code did not store it" in output


def test_with_only_the_trials_of_changed_code_are_compared_too(tiny):
    older = records(tiny.store, "run_svls")[0]
    refile(tiny.store, older | {"method": older["method"] | {"code": "older"}, "metrics": {"error": 7.0}})
    tiny.edit_solver("[:, :rank]", "[:, : rank - 1]")
    assert "7 of 55 trials disagree" in tiny.verified(only="svls", fails=True)
    tiny.edit_solver("calls.append(rank)", "raise SystemExit(0)")
    assert "called sys.exit(0)" in tiny.verified(only="svls_projection", fails=True)


def test_a_trial_without_its_numbers_never_agrees_and_a_run_computes_it_again(tiny, caplog):
    empty, only_time, lacking, *_ = records(tiny.store, "run_svls")
    tiny.store.put(empty["key"], empty | {"metrics": {}})
    compact(tiny.store)
    assert (run_trials(tiny.config), run_trials(tiny.config)) == (1, 0)
    assert "is damaged" in caplog.text
    tiny.store.put(only_time["key"], only_time | {"metrics": {"seconds": 1.0}})
    del lacking["metrics"]["error"]
    tiny.store.put(lacking["key"], lacking)
    output = tiny.verified(fails=True)
    assert "no number that can be compared" in output
    assert "error is not stored" in output
    assert "2 of 54 trials disagree" in output


def test_a_store_of_malformed_trials_gets_neither_a_traceback_nor_agreement(tiny):
    faults = [{"metrics": {}}, {"method": None}, {"problem": {"name": 1}}, {"cpu_seconds": "x"}, {"versions": [1]}]
    for number, (key, trial) in enumerate(list(tiny.store.records())):
        broken = trial | faults[number % len(faults)]
        tiny.store.put(key, {name: value for name, value in broken.items() if value is not None})
    output = tiny.verified(fails=True)
    assert "54 stored trials or packs are damaged" in output
    assert "agree" not in output


def test_a_strangers_text_cannot_command_the_terminal(tiny):
    escape = "\x1b[2J\x9b\r\u202e"
    trial = records(tiny.store, "run_svls")[0]
    tiny.store.put(trial["key"], trial | {"versions": {escape: escape}, "metrics": {escape: escape}})
    tiny.store.loose_files()[0].with_stem(escape).write_text("{")
    output = tiny.verified(fails=True)
    assert output.count("\\x1b[2J") == 4
    assert output.replace("\n", "").isprintable()


@pytest.mark.parametrize("tolerance", ["inf", "nan", "-1", "wide"])
def test_a_tolerance_is_a_finite_number(capsys, tolerance):
    with pytest.raises(SystemExit):
        cli.main(["verify", "--rtol", tolerance])
    assert "needs a finite number" in capsys.readouterr().err


def test_the_report_names_other_versions(first_run, finished):
    assert "Other versions" not in (first_run[0].results / "report.html").read_text("utf-8")
    stored = records(finished.store, "run_svls")
    assert stored[0]["versions"] == installed_versions()
    for record in stored:
        finished.store.put(record["key"], record | {"versions": {"numpy": "1.0"}})
    (finished.results / "notebooks" / "svls_scaling_n.html").unlink()
    finished.lrrepro("report")
    assert "6 trials were computed with numpy 1.0." in (finished.results / "report.html").read_text("utf-8")


def test_the_sample_is_seeded_and_reaches_rare_methods_and_versions():
    call = {"name": "a", "code": "new", "arguments": {}}
    rare = {7: {"name": "b"}, 8: {"code": "old"}}
    common = {"problem": call, "metrics": {}, "cpu_seconds": 1}
    stored = [common | {"key": str(i), "number": i, "method": call | rare.get(i, {})} for i in range(500)]
    assert sample(stored, 4, 0) == sample(stored[::-1], 4, 0) != sample(stored, 4, 1)
    assert {"7", "8"} < {trial["key"] for trial in sample(stored, 3, 3)}
