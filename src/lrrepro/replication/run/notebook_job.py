"""Run a notebook with papermill, and save it also as a page."""

import ast
import html
import os
import re
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync
from papermill.translators import PythonTranslator

from lrrepro.errors import InputError
from lrrepro.experiment.schema import SCALES
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.grid import Grid
from lrrepro.replication.config.project import PLAIN_NOTEBOOK, ROOT_VARIABLE
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.yaml_files import at_scale
from lrrepro.replication.report.notebook_page import notebook_page
from lrrepro.replication.run.environment import socket_folder, without_jupyter_settings
from lrrepro.support.atomic import write_atomically

_MENTION = re.compile(r"(?<=notebook )\[?`(\w+)`(?:\]\(\1\.(?:ipynb|html)\))?")  # with any link of an earlier run
_MAGIC = re.compile(r"^[%!]", re.MULTILINE)
_OF_AN_EARLIER_RUN = {"injected-parameters", "navigation"}  # tags of cells


class _OwnKernel(KernelSpecManager):
    """In this Python, whatever kernels the user has installed."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        command = [sys.executable, "-P", "-m", "lrrepro.replication.run", "kernel", "{connection_file}"]
        return KernelSpec(argv=command, language="python")


def run(config: Config, experiment: str, in_run: list[str]) -> None:
    """`in_run` lists the experiments of the run, to whose notebooks this one can link."""
    entry = config.entry(experiment)
    notebook = nbformat.read(entry.notebook, 4) if entry.notebook.exists() else plain_notebook(entry)
    fill_parameters(notebook, entry.notebook, config.job_settings(entry), config.catalogue.grid(experiment))
    _execute(notebook, config.results / "notebooks" / f"{experiment}.ipynb", in_run)


def execute(source: Path, executed: Path, parameters: dict[str, Any]) -> None:
    """Run a notebook that belongs to no report. The page goes beside the executed copy."""
    notebook = nbformat.read(source, 4)
    fill_parameters(notebook, source, parameters)
    _execute(notebook, executed, [])


def plain_notebook(entry: ExperimentEntry) -> Any:
    """Give the cells that all notebooks share. An experiment without a notebook of its own gets just these."""
    notebook = nbformat.read(PLAIN_NOTEBOOK, 4)
    for cell in notebook.cells:
        cell.source = cell.source.replace("<id>", entry.id).replace("<title>", html.escape(entry.experiment.title))
        if "parameters" in _tags(cell):
            cell.source += "".join(f"\n{key} = None" for key in type(entry.setup).model_fields if key != "mem_mb")
    return notebook


def fill_parameters(notebook: Any, source: Path, settings: dict[str, Any], grid: Grid | None = None) -> None:
    """Write a run's values into the reader's own cell, which a cell injected by papermill would override.

    A key of the grid keeps a value that a user gave it. The cell notes those that we gave, since its executed copy may
    become a user's source, and must then still follow config/grids.
    """
    notebook.cells = [cell for cell in notebook.cells if not _OF_AN_EARLIER_RUN & _tags(cell)]
    cell = next((cell for cell in notebook.cells if "parameters" in _tags(cell)), nbformat.v4.new_code_cell())
    assigned = _assigned_values(cell.source)
    if unknown := settings.keys() - assigned.keys():
        raise InputError(f"{source} has no parameter {', '.join(sorted(unknown))}")
    fixed = _same_at_all_scales(grid) if grid else {}
    earlier = cell.metadata.get("from_grid", {})
    free = [key for key, value in assigned.items() if ast.unparse(value) in ("None", earlier.get(key))]
    cell.metadata["from_grid"] = {key: fixed[key] for key in free if key in fixed}
    code = {key: fixed.get(key, "None") for key in free}
    code |= {key: PythonTranslator.translate(value) for key, value in settings.items()}
    lines = cell.source.encode().split(b"\n")  # The syntax tree counts bytes.
    for key, old in sorted(assigned.items(), key=lambda item: (item[1].lineno, item[1].col_offset), reverse=True):
        if key in code:
            first, last = old.lineno - 1, (old.end_lineno or old.lineno) - 1
            before, after = lines[first][: old.col_offset], lines[last][old.end_col_offset :]
            lines[first : last + 1] = [before + code[key].encode() + after]
    cell.source = b"\n".join(lines).decode()


def _tags(cell: Any) -> set[str]:
    return set(cell.metadata.get("tags", []))


def _assigned_values(code: str) -> dict[str, ast.expr]:
    values = {}
    for line in ast.parse(_MAGIC.sub("#", code)).body:
        match line:
            case ast.Assign([ast.Name(key)], value) | ast.AnnAssign(ast.Name(key), value=ast.expr() as value):
                values[key] = value
    return values


def _same_at_all_scales(grid: Grid) -> dict[str, str]:
    """Give those values as code. papermill cannot read a line with a second "=", nor Python a bare inf or nan."""
    first, *others = (at_scale(grid.values, scale, grid.experiment) for scale in SCALES)
    fixed = {key: repr(value) for key, value in first.items() if all(other.get(key) == value for other in others)}
    return {key: code for key, code in fixed.items() if not re.search(r"=|\b(inf|nan)\b", code)}


def _execute(notebook: Any, executed: Path, in_run: Sequence[str]) -> None:
    name = executed.stem
    report_link = f"../report.html#{name}" if in_run else ""
    write_atomically(executed, nbformat.writes(notebook))
    with tempfile.TemporaryDirectory(dir=socket_folder()) as folder:
        without_jupyter_settings(folder)
        os.environ[ROOT_VARIABLE] = str(Path.cwd())
        notebook = _executed(executed, folder)
        _link(notebook, name, in_run, report_link, "html")
        page = notebook_page(notebook, name, report_link)
    write_atomically(executed.with_suffix(".html"), page)
    _link(notebook, name, in_run, report_link, "ipynb")
    write_atomically(executed, nbformat.writes(notebook))


def _link(notebook: Any, name: str, in_run: Sequence[str], report_link: str, suffix: str) -> None:
    """Link the notebooks that the text names, and end with links to the report and to both neighbours."""

    def linked(mention: re.Match[str]) -> str:
        return f"[`{mention[1]}`]({mention[1]}.{suffix})" if mention[1] in in_run else f"`{mention[1]}`"

    notebook.cells = [cell for cell in notebook.cells if "navigation" not in _tags(cell)]
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _MENTION.sub(linked, cell.source)
    if in_run:
        place = in_run.index(name)
        links = [f"Go back to [the report]({report_link})."]
        links += [f"Return to [the previous notebook]({one}.{suffix}), `{one}`." for one in in_run[:place][-1:]]
        links += [f"Go on to [the next notebook]({one}.{suffix}), `{one}`." for one in in_run[place + 1 :][:1]]
        cell = nbformat.v4.new_markdown_cell(" ".join(links), id="navigation", metadata={"tags": ["navigation"]})
        notebook.cells.append(cell)


def _executed(path: Path, folder: str) -> Any:
    manager = AsyncKernelManager(
        kernel_name="python3",
        kernel_spec_manager=_OwnKernel(),
        transport="ipc",  # Parallel kernels would race for TCP ports.
        ip=f"{folder}/kernel",
        connection_file=f"{folder}/connection.json",
    )
    try:
        return papermill.execute_notebook(
            path,
            path,
            progress_bar=False,
            request_save_on_cell_execute=False,
            km=manager,
            start_timeout=600,  # for the imports, on a busy node
            stderr_file=sys.stderr,
        )
    except papermill.PapermillExecutionError as error:
        raise InputError(f"the notebook failed with {error.ename}: {error.evalue}; see {path}") from None
    finally:
        if manager.has_kernel:
            run_sync(manager.shutdown_kernel)(now=True)
