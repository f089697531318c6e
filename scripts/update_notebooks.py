"""Write what the notebooks share into each of them: the cells of plain.ipynb, and the passages that several have.

    python scripts/update_notebooks.py

A cell of notebooks/plain.ipynb replaces the cell with the same id. One that a notebook lacks is put behind the cell
that it follows there. The comment behind a key of the grid is the notebook's own, and gets the project's value.

A notebook quotes notebooks/passages/<name>.md between the lines <!-- passages/<name>.md --> and <!-- end -->.
"""

import json
import re
from itertools import pairwise
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from lrrepro.experiment.schema import SCALES
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.settings import default_settings
from lrrepro.replication.config.yaml_files import at_scale
from lrrepro.replication.run.notebook_job import plain_notebook

ROOT = Path(__file__).resolve().parent.parent
NOTEBOOKS = ROOT / "notebooks"
CONFIG = Config(ROOT)

PASSAGE = re.compile(r"<!-- (passages/\w+\.md) -->.*?<!-- end -->", re.DOTALL)
PARAMETER = re.compile(r"^(\w+) = None(?:  # (.*?)(?: \(ours: .*\))?)?$", re.MULTILINE)
LONGEST_LINE = 120
LONGEST_VALUE = 45  # characters


def updated(notebook: NotebookNode, entry: ExperimentEntry) -> NotebookNode:
    for before, shared in pairwise(plain_notebook(entry).cells):  # The title is the notebook's own.
        ids = [cell.id for cell in notebook.cells]
        if shared.id not in ids:
            notebook.cells.insert(ids.index(before.id) + 1 if before.id in ids else 1, shared)
        cell = next(cell for cell in notebook.cells if cell.id == shared.id)
        cell.source = _parameters(shared.source, cell.source, entry) if cell.id == "parameters" else shared.source
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = PASSAGE.sub(_quoted, cell.source)
    return notebook


def _parameters(shared: str, own: str, entry: ExperimentEntry) -> str:
    settings = default_settings()
    if taken := type(entry.setup).model_fields.keys() & settings.keys():
        raise ValueError(f"the grid of {entry.id} has the key {', '.join(taken)}, which is the name of a setting")
    by_scale = [settings | at_scale(CONFIG.catalogue.grid(entry.id).values, scale, entry.id) for scale in SCALES]
    comments = dict(PARAMETER.findall(own))

    def commented(parameter: re.Match[str]) -> str:
        key = parameter[1]
        line = f"{key} = None  # {parameter[2] or comments.get(key) or key}"
        value = _in_brief([values.get(key) for values in by_scale])
        whole = f"{line} (ours: {value})"
        return whole if value and len(whole) <= LONGEST_LINE else line

    return PARAMETER.sub(commented, shared)


def _in_brief(by_scale: list[Any]) -> str:
    """It is empty for a value that is long or absent, or that has an "=", which papermill cannot read in a comment."""
    texts = [json.dumps(value, ensure_ascii=False) if isinstance(value, str) else repr(value) for value in by_scale]
    text = texts[0] if len(set(texts)) == 1 else f"{' / '.join(texts)} by scale"
    return "" if len(text) > LONGEST_VALUE or "=" in text or text == "None" else text


def _quoted(passage: re.Match[str]) -> str:
    text = (NOTEBOOKS / passage[1]).read_text("utf-8").strip()
    return f"<!-- {passage[1]} -->\n\n{text}\n\n<!-- end -->"


def main() -> None:
    for entry in CONFIG.entries.values():
        path = entry.notebook
        notebook = updated(nbformat.read(path, 4), entry)
        if notebook != nbformat.read(path, 4):
            nbformat.write(notebook, path)
            print(f"Updated {path.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
