"""The peers of `complete` on tables. Each sees standardised columns."""

from collections.abc import Callable
from typing import Any

import numpy as np

from lrrepro.linalg.arrays import Array

_EM_STEPS = 30
_EM_RIDGE = 0.01


def _iterative(data: Array) -> Any:
    from sklearn.experimental import enable_iterative_imputer  # noqa: F401
    from sklearn.impute import IterativeImputer

    return IterativeImputer().fit_transform(data)


def _neighbours(data: Array) -> Any:
    from sklearn.impute import KNNImputer

    return KNNImputer().fit_transform(data)


def _gaussian(data: Array) -> Array:
    """The textbook's EM for one Gaussian, with a small ridge. It shares no code with `complete`."""
    gaps = np.isnan(data)
    filled = np.nan_to_num(data)
    patterns, which = np.unique(gaps, axis=0, return_inverse=True)
    mean = np.zeros(data.shape[1])
    covariance = np.eye(data.shape[1])
    for _ in range(_EM_STEPS):
        precision = np.linalg.inv(covariance)
        spread = np.zeros_like(covariance)
        for number, missing in enumerate(patterns):
            rows = np.flatnonzero(which == number)
            conditional = np.linalg.inv(precision[missing][:, missing])
            pulls = (filled[rows] - mean)[:, ~missing] @ precision[~missing][:, missing]
            filled[np.ix_(rows, missing)] = mean[missing] - pulls @ conditional
            spread[np.ix_(missing, missing)] += len(rows) * conditional
        mean = filled.mean(axis=0)
        covariance = np.cov(filled.T, bias=True) + spread / len(data) + _EM_RIDGE * np.eye(len(mean))
    return filled


PEERS: dict[str, Callable[[Array], Array]] = {
    "Means": np.nan_to_num,
    "Iterative": _iterative,
    "KNN": _neighbours,
    "EM": _gaussian,
}


def impute(peer: str, data: Array) -> Array:
    centre = np.nanmean(data, axis=0)
    unit = np.nanstd(data, axis=0)
    unit[unit == 0] = 1.0
    return centre + unit * PEERS[peer]((data - centre) / unit)
