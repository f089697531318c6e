"""The same data in another unit gives the same answer in that unit."""

import numpy as np
import pytest
from helpers import hankel, low_rank, with_gaps, with_outliers
from scipy import sparse

import lrrepro as lr

SCALES = [1e-300, 1e-165, 3e-9, 7e11, 1e155, 1e300]
SHAPES = [(40, 30), (25, 60)]

# Each gets the data's scale too, for those options that are in the data's units.
ON_ENTRIES = {
    "optspace": lambda data, scale: lr.optspace(data),
    "optspace as published": lambda data, scale: lr.optspace(data, lr.optspace_rank(data), as_published=True),
    "svt": lambda data, scale: lr.svt(data),
    "svt with options": lambda data, scale: lr.svt(data, tau=100 * scale, noise_std=0.1 * scale),
    "apgl": lambda data, scale: lr.apgl(data),
    "apgl with a weight": lambda data, scale: lr.apgl(data, mu=2 * scale),
    "alm": lambda data, scale: lr.alm(data),
    "sgmca": lambda data, scale: lr.sgmca(data),
    "sgmca around a solver": lambda data, scale: lr.sgmca(data, solver=lambda left: lr.apgl(left, mu=1e-6 * scale)),
    "aop": lambda data, scale: lr.aop(data, 2, 3),
    "complete": lambda data, scale: lr.complete(data),
    "robust complete": lambda data, scale: lr.complete(data, robust=True),
}


def assert_scaled(scaled, plain, scale):
    assert scaled.rank == plain.rank
    assert scaled.to_dense() / scale == pytest.approx(plain.to_dense(), rel=1e-5, abs=1e-5)


@pytest.mark.parametrize("solve", ON_ENTRIES.values(), ids=ON_ENTRIES)
@pytest.mark.parametrize("shape", SHAPES)
def test_solvers_on_entries(solve, shape):
    rng = np.random.default_rng(shape)
    data = with_gaps(rng, low_rank(rng, *shape, 2), 0.8)
    plain = solve(data, 1.0)
    for scale in SCALES:
        assert_scaled(solve(scale * data, scale), plain, scale)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("options", [{}, {"log": True}, {"robust": True}], ids=str)
def test_complete_gives_its_errors_and_deviations_in_the_same_unit(shape, options):
    rng = np.random.default_rng(shape)
    data = with_gaps(rng, low_rank(rng, *shape, 2) + 0.1 * rng.standard_normal(shape), 0.8)
    data = np.exp(with_outliers(rng, data, 0.02)[0] / 20 if "robust" in options else data)
    gaps = np.nonzero(np.isnan(data))
    plain = lr.complete(data, **options)
    for scale in SCALES[1:-1]:
        fit = lr.complete(scale * data, **options)
        assert (fit.log, fit.form) == (plain.log, plain.form)
        assert fit.gap_error == pytest.approx(plain.gap_error, rel=1e-3)
        in_gaps = np.array(fit.predict(*gaps, return_std=True)) / scale
        assert in_gaps == pytest.approx(np.array(plain.predict(*gaps, return_std=True)), rel=1e-3)


@pytest.mark.parametrize(("least", "most"), [(-20, 20), (-100, 100), (-290, -30), (0, 280)])
def test_each_column_of_a_table_may_have_a_scale_of_its_own(rng, least, most):
    x, scales = low_rank(rng, 80, 30, 3), np.logspace(least, most, 30)
    assert lr.complete(with_gaps(rng, x, 0.8) * scales).to_dense() / scales == pytest.approx(x, abs=1e-5)


def test_one_vanishing_entry_upsets_nothing(rng):
    x = np.outer(rng.uniform(1, 2, 30), np.r_[0, rng.uniform(1, 2, 19)] - 1e-320)
    assert lr.complete(with_gaps(rng, x, 0.7)).to_dense() == pytest.approx(x, abs=1e-5)


@pytest.mark.parametrize("scale", [1e-20, 1e20])
def test_a_given_rank_is_that_of_the_users_own_logarithms(rng, scale):
    x = scale ** np.outer(rng.uniform(0.8, 1, 30), rng.uniform(0.8, 1, 20))
    assert lr.complete(with_gaps(rng, x, 0.6), 1, log=True).to_dense() / x == pytest.approx(1, rel=1e-4)


@pytest.mark.parametrize("log", [False, True])
def test_the_imputer_fills_new_rows_in_the_same_unit(rng, log):
    x = low_rank(rng, 90, 15, 2) + 0.1 * rng.standard_normal((90, 15))
    data = with_gaps(rng, np.exp(x) if log else x, 0.8)
    plain = lr.LowRankImputer(log=log).fit(data[:70])
    for scale in SCALES[1:-1]:
        imputer = lr.LowRankImputer(log=log).fit(scale * data[:70])
        new = scale * data[70:]
        assert imputer.transform(new) / scale == pytest.approx(plain.transform(data[70:]), rel=1e-3)
        assert imputer.transform_std(new) / scale == pytest.approx(plain.transform_std(data[70:]), rel=1e-3)


def by_rows_and_columns(rng, x, gain, scale):
    a_rows = gain * rng.standard_normal((6, len(x)))
    a_cols = gain * rng.standard_normal((x.shape[1], 5))
    return lr.svls(a_rows, a_rows @ (scale * x), a_cols, (scale * x) @ a_cols, 3, refine=True)


def by_operator(solve):
    def measure_and_solve(rng, x, gain, scale):
        a = gain * rng.standard_normal((120, x.size))
        return solve(a, a @ (scale * x).ravel(order="F"), x.shape, gain * scale * gain)

    return measure_and_solve


BY_OPERATORS = {
    "svls": by_rows_and_columns,
    "als": by_operator(lambda a, y, shape, _: lr.als(a, y, shape, 3)),
    "sparse als": by_operator(lambda a, y, shape, _: lr.als(sparse.csr_array(a), y, shape, 3)),
    "complex hankel als": by_operator(lambda a, y, shape, _: lr.als(1j * a, 1j * y, shape, 3, structure="hankel")),
    "whitened als": by_operator(lambda a, y, shape, _: lr.als(a, y, shape, 3, noise_cov=1e-30 * np.eye(len(y)))),
    "apgl": by_operator(lambda a, y, shape, unit_of_mu: lr.apgl(y, 10 * unit_of_mu, operator=a, shape=shape, tol=1e-6)),
}


@pytest.mark.parametrize("solve", BY_OPERATORS.values(), ids=BY_OPERATORS)
@pytest.mark.parametrize(("gain", "scale"), [(1, 1e-165), (1, 1e155), (1e-165, 1e100), (1e155, 1e-100)])
def test_solvers_on_operators(solve, gain, scale):
    x = hankel(12, 11) + 0.01 * np.random.default_rng(0).standard_normal((12, 11))
    assert_scaled(solve(np.random.default_rng(1), x, gain, scale), solve(np.random.default_rng(1), x, 1, 1), scale)


@pytest.mark.parametrize(("gain", "scale"), [(1, 1e-165), (1, 1e155), (1e-100, 1), (1e155, 1)])
def test_the_bound_ignores_the_matrixs_scale_and_follows_the_operators(rng, gain, scale):
    x, a = hankel(12, 11), rng.standard_normal((120, 132))
    scaled = lr.crb(gain * a, scale * x, 3, structure="hankel", noise_cov=gain)
    assert scaled * gain == pytest.approx(lr.crb(a, x, 3, structure="hankel"))


def test_an_answer_beyond_the_largest_float_is_refused():
    with pytest.raises(lr.InputError, match="exceed the largest float"):
        lr.complete(np.full((30, 30), 1e308))
