"""What a notebook calls. Importing this limits BLAS to one thread, and turns solvers' warnings into plain notes."""

import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from threadpoolctl import threadpool_limits

from lrrepro.errors import RecoveryWarning
from lrrepro.replication.report.notebook_images import show_curves, show_matrices, show_plot
from lrrepro.replication.run.environment import use_one_thread
from lrrepro.replication.study import Study

__all__ = ["Study", "relative_error", "show_curves", "show_matrices", "show_plot"]

_show_other_warning = warnings.showwarning


def relative_error(estimate: ArrayLike, truth: ArrayLike) -> float:
    """The Frobenius norm of the difference, over that of the truth."""
    return float(np.linalg.norm(np.subtract(estimate, truth)) / np.linalg.norm(truth))


def _show_warning(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
    """Some solvers are meant to fail in a notebook, and the reader needs no file or line of that."""
    if issubclass(category, RecoveryWarning):
        print(f"Note: {message}")
    else:
        _show_other_warning(message, category, *place, **more)


warnings.showwarning = _show_warning

# A notebook then gives the digits of a job, and its threads do not fight over the cores of a busy machine.
use_one_thread()  # for the libraries that are loaded later
threadpool_limits(1)  # for those that are loaded already
