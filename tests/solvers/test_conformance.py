"""What every solver promises, checked on each of them."""

import dataclasses
import subprocess
import sys

import numpy as np
import pytest
from helpers import error, low_rank, with_gaps

import lrrepro as lr


def on_entries(solve):
    return lambda x, **options: solve(with_gaps(np.random.default_rng(1), x, 0.7), **options)


def on_rows_and_columns(x, **options):
    rng = np.random.default_rng(1)
    a_rows, a_cols = rng.standard_normal((6, x.shape[0])), rng.standard_normal((x.shape[1], 5))
    return lr.svls(a_rows, a_rows @ x, a_cols, x @ a_cols, refine=True, **options)


def on_operator(solve):
    def measure_and_solve(x, **options):
        a = np.random.default_rng(1).standard_normal((x.size // 2, x.size))
        return solve(a, a @ x.ravel(order="F"), x.shape, **options)

    return measure_and_solve


SOLVERS = {
    "optspace": on_entries(lr.optspace),
    "svt": on_entries(lr.svt),
    "apgl": on_entries(lr.apgl),
    "alm": on_entries(lr.alm),
    "sgmca": on_entries(lr.sgmca),
    "aop": on_entries(lambda data, **options: lr.aop(data, 2, 3, **options)),
    "complete": on_entries(lr.complete),
    "robust complete": on_entries(lambda data, **options: lr.complete(data, robust=True, **options)),
    "svls": on_rows_and_columns,
    "als": on_operator(lambda a, y, shape, **options: lr.als(a, y, shape, 2, **options)),
    "apgl on an operator": on_operator(lambda a, y, shape, **options: lr.apgl(y, operator=a, shape=shape, **options)),
}


@pytest.fixture(params=SOLVERS)
def solve(request):
    return SOLVERS[request.param]


@pytest.fixture
def x(rng):
    return low_rank(rng, 64, 45, 2)


@pytest.mark.parametrize("transposed", [False, True])
def test_recovers_a_rectangular_matrix(solve, x, transposed):
    x = x.T if transposed else x
    result = solve(x)
    assert result.converged
    assert result.rank == 2
    assert error(result, x) < 1e-3


def test_result_is_canonical_frozen_and_repeatable(solve, x):
    result, again = solve(x, seed=3), solve(x, seed=3)
    assert np.array_equal(result.left, again.left)
    assert np.array_equal(result.right, again.right)
    assert np.linalg.norm(result.left, axis=0) == pytest.approx(np.linalg.svd(x, compute_uv=False)[:2], rel=1e-3)
    assert result.right.T @ result.right == pytest.approx(np.eye(2))
    assert np.array_equal(result.right.max(axis=0), np.abs(result.right).max(axis=0))
    assert result.predict([0, 63], [44, 2]) == pytest.approx(result.to_dense()[[0, 63], [44, 2]])
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.iterations = 0
    with pytest.raises(ValueError, match="read-only"):
        result.left[0, 0] = 0


@pytest.mark.parametrize("scale", [1e-8, 1e8])
def test_defaults_do_not_depend_on_the_scale(solve, x, scale):
    plain, scaled = solve(x), solve(scale * x)
    assert scaled.rank == plain.rank
    assert error(scaled, scale * plain.to_dense()) < 1e-6


def test_zero_data_gives_rank_zero(solve, x):
    result = solve(0 * x)
    assert result.rank == 0
    assert np.array_equal(result.to_dense(), np.zeros(x.shape))


def test_stopping_early_is_reported(solve, rng, x):
    options = {"max_iter": 1, "tol": 1e-14}
    with pytest.warns(lr.ConvergenceWarning, match="max_iter"):
        result = solve(x + 0.1 * rng.standard_normal(x.shape), **options)
    assert (result.converged, result.stop_reason) == (False, lr.StopReason.MAX_ITER)
    assert np.isfinite(result.to_dense()).all()


@pytest.mark.parametrize(("name", "value"), [("tol", -1), ("tol", "small"), ("max_iter", 0), ("seed", 1.5)])
def test_bad_options_are_named(solve, x, name, value):
    with pytest.raises(lr.InputError, match=name):
        solve(x, **{name: value})


@pytest.mark.parametrize(
    ("rows", "cols", "cause"), [([64], [0], "rows"), ([0], [0.5], "cols"), ([0, 1], [0, 1, 2], "shape")]
)
def test_predict_names_a_bad_index(x, rows, cols, cause):
    with pytest.raises(lr.InputError, match=cause):
        lr.complete(x).predict(rows, cols)


def test_the_solvers_import_nothing_of_the_workflow():
    heavy = "{'pandas', 'matplotlib', 'snakemake', 'pydantic', 'lrrepro.replication'}"
    code = f"import sys; from lrrepro import *; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"
