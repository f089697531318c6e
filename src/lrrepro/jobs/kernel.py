"""The Jupyter kernel of a notebook's job: ipykernel, with what every notebook needs already imported."""

import os

from ipykernel.kernelapp import launch_new_instance

from lrrepro.jobs.imports import import_quickly

if __name__ == "__main__":
    os.environ.setdefault("MPLBACKEND", "module://matplotlib_inline.backend_inline")  # ipykernel would be too late.
    import_quickly("seaborn", "ipywidgets", "scipy.stats")  # It wants them for palette choosers and cumulative KDEs.
    import_quickly("lrrepro.notebook")
    launch_new_instance()
