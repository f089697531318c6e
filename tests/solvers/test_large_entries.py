"""Entries that dwarf the rest, right or wrong, and the robust solvers' defaults."""

import numpy as np
import pytest
from helpers import error, low_rank, with_gaps

import lrrepro as lr

SOLVERS = {
    "alm": lambda data, rank, count: lr.alm(data),
    "alm with a rank": lambda data, rank, count: lr.alm(data, rank),
    "sgmca": lambda data, rank, count: lr.sgmca(data),
    "sgmca with a rank": lambda data, rank, count: lr.sgmca(data, rank),
    "aop": lambda data, rank, count: lr.aop(data, rank, count),
}
PROBLEMS = [((80, 30), 3, 1.0), ((40, 120), 2, 0.7), ((100, 100), 4, 0.6)]  # shape, rank, density

every_solver = pytest.mark.parametrize("solve", SOLVERS.values(), ids=SOLVERS)


def draws(make=low_rank):
    for seed, (shape, rank, density) in enumerate(PROBLEMS):
        rng = np.random.default_rng(seed)
        x = make(rng, *shape, rank)
        yield rng, x, with_gaps(rng, x, density), rank


def mark(rng, data, marker, count):
    data.flat[rng.choice(np.flatnonzero(~np.isnan(data)), count, replace=False)] = marker


def ill_conditioned(rng, rows, columns, rank):
    return (rng.standard_normal((rows, rank)) * np.logspace(0, -2, rank)) @ rng.standard_normal((rank, columns))


def far_from_zero(rng, rows, columns, rank):
    return 290 + low_rank(rng, rows, columns, rank - 1)


def large_column(rng, rows, columns, rank):
    return low_rank(rng, rows, columns, rank) * np.where(np.arange(columns) == 3, 1000, 1)


def large_row_and_column(rng, rows, columns, rank):
    return large_column(rng, rows, columns, rank) * np.where(np.arange(rows) == 2, 100, 1)[:, None]


def large_block(rng, rows, columns, rank):
    x = low_rank(rng, rows, columns, rank - 1)
    x[: rows // 4, : columns // 3] += 1000 * np.outer(*(rng.uniform(0.5, 1.5, n) for n in (rows // 4, columns // 3)))
    return x


@every_solver
@pytest.mark.parametrize("make", [low_rank, ill_conditioned, far_from_zero])
@pytest.mark.parametrize(("marker", "count"), [(30, 2), (9999, 2), (1e9, 1), (-1.797e308, 2)])
def test_a_few_wrong_cells_of_any_size(solve, make, marker, count):
    for rng, x, data, rank in draws(make):
        mark(rng, data, marker, count)
        fit = solve(data, rank, count)
        assert fit.rank == rank
        assert np.linalg.norm(fit.to_dense() - x) < 1e-3 * np.linalg.norm(x - x.mean())


@pytest.mark.parametrize("marker", [9999, 1e9])
def test_the_rounds_around_another_solver_are_shielded_too(marker):
    rng, x, data, _ = next(draws(large_column))
    mark(rng, data, marker, 2)
    assert lr.sgmca(data, solver=lr.alm).to_dense() == pytest.approx(x, rel=1e-3, abs=0.01)


@every_solver
def test_a_marker_in_a_tenth_of_the_cells(solve):
    rng, x, data, rank = next(draws())
    mark(rng, data, -999, x.size // 10)
    assert error(solve(data, rank, x.size // 10), x) < 1e-4


@every_solver
def test_a_column_that_holds_mostly_markers(solve):
    _, x, data, rank = next(draws())
    data[:55, 7] = 9999
    assert error(solve(data, rank, 55), x) < 1e-4


@every_solver
@pytest.mark.filterwarnings("ignore:a component of aop's fit lies mostly in one line")
@pytest.mark.parametrize("make", [large_column, large_row_and_column, large_block])
def test_true_entries_that_are_as_large_come_out_right(solve, make):
    for count, (rng, x, data, rank) in enumerate(draws(make)):
        mark(rng, data, 1e9, count)
        assert solve(data, rank, count).to_dense() == pytest.approx(x, rel=1e-3, abs=0.01)


def heavy_tailed(rng, rows, columns, rank):
    return np.exp(2 * rng.standard_normal((rows, rank))) @ np.exp(2 * rng.standard_normal((rank, columns)))


def groups_of_unlike_size(rng, rows, columns, rank):
    left, right = (np.eye(rank)[rng.integers(rank, size=n)] * 10.0 ** np.arange(rank) for n in (rows, columns))
    return (left + 0.01 * rng.standard_normal(left.shape)) @ (right + 0.01 * rng.standard_normal(right.shape)).T


@every_solver
@pytest.mark.filterwarnings("ignore:a component of aop's fit lies mostly in one line")
@pytest.mark.parametrize("make", [heavy_tailed, groups_of_unlike_size])
def test_clean_data_of_many_sizes_loses_no_entry(solve, make):
    for seed, shape in enumerate([(80, 30), (40, 100)]):
        x = make(np.random.default_rng(seed), *shape, 3)
        assert error(solve(x, 3, 0), x) < 1e-4


@every_solver
# Without a rank, ALM fits some of the noise.
@pytest.mark.filterwarnings("ignore:the completion is not unique", "ignore:.*could fit almost any")
def test_despite_a_marker_the_error_stays_below_the_noise(solve):
    rng, x, data, rank = next(draws())
    noise = 0.01 * rng.standard_normal(x.shape)
    data += noise
    data[5, 4] = 1e9
    assert np.linalg.norm(solve(data, rank, 1).to_dense() - x) < np.linalg.norm(noise)


@pytest.mark.parametrize("solve", [lr.alm, lr.sgmca])
@pytest.mark.parametrize("transposed", [False, True])
@pytest.mark.parametrize(("shape", "rank"), [((20_000, 12), 2), ((12_000, 20), 3)])
def test_a_thin_matrix_is_recovered_through_a_sample_of_its_lines(solve, transposed, shape, rank):
    rng = np.random.default_rng(shape)
    x = low_rank(rng, *shape, rank)
    data = x.copy()
    data[40:, 5] = np.nan  # A sample that ignored the columns would miss this one.
    rows = rng.choice(len(x), 500, replace=False)
    data[rows, rng.integers(shape[1], size=500)] += 5
    fit = solve(data.T if transposed else data)
    assert fit.rank == rank
    assert error(fit, x.T if transposed else x) < 1e-3
