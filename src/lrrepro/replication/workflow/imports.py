"""Cheaper imports, which are most of what a short job costs."""

import gc
import os
import sys
from contextlib import chdir
from importlib import import_module
from pathlib import Path
from types import ModuleType

from lrrepro.replication.workflow.environment import use_writable_cache

# jsonschema takes two seconds to load the first, a checker of addresses. pandas would hold its text in the second.
_NEVER_NEEDED = "rfc3987_syntax", "pyarrow"


def import_for_drawing() -> None:
    """Matplotlib without the user's settings, and what the notebooks call."""
    os.environ["MPLBACKEND"] = "module://matplotlib_inline.backend_inline"  # ipykernel would be too late.
    os.environ["MPLCONFIGDIR"] = str(use_writable_cache() / "lrrepro" / "matplotlib")
    os.environ.pop("MATPLOTLIBRC", None)
    with chdir(Path(__file__).parent):  # Matplotlib looks for a matplotlibrc in the present folder first.
        import_quickly("matplotlib")
    import_quickly("seaborn", "ipywidgets", "scipy.stats")  # It wants them for palette choosers and cumulative KDEs.
    import_quickly("lrrepro.notebook")


def import_quickly(module: str, *optional: str) -> ModuleType:
    """Import it as if the `optional` modules were missing; other code can still import those afterwards.

    The garbage collector never searches what this loads: neither meanwhile, nor later, nor at exit.
    """
    hidden = [name for name in (*optional, *_NEVER_NEEDED) if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    gc.disable()
    try:
        return import_module(module)
    finally:
        gc.freeze()
        gc.enable()
        for name in hidden:
            del sys.modules[name]
