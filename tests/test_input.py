"""The forms that observed entries come in, through every solver that takes them."""

import tracemalloc
import warnings

import numpy as np
import pandas as pd
import pytest
from helpers import error, low_rank, with_gaps
from scipy import sparse

import lrrepro as lr

RANKED = {
    "optspace": lr.optspace,
    "alm": lr.alm,
    "sgmca": lr.sgmca,
    "complete": lr.complete,
    "aop": lambda data, rank=2: lr.aop(data, rank, 0),
}
SOLVERS = RANKED | {"svt": lr.svt, "apgl": lr.apgl, "robust": lambda data: lr.complete(data, robust=True)}
every_solver = pytest.mark.parametrize("solve", SOLVERS.values(), ids=SOLVERS)


@pytest.fixture
def counts(rng):
    """Small whole numbers of rank 2, with observed zeros."""
    return with_gaps(rng, rng.integers(0, 4, (30, 2)) @ rng.integers(1, 4, (2, 24)), 0.85)


@every_solver
def test_all_forms_give_the_same_answer(solve, counts):
    gaps = np.isnan(counts)
    rows, cols = np.nonzero(~gaps)
    assert (counts == 0).any()
    shuffled = np.r_[np.arange(len(rows))[::-1], 0]  # The first entry comes twice.
    read_only = counts.copy()
    read_only.flags.writeable = False
    forms = [
        read_only,
        counts.tolist(),
        np.asfortranarray(counts, dtype=np.float32),
        np.ma.masked_array(np.where(gaps, 99, counts).astype(np.uint8), gaps),
        pd.DataFrame(counts).astype("Int64"),
        pd.DataFrame(counts).astype(object).where(~gaps, None),
        sparse.coo_array((counts[~gaps][shuffled], (rows[shuffled], cols[shuffled])), counts.shape),
        sparse.csc_matrix((counts[~gaps], (rows, cols)), counts.shape),
    ]
    before, expected = counts.copy(), solve(counts).to_dense()
    assert np.array_equal(counts, before, equal_nan=True)
    for form in forms:
        assert np.array_equal(solve(form).to_dense(), expected)


@every_solver
@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ([[1.0, np.inf], [2.0, 3.0]], r"infinite at \(0, 1\)"),
        (np.full((3, 3), np.nan), "no observed entry"),
        (np.zeros((0, 3)), "no observed entry"),
        (np.ones(4), "2 dimensions"),
        ([[1, 2], [3]], "rectangular"),
        (np.ones((3, 3)) * 1j, "complex"),
        (pd.DataFrame({"a": [1, 2], "city": ["Oslo", "Rome"]}), "column 'city'"),
        (sparse.coo_array(([1.0, 2.0], ([1, 1], [2, 2])), (3, 3)), r"position \(1, 2\) twice"),
    ],
)
def test_bad_data_is_refused_with_its_cause(solve, data, cause):
    with pytest.raises(lr.InputError, match=cause):
        solve(data)


@pytest.mark.parametrize("solve", RANKED.values(), ids=RANKED)
@pytest.mark.parametrize("rank", [0, -1, 2.5, 3, True])
def test_a_bad_rank_is_refused_with_its_limit(solve, rng, rank):
    with pytest.raises(lr.InputError, match="rank must be a whole number from 1 to 2"):
        solve(rng.standard_normal((30, 2)), rank)


@every_solver
def test_warns_of_empty_lines_and_of_separate_blocks(solve, rng):
    data = low_rank(rng, 20, 16, 2)
    blocks = data.copy()
    data[4] = data[:, 9] = blocks[:10, 8:] = blocks[10:, :8] = np.nan
    warnings.simplefilter("ignore", lr.ConvergenceWarning)
    with pytest.warns(lr.NotUniqueWarning, match=r"rows \[4\] and columns \[9\]"):
        assert solve(data).to_dense().shape == (20, 16)
    with pytest.warns(lr.NotUniqueWarning, match="2 blocks"):
        solve(blocks)


@every_solver
def test_equal_values_have_rank_one(solve):
    result = solve(np.full((40, 50), 3.0))
    assert error(result, np.full((40, 50), 3.0)) < 1e-3
    assert result.rank == 1


@every_solver
@pytest.mark.parametrize("shape", [(6, 5), (10, 10), (2, 9)])
def test_data_of_full_rank_gives_a_finite_answer(solve, rng, shape):
    warnings.simplefilter("ignore", lr.ConvergenceWarning)
    answer = solve(rng.integers(1, 6, shape)).to_dense()
    assert answer.shape == shape
    assert np.isfinite(answer).all()


@pytest.mark.parametrize("name", ["optspace", "svt", "apgl", "complete", "aop"])
def test_a_small_full_matrix_is_returned(name, rng):
    x = low_rank(rng, 8, 6, 2)
    assert error(SOLVERS[name](x), x) < 1e-3


@pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")
@pytest.mark.parametrize(
    "solve",
    [lr.optspace, lr.alm, lr.complete, lambda data, rank, **options: lr.svt(data, **options)],
    ids=["optspace", "alm", "complete", "svt"],
)
def test_sparse_input_never_becomes_dense(solve, rng):
    n = 10_000
    data = sparse.random_array((n, n), density=10 / n, rng=rng)
    solve(np.eye(20), 2, max_iter=2)  # Compiling a kernel must not count.
    tracemalloc.start()
    solve(data, 2, max_iter=2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < n * n  # an eighth of the dense matrix
