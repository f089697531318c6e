"""Run a notebook with papermill, and save it also as a page."""

import html
import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync

from lrrepro.errors import InputError
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.project import ROOT_VARIABLE
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.report.notebook_page import notebook_page
from lrrepro.replication.run.environment import socket_folder, without_jupyter_settings
from lrrepro.support.atomic import write_atomically


class _OwnKernel(KernelSpecManager):
    """In this Python, whatever kernels the user has installed."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        command = [sys.executable, "-P", "-m", "lrrepro.replication.run", "kernel", "{connection_file}"]
        return KernelSpec(argv=command, language="python")


def run(config: Config, experiment: str, in_run: list[str]) -> None:
    """`in_run` lists the experiments of the run, to whose notebooks this one can link."""
    following = [*in_run, ""][in_run.index(experiment) + 1]
    entry = config.entry(experiment)
    executed = config.results / "notebooks" / f"{experiment}.ipynb"
    settings = config.job_settings(entry)
    with tempfile.TemporaryDirectory(dir=socket_folder()) as folder:
        source = entry.notebook
        if not source.exists():
            nbformat.write(_plain_notebook(entry, settings), source := Path(folder, source.name))
        execute(source, executed, settings, f"../report.html#{experiment}", following)


def _plain_notebook(entry: ExperimentEntry, settings: dict[str, Any]) -> Any:
    """Its parameters are the settings and the keys of the grid, so its executed copy is a start for one's own."""
    parameters = "\n".join(f"{key} = None" for key in (*settings, *type(entry.setup).model_fields))
    cells = [
        nbformat.v4.new_markdown_cell(f"# {html.escape(entry.experiment.title)}"),
        nbformat.v4.new_code_cell(parameters, metadata={"tags": ["parameters"]}),
        nbformat.v4.new_code_cell(f"from lrrepro.notebook import Study\n\nStudy({entry.id!r}, globals()).show()"),
    ]
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    return nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})


def execute(
    source: Path, executed: Path, parameters: dict[str, Any], report_link: str = "", following: str = ""
) -> None:
    """The page goes beside the executed copy."""
    # papermill only warns of a parameter that the notebook lacks, and would run it with its defaults.
    if unknown := set(parameters) - set(papermill.inspect_notebook(source)):
        raise InputError(f"{source} has no parameter {', '.join(sorted(unknown))}")
    executed.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=socket_folder()) as folder:
        without_jupyter_settings(folder)
        os.environ[ROOT_VARIABLE] = str(Path.cwd())
        notebook = _executed(source, executed, parameters, folder)
        _point_onwards(notebook, report_link, following and f"{following}.html")
        page = notebook_page(notebook, source.stem, report_link)
    write_atomically(executed.with_suffix(".html"), page)
    _point_onwards(notebook, report_link, following and f"{following}.ipynb")
    write_atomically(executed, nbformat.writes(notebook))


def _point_onwards(notebook: Any, report_link: str, next_link: str) -> None:
    """End the notebook with its links. They replace any that a user's copy has, since those lead elsewhere."""
    if report_link:
        onwards = f", or go on to [the next notebook]({next_link})." if next_link else "."
        links = f"Go back to [the report]({report_link}){onwards}"
        notebook.cells = [cell for cell in notebook.cells if "navigation" not in cell.metadata.get("tags", [])]
        notebook.cells.append(nbformat.v4.new_markdown_cell(links, id="navigation", metadata={"tags": ["navigation"]}))


def _executed(source: Path, executed: Path, parameters: dict[str, Any], folder: str) -> Any:
    manager = AsyncKernelManager(
        kernel_name="python3",
        kernel_spec_manager=_OwnKernel(),
        transport="ipc",  # Parallel kernels would race for TCP ports.
        ip=f"{folder}/kernel",
        connection_file=f"{folder}/connection.json",
    )
    try:
        return papermill.execute_notebook(
            source,
            executed,
            parameters,
            progress_bar=False,
            request_save_on_cell_execute=False,
            km=manager,
            start_timeout=600,  # for the imports, on a busy node
            stderr_file=sys.stderr,
        )
    except papermill.PapermillExecutionError as error:
        raise InputError(f"the notebook failed with {error.ename}: {error.evalue}; see {executed}") from None
    finally:
        if manager.has_kernel:
            run_sync(manager.shutdown_kernel)(now=True)
