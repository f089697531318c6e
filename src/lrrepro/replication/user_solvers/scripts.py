"""Import a user's script from the folder of a run, without letting the others there stand in for standard modules."""

import sys
import sysconfig
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from pathlib import Path
from types import ModuleType


def import_script(module: str, folder: Path) -> ModuleType:
    """While it loads, its neighbours come after the standard library and before installed packages; later, last."""
    place, top = str(folder.resolve()), module.partition(".")[0]
    own = PathFinder.find_spec(top, [place])
    path = [entry for entry in sys.path if entry != place]
    standard = [i for i, entry in enumerate(path) if entry == sysconfig.get_path("stdlib") or "lib-dynload" in entry]
    after = max(standard, default=-1) + 1
    sys.path[:] = [*path[:after], place, *path[after:]]
    try:
        if own and own.loader and own.origin:
            if top not in sys.modules:
                sys.modules[top] = module_from_spec(own)
                try:
                    own.loader.exec_module(sys.modules[top])
                except BaseException:
                    del sys.modules[top]
                    raise
            elif (taken := getattr(sys.modules[top], "__file__", None)) is None or not Path(taken).samefile(own.origin):
                raise ImportError(f"Python or an installed package has a module named {top}; rename {own.origin}")
        return import_module(module)
    finally:
        if place in sys.path:
            sys.path.remove(place)
        sys.path.append(place)
