import numpy as np
import pytest
from helpers import error, low_rank, with_gaps, with_outliers

import lrrepro as lr


@pytest.mark.parametrize("robust", [False, True])
def test_finds_the_rank_under_noise_and_comes_near_the_oracle(rng, robust):
    x = low_rank(rng, 200, 150, 4)
    data = with_gaps(rng, x + 0.2 * rng.standard_normal(x.shape), 0.4)
    oracle = 0.2 * np.sqrt(4 * (350 - 4) / np.sum(~np.isnan(data)) * x.size) / np.linalg.norm(x)
    result = lr.complete(with_outliers(rng, data, 0.05)[0] if robust else data, robust=robust)
    assert result.rank == 4
    assert error(result, x) < 1.25 * oracle


@pytest.mark.parametrize("rank", [None, 4])
def test_finds_weak_components(rng, rank):
    x = (rng.standard_normal((200, 4)) * np.logspace(0, -3, 4)) @ rng.standard_normal((4, 150))
    result = lr.complete(with_gaps(rng, x, 0.3), rank)
    assert result.rank == 4
    assert error(result, x) < 1e-6


def test_the_held_out_error_foretells_the_error_in_the_gaps_of_roughly_low_rank_data(rng):
    u, v = (np.linalg.qr(rng.standard_normal((side, 100)))[0] for side in (300, 200))
    x = (u / np.arange(1, 101)) @ v.T
    gaps = np.isnan(data := with_gaps(rng, x, 0.3))
    result = lr.complete(data)
    missed = np.linalg.norm((result.to_dense() - x)[gaps]) / np.linalg.norm(x[gaps])
    assert result.held_out_error == pytest.approx(missed, rel=0.15)
    assert missed < np.linalg.norm(1 / np.arange(9, 101)) / np.linalg.norm(x)  # the best matrix of rank 8


def test_robust_lists_exactly_the_outliers(rng):
    data = with_gaps(rng, low_rank(rng, 100, 80, 3), 0.6)
    wrong = (rng.random(data.shape) < 0.05) & ~np.isnan(data)
    result = lr.complete(data + 5 * wrong, robust=True)
    assert np.array_equal(result.outliers, np.nonzero(wrong))
    assert lr.complete(data).outliers is None


def test_robust_spends_no_rank_on_the_outliers_of_one_row(rng):
    for _ in range(8):
        x = low_rank(rng, 100, 100, 3)
        data = with_outliers(rng, with_gaps(rng, x + 0.02 * rng.standard_normal(x.shape), 0.4), 0.1)[0]
        assert lr.complete(data, robust=True).rank == 3
