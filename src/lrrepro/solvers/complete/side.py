"""One side of the model, the rows or the columns: their beliefs, their messages and the prior that they share."""

from copy import copy
from functools import cached_property

import numpy as np

from lrrepro.linalg import beliefs
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.beliefs import Hyperparameters, IncomingMessages, MissStatistics, OutgoingMessages, padded_to_four
from lrrepro.linalg.threads import Span, over_rows
from lrrepro.measurements.entries import Entries

NO_STATISTICS = MissStatistics(np.zeros((0, beliefs.SUM_COUNT)), np.zeros(0, np.float32), np.zeros(0, bool))
JITTER = 1e-9  # the share by which a diagonal is raised before its matrix is inverted

_CERTAIN = 1e60  # the prior precision of a coordinate that is fixed at 1
_MOST_MESSAGE_NUMBERS = 2**26  # half a gigabyte
_LINES_FOR_A_MEAN = 5  # for each coordinate
_MOST_LEVERAGE = 0.9


class Side:
    """`entries` has this side's lines as its rows. The first `offsets` coordinates carry the offsets of the lines.

    Where the other side has offsets, the coordinate `fixed` of this side is 1. From a crowding of `crowded`, each
    entry gets its own message, if memory allows.
    """

    outgoing: OutgoingMessages

    def __init__(self, entries: Entries, offsets: int = 0, fixed: int | None = None, crowded: float = 1.0) -> None:
        self.entries = entries
        self.offsets = offsets
        self.fixed = fixed
        self._crowded = crowded
        self.counts = entries.pattern.row_counts
        self.present = int(np.count_nonzero(self.counts))
        self._shares = (self.counts > 0) / max(self.present, 1)
        means = np.zeros((len(self.counts), offsets))
        covariance = np.eye(offsets) / 2
        if fixed is not None:
            means[:, fixed] = 1.0
            covariance[fixed, fixed] = 0.0
        self.set_beliefs(means, np.tile(covariance, (len(means), 1, 1)))
        self._send_means(np.zeros(len(means)))
        if self._needs_own_messages():
            self.send_per_entry()

    @property
    def width(self) -> int:
        return self.lines.covariances.shape[1]

    @property
    def means(self) -> Array:
        return self.lines.means[:, : self.width]

    def crowding(self, width: int) -> float:
        """Return the share of the entries that fitting the lines at this width uses up."""
        return float(np.minimum(self.counts, width).sum()) / max(len(self.entries.values), 1)

    def update(
        self, incoming: IncomingMessages, prior: Hyperparameters, statistics: MissStatistics = NO_STATISTICS
    ) -> None:
        padded_width = self.lines.means.shape[1]

        def work(span: Span) -> None:
            if span not in self._workspaces:
                self._workspaces[span] = beliefs.Workspace.allocate(padded_width, self.counts.max(initial=0))
            beliefs.update_lines(span, self.lines, self.outgoing, incoming, prior, statistics, self._workspaces[span])

        over_rows(self.lines.indptr, work, cost=2 + padded_width**2 // 8)

    def covariances_under(self, incoming: IncomingMessages, prior: Hyperparameters) -> Array:
        """Return what an update would make of the covariances. This side stays as it is."""
        twin = copy(self)
        twin.set_beliefs(self.means, self.lines.covariances.copy())
        twin._send_means(np.zeros(len(self.counts)))
        twin.update(incoming, prior)
        return twin.lines.covariances

    def learn_prior(self) -> None:
        """Take the mean and the covariance of the lines, their own uncertainty included."""
        width = self.width
        means = self.means
        self.prior_mean = self._shares @ means
        if self.offsets:  # The offsets do the work of the other means.
            self.prior_mean[self.offsets :] = 0.0
        elif self.present <= _LINES_FOR_A_MEAN * width:
            self.prior_mean[:] = 0.0
        centred = means - self.prior_mean
        covariance = (centred.T * self._shares) @ centred + self._mean_covariance(self._shares)
        # Tied to the components, the offsets could trade places with them, and both drift off.
        covariance[: self.offsets, self.offsets :] = covariance[self.offsets :, : self.offsets] = 0.0
        if self.fixed is not None:
            covariance[self.fixed] = covariance[:, self.fixed] = 0.0
            self.prior_mean[self.fixed] = 1.0
        elif self.offsets:  # A table's columns are centred, but the mean of a short one is off by this much.
            covariance[0, 0] += 1 / self.counts.min(where=self.counts > 0, initial=len(self.entries.values) + 1)
        covariance.flat[:: width + 1] = covariance.diagonal() * (1 + JITTER) + 1 / _CERTAIN
        self.prior_precision = np.linalg.inv(covariance)

    def messages_to(self, other: "Side", noise: Array | float = 1.0) -> IncomingMessages:
        """`noise` is that of each of our lines."""
        vectors, variances, per_entry = self.outgoing
        if per_entry:
            return IncomingMessages(vectors, variances, self._places, np.zeros(self.prior_precision.shape), 0.0)
        leverage = min(float(self.lines.leverages.sum()) / len(self.entries.values), _MOST_LEVERAGE)
        # The variance of a line with too few entries never falls, and would keep all others from an exact fit.
        weights = np.where(self.counts > self.width, self.counts, 0) / noise
        covariance = self._mean_covariance(weights / (weights.sum() or 1.0))
        return IncomingMessages(vectors, variances, other.lines.crossing, covariance, leverage)

    def widen(self, means: Array, variances: Array) -> None:
        """Add coordinates, which start from these means and variances."""
        old_width = self.width
        width = old_width + len(variances)
        covariances = np.zeros((len(means), width, width))
        covariances[:, :old_width, :old_width] = self.lines.covariances
        covariances[:, old_width:, old_width:] = np.diag(variances)
        before = self.outgoing
        self.set_beliefs(np.hstack([self.means, means]), covariances)
        self._send_means(np.zeros(len(means)) if before.per_entry else before.variances)
        if self._needs_own_messages():
            self.send_per_entry()
            if before.per_entry:
                self.outgoing.vectors[:, :old_width] = before.vectors[:, :old_width]
                self.outgoing.variances[:] = before.variances

    def send_per_entry(self) -> None:
        """Give each entry a copy of its line's message. The lines must not yet send one for each entry."""
        vectors = self.lines.means.repeat(self.counts, axis=0)
        self.outgoing = OutgoingMessages(vectors, self.outgoing.variances.repeat(self.counts), True)

    def change_basis(self, change: Array) -> None:
        """Multiply the coordinates after the offsets by `change`, which may leave fewer."""
        whole = np.eye(self.width, self.offsets + change.shape[1])
        whole[self.offsets :, self.offsets :] = change
        self.transform(whole)

    def transform(self, whole: Array) -> None:
        """Multiply all coordinates by `whole`."""
        self.set_beliefs(self.means @ whole, whole.T @ self.lines.covariances @ whole)
        vectors = self.lines.means
        if self.outgoing.per_entry:
            vectors = self.outgoing.vectors[:, : len(whole)] @ padded_to_four(whole)
        self.outgoing = self.outgoing._replace(vectors=vectors)

    def set_beliefs(self, means: Array, covariances: Array) -> None:
        entries = self.entries.pattern.indptr, self.entries.pattern.cols, self.entries.values
        self.lines = beliefs.LineStates(*entries, padded_to_four(means), covariances, np.zeros(len(means)))
        self._workspaces: dict[Span, beliefs.Workspace] = {}
        self.learn_prior()

    def _send_means(self, variances: Array) -> None:
        self.outgoing = OutgoingMessages(self.lines.means, variances, False)

    def _mean_covariance(self, weights: Array) -> Array:
        covariances = self.lines.covariances
        return (weights @ covariances.reshape(len(weights), -1)).reshape(covariances.shape[1:])

    def _needs_own_messages(self) -> bool:
        fits_in_memory = len(self.entries.values) * self.lines.means.shape[1] <= _MOST_MESSAGE_NUMBERS
        return fits_in_memory and self.crowding(self.width) >= self._crowded

    @cached_property
    def _places(self) -> Array:
        """Where this side keeps each entry, in the order of the other side."""
        pattern = self.entries.pattern
        return pattern.to_sparse(np.arange(pattern.count, dtype=np.uint32)).tocsc().data
