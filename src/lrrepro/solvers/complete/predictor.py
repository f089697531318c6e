"""A model that was fitted to transformed entries, and its predictions in the data's own terms."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete.gaussian import Gaussian
from lrrepro.solvers.complete.posterior import Posterior


class Transform(NamedTuple):
    """What is done to the entries before a model sees them. With `log`, it sees their logarithms minus `level`."""

    log: bool = False
    without_diagonal: bool = False
    level: float = 0.0

    def apply(self, entries: Entries) -> Entries:
        """A value without a logarithm, as a new row may have, is left out."""
        if self.without_diagonal:
            entries = entries.select(entries.pattern.rows != entries.pattern.cols)
        if self.log:
            entries = entries.select(entries.values > 0)
            entries = Entries(entries.pattern, np.log(entries.values) - self.level)
        return entries


@dataclass(frozen=True, eq=False)
class Predictor:
    """`calibration` is the factor by which hidden entries showed the model's standard deviations to be too small.

    `level` is that of the `Transform`. The predictions are `unit` times those of the normalised entries.
    """

    model: Posterior | Gaussian
    log: bool = False
    symmetric: bool = False
    calibration: float = 1.0
    level: float = 0.0
    unit: float = 1.0

    def estimate(self) -> Array:
        estimate = np.exp(self.model.estimate() + self.level) if self.log else self.model.estimate()
        return self.unit * ((estimate + estimate.T) / 2 if self.symmetric else estimate)

    def std(self, rows: Array, cols: Array) -> Array:
        """Return the standard deviation of a new observation at each position."""
        stds = self.model.std(rows, cols)
        if self.symmetric:
            stds = (stds + self.model.std(cols, rows)) / 2
        return self.calibration * stds * (self._sizes[rows, cols] if self.log else self.unit)

    def without_rows(self) -> Self:
        return replace(self, model=self.model.without_rows(), symmetric=False)

    def for_rows(self, entries: Entries) -> Self:
        """Return the predictor of other rows with the same columns."""
        normalised = Entries(entries.pattern, entries.values / self.unit)
        transformed = Transform(self.log, level=self.level).apply(normalised)
        return replace(self, model=self.model.for_rows(transformed), symmetric=False)

    @cached_property
    def _sizes(self) -> Array:
        return self.estimate()
