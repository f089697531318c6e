"""Cheaper imports, which are most of what a short job costs."""

import gc
import sys
from importlib import import_module
from types import ModuleType


def import_quickly(module: str, *optional: str) -> ModuleType:
    """Import it as if the `optional` modules were missing; other code can still import those afterwards.

    The garbage collector never searches what this loads: neither meanwhile, nor later, nor at exit.
    """
    hidden = [name for name in optional if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    gc.disable()
    try:
        return import_module(module)
    finally:
        gc.freeze()
        gc.enable()
        for name in hidden:
            del sys.modules[name]
