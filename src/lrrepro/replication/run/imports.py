"""The imports of the jobs, which are most of what a short job costs."""

import gc
import os
import sys
from contextlib import chdir
from importlib import import_module
from pathlib import Path
from types import ModuleType

from lrrepro.replication.run.environment import use_writable_cache


def import_for_drawing() -> None:
    """Import Matplotlib without the user's settings, and then what the notebooks call."""
    os.environ["MPLBACKEND"] = "module://matplotlib_inline.backend_inline"  # ipykernel would be too late.
    os.environ["MPLCONFIGDIR"] = str(use_writable_cache() / "lrrepro" / "matplotlib")
    os.environ.pop("MATPLOTLIBRC", None)
    with chdir(Path(__file__).parent):  # Matplotlib looks for a matplotlibrc in the present folder first.
        import_quickly("matplotlib")
    import_quickly("seaborn")
    import_quickly("lrrepro.notebook")


def import_notebook_format() -> None:
    """Import nbformat without the checker of web addresses, which takes two seconds to load and is never called."""
    checker = "rfc3987_syntax"  # It comes with Jupyter, and jsonschema loads it if it can.
    if checker not in sys.modules:
        sys.modules[checker] = None  # type: ignore[assignment]
        try:
            import_quickly("nbformat")
        finally:
            del sys.modules[checker]


def import_quickly(module: str) -> ModuleType:
    """The garbage collector never searches what this loads: neither meanwhile, nor later, nor at exit."""
    gc.disable()
    try:
        return import_module(module)
    finally:
        gc.freeze()
        gc.enable()
