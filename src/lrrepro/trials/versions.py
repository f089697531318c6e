"""The versions of the software on which a trial's numbers depend."""

import platform
from collections.abc import Mapping
from functools import cache
from importlib.metadata import version


@cache
def installed_versions() -> dict[str, str]:
    return {"Python": platform.python_version()} | {name: version(name) for name in ("numpy", "scipy", "numba")}


def versions_text(versions: Mapping[str, str] | None) -> str:
    """The first release stored none."""
    return ", ".join(map(" ".join, versions.items())) if versions else "versions that were not recorded"
