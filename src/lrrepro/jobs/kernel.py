"""The Jupyter kernel of a notebook's job: ipykernel without the user's settings, and with our imports done."""

import os
from contextlib import chdir
from pathlib import Path
from typing import Any

from ipykernel.kernelapp import IPKernelApp

from lrrepro.jobs.imports import import_quickly
from lrrepro.study.environment import use_writable_cache


class PlainKernel(IPKernelApp):
    def load_config_file(self, *_: Any, **__: Any) -> None:
        """Not the machine's profile either."""


if __name__ == "__main__":
    os.environ.pop("PYTHONSTARTUP", None)
    os.environ["MPLBACKEND"] = "module://matplotlib_inline.backend_inline"  # ipykernel would be too late.
    os.environ["MPLCONFIGDIR"] = str(use_writable_cache() / "lrrepro" / "matplotlib")
    os.environ.pop("MATPLOTLIBRC", None)
    with chdir(Path(__file__).parent):  # Matplotlib looks for a matplotlibrc in the present folder first.
        import_quickly("matplotlib")
    import_quickly("seaborn", "ipywidgets", "scipy.stats")  # It wants them for palette choosers and cumulative KDEs.
    import_quickly("lrrepro.notebook")
    PlainKernel.launch_instance(ignore_cwd=True)
