"""Random factors in the paper's normalisation."""

import math
from typing import Literal

import numpy as np

from lrrepro.linalg.arrays import Array

Distribution = Literal["signs", "uniform", "gaussian"]


def random_factor(rng: np.random.Generator, length: int, rank: int, distribution: str) -> Array:
    """Independent entries, then orthogonalised so that UᵀU = length · I."""
    if distribution == "gaussian":
        entries = rng.standard_normal((length, rank))
    else:
        entries = rng.uniform(-1, 1, (length, rank))
        entries = np.sign(entries) if distribution == "signs" else entries
    return math.sqrt(length) * np.linalg.qr(entries)[0]
