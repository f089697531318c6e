"""The workflow under a cluster's executor, a site's profile, and another workflow."""

import os
import signal
import time
from types import SimpleNamespace

import pytest
from project import ROOT, TINY, Project

from lrrepro.replication.run import job_logs
from lrrepro.replication.run.arguments import read_arguments

# The queue is a folder with a file for each job, which holds its name.
SLURM = {
    "sbatch": """
while [ $# -gt 0 ]; do
    case $1 in --test-only) exit;; --job-name) name=$2;; --job-name=*) name=${1#*=};; esac
    shift
done
sleep 0.5
echo "$name" > queue/$$
echo $$
""",
    "scancel": """
for word; do
    case $word in --name=*) grep -lx -- "${word#*=}" queue/* | xargs rm -f;; *) rm -f "queue/$word";; esac
done
""",
    **dict.fromkeys(("sacct", "sacctmgr", "scontrol", "sinfo", "squeue", "sshare"), ""),
}


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.1)
    return condition()


def test_stopping_a_slurm_run_leaves_no_job_in_the_queue(tmp_path):
    pytest.importorskip("snakemake_executor_plugin_slurm")
    commands = {f"bin/{name}": f"#!/bin/sh\n{script}" for name, script in SLURM.items()}
    project = Project(tmp_path, commands, PATH=f"{tmp_path / 'bin'}{os.pathsep}{os.environ['PATH']}")
    for name in commands:
        (tmp_path / name).chmod(0o755)
    queue = tmp_path / "queue"
    queue.mkdir()
    run = project.start("run", "--profile", "slurm", "--slurm-no-account", "--config", "scale=quick", "papers=[svls]")
    wait_until(lambda: len(list(queue.iterdir())) >= 2 or run.poll() is not None)
    assert run.poll() is None, run.communicate()[0]
    run.send_signal(signal.SIGTERM)
    run.communicate()
    time.sleep(1)  # for the submissions that are on their way
    assert wait_until(lambda: not list(queue.iterdir()), seconds=30)


def test_a_sites_limit_on_submissions_holds(tmp_path, monkeypatch):
    Project(tmp_path, {"site/config.yaml": "max-jobs-per-timespan: 1/1s"})
    monkeypatch.chdir(tmp_path)
    rate = read_arguments(["--profile", "site", "--cores", "1"])[1].max_jobs_per_timespan
    assert (rate.max_jobs, rate.timespan) == (1, 1)


@pytest.mark.parametrize("given", ['{"only": "svls_scaling_n"}', 'config | {"only": "svls_scaling_n"}'])
def test_as_a_module_it_takes_the_config_that_it_is_given(tmp_path, given):
    parent = f"""
module lrrepro:
    snakefile: {str(ROOT / "Snakefile")!r}
    config: {given}

use rule * from lrrepro
"""
    project = Project(tmp_path, TINY | {"Snakefile": parent})
    output = project.lrrepro("all", "--cores", "1", "--config", "samples=theirs", module="snakemake")
    assert [path.stem for path in project.results.glob("curves/*n.csv")] == ["svls_scaling_n"], output


def test_a_full_disk_is_not_blamed_on_the_memory(tmp_path, monkeypatch):
    assert "memory" in job_logs.cause_in("", folders=[tmp_path])
    monkeypatch.setattr(job_logs.shutil, "disk_usage", lambda folder: SimpleNamespace(free=0))
    assert job_logs.cause_in("", folders=[tmp_path]).startswith(f"The disk of {tmp_path} is full")
