"""Every command sees the same typed settings, and no result passes for that of other settings."""

import shutil

import pytest
from project import Project

from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.settings import overrides_from
from lrrepro.replication.config.yaml_files import ConfigError

SOLVER = "{function: 'mine:typed', measurements: rows and columns, sparse: false, options: {tol: 1e-4, on: true}}"
TYPED = """
def typed(a_rows, b_rows, a_cols, b_cols, rank, tol, on):
    assert (tol, on) == (0.0001, True)
    return solve(a_rows, b_rows, a_cols, b_cols, rank)
"""


@pytest.mark.parametrize(
    ("pair", "value"),
    [
        ("only=null", None),
        ("only=", None),
        ("only=[als, svls]", ["als", "svls"]),
        ("seed=010", 10),
        ("results=2025-01-15", "2025-01-15"),
        ("results=1.10", "1.10"),
        ("store=run #1: a=b", "run #1: a=b"),
        ("store='a b'", "a b"),
        ("solvers=null", {}),
    ],
)
def test_a_pair_gives_a_typed_value(tmp_path, pair, value):
    settings = Config(tmp_path, overrides_from([], [pair])).settings
    assert getattr(settings, pair.partition("=")[0]) == value


def test_files_and_pairs_merge_in_order(tmp_path):
    first, second = tmp_path / "first.yaml", tmp_path / "second.json"
    first.write_text("results: 2025-01-15\nstore: 007\nsolvers: {a: {options: {tol: 1e-4, steps: 1}}}", "utf-16")
    second.write_text('{"seed": 1, "solvers": {"a": {"options": {"steps": 2}}}}')
    assert overrides_from([first, second], ["seed=2", "solvers={a: {robust: true}}"]) == {
        "results": "2025-01-15",
        "store": "007",
        "seed": 2,
        "solvers": {"a": {"options": {"tol": 1e-4, "steps": 2}, "robust": True}},
    }
    with pytest.raises(ConfigError, match="takes KEY=VALUE"):
        overrides_from([], ["quick"])


def test_plain_snakemake_and_every_command_see_the_same_values(tmp_path):
    project = Project(tmp_path)
    project.edit("mine.py", "calls = []", f"calls = []\n{TYPED}")
    project.edit("config/config.yaml", "papers: [svls]", "papers: [als]")
    (tmp_path / "more.yaml").write_text(f"solvers: {{a: {SOLVER}}}\nonly: svls_scaling_n\npapers: [svls]")
    settings = "--configfile", "more.yaml", "--config", "results=2025-01-15", f"solvers={{b: {SOLVER}}}"
    assert "Report: 2025-01-15/quick/report.html" in project.snakemake(*settings)
    assert "Nothing to be done" in project.run(*settings)
    assert "All trials are cached" in project.lrrepro("status", *settings)
    assert "Nothing to prune" in project.lrrepro("prune", *settings)
    assert "Running the notebook" not in project.lrrepro("report", *settings)
    assert "svls_projection" in project.run("--dry-run", *settings, "only=null")


def test_another_seeds_results_do_not_pass_as_current(first_run, finished):
    def curves():
        return (finished.results / "curves" / "svls_scaling_n.csv").read_text()

    first, only = curves(), ("--config", "only=svls_scaling_n")
    finished.run(*only, "seed=1")
    assert curves() != first
    assert "Notebook" in finished.run("results/quick/report.html", "-n", "--rerun-triggers", "mtime", *only)
    assert "Nothing to be done" in finished.run(*only, "seed=1")
    shutil.rmtree(finished.root / ".snakemake")
    finished.run(*only)
    assert curves() == first
