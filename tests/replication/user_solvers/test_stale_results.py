"""A user's solver never shows a result that its present code and inputs would not give."""

import os

import pytest
from project import Project

FILES = {
    "config/config.yaml": """
        scale: quick
        papers: [svls]
        only: svls_scaling_n
        solvers: {mine: {function: "mine:solve", measurements: rows and columns, rivals: []}}
    """,
    "config/grids/svls.yaml": "svls_scaling_n: {r: 2, k: 5, sizes: [10], noise_std: [0.1], trials: 2}",
    "factor.txt": "1",
    "data/factor": "1",
    "helper.py": "def factor():\n    return 1\n",
    "elsewhere/loaded.py": "FACTOR = 1\n",
    "site-packages/theirs/__init__.py": "from theirs.inner import FACTOR\n",
    "site-packages/theirs/inner.py": "FACTOR = 1\n",
    "trials.py": """
import sys
from lrrepro.replication.config.run_config import Config
sys.dont_write_bytecode = False
config = Config()
runner = config.schedule.runner()
rows = [row for task in config.entries["svls_scaling_n"].user_tasks for row in task.run(runner)]
print(runner.computed, rows[0]["error"])
""",
}
SOLVER = """
import os, pathlib, runpy, subprocess, sys
import numpy as np
{}

def solve(a_rows, b_rows, a_cols, b_cols, rank):
    return np.full((b_cols.shape[0], b_rows.shape[1]), float({}))
"""
CACHED_KERNEL = """
import numba, helper

inner = numba.njit(helper.factor)

@numba.njit(cache=True)
def kernel():
    return inner()
"""
WAYS_TO_READ = {
    "a file in each trial": ("", "pathlib.Path('data', 'factor').read_text()", "data/factor"),
    "a file on import": ("FACTOR = np.loadtxt('data/' + 'factor')", "FACTOR", "data/factor"),
    "a file through compiled code": ("import pyarrow", "pyarrow.OSFile('factor.txt').read()", "factor.txt"),
    "a module by its path": ("", "runpy.run_path('elsewhere/loaded' + '.py')['FACTOR']", "elsewhere/loaded.py"),
    "a package": ("sys.path.append('site-packages')\nimport theirs", "theirs.FACTOR", "site-packages/theirs/inner.py"),
    "a script that Python has compiled": ("import helper", "helper.factor()", "helper.py"),
    "a kernel that Numba has cached": (CACHED_KERNEL, "kernel()", "helper.py"),
}


def project_with(folder, on_import, value):
    return Project(folder, FILES | {"mine.py": SOLVER.format(on_import, value)})


def computed_and_error(project):
    return project.lrrepro(module="trials.py").split()[-2:]


@pytest.mark.parametrize("way", WAYS_TO_READ)
def test_an_edit_to_what_it_reads_is_noticed(tmp_path, way):
    on_import, value, file = WAYS_TO_READ[way]
    project = project_with(tmp_path, on_import, value)
    computed, error = computed_and_error(project)
    assert (computed, computed_and_error(project)) == ("2", ["0", error])

    before = (tmp_path / file).stat()
    project.edit(file, "1", "20" if way == "a package" else "2")
    os.utime(tmp_path / file, ns=(before.st_atime_ns, before.st_mtime_ns))
    computed, new_error = computed_and_error(project)
    assert (computed, float(new_error) > float(error)) == ("2", True)


def test_what_it_writes_does_not_count(tmp_path):
    scribbling = """
import tempfile

def scribble():
    with open("log.txt", "a") as log, tempfile.TemporaryDirectory() as folder:
        np.save(f"{folder}/one.npy", log.write("1"))
        return np.load(f"{folder}/one.npy") + 0 * len(open("log.txt").read())
"""
    project = project_with(tmp_path, scribbling, "scribble()")
    assert [computed_and_error(project)[0] for _ in range(2)] == ["2", "0"]


@pytest.mark.parametrize(
    "call",
    [
        "lrrepro.complete(np.ones((9, 9))).rank",
        "len(ctypes.util.find_library('m') + platform.processor())",
        "len(threadpoolctl.threadpool_info())",
    ],
)
def test_a_library_that_asks_about_the_machine_leaves_it_cached(tmp_path, call):
    project = project_with(tmp_path, "import ctypes.util, lrrepro, platform, threadpoolctl", call)
    assert [computed_and_error(project)[0] for _ in range(2)] == ["2", "0"]


def test_the_workflow_computes_again_in_each_run_if_another_program_does_the_reading(tmp_path):
    project = project_with(tmp_path, "", "subprocess.check_output(['cat', 'data/factor'])")
    curves = project.results / "curves" / "svls_scaling_n.csv"
    project.run()
    before = curves.read_text("utf-8")
    project.edit("data/factor", "1", "2")
    project.run()
    assert curves.read_text("utf-8") != before


def test_a_variable_of_the_environment_that_it_reads_is_noticed(tmp_path):
    project_with(tmp_path, "", "os.environ['MY_FACTOR']")
    runs = [computed_and_error(Project(tmp_path, {}, MY_FACTOR=factor))[0] for factor in "112"]
    assert runs == ["2", "0", "2"]
