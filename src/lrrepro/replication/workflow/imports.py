"""The imports of the jobs, which are most of what a short job costs."""

import gc
import os
from contextlib import chdir
from importlib import import_module
from pathlib import Path
from types import ModuleType

from lrrepro.replication.workflow.environment import use_writable_cache


def import_for_drawing() -> None:
    """Import Matplotlib without the user's settings, and then what the notebooks call."""
    os.environ["MPLBACKEND"] = "module://matplotlib_inline.backend_inline"  # ipykernel would be too late.
    os.environ["MPLCONFIGDIR"] = str(use_writable_cache() / "lrrepro" / "matplotlib")
    os.environ.pop("MATPLOTLIBRC", None)
    with chdir(Path(__file__).parent):  # Matplotlib looks for a matplotlibrc in the present folder first.
        import_quickly("matplotlib")
    import_quickly("seaborn")
    import_quickly("lrrepro.notebook")


def import_quickly(module: str) -> ModuleType:
    """The garbage collector never searches what this loads: neither meanwhile, nor later, nor at exit."""
    gc.disable()
    try:
        return import_module(module)
    finally:
        gc.freeze()
        gc.enable()
