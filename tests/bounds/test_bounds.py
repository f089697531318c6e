"""Each bound against tr(Δ J† Δᵀ) from a numerical Jacobian Δ of its parameterisation."""

import numpy as np
import pytest
import scipy.linalg
from helpers import hankel, jacobian, low_rank

import lrrepro as lr
from lrrepro.bounds.row_column_bound import rows_and_columns_crb
from lrrepro.linalg.factored import Factored


def canonical_hankel(alpha):
    """The controllable form of the paper's section IV-B."""
    phi = np.vstack([-alpha[:2], [1, 0]])
    sequence = [alpha[2:] @ np.linalg.matrix_power(phi, k)[:, 0] for k in range(12)]
    return scipy.linalg.hankel(sequence[:7], sequence[6:])


def symmetric(p):
    return p.reshape(6, 2) @ np.diag([1, -1]) @ p.reshape(6, 2).T


SYMMETRIC = np.eye(36) + np.eye(36).reshape(6, 6, -1).transpose(1, 0, 2).reshape(36, -1)
MODELS = {
    "none": (None, 26, lambda p: p[:14].reshape(7, 2) @ p[14:].reshape(2, 6)),
    "hankel": ("hankel", 4, canonical_hankel),
    "toeplitz": ("toeplitz", 4, lambda p: canonical_hankel(p)[::-1]),
    "psd": ("psd", 12, lambda p: p.reshape(6, 2) @ p.reshape(6, 2).T),
    "matrix": (SYMMETRIC, 12, symmetric),
    "both": (("toeplitz", "psd"), 2, lambda p: scipy.linalg.toeplitz(p[0] ** 2 * np.cos(p[1] * np.arange(6)))),
}


@pytest.mark.parametrize(("structure", "count", "model"), MODELS.values(), ids=MODELS)
def test_matches_a_numerical_jacobian(rng, structure, count, model):
    point = rng.uniform(-1, 1, count)
    x = model(point)
    a, root = rng.standard_normal((30, x.size)), rng.standard_normal((30, 50))
    delta = jacobian(lambda p: model(p).ravel(order="F"), point)
    information = delta.T @ a.T @ np.linalg.solve(root @ root.T, a @ delta)
    expected = np.trace(delta @ np.linalg.pinv(information, rcond=1e-11, hermitian=True) @ delta.T)
    assert lr.crb(a, x, 2, structure=structure, noise_cov=root @ root.T) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("structure", "freedom"), [(None, 3 * 17), ("psd", 27), ("hankel", 6)])
def test_mean_over_gaussian_operators_has_the_closed_form(rng, structure, freedom):
    factor, m = rng.standard_normal((10, 3)), 90
    x = hankel(10, 10) if structure == "hankel" else factor @ factor.T
    bounds = [lr.crb(rng.standard_normal((m, 100)), x, 3, structure=structure) for _ in range(200)]
    assert np.mean(bounds) == pytest.approx(freedom / (m - freedom - 1), rel=0.02)


def test_is_infinite_with_too_few_measurements(rng):
    x, a = low_rank(rng, 6, 6, 2), rng.standard_normal((19, 36))
    assert lr.crb(a, x, 2) == np.inf
    assert lr.crb(np.vstack([a, a]), x, 2) == np.inf


def test_refuses_a_matrix_outside_the_model(rng):
    x, a = low_rank(rng, 6, 6, 2), rng.standard_normal((30, 36))
    for rank, structure, cause in ((1, None, "rank 1"), (3, None, "rank 3"), (2, "hankel", "structure")):
        with pytest.raises(lr.InputError, match=cause):
            lr.crb(a, x, rank, structure=structure)


@pytest.mark.parametrize(("k_rows", "k_cols"), [(3, 3), (5, 4), (12, 9)])
def test_closed_form_for_rows_and_columns_equals_the_general_bound(rng, k_rows, k_cols):
    x = Factored(rng.standard_normal((11, 3)), rng.standard_normal((9, 3)))
    a_rows, a_cols = rng.standard_normal((k_rows, 11)), rng.standard_normal((9, k_cols))
    operator = np.vstack([np.kron(np.eye(9), a_rows), np.kron(a_cols.T, np.eye(11))])
    assert rows_and_columns_crb(a_rows, a_cols, x) == pytest.approx(lr.crb(operator, x.to_dense(), 3))
