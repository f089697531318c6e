"""Run a notebook with papermill, and save it also as a page."""

import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import papermill
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync
from nbconvert import HTMLExporter

from lrrepro.atomic import write_atomically
from lrrepro.errors import InputError
from lrrepro.study.project import ROOT_VARIABLE


class _OwnKernel(KernelSpecManager):
    """In this Python, whatever kernels the user has installed."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        command = [sys.executable, "-P", "-m", "lrrepro.jobs.kernel", "-f", "{connection_file}"]
        return KernelSpec(argv=command, language="python")


def run(parameters: dict[str, Any], *paths: str | Path) -> None:
    """The paths are those of the notebook, its executed copy and its page."""
    source, executed, page = map(Path, paths)
    # papermill only warns of a parameter that the notebook lacks, and would run it with its defaults.
    if unknown := set(parameters) - set(papermill.inspect_notebook(source)):
        raise ValueError(f"{source} has no parameter {', '.join(sorted(unknown))}")
    os.environ[ROOT_VARIABLE] = str(Path.cwd())
    executed.parent.mkdir(parents=True, exist_ok=True)
    # Parallel kernels race for TCP ports, so they talk over sockets, whose paths must be short.
    with tempfile.TemporaryDirectory(dir="/tmp") as folder:
        manager = AsyncKernelManager(
            kernel_name="python3",
            kernel_spec_manager=_OwnKernel(),
            transport="ipc",
            ip=f"{folder}/kernel",
            connection_file=f"{folder}/connection.json",
        )
        try:
            notebook = papermill.execute_notebook(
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
    # Empty addresses keep the page from loading scripts over the network.
    offline = dict.fromkeys(("mathjax_url", "require_js_url", "jquery_url", "mermaid_js_url"), "")
    exporter = HTMLExporter(template_name="lab", exclude_anchor_links=True, **offline)
    write_atomically(page, exporter.from_notebook_node(notebook, {"metadata": {"name": source.stem}})[0])
