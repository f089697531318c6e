"""Scaling, transposing or permuting the data does the same to the answer."""

import numpy as np
import pytest
from helpers import error, low_rank, with_gaps
from hypothesis import given, settings
from hypothesis import strategies as st

import lrrepro as lr

# Each with the accuracy that its default tolerance leaves.
SOLVERS = {
    "optspace": (lambda data, rank: lr.optspace(data, rank), 1e-5),
    "svt": (lambda data, rank: lr.svt(data), 2e-3),
    "apgl": (lambda data, rank: lr.apgl(data), 1e-3),
    "alm": (lambda data, rank: lr.alm(data), 1e-4),
    "sgmca": (lambda data, rank: lr.sgmca(data), 1e-4),
    "aop": (lambda data, rank: lr.aop(data, rank, 0), 1e-4),
    "complete": (lambda data, rank: lr.complete(data), 1e-5),
    "robust": (lambda data, rank: lr.complete(data, robust=True), 1e-5),
}
seeded = settings(max_examples=8, derandomize=True, deadline=None, database=None)
problems = st.tuples(st.integers(0, 2**32), st.integers(25, 60), st.integers(25, 60), st.integers(1, 3))
scales = st.builds(lambda sign, power: sign * 10**power, st.sampled_from([1, -1]), st.floats(-8, 8))


def changes(rng, shape, scale):
    rows, cols = rng.permutation(shape[0]), rng.permutation(shape[1])
    return lambda x: scale * x, np.transpose, lambda x: x[rows][:, cols]


@pytest.mark.parametrize("name", SOLVERS)
@seeded
@given(problems, scales)
def test_solvers_on_entries(name, problem, scale):
    (solve, accuracy), (seed, rows, columns, rank) = SOLVERS[name], problem
    rng = np.random.default_rng(seed)
    data = with_gaps(rng, low_rank(rng, rows, columns, rank), 0.85)
    answer = solve(data, rank).to_dense()
    for change in changes(rng, data.shape, scale):
        assert error(solve(change(data), rank), change(answer)) < accuracy


@seeded
@given(problems, scales)
def test_svls_under_noise(problem, scale):
    (seed, n, p, rank), rng = problem, np.random.default_rng(problem[0])
    x = low_rank(rng, n, p, rank) + 0.01 * rng.standard_normal((n, p))
    a, b = rng.standard_normal((8, n)), rng.standard_normal((p, 7))
    rows, cols = rng.permutation(n), rng.permutation(p)

    def solve(a, x, b):
        return lr.svls(a, a @ x, b, x @ b, rank, seed=seed)

    answer = solve(a, x, b).to_dense()
    assert error(solve(a, scale * x, b), scale * answer) < 1e-8
    assert error(solve(b.T, x.T, a.T), answer.T) < 1e-8
    assert error(solve(a[:, rows], x[rows][:, cols], b[cols]), answer[rows][:, cols]) < 1e-8


@seeded
@given(st.integers(0, 2**32), st.integers(5, 12), st.integers(5, 12), scales)
def test_als_under_noise(seed, n, p, scale):
    rng = np.random.default_rng(seed)
    stack = rng.standard_normal((150, n, p))
    y = np.tensordot(stack, low_rank(rng, n, p, 2)) + 0.01 * rng.standard_normal(150)

    def solve(stack, y):
        return lr.als(np.array([matrix.ravel(order="F") for matrix in stack]), y, stack[0].shape, 2, tol=1e-12)

    answer = solve(stack, y).to_dense()
    assert error(solve(stack, scale * y), scale * answer) < 1e-6
    for change in changes(rng, (n, p), scale)[1:]:
        assert error(solve([change(matrix) for matrix in stack], y), change(answer)) < 1e-6
