"""The limits of containers and schedulers, on a made-up file system."""

import math
import os

import pytest

from lrrepro.support import machine

GB = 2**30
V2_JOB = "sys/fs/cgroup/slurm/job"


@pytest.fixture
def limits(tmp_path, monkeypatch):
    def read(files, **variables):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(f"{text}\n")
        monkeypatch.setattr(os, "environ", variables)
        return machine.granted_cores(), machine.memory_bytes() / GB

    monkeypatch.setattr(machine, "_ROOT", tmp_path)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(64)), raising=False)
    monkeypatch.setattr(os, "sysconf", {"SC_PAGE_SIZE": 1, "SC_PHYS_PAGES": 256 * GB}.get)
    for name in "memory_bytes", "_cpu_quota":
        monkeypatch.setattr(machine, name, getattr(machine, name).__wrapped__)
    return read


def test_without_limits_it_is_the_machine(limits):
    assert limits({}) == (64, 256)


def test_a_parent_group_of_version_2_limits_its_children(limits):
    files = {f"{V2_JOB}/memory.max": 2 * GB, f"{V2_JOB}/cpu.max": "350000 100000"}
    files |= {f"{V2_JOB}/step/memory.max": "max", f"{V2_JOB}/step/cpu.max": "max 100000"}
    assert limits({"proc/self/cgroup": "0::/slurm/job/step", **files}) == (3, 2)


def test_a_container_of_version_1_has_its_group_at_the_top(limits):
    files = {"memory/memory.limit_in_bytes": GB, "cpu/cpu.cfs_quota_us": 50000, "cpu/cpu.cfs_period_us": 100000}
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    assert limits({"proc/self/cgroup": "4:memory:/docker/a\n2:cpu,cpuacct:/docker/a\n0::/", **files}) == (1, 1)


def test_version_1_without_a_quota(limits):
    files = {"sys/fs/cgroup/cpu/cpu.cfs_quota_us": -1, "sys/fs/cgroup/cpu/cpu.cfs_period_us": 100000}
    assert limits({"proc/self/cgroup": "1:cpu:/", **files}) == (64, 256)


def test_slurm_without_control_groups(limits):
    assert limits({}, SLURM_CPUS_ON_NODE="4", SLURM_MEM_PER_CPU="1024") == (4, 4)
    assert limits({}, SLURM_CPUS_ON_NODE="8", SLURM_CPUS_PER_TASK="2", SLURM_MEM_PER_NODE="0") == (2, 256)


@pytest.mark.parametrize(("kind", "left"), [("RLIMIT_AS", 3), ("RLIMIT_DATA", 3.5), ("RLIMIT_CPU", math.inf)])
def test_ulimit_leaves_what_the_process_has_not_taken_and_does_not_limit_a_run(limits, monkeypatch, kind, left):
    resource = pytest.importorskip("resource")
    soft = {getattr(resource, kind): 4 * GB}
    monkeypatch.setattr(resource, "getrlimit", lambda asked: (soft.get(asked, resource.RLIM_INFINITY), None))
    assert limits({"proc/self/status": f"VmSize:\t{2**20} kB\nVmData:\t{2**19} kB"}) == (64, 256)
    assert machine.memory_left_by_ulimit() / GB == left
