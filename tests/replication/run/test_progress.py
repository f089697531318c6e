"""What `lrrepro run` shows, and how it ends."""

import logging
import re
import tracemalloc
from collections import Counter
from pathlib import Path

import pytest
from snakemake_interface_logger_plugins.common import LogEvent

from lrrepro import cli
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.run import store_commands
from lrrepro.replication.run.arguments import _with_bundled_profile, read_arguments
from lrrepro.replication.run.job_logs import cause_in, tail, warnings_in
from lrrepro.replication.run.launch import _causes
from lrrepro.replication.run.tracker import EventHandler, Job, Tracker


def test_the_time_left_learns_from_the_jobs_that_end():
    now = [0.0]
    waiting = {("a", str(shard)): (10, 298.0) for shard in range(6)}
    tracker = Tracker(100, 3, waiting, Counter(trials=6, notebook=1), clock=lambda: now[0])
    for number in 0, 1:
        tracker.start(number, Job("trials", "a", str(number)))
    first = tracker.status()
    assert (first.trials_done, first.experiments_done, first.running) == (40, 2, ["a", "a"])
    assert first.seconds_left == pytest.approx(900, rel=0.01)
    now[0] = 600.0
    assert tracker.status().seconds_left == pytest.approx(900, rel=0.01)  # Both jobs are 300 s late.
    tracker.finish(0)
    tracker.finish(1)
    assert tracker.status().trials_done == 60
    assert tracker.status().seconds_left == pytest.approx(1200, rel=0.03)


def test_a_trial_that_is_planned_twice_counts_once_as_in_status(tmp_path):
    config = Config(tmp_path, {"scale": "quick"})
    entries = config.entries.values()
    distinct = {key for entry in entries for key in entry.progress(config.schedule.runner()).missing}
    assert sum(task.expected_trials for entry in entries for task in entry.tasks) > len(distinct)
    shown = Tracker.of_run(config, [], {"trials": 1}).status()
    assert (shown.trials_done, shown.trials) == (0, len(distinct))


def test_a_job_that_succeeds_at_its_second_try_has_not_failed():
    tracker = Tracker(0, 1, {}, Counter(notebook=1))
    tracker.start(7, Job("notebook", "a"))
    tracker.fail(7)
    assert tracker.status().failed == 1
    tracker.start(7, Job("notebook", "a"))
    tracker.finish(7)
    assert (tracker.status().failed, tracker.status().experiments_done) == (0, 1)


def test_without_a_terminal_there_are_plain_lines_and_the_log_is_in_a_file(first_run):
    project, output = first_run
    assert re.match(r"0 of 54 trials and 0 of 2 experiments done\. .* left\. Running: (sample of )?svls_", output)
    assert "\x1b" not in output
    assert "Finished job" not in output
    assert "Finished job" in next(project.results.glob("logs/run-*.log")).read_text("utf-8")


def test_a_job_that_a_cluster_refuses_fails_with_the_clusters_words(tmp_path):
    events = EventHandler(Config(tmp_path), [])
    events.tracker = Tracker(0, 1, {}, Counter(notebook=2))
    for number, message in enumerate(["SLURM sbatch failed: Invalid account\n    sbatch call: ...", None]):
        job = {"jobid": number, "rule_name": "notebook", "wildcards": {"experiment": "ab"[number]}, "log": ["no.log"]}
        events.handle(logging.makeLogRecord(job | {"event": LogEvent.JOB_INFO}))
        events.handle(logging.makeLogRecord(job | {"event": LogEvent.JOB_ERROR, "rule_msg": message}))
    refused, silent = _causes(events.tracker, [])
    assert refused == "Failed: notebook a\nSLURM sbatch failed: Invalid account"
    assert "without naming a cause" in silent


def test_a_solvers_output_is_never_held_whole(tmp_path):
    log = tmp_path / "a.log"
    with log.open("w") as file:
        file.writelines(["Warning: first\n", "x" * 10**7, "\n", *(f"Warning {i}\n" for i in range(99)), "Cause: last"])
    tracemalloc.start()
    cause, warnings = cause_in(tail(log)), list(warnings_in([log]))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (cause, warnings[0], warnings[-1]) == ("last", "Warning: first", f"Further warnings are in {tmp_path}.")
    assert peak < 2 * 10**6


@pytest.mark.parametrize("command", ["run", "status"])
def test_a_repeated_option_adds_to_the_earlier_one(tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    Path("a.yaml").write_text("seed: 3\nsample: 5")
    Path("b.yaml").write_text("seed: 4")
    words = [
        "--config",
        "scale=quick",
        "--configfile",
        "a.yaml",
        "--cores",
        "1",
        "-C",
        "only=als_rank",
        "--configfile",
        "b.yaml",
        "--config=store=s",
    ]
    found = []
    if command == "run":
        found.append(read_arguments(words)[2])
    else:
        monkeypatch.setattr(store_commands, "status", lambda config, _: found.append(config))
        cli.main([command, *words])
    settings = found[0].settings
    assert (settings.scale, settings.only, settings.store, settings.seed, settings.sample) == (
        "quick",
        "als_rank",
        "s",
        4,
        5,
    )


def test_a_failure_ends_with_the_line_of_the_users_solver_and_its_log(finished):
    finished.edit("mine.py", "[:, :rank]", "[:, :rank] @ np.ones(99)")
    output = finished.run(fails=True)
    assert re.search(r"Failed: svls_projection\nValueError: matmul.*\n.*mine.py, line 11, in solve: basis = ", output)
    assert "Traceback" in (finished.root / re.search(r"Log: (.*)", output)[1]).read_text("utf-8")
    assert len(output.splitlines()) < 15


def test_lint_objects_only_to_what_the_snakefile_explains(first_run):
    objections = re.findall(r"^    \* (.*)", first_run[0].run("--lint", fails=True), re.MULTILINE)
    assert set(objections) == {"Specify a conda environment or container for each rule.:"}


def test_the_cluster_profile_is_found_in_both_spellings():
    apart, joined = _with_bundled_profile(["--profile", "slurm"]), _with_bundled_profile(["--profile=slurm"])
    assert apart == joined
    assert Path(apart[1]).is_dir()
