"""The jobs by their names. Each takes the settings, and then the words of its command line."""

from collections.abc import Callable

from lrrepro.replication.workflow.imports import import_notebook_format, import_quickly

JOBS = {
    "shard": "shard_job:run",
    "notebook": "notebook_job:run",
    "kernel": "kernel_job:run",
    "sample": "small_jobs:sample",
    "keep": "small_jobs:keep",
    "export": "small_jobs:export",
    "report": "small_jobs:report",
    "pdf": "small_jobs:pdf",
    "accept": "small_jobs:accept",
    "check": "small_jobs:check",
}


def load_job(name: str) -> Callable[..., None]:
    """Only that job's module is imported."""
    if name == "notebook":
        import_notebook_format()
    module, function = JOBS[name].split(":")
    return getattr(import_quickly(f"{__package__}.{module}"), function)
