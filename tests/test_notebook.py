"""The notebooks' sources, the copies that a run executes, and what lrrepro.notebook does for them."""

import ast
import base64
import io
import os
import re
import runpy
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import nbformat
import pandas as pd
import pytest
import seaborn as sns
from matplotlib.image import imread
from project import ROOT

from lrrepro.errors import InputError
from lrrepro.notebook import relative_error, show_curves, show_matrices, show_plot
from lrrepro.replication.config.project import ROOT_VARIABLE
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.run.notebook_job import fill_parameters, plain_notebook

CONFIG = Config(ROOT, {"scale": "quick"})
every_experiment = pytest.mark.parametrize("entry", CONFIG.entries.values(), ids=CONFIG.entries)
updated = runpy.run_path(str(ROOT / "scripts" / "update_notebooks.py"))["updated"]

PHONE_PIXELS = 358  # a screen of 390, less the page's margins

NOTEBOOK_JOB = """
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.run import notebook_job

notebook_job.run(Config(), "svls_scaling_n", ["svls_fig1", "svls_fig4", "svls_scaling_n", "svls_rank"])
"""
BY_HAND = """
import warnings
import numpy as np
import lrrepro as lr
import lrrepro.notebook
from threadpoolctl import threadpool_info

lr.svt(np.where(np.eye(9), np.nan, np.random.default_rng(0).random((9, 9))), max_iter=1)
warnings.warn("of another kind")
print("threads:", {library["num_threads"] for library in threadpool_info()})
"""


def source_of(entry):
    return nbformat.read(entry.notebook, 4)


def assigned(code):
    names = (node for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name))
    return {name.id for name in names if isinstance(name.ctx, ast.Store)}


def parameters_of(notebook):
    (cell,) = (cell for cell in notebook.cells if "parameters" in "".join(cell.metadata.get("tags", [])))
    return cell


def values_in(notebook):
    values = {}
    exec(parameters_of(notebook).source, {}, values)
    return values


def with_parameters(code):
    return nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code, metadata={"tags": ["parameters"]})])


def run_small_instance(name, **parameters):
    """Run the cells before the plan, and give their variables."""
    variables = {}
    for cell in source_of(CONFIG.entries[name]).cells:
        if cell.id == "plan":
            break
        if cell.cell_type == "code":
            exec(cell.source, variables)
        if cell.id == "parameters":
            variables |= parameters
    return variables


def python(folder, *arguments):
    environment = {name: value for name, value in os.environ.items() if name != ROOT_VARIABLE}
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, check=True)


@every_experiment
def test_a_notebook_is_in_step_with_the_shared_cells_and_the_passages(entry):
    present, due = (
        [cell.source for cell in book.cells] for book in (source_of(entry), updated(source_of(entry), entry))
    )
    assert present == due, "Run `python scripts/update_notebooks.py`. Edit notebooks/plain.ipynb or passages/ first."


@every_experiment
def test_a_notebook_runs_its_own_experiment_and_links_to_no_other(entry):
    text = "\n".join(cell.source for cell in source_of(entry).cells)
    assert f'Study("{entry.id}", globals())' in text
    assert ".ipynb)" not in text


@every_experiment
def test_the_parameters_come_first_and_each_step_has_its_own_cell(entry):
    steps = ["study.plan()", "study.trials.head(3)", "study.figure()", "study.verdicts()", "study.follow_ups()"]
    for notebook in source_of(entry), plain_notebook(entry):
        assert [cell.source for cell in notebook.cells if cell.source in steps] == steps
    text = "\n".join(cell.source for cell in source_of(entry).cells)
    assert re.search(r"seed = None.*Study\(.*## One small instance.*default_rng\(study.seed\).*plan\(", text, re.DOTALL)
    assert set(values_in(source_of(entry)).values()) == {None}
    assert text.count("plot = sns.") == text.count("show_plot(plot")


@every_experiment
def test_a_numbered_result_has_one_cell_on_its_trials(entry):
    cells = [cell.source for cell in source_of(entry).cells if cell.cell_type == "code"]
    assert not entry.results or sum("study.trials" in cell and "sns." in cell for cell in cells) == 1


@every_experiment
def test_no_later_cell_overwrites_a_parameter(entry):
    """Otherwise running the experiment's cell again would change the set-up."""
    cells = source_of(entry).cells
    first = next(i for i, cell in enumerate(cells) if "parameters" in cell.metadata.get("tags", []))
    parameters, *later = (assigned(cell.source) for cell in cells[first:] if cell.cell_type == "code")
    assert not parameters & set().union(*later)


def test_papermill_runs_another_set_up_without_a_warning_and_beside_a_run(tmp_path):
    curves = tmp_path / "results" / "quick" / "curves" / "svls_fig4.csv"
    curves.parent.mkdir(parents=True)
    curves.write_text("of a run")
    source = ROOT / "notebooks" / "svls" / "svls_fig4.ipynb"
    values = ["-p", "n", "60", "-p", "k", "12", "-p", "ranks", "[2,3]", "-p", "scale", "quick", "-p", "trials", "3"]
    ran = python(tmp_path, "-m", "papermill", source, "out.ipynb", *values)
    assert "parameter" not in ran.stderr

    outputs = [output for cell in nbformat.read(tmp_path / "out.ipynb", 4).cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    shown = " ".join(text for output in outputs for kind, text in output.get("data", {}).items() if "text/" in kind)
    assert "12 Gaussian combinations of the rows of a 60 × 60 matrix" in shown
    assert "n is 60 in place of 1000; k is 12 in place of 100; ranks is [2, 3] in place of [2, 4, 6, 8]." in shown
    assert set(re.findall(r'class="verdict ([\w-]+)"', shown)) == {"not-judged"}
    assert curves.read_text() == "of a run"
    assert "r = 3" in (tmp_path / "results" / "by-hand" / "quick" / "curves" / "svls_fig4.csv").read_text()


@pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")
@pytest.mark.parametrize("seed", [None, 1])
@pytest.mark.parametrize("name", ["svls_fig1", "sgmca_fig1", "als_fig1", "optspace_fig1"])
def test_the_algorithm_in_numpy_gives_the_librarys_answer(name, seed, capsys):
    found = run_small_instance(name, seed=seed)
    distance = relative_error(found["plain"], found["library"])
    assert f"from the library's answer is {distance:.1e}." in capsys.readouterr().out
    # Two different methods could both find the truth, but would not make the same error.
    assert distance < relative_error(found["library"], found["x"]) / 20


@pytest.mark.parametrize("seed", [None, 1, 2])
def test_trimming_reveals_the_rank_of_the_small_instance(seed):
    before, after = run_small_instance("optspace_fig1", seed=seed)["values"].values()
    assert before[2] / before[3] < 1.2
    assert after[2] / after[3] > 1.3


def test_a_small_instance_follows_the_parameters():
    first, second = (run_small_instance("svls_scaling_n", r=2, k=9, seed=seed) for seed in (1, 2))
    assert (first["rank"], len(first["a_rows"])) == (2, 9)
    assert relative_error(first["x"], second["x"]) > 1


@every_experiment
def test_the_values_that_a_run_writes_change_the_set_up_at_no_scale(entry):
    notebook = source_of(entry)
    grid = CONFIG.catalogue.grid(entry.id)
    fill_parameters(notebook, entry.notebook, CONFIG.job_settings(entry), grid)
    given = {key: value for key, value in values_in(notebook).items() if key in grid.values and value is not None}
    for scale in "quick", "standard", "paper":
        assert grid.setup(scale, given) == grid.setup(scale)


def test_a_users_older_copy_keeps_its_own_values_and_gets_the_runs_settings():
    notebook = with_parameters('%time 1\nσ = 1; scale = "paper"  # own\nsolvers: dict = {\n}\nn = 60\nk = None\n')
    notebook.cells.append(nbformat.v4.new_code_cell("scale = 1", metadata={"tags": ["injected-parameters"]}))
    fill_parameters(notebook, ROOT, {"scale": "quick", "solvers": {}}, CONFIG.catalogue.grid("svls_fig4"))
    (cell,) = notebook.cells
    assert cell.source == '%time 1\nσ = 1; scale = "quick"  # own\nsolvers: dict = {}\nn = 60\nk = 100\n'
    with pytest.raises(InputError, match="has no parameter seed"):
        fill_parameters(notebook, ROOT, {"seed": 1})


def test_an_executed_copy_that_becomes_a_source_still_follows_the_grid():
    notebook = with_parameters("n = None\nk = None")
    grid = CONFIG.catalogue.grid("svls_fig4")
    fill_parameters(notebook, ROOT, {}, grid)
    notebook.cells[0].source = notebook.cells[0].source.replace("k = 100", "k = 30")
    fill_parameters(notebook, ROOT, {}, replace(grid, values=grid.values | {"n": 70, "k": 20}))
    assert values_in(notebook) == {"n": 70, "k": 30}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """The results of one notebook's job, in a run with three other experiments."""
    folder = tmp_path_factory.mktemp("run")
    (folder / "config").mkdir()
    (folder / "config" / "config.yaml").write_text("scale: quick\nseed: 5\n")
    (folder / "results" / "quick" / "logs").mkdir(parents=True)
    python(folder, "-c", NOTEBOOK_JOB)
    return folder / "results" / "quick"


@pytest.mark.parametrize("scale", ["quick", "standard"])
def test_a_readers_edit_of_the_executed_copy_takes_effect_and_spares_the_runs_results(results, scale):
    def files():
        return {path: path.read_bytes() for path in results.rglob("*") if path.is_file() and path.stem != "edited"}

    before = files()
    notebook = nbformat.read(results / "notebooks" / "svls_scaling_n.ipynb", 4)
    assert values_in(notebook).items() >= {"scale": "quick", "seed": 5, "r": 3, "k": 20, "sizes": None}.items()
    cell = parameters_of(notebook)
    for key, value in {"scale": scale, "seed": 6, "r": 2, "trials": 5}.items():
        cell.source = re.sub(rf"(?m)^{key} = \S+", f"{key} = {value!r}", cell.source)
    nbformat.write(notebook, results / "notebooks" / "edited.ipynb")
    ran = python(results / "notebooks", "-m", "papermill", "edited.ipynb", "edited.ipynb", "-p", "k", "12")
    assert "parameter" not in ran.stderr

    shown = str([cell.get("outputs") for cell in nbformat.read(results / "notebooks" / "edited.ipynb", 4).cells])
    assert f"the scale `{scale}` and the seed 6" in shown
    assert "n = 50, r = 2, k = 12" in shown
    saved_in = Path(re.search(r"curves in `(.*?)`", shown)[1])
    assert set(pd.read_csv(saved_in / "trials" / "svls_scaling_n.csv").r) == {2}
    assert files() == before


@pytest.mark.parametrize("suffix", ["html", "ipynb"])
def test_a_notebook_links_to_its_neighbours_and_to_those_that_it_names(results, suffix):
    text = (results / "notebooks" / f"svls_scaling_n.{suffix}").read_text("utf-8")
    links = re.findall(r'(?:href="|\]\()(svls_\w+)\.' + suffix, text)
    assert links == ["svls_fig1", "svls_fig4", "svls_rank"]
    assert text.index("the previous notebook") < text.index("the next notebook")


def test_every_picture_has_a_description_and_a_form_for_a_phone():
    runs = pd.DataFrame({"x": [1, 2, 3], "y": [1, 10, 100], "kind": list("abc")})
    plot = sns.relplot(runs, x="x", y="y", hue="kind", col="kind").set(yscale="log")
    for image in (
        show_plot(plot, "size", "error"),
        show_curves(runs.x, {"mine": runs.y}, "size", "error"),
        show_matrices({"truth": [[1.0]], "error": [[0.0]]}),
    ):
        assert re.search(r'alt="[^"]*error', image.html)
        narrow = base64.b64decode(re.search(r'srcset="[^,]*,([^"]*)', image.html)[1])
        assert imread(io.BytesIO(narrow)).shape[1] <= PHONE_PIXELS


def test_a_notebook_run_by_hand_has_one_thread_and_no_raw_warning_of_a_solver():
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "2", "OMP_NUM_THREADS": "2"}
    ran = subprocess.run([sys.executable, "-c", BY_HAND], env=environment, capture_output=True, text=True, check=True)
    assert ran.stdout.startswith("Note: ")
    assert ran.stdout.endswith("threads: {1}\n")
    assert "ConvergenceWarning" not in ran.stderr
    assert "UserWarning: of another kind" in ran.stderr


def test_the_relative_error():
    assert relative_error([[3, 1], [0, 4]], [[3, 0], [0, 4]]) == 0.2
