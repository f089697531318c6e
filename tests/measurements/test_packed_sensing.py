"""The 16-bit Gaussian operator against the same operator in double precision."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse, stats

from lrrepro.measurements.general import Sensing
from lrrepro.measurements.packed_sensing import PackedSensing
from lrrepro.papers.als.sensing import bound_at_0_db, draw_sensed, run_als


def unpacked(packed):
    return Sensing(np.ascontiguousarray(packed.to_dense()), packed.shape)


def test_entries_are_independent_gaussians(rng):
    a = PackedSensing.gaussian(rng, 500, (20, 25), 0.3).to_dense()
    assert stats.kstest(a.ravel(), stats.norm(scale=0.3).cdf).pvalue > 0.01
    assert np.linalg.norm(a, 2) == pytest.approx(0.3 * 2 * np.sqrt(500), rel=0.02)  # the Marchenko-Pastur edge


@pytest.mark.parametrize("rank", [1, 3, 7])
def test_products_match(rng, rank):
    packed = PackedSensing.gaussian(rng, 45, (9, 47), 1.0)
    for product, argument, accuracy in (
        ("with_left", rng.standard_normal((9, rank)), 1e-4),
        ("with_right", rng.standard_normal((47, rank)), 1e-4),
        ("adjoint", rng.standard_normal(45), 1e-12),
        ("times", rng.standard_normal(9 * 47), 1e-12),
        ("times", rng.standard_normal((9 * 47, rank)), 1e-12),
        ("times", sparse.random_array((9 * 47, rank), density=0.1, rng=rng), 1e-12),
    ):
        expected = getattr(unpacked(packed), product)(argument)
        assert getattr(packed, product)(argument) == pytest.approx(expected, abs=accuracy)


@pytest.mark.parametrize("kind", ["hankel", "psd"])
@pytest.mark.parametrize(("known", "refine"), [(False, False), (True, False), (True, True)])
def test_single_precision_changes_no_figure(rng, kind, known, refine):
    problem, structure = draw_sensed(rng, kind=kind, n=30, r=2, rho=0.5), kind if known else None
    double = replace(problem, sensing=unpacked(problem.sensing))
    ours, exact = (run_als(each, structure=structure, smnr_db=20, refine=refine) for each in (problem, double))
    assert ours["squared_error"] == pytest.approx(exact["squared_error"], rel=5e-3)  # 0.02 dB
    assert bound_at_0_db(problem, structure=structure) == pytest.approx(
        bound_at_0_db(double, structure=structure), rel=1e-4
    )
