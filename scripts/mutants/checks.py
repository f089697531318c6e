"""Run parts of the gate or of the tests in this process. The current folder is a copy of the project.

python -m scripts.mutants.checks trace EXPERIMENT_OR_TEST_FILE OUTPUT
python -m scripts.mutants.checks gate PLAN OUTPUT
"""

import faulthandler
import json
import pkgutil
import resource
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any
from unittest.mock import patch

import coverage
import pytest

import lrrepro
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.stored_calls import PlannedCode
from lrrepro.replication.record import examination
from lrrepro.replication.record.committed_results import RecordedResults
from lrrepro.replication.record.examination import take_sample
from lrrepro.trials.closeness import CLOSE, MEMORY
from lrrepro.trials.kinds import by_kind
from lrrepro.trials.record_file import RecordFile
from lrrepro.trials.trial import fingerprint

ANALYSIS = "the analysis"  # names the check of an experiment's estimates and points; the others are named by a kind
_SECONDS_TO_COMPILE = 180
_SLOWEST = 20  # A check that takes so many times its usual time counts as hanging.
_MOST_BYTES = 10 * 2**30

CONFIG = Config(overrides={"scale": "paper"})
entry_of = cache(CONFIG.entry)
CONFIG.records.code = cache(CONFIG.records.code)


@cache
def kinds_of(experiment: str) -> dict[str, list[dict[str, Any]]]:
    return by_kind(CONFIG.records.read(experiment))


def gate_check(experiment: str, part: str) -> tuple[str, str]:
    """Give the gate's objection to this part, if it has one, and a hash of all digits of the numbers that it saw."""
    if part == ANALYSIS:
        found = RecordedResults.analysed(CONFIG.records, entry_of(experiment))
        return next(found.changes(), ""), fingerprint(repr((found.estimates, found.points)))
    numbers = []
    recompute = examination.recompute

    def noting(*arguments: Any, **options: Any) -> Any:
        found = recompute(*arguments, **options)
        numbers.append({name: value for name, value in found.fresh.items() if CLOSE.compares(name) and name != MEMORY})
        return found

    with patch.object(examination, "recompute", noting):
        (check,) = take_sample(CONFIG, experiment, RecordFile(kinds_of(experiment)[part]), {})
    return str(check) if check.has_moved else "", fingerprint(numbers)


def gate(plan: list[dict[str, Any]]) -> dict[str, Any]:
    """Stop at the first objection."""
    resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
    has_changed = False
    for check in plan:
        faulthandler.dump_traceback_later(_SECONDS_TO_COMPILE + _SLOWEST * check["seconds"], exit=True)
        objection, numbers = gate_check(check["experiment"], check["part"])
        if objection:
            return {"objection": f"{check['experiment']}: {objection}", "has_changed": True}
        has_changed |= numbers != check["numbers"]
    return {"objection": "", "has_changed": has_changed}


class Tracer:
    """It notes the lines that each check executes, and its time."""

    def __init__(self) -> None:
        for module in pkgutil.walk_packages(lrrepro.__path__, "lrrepro."):
            if not module.name.endswith("__main__") and ".commands" not in module.name:
                import_module(module.name)  # What runs on import belongs to no check.
        self.checks: list[dict[str, Any]] = []

    @contextmanager
    def tracing(self, **check: Any) -> Iterator[dict[str, Any]]:
        tracer = coverage.Coverage(data_file=None, config_file=False, include=[f"{lrrepro.__path__[0]}/*"])
        start = time.process_time()
        with tracer.collect():
            yield check
        data = tracer.get_data()
        lines = {str(Path(file).relative_to(Path.cwd())): data.lines(file) for file in data.measured_files()}
        self.checks.append(check | {"seconds": time.process_time() - start, "lines": lines})

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Iterator[None]:
        with self.tracing(test=item.nodeid):
            return (yield)


def trace(name: str) -> list[dict[str, Any]]:
    tracer = Tracer()
    if name.endswith(".py"):
        if pytest.main(["-q", name], plugins=[tracer]):
            sys.exit(f"{name} fails before any fault is planted")
        return tracer.checks
    _ = entry_of(name).tasks, CONFIG.records.code(name)  # A plan only names trials, and the gate refuses other names.
    for part in ANALYSIS, *kinds_of(name):
        with tracer.tracing(experiment=name, part=part) as check:
            with patch.object(PlannedCode, "is_current", return_value=False):  # as after any edit
                objection, check["numbers"] = gate_check(name, part)
            if objection:
                sys.exit(f"The gate fails before any fault is planted. {name}: {objection}")
    return tracer.checks


if __name__ == "__main__":
    command, subject, output = sys.argv[1:]
    result = trace(subject) if command == "trace" else gate(json.loads(Path(subject).read_bytes()))
    Path(output).write_text(json.dumps(result), "utf-8")
