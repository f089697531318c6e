"""Belief propagation at one rank, which learns the priors, the noise and the outliers as it goes."""

import math
from typing import NamedTuple

import numpy as np

from lrrepro.linalg import beliefs
from lrrepro.linalg.beliefs import Hyperparameters, IncomingMessages, MissStatistics
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete.side import JITTER, NO_STATISTICS, Side

TINY = 1e-300  # It keeps an empty sum from dividing by zero.

_LEAST_NOISE = 1e-30
_FEWEST_INLIERS = 1e-9
_POOLED_ENTRIES = 5  # average ones, which steady the noise of a column
# Leaving an entry out matters little until an eighth of them go into fitting the lines. It matters sooner where an
# entry is judged by its miss, and where close rivals are.
_CROWDED = 0.125
_CROWDED_WITH_OUTLIERS = 0.04
_CROWDED_WITH_OFFSETS = 0.01
_VERY_WIDE = 200  # entries in a row, for each row
_RATE_MARGIN = 1.2  # over the rate of convergence on a random pattern
_SLOWEST_RATE = 0.6
_NOISE_FALL = 0.7  # the least factor by which a sweep changes the noise
_NOISE_RISE = 1.3  # the greatest
_LEAST_OUTLIER_SHARE = 0.001
_MOST_OUTLIER_SHARE = 0.5


class Form(NamedTuple):
    """What the model has besides its components."""

    column_offsets: bool = False
    row_offsets: bool = False
    noise_by_column: bool = False

    @property
    def offsets(self) -> int:
        return self.column_offsets + self.row_offsets


MATRIX = Form()
RATINGS = Form(column_offsets=True, row_offsets=True)
TABLE = Form(column_offsets=True, noise_by_column=True)


class OutlierPrior(NamedTuple):
    """The share of outliers, their squared scale, and a variance within which no miss counts as one."""

    share: float = 0.0
    scale: float = 2.0
    grain: float = 0.0

    def hyperparameters(
        self, side: Side, noise: np.ndarray, *, lines_are_columns: bool, jitter: float = JITTER, relaxation: float = 1.0
    ) -> Hyperparameters:
        odds = self.share / (1 - self.share)
        prior = side.prior_mean, side.prior_precision
        return Hyperparameters(*prior, noise, lines_are_columns, odds, self.scale, self.grain, jitter, relaxation)


class Propagation:
    """The values are of about unit size. `error` is the typical leave-one-out miss of the last sweep."""

    def __init__(self, by_rows: Entries, form: Form, outliers: OutlierPrior) -> None:
        self.form = form
        self.outliers = outliers
        crowded = _CROWDED_WITH_OUTLIERS if outliers.share else _CROWDED
        if form.offsets:
            crowded = _CROWDED_WITH_OFFSETS
        self.rows = Side(by_rows, form.offsets, 0 if form.column_offsets else None, crowded)
        self.columns = Side(by_rows.transposed(), form.offsets, 1 if form.row_offsets else None, crowded)
        self.noise = np.ones(by_rows.shape[1])
        self.error = 1.0
        count = len(by_rows.values)
        self.statistics = MissStatistics(
            np.zeros((len(self.noise), beliefs.SUM_COUNT)),
            np.zeros(count, np.float32),
            np.zeros(count if outliers.share else 0, bool),
        )

    @property
    def rank(self) -> int:
        """The number of components, without the offsets."""
        return self.rows.width - self.form.offsets

    @property
    def per_entry(self) -> bool:
        return self.rows.outgoing.per_entry or self.columns.outgoing.per_entry

    @property
    def is_very_wide(self) -> bool:
        """Whether a few rows, mostly filled, cross very many columns."""
        return bool(self.rows.counts.mean() > max(_VERY_WIDE * self.rows.present, self.columns.present / 2))

    def residual(self) -> float:
        """Return the root mean square of what the fit leaves of the entries, outliers apart."""
        misfits = self.columns.entries.residual(Factored(self.columns.means, self.rows.means))
        of_inliers = misfits[~self.statistics.outliers] if self.outliers.share else misfits
        return float(np.linalg.norm(of_inliers)) / len(misfits) ** 0.5

    def sweep(self, *, over_relax: bool = False) -> None:
        """Update the rows, the columns, and then the noise and the outliers."""
        relaxation = self._best_relaxation() if over_relax and not self.per_entry else 1.0
        self._update(self.rows, self.columns.messages_to(self.rows, self.noise), relaxation, NO_STATISTICS)
        self._update(self.columns, self.rows.messages_to(self.columns), relaxation, self.statistics)
        sums = self.statistics.sums.T
        total = sums.sum(axis=1)
        # The mean is geometric over the columns and harmonic within, so that undetermined entries do not count.
        squares = sums[beliefs.WEIGHTED_SQUARES] / (sums[beliefs.PRECISION] + TINY)
        logs = sums[beliefs.INLIERS] @ np.log(squares + _LEAST_NOISE)
        self.error = math.exp(logs / (2 * total[beliefs.INLIERS] + TINY))
        if self.outliers.share and not self.rows.width:
            return  # With nothing fitted yet, the large half of any data would pass for outliers.
        self._learn_noise(sums, total)
        if self.outliers.share:
            self._learn_outliers(total)

    def _update(self, side: Side, incoming: IncomingMessages, relaxation: float, statistics: MissStatistics) -> None:
        are_columns = side is self.columns
        prior = self.outliers.hyperparameters(side, self.noise, lines_are_columns=are_columns, relaxation=relaxation)
        side.update(incoming, prior, statistics)
        side.learn_prior()

    def _best_relaxation(self) -> float:
        """Return Young's factor for successive over-relaxation, from the rate of plain sweeps on a random pattern."""
        rate = _RATE_MARGIN * sum(side.crowding(side.width) ** 0.5 for side in (self.rows, self.columns)) ** 2
        return 2 / (1 + math.sqrt(1 - min(rate, _SLOWEST_RATE)))

    def _learn_noise(self, sums: np.ndarray, total: np.ndarray) -> None:
        if self.form.noise_by_column:
            inliers = sums[beliefs.INLIERS] + _FEWEST_INLIERS
            own = self.noise * sums[beliefs.TWICE_WEIGHTED_SQUARES] / (sums[beliefs.PRECISION] + TINY)
            typical = inliers.sum() / np.sum(inliers / (own + _LEAST_NOISE + (inliers < 1)))
            wanted = (inliers * own + _POOLED_ENTRIES * typical) / (inliers + _POOLED_ENTRIES)
        else:
            wanted = self.noise * (total[beliefs.TWICE_WEIGHTED_SQUARES] / (total[beliefs.PRECISION] + TINY))
        if self.per_entry:  # The messages lag, and a noise that ran ahead of them would make the fit too sure.
            least = np.minimum(_NOISE_FALL * self.noise, self.error**2)
            wanted = np.minimum(np.maximum(wanted, least), _NOISE_RISE * self.noise)
        self.noise = np.maximum(wanted, _LEAST_NOISE)

    def _learn_outliers(self, total: np.ndarray) -> None:
        count = len(self.statistics.scores)
        outliers = count - total[beliefs.INLIERS]
        # Half of a Cauchy sample lies within its scale.
        scale = self.outliers.scale * (2 * total[beliefs.OUTLIER_SIZE] + 1) / (outliers + 1)
        share = min(max(outliers / count, _LEAST_OUTLIER_SHARE), _MOST_OUTLIER_SHARE)
        self.outliers = self.outliers._replace(share=share, scale=scale)
