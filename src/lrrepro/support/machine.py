"""This machine's processor, and the cores and the memory that a container or a scheduler grants to this process."""

import math
import os
import platform
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path, PurePosixPath

_ROOT = Path("/")


def granted_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(int(min(cores, _cpu_quota(), _number_in("SLURM_CPUS_PER_TASK"), _number_in("SLURM_CPUS_ON_NODE"))), 1)


@cache
def memory_bytes() -> float:
    """Infinite where the system does not say."""
    limits = [os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") if hasattr(os, "sysconf") else math.inf]
    # Some clusters enforce these by watching the job, without a control group.
    limits += [2**20 * _number_in("SLURM_MEM_PER_NODE")]
    limits += [2**20 * _number_in("SLURM_MEM_PER_CPU") * _number_in("SLURM_CPUS_ON_NODE")]
    for group in _control_groups("memory"):
        for name in "memory.max", "memory.limit_in_bytes":
            with suppress(OSError, ValueError):  # The file is of the other version, or says "max".
                limits.append(int((group / name).read_bytes()))
    return min(limits)


def memory_left_by_ulimit() -> float:
    """What `ulimit -v` and `ulimit -d` leave to this process. Each process has such a limit to itself."""
    try:
        import resource
    except ImportError:  # Windows has no such limits.
        return math.inf
    left = [math.inf]
    for kind, field in (resource.RLIMIT_AS, "VmSize"), (resource.RLIMIT_DATA, "VmData"):
        if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
            left.append(limit - _bytes_in_use(field))
    return min(left)


def _bytes_in_use(field: str) -> int:
    with suppress(OSError, IndexError):  # Only Linux says.
        return 1024 * int((_ROOT / "proc/self/status").read_bytes().partition(f"{field}:".encode())[2].split()[0])
    return 0


@cache
def _cpu_quota() -> float:
    quotas = [math.inf]
    for group in _control_groups("cpu"):
        for names in ["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]:
            with suppress(OSError, ValueError):
                quota, period = map(int, b" ".join((group / name).read_bytes() for name in names).split())
                quotas.append(quota / period if quota > 0 else math.inf)
    return min(quotas)


def _control_groups(controller: str) -> Iterator[Path]:
    """The folders of this process's groups and of all above them, in both versions of Linux's control groups."""
    with suppress(OSError):
        for line in os.fsdecode((_ROOT / "proc/self/cgroup").read_bytes()).splitlines():
            _, controllers, path = line.split(":", 2)
            if not controllers or controller in controllers.split(","):
                # A container may mount its own group at the top, and still list the host's path.
                group = PurePosixPath(path.lstrip("/"))
                top = _ROOT / "sys/fs/cgroup" / (controller if controllers else "")
                yield from (top / folder for folder in (group, *group.parents))


def _number_in(variable: str) -> float:
    text = os.environ.get(variable, "")
    return int(text) if text.isdecimal() and int(text) > 0 else math.inf


@cache
def processor() -> str:
    names = [platform.machine()]
    with suppress(OSError):
        names += re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text("utf-8", "replace"))
    return names[-1]
