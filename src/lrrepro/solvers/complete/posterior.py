"""What a fit knows beyond its estimate: the doubt about each entry, and how to fill rows that it has not seen."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.beliefs import Heard, Law
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete.columns import Scaling
from lrrepro.solvers.complete.fit import Fit
from lrrepro.solvers.complete.propagation import JITTER
from lrrepro.solvers.complete.side import Side, padded

# With these, rounding cannot hide that the entries leave a direction open.
_LEAST_NOISE, _FINE_JITTER = 1e-12, 1e-15
_ROBUST_STEPS = 30
_NUMBERS_AT_ONCE = 2**21


class Beliefs(NamedTuple):
    means: Array
    covariances: Array


@dataclass(frozen=True, eq=False)
class Posterior:
    """In standardised units. `law` holds the rows' prior and the noise."""

    rows: Beliefs
    columns: Beliefs
    law: Law
    scaling: Scaling

    @classmethod
    def of(cls, fit: Fit) -> Self:
        model = fit.model
        noise, beliefs = np.maximum(np.minimum(model.noise, model.error**2 if fit.exact else np.inf), _LEAST_NOISE), []
        for side, other in (model.rows, model.columns), (model.columns, model.rows):
            # Long lines have no open direction, and no damped messages whose doubts lag behind an exact fit.
            if model.noise.min() < 1e-6 and (side.counts.min() < 2 * side.width or model.per_entry):
                law = model.outliers.law(side, noise, lines_are_columns=side is model.columns, jitter=_FINE_JITTER)
                heard = other.heard_by(side)
                if fit.exact:
                    heard = heard._replace(doubts=np.where(heard.doubts < 1e-6, 0.0, heard.doubts))
                beliefs.append(Beliefs(side.means, side.covariances_under(heard, law)))
            else:
                beliefs.append(Beliefs(side.means, side.lines.covariances))
        law = model.outliers.law(model.rows, noise, lines_are_columns=False, jitter=_FINE_JITTER)
        return cls(beliefs[0], beliefs[1], law, fit.scaling)

    def std(self, rows: Array, cols: Array) -> Array:
        """The standard deviation of a new observation at each position."""
        rows, cols = np.broadcast_arrays(rows, cols)
        variances, block = np.empty(rows.size), _NUMBERS_AT_ONCE // (len(self.law.mean) ** 2 + 1) + 1
        for start in range(0, rows.size, block):
            i, j = rows.flat[start : start + block], cols.flat[start : start + block]
            (u, of_u), (v, of_v) = (part[i] for part in self.rows), (part[j] for part in self.columns)
            doubt = np.einsum("ea,eab,eb->e", u, of_v, u) + np.einsum("ea,eab,eb->e", v, of_u, v)
            doubt += np.einsum("eab,eab->e", of_u, of_v)
            variances[start : start + block] = self.law.noise[j] + np.maximum(doubt, 0.0)
        return np.sqrt(variances).reshape(rows.shape) * self.scaling.unit[cols]

    def estimate(self) -> Array:
        return self.scaling.centre + self.rows.means @ self.columns.means.T * self.scaling.unit

    def without_rows(self) -> "Posterior":
        """A row without entries will get the mean of the fitted ones."""
        law = self.law._replace(mean=self.rows.means.mean(axis=0))
        return replace(self, rows=Beliefs(*(part[:0].copy() for part in self.rows)), law=law)

    def for_rows(self, entries: Entries) -> "Posterior":
        """The posterior of other rows with the same columns."""
        mean, covariance = self.law.mean, np.linalg.inv(self.law.precision)
        side = Side(self.scaling.standardised(entries))
        side.believe(np.tile(mean, (entries.shape[0], 1)), np.tile(covariance, (entries.shape[0], 1, 1)))
        doubts = np.einsum("jab,ab->j", self.columns.covariances, covariance + np.outer(mean, mean))
        heard = Heard(padded(self.columns.means), doubts, side.lines.crossing, np.zeros_like(covariance), 0.0)
        if self.law.outlier_odds:
            side.tell_per_entry()
            spreads = np.einsum("ja,ab,jb->j", self.columns.means, covariance, self.columns.means)
            side.told.doubts[:] = spreads[side.lines.crossing]
            for _ in range(_ROBUST_STEPS):
                side.update(heard, self.law._replace(jitter=JITTER))
        side.update(heard, self.law)
        return Posterior(Beliefs(side.means, side.lines.covariances), self.columns, self.law, self.scaling)
