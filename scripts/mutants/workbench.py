"""Copies of the project, one for each core, in which faults are planted."""

import hashlib
import json
import os
import queue
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from pathlib import Path
from typing import Literal, NamedTuple, TypeVar

from lrrepro.replication.config.run_config import Config
from lrrepro.replication.run.environment import KEEP_MEMORY, ONE_THREAD

from .drawing import Mutant
from .reach import Check, Reach

ROOT = Path(__file__).resolve().parents[2]
_COPIED = "src", "config", "docs", "freeze", "notebooks", "record", "scripts", "tests"
# The other tests start whole runs or read users' files. Leaving them out can only lower the share that is caught.
_TESTS = (
    *(f"{folder}/test_*.py" for folder in ("bounds", "linalg", "measurements", "solvers", "papers", "trials")),
    "experiment/test_*.py",
    "replication/record/test_shipped.py",
)
_MOST_TEST_SECONDS = 1200

Given = TypeVar("Given")
Found = TypeVar("Found")
Fate = Literal["moved", "crashed", "failed a test", "missed", "changed no number"]


class Outcome(NamedTuple):
    fate: Fate
    detail: str = ""


class Workbench:
    def __init__(self, scratch: Path, cores: int) -> None:
        self._cores = cores
        self._idle: queue.Queue[Path] = queue.Queue()
        for core in range(cores):
            self._idle.put(copy_of_the_project(scratch / str(core)))

    @cached_property
    def gate_reach(self) -> Reach:
        experiments = list(Config(ROOT, {"scale": "recorded"}).entries)
        return Reach(ROOT, self._traced(experiments, ROOT.glob("record/*")))

    @cached_property
    def test_reach(self) -> Reach:
        files = sorted(path for pattern in _TESTS for path in (ROOT / "tests").glob(pattern))
        return Reach(ROOT, self._traced([str(path.relative_to(ROOT)) for path in files], []))

    def judge(self, mutants: list[Mutant], *, with_tests: bool) -> Iterator[Outcome]:
        """Only the checks that reach the fault are run, since it cannot change the others."""
        plans = [self.gate_reach.checks(mutant.line) for mutant in mutants]
        tests = [self.test_reach.checks(mutant.line) if with_tests else [] for mutant in mutants]
        return self._in_copies(lambda copy, job: outcome_in(copy, *job), zip(mutants, plans, tests, strict=True))

    def _traced(self, names: list[str], inputs: Iterable[Path]) -> list[Check]:
        """Tracing takes some minutes, so each trace is kept for as long as what it has run stays the same."""
        files = sorted([*ROOT.glob("src/**/*.py"), *inputs])
        code = hashlib.sha256(b"".join(path.read_bytes() for path in files)).digest()

        def traced(copy: Path, name: str) -> list[Check]:
            subject = (ROOT / name).read_bytes() if name.endswith(".py") else name.encode()
            kept = ROOT / "results" / "mutants" / f"{Path(name).stem}.{hashlib.sha256(code + subject).hexdigest()[:16]}"
            if not kept.exists():
                kept.parent.mkdir(parents=True, exist_ok=True)
                if (done := _python(copy, "scripts.mutants.checks", "trace", name, str(kept))).returncode:
                    sys.exit(done.stdout)
            return json.loads(kept.read_bytes())

        return [check for checks in self._in_copies(traced, names) for check in checks]

    def _in_copies(self, work: Callable[[Path, Given], Found], jobs: Iterable[Given]) -> Iterator[Found]:
        def in_a_copy(job: Given) -> Found:
            copy = self._idle.get()
            try:
                return work(copy, job)
            finally:
                self._idle.put(copy)

        with ThreadPoolExecutor(self._cores) as pool:
            yield from pool.map(in_a_copy, jobs)


def copy_of_the_project(folder: Path) -> Path:
    for name in _COPIED:
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "pyproject.toml", folder)
    return folder


def outcome_in(copy: Path, mutant: Mutant, plan: list[Check], tests: list[Check]) -> Outcome:
    file = mutant.line[0]
    sound = (copy / file).read_bytes()
    (copy / file).write_text(mutant.source, "utf-8")
    try:
        outcome = _by_the_gate(copy, plan)
        if outcome.fate in ("moved", "crashed") or not tests:
            return outcome
        return _by_the_tests(copy, tests) or outcome
    finally:
        (copy / file).write_bytes(sound)


def _by_the_gate(copy: Path, plan: list[Check]) -> Outcome:
    (copy / "plan.json").write_text(json.dumps(plan), "utf-8")
    done = _python(copy, "scripts.mutants.checks", "gate", "plan.json", "found.json")
    if done.returncode:
        last_words = done.stdout.strip().splitlines() or [f"exit status {done.returncode}"]
        return Outcome("crashed", "it hangs" if "Timeout (" in done.stdout else last_words[-1])
    found = json.loads((copy / "found.json").read_bytes())
    if objection := found["objection"]:
        return Outcome("crashed" if "it now fails with" in objection else "moved", objection)
    return Outcome("missed" if found["has_changed"] else "changed no number", f"{len(plan)} checks of the gate")


def _by_the_tests(copy: Path, tests: list[Check]) -> Outcome | None:
    functions = dict.fromkeys(test["test"].partition("[")[0] for test in tests)
    try:
        done = _python(copy, "pytest", "-q", "--exitfirst", "--tb=no", *functions, timeout=_MOST_TEST_SECONDS)
    except subprocess.TimeoutExpired:
        return Outcome("failed a test", "it hangs")
    if done.returncode > 1:  # Then pytest itself has failed.
        sys.exit(done.stdout)
    failures = [line for line in done.stdout.splitlines() if line.startswith(("FAILED", "ERROR"))]
    return Outcome("failed a test", "".join(failures[:1])) if done.returncode else None


def _python(copy: Path, *module: str, timeout: float | None = None) -> subprocess.CompletedProcess[str]:
    # Python would take a file of the same size and second for the one that it has compiled before.
    variables = {"PYTHONPATH": str(copy / "src"), "PYTHONDONTWRITEBYTECODE": "1"} | ONE_THREAD | KEEP_MEMORY
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    command = [sys.executable, "-m", *module]
    return subprocess.run(command, cwd=copy, env=os.environ | variables, timeout=timeout, **output)
