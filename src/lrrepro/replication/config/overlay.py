"""Lay a user's values over the project's, so that a copy of a file needs only what it changes."""

from pathlib import Path
from typing import Any

from lrrepro.experiment.schema import SCALES
from lrrepro.replication.config.project import BUNDLED, locate
from lrrepro.replication.config.yaml_files import is_by_scale, load

_TAKEN_WHOLE = {"tolerance"}  # Its keys exclude each other.


def project_content(relative: str) -> dict[str, Any]:
    """Read a file that comes with lrrepro. A paper that a user adds has none, and gets nothing."""
    return load(BUNDLED / relative) if (BUNDLED / relative).exists() else {}


def load_overlaid(root: Path, relative: str) -> dict[str, Any]:
    """The project's file, under the copy in `root` if there is one."""
    own = locate(root, relative)
    return overlaid(project_content(relative), load(own) if own.exists() else {})


def overlaid(project: dict[str, Any], own: dict[str, Any], *, has_scales: bool = True) -> dict[str, Any]:
    """Mappings are merged at every depth. A list is one value, null removes a key, and {} empties a mapping."""
    merged = dict(project)
    for key, value in own.items():
        if key not in project or key in _TAKEN_WHOLE:
            merged[key] = value
        elif value is None and project[key] is not None:
            del merged[key]
        else:
            merged[key] = _overlaid_value(project[key], value, has_scales)
    return merged


def _overlaid_value(project: Any, own: Any, has_scales: bool) -> Any:
    if not isinstance(own, dict) or not own:
        return own
    if has_scales and (is_by_scale(own) or is_by_scale(project)):
        return overlaid(_for_each_scale(project), _for_each_scale(own))
    return overlaid(project, own, has_scales=has_scales) if isinstance(project, dict) else own


def _for_each_scale(value: Any) -> dict[str, Any]:
    return value if is_by_scale(value) else dict.fromkeys(SCALES, value)
