import os

# One BLAS thread, as in the workflow: the tests' matrices are too small to gain from more.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
import pytest


@pytest.fixture
def rng():
    return np.random.default_rng(20240)
