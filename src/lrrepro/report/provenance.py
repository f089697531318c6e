"""The code and the machine behind a report."""

import platform
from importlib.metadata import version
from typing import Any

from lrrepro.machine import granted_cores
from lrrepro.study.origin import installed_commit, processor

_PACKAGES = ("lrrepro", "numpy", "scipy", "numba", "pandas", "seaborn", "papermill", "snakemake")


def provenance() -> dict[str, Any]:
    versions = {"Python": platform.python_version()} | {name: version(name) for name in _PACKAGES}
    hardware = f"{granted_cores()} cores of {processor()}, {platform.system()}"
    # `make docs` changes the docs before it writes the pages that name this commit.
    return {"commit": installed_commit(":!docs"), "hardware": hardware, "versions": versions}
