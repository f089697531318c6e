"""What stands in for the gaps of Snakemake's interface, and what happens if a later Snakemake has changed."""

from types import SimpleNamespace

import pytest
from snakemake.cli import parse_config
from snakemake.settings.types import ConfigSettings

from lrrepro.errors import InputError
from lrrepro.replication.run.snakemake_gaps import lift_default_job_rate, runs_locally, typed_config

SOLVER = "{function: 'a:b', measurements: entries, robust: true, options: {tol: 1e-4, steps: [2], on: no, none: null}}"
OPTIONS = {"tol": 1e-4, "steps": [2], "on": "no", "none": None}


def settings_from(*pairs, files=()):
    given = ConfigSettings(config=parse_config(pairs), configfiles=files)
    return typed_config(given.overwrite_config, SimpleNamespace(config_settings=given)).settings


def test_the_values_of_files_and_of_the_command_line_have_their_types(tmp_path):
    (tmp_path / "more.yaml").write_text(f"store: 007\nonly: als\nsolvers: {{a: {SOLVER}}}")
    pairs = f"solvers={{b: {SOLVER}, a: {{sparse: true}}}}", "only=null", "results=2025", "seed=3"
    settings = settings_from(*pairs, files=[tmp_path / "more.yaml"])
    assert (settings.store, settings.results, settings.only, settings.seed) == ("007", "2025", None, 3)
    assert [(one.robust, one.sparse, one.options) for one in settings.solvers.values()] == [
        (True, True, OPTIONS),
        (True, False, OPTIONS),
    ]


def test_a_folder_that_snakemake_has_rounded_is_refused():
    with pytest.raises(InputError, match=r"begin its name with \./"):
        settings_from("results=1.10")
    assert settings_from("results=./1.10").results == "./1.10"


def test_each_has_its_fallback():
    changed = SimpleNamespace()
    assert typed_config(parse_config([f"solvers={{a: {SOLVER}}}"]), changed).settings.solvers["a"].options == OPTIONS
    assert not runs_locally(changed)
    lift_default_job_rate(changed)
