"""The code and the machine behind a report."""

import platform
from importlib.metadata import version
from typing import Any

from lrrepro.replication.results.origin import installed_commit, processor
from lrrepro.support.machine import granted_cores

_PACKAGES = ("lrrepro", "numpy", "scipy", "numba", "pandas", "seaborn", "papermill", "snakemake")


def provenance() -> dict[str, Any]:
    versions = {"Python": platform.python_version()} | {name: version(name) for name in _PACKAGES}
    hardware = f"{granted_cores()} cores of {processor()}, {platform.system()}"
    # `make docs` changes the docs before it writes the pages that name this commit.
    return {"commit": installed_commit(":!docs"), "hardware": hardware, "versions": versions}
