"""A small part of `make test-gate`."""

import shutil

import pytest
from project import ROOT

from lrrepro.replication.config.run_config import Config
from lrrepro.trials.kinds import by_kind

pytest.importorskip("mutmut")

from scripts.mutants.checks import ANALYSIS
from scripts.mutants.drawing import draw
from scripts.mutants.known_bugs import BUGS
from scripts.mutants.reach import Reach
from scripts.mutants.workbench import copy_of_the_project, outcome_in


@pytest.mark.parametrize("name", BUGS)
def test_a_known_bug_can_still_be_planted(name):
    mutant = BUGS[name].planted(ROOT)
    assert mutant.source != (ROOT / mutant.line[0]).read_text("utf-8")
    compile(mutant.source, name, "exec")


@pytest.mark.parametrize(
    ("bug", "experiment", "method", "fate", "words"),
    [
        ("half-the-steps", "svls_fig2", "untrimmed_optspace", "moved", "iterations was 100 and is now 50"),
        ("largest-size", "svls_scaling_n", "run_svls", "moved", "error was"),
        ("narrow-intervals", "svls_scaling_n", None, "moved", "and is committed as"),
        ("half-the-steps", "svls_scaling_n", "run_svls", "missed", ""),
    ],
)
def test_the_gate_objects_to_a_bug_in_the_code_that_it_runs(tmp_path, bug, experiment, method, fate, words):
    kinds = by_kind(Config(ROOT).records.read(experiment))
    part = next(kind for kind in kinds if kind.startswith(method)) if method else ANALYSIS
    plan = [{"experiment": experiment, "part": part, "seconds": 10, "numbers": ""}]
    outcome = outcome_in(copy_of_the_project(tmp_path / "copy"), BUGS[bug].planted(ROOT), plan, [])
    shutil.rmtree(tmp_path / "copy")
    assert (outcome.fate, words in outcome.detail) == (fate, True), outcome


SOURCE = """\
_USED = 2
_UNUSED = 3
_compiled = njit()
@_compiled
def kernel(x):
    return x * _USED

def solve(x: int | None,
          steps=5):
    if x:
        return kernel(x) + 1
    return x - 1
"""


def test_mutants_come_from_executed_lines_and_from_the_constants_and_kernels_that_those_name(tmp_path):
    file = "src/lrrepro/solvers/made_up.py"
    (tmp_path / file).parent.mkdir(parents=True)
    (tmp_path / file).write_text(SOURCE)
    reach = Reach(tmp_path, [{"part": "a", "seconds": 1, "lines": {file: [10, 11]}}])
    assert [check["part"] for check in reach.checks((file, 1))] == ["a"]
    mutants = draw(tmp_path, reach.lines(), 10, seed=0)
    assert sorted(mutant.line[1] for mutant in mutants) == [1, 6, 9, 11]
    assert SOURCE.replace("_USED = 2", "_USED = 3") in [mutant.source for mutant in mutants]
    assert draw(tmp_path, reach.lines(), 2, seed=0) == mutants[:2] != draw(tmp_path, reach.lines(), 2, seed=1)
