"""What a fit knows beyond its estimate: the variance of each entry, and how to fill rows that it has not seen."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.beliefs import Hyperparameters, IncomingMessages, padded_to_four
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete.low_rank_fit import LowRankFit
from lrrepro.solvers.complete.side import JITTER, Side
from lrrepro.solvers.complete.standardisation import Standardisation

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
    """The beliefs are in standardised units. `prior` holds the rows' prior and the noise."""

    rows: Beliefs
    columns: Beliefs
    prior: Hyperparameters
    scaling: Standardisation

    @classmethod
    def of(cls, fit: LowRankFit) -> Self:
        model = fit.model
        noise = np.maximum(np.minimum(model.noise, model.error**2 if fit.exact else np.inf), _LEAST_NOISE)

        def prior_of(side: Side) -> Hyperparameters:
            are_columns = side is model.columns
            return model.outliers.hyperparameters(side, noise, lines_are_columns=are_columns, jitter=_FINE_JITTER)

        def beliefs_of(side: Side, other: Side) -> Beliefs:
            # Long lines have no open direction, and no damped messages whose variances lag behind an exact fit.
            has_long_lines = side.counts.min() >= 2 * side.width and not model.per_entry
            if has_long_lines or model.noise.min() >= _NEARLY_EXACT:
                return Beliefs(side.means, side.lines.covariances)
            incoming = other.messages_to(side)
            if fit.exact:
                variances = np.where(incoming.variances < _NEARLY_EXACT, 0.0, incoming.variances)
                incoming = incoming._replace(variances=variances)
            return Beliefs(side.means, side.covariances_under(incoming, prior_of(side)))

        rows = beliefs_of(model.rows, model.columns)
        columns = beliefs_of(model.columns, model.rows)
        return cls(rows, columns, prior_of(model.rows), fit.scaling)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Accept the pickles of release 24e49f8, which called the prior a law."""
        vars(self).update({"prior" if name == "law" else name: value for name, value in state.items()})

    def std(self, rows: Array, cols: Array) -> Array:
        """Return the standard deviation of a new observation at each position."""
        rows, cols = np.broadcast_arrays(rows, cols)
        variances = np.empty(rows.size)
        block = _NUMBERS_AT_ONCE // (len(self.prior.mean) ** 2 + 1) + 1
        for start in range(0, rows.size, block):
            i = rows.flat[start : start + block]
            j = cols.flat[start : start + block]
            u, u_covariance = (part[i] for part in self.rows)
            v, v_covariance = (part[j] for part in self.columns)
            uncertainty = np.einsum("ea,eab,eb->e", u, v_covariance, u) + np.einsum("ea,eab,eb->e", v, u_covariance, v)
            uncertainty += np.einsum("eab,eab->e", u_covariance, v_covariance)
            variances[start : start + block] = self.prior.noise[j] + np.maximum(uncertainty, 0.0)
        return np.sqrt(variances).reshape(rows.shape) * self.scaling.unit[cols]

    def estimate(self) -> Array:
        return self.scaling.centre + self.rows.means @ self.columns.means.T * self.scaling.unit

    def without_rows(self) -> "Posterior":
        """A row without entries will get the mean of the fitted ones."""
        prior = self.prior._replace(mean=self.rows.means.mean(axis=0))
        return replace(self, rows=Beliefs(*(part[:0].copy() for part in self.rows)), prior=prior)

    def for_rows(self, entries: Entries) -> "Posterior":
        """Return the posterior of other rows with the same columns."""
        mean = self.prior.mean
        covariance = np.linalg.inv(self.prior.precision)
        side = Side(self.scaling.standardised(entries))
        side.set_beliefs(np.tile(mean, (entries.shape[0], 1)), np.tile(covariance, (entries.shape[0], 1, 1)))
        message_variances = np.einsum("jab,ab->j", self.columns.covariances, covariance + np.outer(mean, mean))
        incoming = IncomingMessages(
            padded_to_four(self.columns.means), message_variances, side.lines.crossing, np.zeros_like(covariance), 0.0
        )
        if self.prior.outlier_odds:
            side.send_per_entry()
            spreads = np.einsum("ja,ab,jb->j", self.columns.means, covariance, self.columns.means)
            side.outgoing.variances[:] = spreads[side.lines.crossing]
            for _ in range(_ROBUST_STEPS):
                side.update(incoming, self.prior._replace(jitter=JITTER))
        side.update(incoming, self.prior)
        return Posterior(Beliefs(side.means, side.lines.covariances), self.columns, self.prior, self.scaling)
