"""No file of settings is passed over, and no grid past a limit is planned."""

import pytest
from project import Project

from lrrepro.errors import InputError
from lrrepro.replication.config.run_config import Config, config_from

GRID = "svls_fig4: {n: 200}"


def read(folder, files):
    Project(folder, files)
    Config(folder, {"papers": ["svls"], "only": "svls_fig4"}).read_all()


@pytest.mark.parametrize(
    ("file", "text", "remedy"),
    [
        ("config/config.yml", "scale: quick", "Name it config.yaml"),
        ("config/Config.yaml.txt", "scale: quick", "Name it config.yaml"),
        ("config.yaml", "scale: quick", "Move it to config/config.yaml"),
        ("config/grids/svls.yml", GRID, "must be named <id>.yaml"),
        ("config/grids/SVLS.yaml", GRID, "must be named <id>.yaml"),
        ("config/grids/svls_fig4.yaml", GRID, "is one of across, als,"),
        ("config/grid/svls.yaml", GRID, "belongs in the folder config/grids"),
        ("config/grids.yaml", GRID, "belongs in the folder config/grids"),
        ("config/svls.yaml", GRID, "A grid belongs in"),
        ("config/claims/svls.yaml", "claims: {}", "svls_fig4"),
        ("config/verdicts/svls.yaml", "{}", "belong in config/claims"),
        ("config/findings.yaml", "{}", "belong in config/claims"),
    ],
)
def test_a_misnamed_file_is_refused_with_its_remedy(tmp_path, file, text, remedy):
    with pytest.raises(InputError, match=f"would not be read. .*{remedy}"):
        read(tmp_path, {file: text})


def test_other_files_are_left_alone_and_so_is_one_that_is_named(tmp_path, monkeypatch):
    others = {"config/large.yaml": "scale: paper", "config/svls.yaml": "only: svls", "config.yaml": "theirs: 1"}
    read(tmp_path, others | {"config/grids/notes.md": "", "config/grids/svls.yaml~": GRID})
    project = Project(tmp_path, {"config/config.yml": "{scale: quick, only: svls_scaling_n}"})
    assert "would not be read" in project.lrrepro("status", fails=True)
    assert "Notebook" in project.run("--dry-run", "--configfile", "config/config.yml")


def test_the_command_line_changes_only_the_keys_of_solvers_that_it_gives(tmp_path, monkeypatch):
    solver = "{function: 'a:b', measurements: entries, options: {steps: 1, quick: true}}"
    Project(tmp_path, {"config/config.yaml": f"{{only: als, solvers: {{a: {solver}, b: {solver}}}}}"})
    monkeypatch.chdir(tmp_path)
    settings = config_from.__wrapped__((), ("solvers={a: {options: {steps: 2}}, b: null}", "only=null")).settings
    assert ({name: one.options for name, one in settings.solvers.items()}, settings.only) == (
        {"a": {"steps": 2, "quick": True}},
        None,
    )


@pytest.mark.parametrize(
    ("file", "text", "message"),
    [
        ("grids/svls.yaml", "svls_fig4: {trials: 1000000000}", "svls_fig4.trials: .* 1000000, not"),
        ("grids/svls.yaml", "svls_fig4: {n: 1000000}", "svls_fig4.n: .* 20000, not"),
        ("grids/svls.yaml", "svls_fig3: {n: 2000}", "svls_fig3.n: .* 400, not"),
        ("grids/svls.yaml", "svls_fig4: {trials: 900000}", "svls_fig4 asks for .* trials, and the limit is 1,000,000"),
        ("grids/svls.yaml", "svls_fig4: {size: 3}", "svls_fig4.size: unknown key; the keys here are mem_mb, n,"),
        ("claims/svls_fig4.yaml", "claims: {slope_r2: {tolerance: {min: 1}}}", "tolerance.min: .* at_least"),
    ],
)
def test_a_value_past_a_limit_or_an_unknown_key_is_refused_by_name(tmp_path, file, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, {f"config/{file}": text})
