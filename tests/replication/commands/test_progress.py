"""What `lrrepro run` shows, and how it ends."""

import os
import pty
import re
import signal
import subprocess
import sys
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path

import pytest
from project import Project

from lrrepro.replication.commands.run.arguments import _with_bundled_profile
from lrrepro.replication.commands.run.tracker import Job, Tracker
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.workflow.heartbeat import Heartbeat

pytestmark = pytest.mark.xdist_group("tiny project")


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
    tracker.finish(0)
    tracker.finish(1)
    assert tracker.status().trials_done == 60
    assert tracker.status().seconds_left == pytest.approx(1200, rel=0.03)


def test_the_trials_of_a_running_job_count_before_it_ends(tmp_path, capsys):
    now, log = [0.0], tmp_path / "a.0.log"
    tracker = Tracker(30, 1, {("a", "0"): (10, 100.0), ("a", "1"): (20, 100.0)}, Counter(trials=2))
    tracker.start(0, Job("trials", "a", "0", log))
    assert tracker.status().trials_done == 0
    heartbeat, shown = Heartbeat(lambda: now[0]), []
    for now[0], computed in (1, 1), (25, 4), (26, 5), (50, 12):
        heartbeat.report(computed)
        with log.open("a") as file:
            file.write(capsys.readouterr().out)
        shown.append(tracker.status().trials_done)
    assert shown == [0, 4, 4, 10]


def test_a_trial_that_is_planned_twice_counts_once_as_in_status(tmp_path):
    config = Config(tmp_path, {"scale": "quick"})
    entries = config.entries.values()
    distinct = {key for entry in entries for key in entry.progress(config.runner()).missing}
    assert sum(task.expected_trials for entry in entries for task in entry.tasks) > len(distinct)
    status = Tracker.of_run(config, [], {"trials": 1}).status()
    assert (status.trials_done, status.trials) == (0, len(distinct))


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
    assert re.match(r"0 of 48 trials and 0 of 2 experiments done\. .* left\. Running: svls_", output)
    assert "\x1b" not in output
    assert "Finished job" not in output
    assert "Finished job" in next(project.results.glob("logs/run-*.log")).read_text("utf-8")


def test_a_terminal_gets_a_live_display_and_ctrl_c_a_plain_word(tmp_path):
    Project(tmp_path)
    (tmp_path / "stall").touch()
    screen, terminal = pty.openpty()
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), terminal)
    process = subprocess.Popen(
        [sys.executable, "-m", "lrrepro", "run"],
        cwd=tmp_path,
        env=os.environ | {"TERM": "xterm"},
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **streams,
    )
    os.close(terminal)
    shown, deadline = b"", time.monotonic() + 300
    try:
        while not (b"Running: " in shown and (tmp_path / "stalled").exists()) and time.monotonic() < deadline:
            shown += os.read(screen, 4096)
    finally:
        os.killpg(process.pid, signal.SIGINT)
    with suppress(OSError):
        while more := os.read(screen, 4096):
            shown += more
    assert process.wait() == 130
    assert re.search(rb"Trials .* of 48", shown)
    assert b"the same command goes on" in shown
    assert b"Traceback" not in shown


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
