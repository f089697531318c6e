"""Random factors."""

import math
from typing import Literal

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored

Distribution = Literal["signs", "uniform", "gaussian"]


def random_factor(rng: np.random.Generator, length: int, rank: int, distribution: str) -> Array:
    """Independent entries, then orthogonalised so that UᵀU = length · I, as Keshavan, Montanari and Oh scale them."""
    if distribution == "gaussian":
        entries = rng.standard_normal((length, rank))
    else:
        entries = rng.uniform(-1, 1, (length, rank))
        entries = np.sign(entries) if distribution == "signs" else entries
    return math.sqrt(length) * np.linalg.qr(entries)[0]


def gaussian_matrix(rng: np.random.Generator, shape: tuple[int, int], rank: int, variance: float = 1.0) -> Factored:
    """U Vᵀ, where the factors' entries are independent and have the given variance."""
    return Factored(*(math.sqrt(variance) * rng.standard_normal((side, rank)) for side in shape))
