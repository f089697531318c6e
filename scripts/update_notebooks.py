"""Write what the notebooks share into each of them: their cell of parameters, and the passages that several have.

    python scripts/update_notebooks.py

A notebook quotes notebooks/passages/<name>.md between the lines <!-- passages/<name>.md --> and <!-- end -->.
The comment behind a key of the grid is the notebook's own, and stays.
"""

import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from lrrepro.experiment.definition import Setup
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.run_config import Config

ROOT = Path(__file__).resolve().parent.parent
NOTEBOOKS = ROOT / "notebooks"

PASSAGE = re.compile(r"<!-- (passages/\w+\.md) -->.*?<!-- end -->", re.DOTALL)
PARAMETER = re.compile(r"^(\w+) = None(.*)$", re.MULTILINE)
SETTINGS = """\
# You may change these. None takes the value from config/config.yaml.
scale = None  # "quick" takes seconds, "standard" minutes, and "paper" has all the frozen points and trials
seed = None  # another whole number draws other random problems
store = None  # the folder that keeps finished trials; those that it lacks are computed below
results = None  # the folder for the figures and the curves
solvers = None  # your own solvers, to be drawn beside ours; see docs/extending.md

# The keys of the grid. None takes the value from config/grids/, and the next cell prints them all.
# More trials leave the set-up as it is. After any other change you get numbers and no verdict."""


def updated(notebook: NotebookNode, entry: ExperimentEntry) -> NotebookNode:
    for cell in notebook.cells:
        if "parameters" in cell.metadata.get("tags", []):
            cell.source = _parameters(cell.source, entry)
        elif cell.cell_type == "markdown":
            cell.source = PASSAGE.sub(_quoted, cell.source)
    return notebook


def _parameters(source: str, entry: ExperimentEntry) -> str:
    keys = [key for key in type(entry.setup).model_fields if key not in Setup.model_fields]
    keys += [key for key in Setup.model_fields if key in entry.setup.model_fields_set]
    if taken := set(keys) & set(_comments(SETTINGS)):
        raise ValueError(f"the grid of {entry.id} has the key {', '.join(taken)}, which is the name of a setting")
    comments = _comments(source)
    return "\n".join([SETTINGS, *(f"{key} = None{comments.get(key, '')}" for key in keys)])


def _comments(source: str) -> dict[str, str]:
    return dict(PARAMETER.findall(source))


def _quoted(passage: re.Match[str]) -> str:
    text = (NOTEBOOKS / passage[1]).read_text("utf-8").strip()
    return f"<!-- {passage[1]} -->\n\n{text}\n\n<!-- end -->"


def main() -> None:
    config = Config(ROOT)
    for entry in config.entries.values():
        path = entry.notebook
        notebook = updated(nbformat.read(path, 4), entry)
        if notebook != nbformat.read(path, 4):
            nbformat.write(notebook, path)
            print(f"Updated {path.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
