"""The fit of `complete`: to the entries as they are, or to standardised columns, whichever predicts better."""

import math
from typing import NamedTuple

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete.columns import unlike_columns
from lrrepro.solvers.complete.held_out import Choice, choose, spare_entries
from lrrepro.solvers.complete.ridge_als import RidgeAls
from lrrepro.solvers.shared.result import Run, nothing_to_fit, without_negligible_components

_EXACT = 100  # a held-out error, in units of the tolerance
_FLOOR = 1e-7  # of a relative miss


class Fit(NamedTuple):
    """On the held-out entries: the relative `error`, and for each column the typical `miss`, which is never zero."""

    run: Run
    error: float | None
    miss: Array


def fit_tuned(entries: Entries, rank: int | None, rng: np.random.Generator, tol: float, max_iter: int) -> Fit:
    ones = np.ones(entries.shape[1])
    if not entries.values.any():
        return Fit(nothing_to_fit(entries.shape), 0.0, ones)
    held = spare_entries(entries, rng)
    plain = choose(entries, held, rank, rng, tol, max_iter)
    size, cols = np.linalg.norm(entries.values[held]), entries.pattern.cols[held]
    error = None if plain.misses is None else float(np.linalg.norm(plain.misses) / size)
    inexact = error is not None and error > _EXACT * tol
    if inexact and rank != 1 and (columns := unlike_columns(entries, held)):
        rough = choose(columns.standardised(entries), held, rank, rng, tol, max_iter).estimate
        columns = columns.recentred(entries.select(~held), rough)
        standard, rest = columns.standardised(entries), rank and rank - 1
        rival = choose(standard, held, rest, rng, tol, max_iter)
        # Each column counts alike here, since the largest would otherwise decide alone.
        if rival.misses is not None and _rms(rival.misses) < _rms(plain.misses / columns.unit[cols]):
            run = _fit_all(standard, rival, tol, max_iter)
            error = float(np.linalg.norm(rival.misses * columns.unit[cols]) / size)
            miss = columns.unit * max(_rms(rival.misses), _FLOOR)
            return Fit(run._replace(estimate=columns.restored(run.estimate)), error, miss)
    miss = ones * _rms(entries.values) * max(error or 0.0, _FLOOR)
    return Fit(_fit_all(entries, plain, tol, max_iter), error, miss)


def _fit_all(entries: Entries, choice: Choice, tol: float, max_iter: int) -> Run:
    run = RidgeAls(entries).fit(
        choice.estimate, choice.strength, tol=tol, least_gain=choice.least_gain, max_iter=max_iter
    )
    return without_negligible_components(run, tol)


def _rms(values: Array) -> float:
    return float(np.linalg.norm(values)) / math.sqrt(len(values))
