"""The docs' examples and links, and the tutorial. test_installed.py runs the example of comparing.md."""

import json
import re
import runpy
import shlex
from pathlib import Path

import pytest
from project import ROOT, Project

import lrrepro
from lrrepro import cli
from lrrepro.replication.run import notebook_job

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name)
def test_the_python_examples_run(page):
    exec("\n".join(blocks(page, "python")), {})


def test_the_commands_run_or_plan_their_run(tmp_path):
    project = Project(tmp_path, {"sales.csv": "shop,a,b,c\nx,1,2,3\ny,2,4,\nz,3,6,9\n"})
    (tmp_path / "ratings.csv").write_text("user,item,stars\na,x,1\na,y,2\nb,x,2\nb,y,\n")
    lines = (line for page in PAGES for block in blocks(page, "sh") for line in block.splitlines())
    commands = {tuple(shlex.split(line, comments=True)[1:]) for line in lines if line.startswith("lrrepro ")}
    assert {command[0] for command in commands} >= {"run", "status", "complete"}
    for command in sorted(commands):
        if command[0] == "verify":
            assert "holds no trial" in project.lrrepro(*command, fails=True)
        elif "slurm" not in command:  # `make test-slurm` runs that one.
            selects = any(word.startswith("only=") for word in command)
            one_experiment = [] if selects or command[0] == "complete" else ["--config", "only=svls_fig4"]
            project.lrrepro(*command, *one_experiment, *(["--dry-run"] if command[0] == "run" else []))
    assert float((tmp_path / "filled.csv").read_text().splitlines()[2].split(",")[-1]) == pytest.approx(6)


def test_the_tutorial_runs_and_beats_the_column_means(tmp_path, monkeypatch):
    for name in "LRREPRO_ROOT", "IPYTHONDIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR":
        monkeypatch.setenv(name, str(tmp_path))  # The job sets them; this restores them afterwards.
    notebook_job.execute(ROOT / "notebooks" / "tutorial.ipynb", tmp_path / "out.ipynb", {})
    printed = json.dumps([cell.get("outputs") for cell in json.loads((tmp_path / "out.ipynb").read_bytes())["cells"]])
    means, ours = map(float, re.findall(r"Imputer: a miss of ([\d.]+)", printed))
    assert ours < means / 2


def test_every_link_leads_to_a_file_and_a_heading():
    for page in PAGES:
        for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target: Path = page.parent / name if name else page
            assert target.exists(), f"{page.name}: {name}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
                assert anchor in [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings], anchor


def test_the_readme_has_the_verdicts_of_the_recorded_run(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts")
    assert runpy.run_path(str(ROOT / "scripts" / "update_docs.py"))["table_of_verdicts"]() in PAGES[0].read_text(
        "utf-8"
    )


def test_the_docs_stay_short():
    readme, *others = (len(page.read_text("utf-8").split()) for page in PAGES)
    assert readme <= 800 and sum(others) <= 18_000


def test_the_docs_name_every_public_name_and_flag():
    api = (ROOT / "docs" / "api.md").read_text("utf-8")
    assert [name for name in (*lrrepro.__all__, "LowRankImputer") if f"`{name}" not in api] == []
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    flags = set(re.findall(r'"(--[\w-]+)"', Path(cli.__file__).read_text("utf-8"))) - {"--version", "--output"}
    assert [flag for flag in flags if flag not in manual] == []
