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
