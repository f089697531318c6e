"""What a notebook calls."""

from lrrepro.replication.study import Study, show_curves, show_matrices

__all__ = ["Study", "show_curves", "show_matrices"]
