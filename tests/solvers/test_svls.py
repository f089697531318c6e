import numpy as np
import pytest
import scipy.optimize
from helpers import error, low_rank

import lrrepro as lr
from lrrepro.measurements.rows_columns import RowsAndColumns
from lrrepro.solvers.shared.elbow import elbow
from lrrepro.solvers.svls import estimate_rank
from lrrepro.solvers.svls.elimination import recover_by_elimination


def measure(rng, x, k_rows, k_cols, noise=0.0):
    a_rows, a_cols = rng.standard_normal((k_rows, x.shape[0])), rng.standard_normal((x.shape[1], k_cols))
    b_rows, b_cols = (b + noise * rng.standard_normal(b.shape) for b in (a_rows @ x, x @ a_cols))
    return a_rows, b_rows, a_cols, b_cols


def loss(x, a_rows, b_rows, a_cols, b_cols):
    return np.sum((a_rows @ x - b_rows) ** 2) + np.sum((x @ a_cols - b_cols) ** 2)


def test_exact_from_as_many_rows_and_columns_as_the_rank(rng):
    x = low_rank(rng, 30, 20, 4)
    data = measure(rng, x, 4, 4)
    assert error(lr.svls(*data, 4), x) < 1e-9
    assert error(recover_by_elimination(RowsAndColumns(*data), 4), x) < 1e-9
    assert error(recover_by_elimination(RowsAndColumns(*data).transposed(), 4), x.T) < 1e-9


@pytest.mark.parametrize("project", [False, True])
@pytest.mark.parametrize(("k_rows", "k_cols"), [(4, 12), (12, 4)])
def test_equals_the_closed_forms_of_the_paper(rng, project, k_rows, k_cols):
    data = a_rows, b_rows, a_cols, b_cols = measure(rng, low_rank(rng, 30, 20, 3), k_rows, k_cols, noise=0.5)
    u, v = np.linalg.svd(b_cols)[0][:, :3], np.linalg.svd(b_rows)[2][:3].T
    halves = [u @ np.linalg.pinv(a_rows @ u) @ b_rows, b_cols @ np.linalg.pinv(v.T @ a_cols) @ v.T]
    if project:
        halves = [halves[0] @ v @ v.T, u @ u.T @ halves[1]]
    assert error(lr.svls(*data, 3, project=project), min(halves, key=lambda x: loss(x, *data))) < 1e-10


def test_descent_reaches_the_minimum_that_a_general_optimiser_finds(rng):
    data = measure(rng, low_rank(rng, 12, 9, 2), 5, 4, noise=0.5)
    start, refined = lr.svls(*data, 2), lr.svls(*data, 2, refine=True, tol=1e-13, max_iter=5000)
    best = scipy.optimize.minimize(
        lambda p: loss(p[:24].reshape(12, 2) @ p[24:].reshape(9, 2).T, *data), np.r_[start.left, start.right].ravel()
    )
    assert loss(refined.to_dense(), *data) == pytest.approx(best.fun, rel=1e-6)
    assert best.fun < 0.99 * loss(start.to_dense(), *data)


def test_elbow():
    assert elbow(np.array([9.0, 8.0, 1.0, 0.5])) == 2
    assert elbow(np.array([9.0, 8.0, 1e-15, 1e-40, 0.0])) == 2
    assert estimate_rank(np.array([9.0, 8.0, 1.0, 0.9]), np.array([9.0, 8.0, 7.0, 0.5])) == 3


def test_bad_input(rng):
    a_rows, b_rows, a_cols, b_cols = measure(rng, low_rank(rng, 12, 9, 2), 5, 4)
    with pytest.raises(lr.InputError, match=r"b_cols has shape \(4, 12\).*\(12, 4\)"):
        lr.svls(a_rows, b_rows, a_cols, b_cols.T)
    with pytest.raises(lr.InputError, match="rank must be a whole number from 1 to 4"):
        lr.svls(a_rows, b_rows, a_cols, b_cols, 5)
    with pytest.raises(lr.InputError, match="b_rows must be finite"):
        lr.svls(a_rows, b_rows * np.nan, a_cols, b_cols)
