"""The kernel of belief propagation against the same regressions written out."""

import numpy as np
import pytest

from lrrepro.linalg.beliefs import Hyperparameters, IncomingMessages, padded_to_four
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete.side import Side


@pytest.mark.parametrize("rank", [1, 5, 13, 22])
def test_a_row_gets_its_posterior_and_sends_each_column_the_one_without_that_entry(rng, rank):
    mask, matrix = rng.random((6, 300)) < 0.6, rng.standard_normal((6, 300))
    vectors, variances, noise = rng.standard_normal((300, rank)), rng.random(300), rng.random(300)
    mean, precision = rng.standard_normal(rank), np.diag(rng.uniform(0.5, 2, rank))
    side = Side(Entries(Pattern.from_mask(mask), matrix[mask]))
    side.set_beliefs(np.zeros((6, rank)), np.tile(np.eye(rank), (6, 1, 1)))
    side.send_per_entry()
    incoming = IncomingMessages(padded_to_four(vectors), variances, side.lines.crossing, np.zeros((rank, rank)), 0.0)
    for _ in range(30):  # The messages are damped.
        side.update(incoming, Hyperparameters(mean, precision, noise, False, 0.0, 1.0, 0.0, 1e-12))

    def posterior(row, seen):
        weighted = vectors.T * seen / (noise + variances)
        covariance = np.linalg.inv(precision + weighted @ vectors)
        return covariance @ (precision @ mean + weighted @ matrix[row]), covariance

    for row in range(6):
        expected, covariance = posterior(row, mask[row])
        assert side.means[row] == pytest.approx(expected)
        assert side.lines.covariances[row] == pytest.approx(covariance)
        column, entry = mask[row].argmax(), side.lines.indptr[row]
        expected, covariance = posterior(row, mask[row] & (np.arange(300) != column))
        assert side.outgoing.vectors[entry, :rank] == pytest.approx(expected)
        assert side.outgoing.variances[entry] == pytest.approx(vectors[column] @ covariance @ vectors[column])
