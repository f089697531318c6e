"""Do once in the server what each job would do again."""

import gc
import socket
import tempfile
from contextlib import suppress

from lrrepro.errors import InputError
from lrrepro.replication.config.project import BUNDLED, package_sources
from lrrepro.replication.workflow.environment import without_jupyter_settings
from lrrepro.replication.workflow.imports import import_for_drawing, import_quickly
from lrrepro.replication.workflow.jobs import JOBS, load_job
from lrrepro.replication.workflow.server import serve


def serve_jobs(listener: int, experiments: list[str]) -> None:
    """It returns in each forked job. Users' solvers are not imported here, since they might not survive a fork."""
    sources = _source_times()
    import_for_drawing()
    for job in JOBS:
        load_job(job)
    import_quickly("ipykernel.debugger")
    gc.disable()
    _rehearse(experiments)
    gc.freeze()
    gc.enable()
    serve(socket.socket(fileno=listener), lambda: _source_times() != sources)

    import numpy as np

    np.random.seed()  # noqa: NPY002  A user's solver may draw from it.


def _source_times() -> list[int]:
    return [path.stat().st_mtime_ns for path in package_sources()]


def _rehearse(experiments: list[str]) -> None:
    """Fill the caches of YAML, digests, templates, fonts and Numba."""
    import numpy as np
    from nbformat import v4

    from lrrepro.linalg.pattern import Pattern
    from lrrepro.replication.config.run_config import Config
    from lrrepro.replication.report.notebook_images import show_curves
    from lrrepro.replication.report.notebook_page import notebook_page
    from lrrepro.replication.report.render import load_parts

    bundled = Config(BUNDLED, {"scale": "quick"})
    for experiment in experiments:
        with suppress(InputError):
            bundled.shards(bundled.entry(experiment))
    Pattern.from_mask(np.ones((1, 1), bool)).count_blocks()
    show_curves([1, 2], {"a": [1, 2]}, "", "")
    load_parts()
    with tempfile.TemporaryDirectory() as folder:
        without_jupyter_settings(folder)
        notebook_page(v4.new_notebook(cells=[v4.new_markdown_cell("$x$"), v4.new_code_cell("x")]), "", "")
