"""What stands in for the gaps of Snakemake's interface, and what happens if a later Snakemake has changed."""

import json
from types import SimpleNamespace

from project import Project
from snakemake.cli import parse_config

from lrrepro.replication.run.snakemake_gaps import lift_default_job_rate, runs_locally, typed_config

SOLVER = "{function: 'a:b', measurements: entries, robust: true, options: {tol: 1e-4, steps: [2], on: no, none: null}}"
OPTIONS = {"tol": 1e-4, "steps": [2], "on": "no", "none": None}


SNAKEFILE = """
from lrrepro.replication.run.snakemake_gaps import runs_locally, typed_config

open("found.json", "w").write(typed_config(config, workflow).settings.model_dump_json())

onstart:
    print("local:", runs_locally(workflow))

rule anything:
    shell: "true"
"""


def in_real_snakemake(folder, *arguments, **options):
    return Project(folder, {"Snakefile": SNAKEFILE}).lrrepro("--cores", "1", *arguments, module="snakemake", **options)


def test_the_values_of_files_and_of_the_command_line_have_their_types(tmp_path):
    (tmp_path / "more.yaml").write_text(f"store: 007\nonly: als\nsolvers: {{a: {SOLVER}}}")
    pairs = f"solvers={{b: {SOLVER}, a: {{sparse: true}}}}", "only=null", "results=2025", "seed=3"
    assert "local: True" in in_real_snakemake(tmp_path, "--configfile", "more.yaml", "--config", *pairs)
    found = json.loads((tmp_path / "found.json").read_text())
    assert [found[key] for key in ("store", "results", "only", "seed")] == ["007", "2025", None, 3]
    assert [(one["robust"], one["sparse"], one["options"]) for one in found["solvers"].values()] == [
        (True, True, OPTIONS),
        (True, False, OPTIONS),
    ]


def test_a_folder_that_snakemake_has_rounded_is_refused(tmp_path):
    assert "begin its name with ./" in in_real_snakemake(tmp_path, "--config", "results=1.10", fails=True)
    in_real_snakemake(tmp_path, "--config", "results=./1.10")
    assert json.loads((tmp_path / "found.json").read_text())["results"] == "./1.10"


def test_each_has_its_fallback():
    changed = SimpleNamespace()
    assert typed_config(parse_config([f"solvers={{a: {SOLVER}}}"]), changed).settings.solvers["a"].options == OPTIONS
    assert not runs_locally(changed)
    lift_default_job_rate(changed)
