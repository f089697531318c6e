"""A user's machine and habits change no result, and end in no traceback."""

import subprocess
import sys

import pytest
from project import TINY, Project

from lrrepro import cli

SPOILER = "raise SystemExit('a file of the user ran')"
STYLE = "text.usetex: True\nlines.linewidth: 9\nsavefig.facecolor: red\nnot a line of settings"
TABLE = {"in.csv": "shop,a,b,c\nx,1,2,3\ny,2,4,\nz,3,6,9\n"}


def test_styles_profiles_stray_scripts_and_an_unwritable_home_change_nothing(first_run, tmp_path):
    files = {f"{name}.py": SPOILER for name in ("random", "statistics", "seaborn", "yaml", "startup")}
    files |= {"matplotlibrc": STYLE, "styles/matplotlibrc": STYLE, "lab/conf.json": "{", "a file": ""}
    files["ipython/profile_default/startup/a.py"] = "import pathlib; pathlib.Path('profile ran').touch()"
    files["ipython/profile_default/ipython_config.py"] = "c.InteractiveShell.ast_node_interactivity = 'none'"
    files["x" * 120 + "/empty"] = ""
    folders = {"HOME": "a file/home", "IPYTHONDIR": "ipython", "MPLCONFIGDIR": "styles", "TMPDIR": "x" * 120}
    folders |= {"MATPLOTLIBRC": "styles", "PYTHONSTARTUP": "startup.py", "XDG_CACHE_HOME": "a file/cache"}
    habits = {"NUMBA_DISABLE_JIT": "1", "MPLBACKEND": "pdf", "PYTHONIOENCODING": "cp1251"}
    project = Project(tmp_path, TINY | files, **habits, **{name: str(tmp_path / to) for name, to in folders.items()})
    assert "Nothing to be done" not in project.snakemake("--dry-run")
    output = project.run(cores=2)
    assert "Warning" not in output
    assert not (tmp_path / "profile ran").exists()
    assert project.numbers() == first_run[0].numbers()
    for name in "figures/svls_projection.svg", "figures/svls_scaling_n.svg":
        assert (project.results / name).read_bytes() == (first_run[0].results / name).read_bytes()
    assert "image/png" in (project.results / "notebooks" / "svls_scaling_n.ipynb").read_text("utf-8")


def test_a_solver_in_a_script_named_as_a_loaded_module_is_refused_by_name(tmp_path):
    project = Project(tmp_path, TINY | {"json.py": TINY["mine.py"]})
    project.edit("config/config.yaml", "mine:solve", "json:solve")
    assert "has a module named json; rename" in project.lrrepro("status", fails=True)


def test_a_console_that_is_not_utf_8_and_a_disabled_compiler(tmp_path):
    project = Project(tmp_path, TABLE, PYTHONIOENCODING="cp1251", NUMBA_DISABLE_JIT="1")
    assert "in a 3 x 3 matrix" in project.lrrepro("complete", "in.csv", "-o", "out.csv")


def test_the_library_names_a_disabled_compiler(monkeypatch):
    monkeypatch.setenv("NUMBA_DISABLE_JIT", "1")
    code = "import lrrepro, numpy; lrrepro.complete(numpy.ones((9, 9)))"
    said = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr
    assert said.endswith("run only compiled; unset NUMBA_DISABLE_JIT\n")


def test_the_solvers_and_their_command_load_none_of_the_workflows_packages(tmp_path):
    Project(tmp_path, TABLE)
    code = (
        "import sys; from lrrepro import *; from lrrepro.cli import main; main('complete in.csv -o out.csv'.split());"
        "print({'snakemake', 'papermill', 'pydantic', 'matplotlib', 'rich', 'IPython', 'ruamel'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path).endswith(b"set()\n")


@pytest.mark.parametrize("command", ["run", "report"])
def test_windows_is_told_what_to_use(monkeypatch, command):
    monkeypatch.setattr(sys, "platform", "win32")
    with pytest.raises(SystemExit, match="Windows Subsystem for Linux"):
        cli.main([command])
