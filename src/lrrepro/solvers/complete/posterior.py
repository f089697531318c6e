"""What a fit knows beyond its estimate: the variance of each entry, and how to fill rows that it has not seen."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.beliefs import Hyperparameters, IncomingMessages, padded_to_four
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete.columns import Scaling
from lrrepro.solvers.complete.fit import Fit
from lrrepro.solvers.complete.propagation import JITTER
from lrrepro.solvers.complete.side import Side

# With these, rounding cannot hide that the entries leave a direction open.
_LEAST_NOISE = 1e-12
_FINE_JITTER = 1e-15
_NEARLY_EXACT = 1e-6  # a variance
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
    law: Hyperparameters
    scaling: Scaling

    @classmethod
    def of(cls, fit: Fit) -> Self:
        model = fit.model
        noise = np.maximum(np.minimum(model.noise, model.error**2 if fit.exact else np.inf), _LEAST_NOISE)
        beliefs = []
        for side, other in (model.rows, model.columns), (model.columns, model.rows):
            # Long lines have no open direction, and no damped messages whose variances lag behind an exact fit.
            if model.noise.min() < _NEARLY_EXACT and (side.counts.min() < 2 * side.width or model.per_entry):
                law = model.outliers.law(side, noise, lines_are_columns=side is model.columns, jitter=_FINE_JITTER)
                incoming = other.messages_to(side)
                if fit.exact:
                    incoming = incoming._replace(
                        variances=np.where(incoming.variances < _NEARLY_EXACT, 0.0, incoming.variances)
                    )
                beliefs.append(Beliefs(side.means, side.covariances_under(incoming, law)))
            else:
                beliefs.append(Beliefs(side.means, side.lines.covariances))
        law = model.outliers.law(model.rows, noise, lines_are_columns=False, jitter=_FINE_JITTER)
        return cls(beliefs[0], beliefs[1], law, fit.scaling)

    def std(self, rows: Array, cols: Array) -> Array:
        """The standard deviation of a new observation at each position."""
        rows, cols = np.broadcast_arrays(rows, cols)
        variances = np.empty(rows.size)
        block = _NUMBERS_AT_ONCE // (len(self.law.mean) ** 2 + 1) + 1
        for start in range(0, rows.size, block):
            i, j = rows.flat[start : start + block], cols.flat[start : start + block]
            (u, of_u), (v, of_v) = (part[i] for part in self.rows), (part[j] for part in self.columns)
            uncertainty = np.einsum("ea,eab,eb->e", u, of_v, u) + np.einsum("ea,eab,eb->e", v, of_u, v)
            uncertainty += np.einsum("eab,eab->e", of_u, of_v)
            variances[start : start + block] = self.law.noise[j] + np.maximum(uncertainty, 0.0)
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
        message_variances = np.einsum("jab,ab->j", self.columns.covariances, covariance + np.outer(mean, mean))
        incoming = IncomingMessages(
            padded_to_four(self.columns.means), message_variances, side.lines.crossing, np.zeros_like(covariance), 0.0
        )
        if self.law.outlier_odds:
            side.send_per_entry()
            spreads = np.einsum("ja,ab,jb->j", self.columns.means, covariance, self.columns.means)
            side.outgoing.variances[:] = spreads[side.lines.crossing]
            for _ in range(_ROBUST_STEPS):
                side.update(incoming, self.law._replace(jitter=JITTER))
        side.update(incoming, self.law)
        return Posterior(Beliefs(side.means, side.lines.covariances), self.columns, self.law, self.scaling)
