"""The paper's random problems, and ALS and its bounds as methods of a trial."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy.linalg

from lrrepro.bounds.cramer_rao import covariance_root, model_jacobian
from lrrepro.experiment import Handover, timed
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import svd
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.packed_sensing import PackedSensing
from lrrepro.measurements.structure import Structure
from lrrepro.papers.shared.scoring import Metrics
from lrrepro.solvers.als import fit

PAPER_TOL = 0.01
MOST_SWEEPS = 500


@dataclass(frozen=True)
class SensingProblem:
    """One X, one operator and one noise vector, which every SMNR scales."""

    x: Array
    rank: int
    sensing: PackedSensing
    unit_noise: Array

    @property
    def energy(self) -> float:
        return float(np.sum(self.x**2))

    def noise_variance(self, smnr_db: float) -> float:
        return self.energy / (self.sensing.count * 10 ** (smnr_db / 10))  # eq. (8)

    @cached_property
    def signal(self) -> Array:
        return self.sensing.times(self.x.ravel(order="F"))

    def measure(self, smnr_db: float) -> Array:
        return self.signal + math.sqrt(self.noise_variance(smnr_db)) * self.unit_noise

    def for_solver(self, measurements: str, sparse: bool, smnr_db: float) -> Handover:
        truth = Factored(self.x, np.eye(self.x.shape[1]))
        return Handover.of_operator(self.sensing.to_dense(), self.measure(smnr_db), truth, self.rank)


def draw_sensed(rng: np.random.Generator, *, kind: str, n: int, r: int, rho: float) -> SensingProblem:
    x = {"hankel": random_hankel, "psd": random_psd, "toeplitz": random_toeplitz}[kind](rng, n, r)
    count = math.ceil(round(rho * n * n, 6))
    return SensingProblem(
        x, r, PackedSensing.gaussian(rng, count, (n, n), 1 / math.sqrt(count)), rng.standard_normal(count)
    )


def random_psd(rng: np.random.Generator, n: int, r: int) -> Array:
    m = rng.standard_normal((n, r))
    return m @ m.T


def random_hankel(rng: np.random.Generator, n: int, r: int) -> Array:
    """The impulse response of Prony's fit to the border of a Gaussian matrix cut to rank r."""
    u, s, v = svd(rng.standard_normal((n, n)))
    cut = (u[:, :r] * s[:r]) @ v[:, :r].T
    border = np.concatenate([cut[:, 0], cut[-1, 1:]])
    windows = np.lib.stride_tricks.sliding_window_view(border, r + 1)
    recurrence = np.linalg.lstsq(windows[:, :r], windows[:, r])[0]
    # With a numerator of order r − 1, the fit repeats the first r values and then follows the recurrence.
    response = border.copy()
    for t in range(r, len(response)):
        response[t] = recurrence @ response[t - r : t]
    return scipy.linalg.hankel(response[:n], response[n - 1 :])


def random_toeplitz(rng: np.random.Generator, n: int, r: int) -> Array:
    """A Hankel matrix with its columns in reverse order."""
    return random_hankel(rng, n, r)[:, ::-1].copy()


def run_als(
    problem: SensingProblem, *, structure: str | None, smnr_db: float, refine: bool = False, tol: float = PAPER_TOL
) -> Metrics:
    y = problem.measure(smnr_db)
    prior = Structure.checked(structure, problem.sensing.shape)
    run, seconds = timed(lambda: fit(problem.sensing, y, problem.rank, prior, refine, True, tol, MOST_SWEEPS))
    return {
        "energy": problem.energy,
        "squared_error": float(np.sum((run.estimate.to_dense() - problem.x) ** 2)),
        "iterations": run.iterations,
        "stop": run.stop_reason.name,
        "seconds": seconds,
    }


def bound_at_0_db(problem: SensingProblem, *, structure: str | None) -> Metrics:
    """The bound is proportional to the noise variance, so one value serves every SMNR.

    `efficient_error` is what least squares in the true tangent space makes of this very noise. Its mean over the
    noise is the bound, and it rises and falls with a solver's error, so a gap to it needs far fewer runs.
    """
    prior = Structure.checked(structure, problem.sensing.shape)
    variance = problem.noise_variance(0)
    jacobian = model_jacobian(problem.sensing, problem.x, problem.rank, prior)
    bound = efficient = math.inf
    if (root := covariance_root(jacobian)) is not None:
        miss = root @ (root.T @ (jacobian.T @ problem.unit_noise.astype(jacobian.dtype)))
        bound = variance * float(np.sum(root**2))
        efficient = variance * float(miss @ miss)
    return {"energy": problem.energy, "squared_error": bound, "efficient_error": efficient}
