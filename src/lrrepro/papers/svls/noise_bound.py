"""Theorem 3: the error of SVLS over its bound, under Gaussian noise and under other kinds."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Literal

import numpy as np
import pandas as pd
from pydantic import Field

from lrrepro import experiment as ex
from lrrepro.linalg.arrays import Array
from lrrepro.measurements.rows_columns import RowsAndColumns
from lrrepro.papers.shared.growth import listed
from lrrepro.papers.shared.scoring import Metrics
from lrrepro.papers.svls.designs import Sketch, draw_grc, run_svls

THEOREM_3 = "Theorem 3, noisy GRC"
GAUSSIAN = "Gaussian"
_HEAVY_TAILS = 3  # Student's degrees of freedom, the fewest with a finite variance

OtherNoise = Literal["heavy tails", "one offset", "another matrix"]


class Theorem3Grid(ex.Strict):
    base: dict[str, ex.Count]
    sweeps: dict[str, ex.Some[ex.Count]]
    noise_std: ex.Positive
    other_noises: list[OtherNoise] = Field(default_factory=list)
    trials: ex.Count


def draw_other_noise(rng: np.random.Generator, *, n: int, r: int, k: int, noise_std: float, noise: str) -> Sketch:
    """GRC measurements whose noise has the root mean square `noise_std`.

    The noise "another matrix" is what the same weights measure of a second matrix with the same row space. The sum
    of the two has rank r as well, so no solver can tell this noise from the signal.
    """
    clean = draw_grc(rng, n=n, r=r, k=k)
    data = clean.measured
    blocks: list[Array]
    if noise == "heavy tails":
        blocks = [rng.standard_t(_HEAVY_TAILS, shape) for shape in ((k, n), (n, k))]
    elif noise == "one offset":
        blocks = [np.ones((k, n)), np.ones((n, k))]
    else:
        left, right = rng.standard_normal((n, r)), clean.truth.right
        blocks = [(data.a_rows @ left) @ right.T, left @ (right.T @ data.a_cols)]
    size = math.sqrt(np.mean([np.mean(block**2) for block in blocks]))
    on_rows, on_columns = (noise_std * block / size for block in blocks)
    measured = RowsAndColumns(data.a_rows, data.b_rows + on_rows, data.a_cols, data.b_cols + on_columns)
    return Sketch(clean.truth, measured, noise_std)


def theorem_3_constant(problem: Sketch) -> Metrics:
    """The error over the right side of eq. (13) with both constants 1."""
    data = problem.measured
    truth = problem.truth
    k, n = data.a_rows.shape
    noise = (
        data.b_rows - (data.a_rows @ truth.left) @ truth.right.T,
        data.b_cols - truth.left @ (truth.right.T @ data.a_cols),
    )
    # The theorem's weights have variance 1, which is √n times ours; the noise scales with them.
    right_side = math.sqrt(truth.rank / k * n) * sum(np.linalg.norm(z, 2) for z in noise)
    return {"constant": run_svls(problem, known_rank=True)["error"] * truth.norm() / right_side}


def batches(grid: Theorem3Grid) -> Iterator[ex.Batch]:
    for noise, (varied, values) in product([GAUSSIAN, *grid.other_noises], grid.sweeps.items()):
        draw = ex.Call(draw_grc) if noise == GAUSSIAN else ex.Call(draw_other_noise, noise=noise)
        for value in values:
            problem = draw.replacing(**grid.base | {varied: value}, noise_std=grid.noise_std)
            labels = {"part": "theorem 3", "varied": varied, "noise": noise}
            yield ex.Batch(problem, ex.Call(theorem_3_constant), grid.trials, 0.05, labels)


def add_claims(found: ex.Analysis, trials: pd.DataFrame) -> None:
    greatest = {noise: _claim_sweeps(found, noise, runs) for noise, runs in ex.split(trials, "noise")}
    gaussian = greatest.pop(GAUSSIAN)
    if greatest:  # The theorem has one constant for all noise.
        each = ", ".join(f"{constant.value:.2f} for {noise}" for noise, constant in greatest.items())
        remark = f"The greatest constant is {gaussian.value:.2f} for Gaussian noise, {each}."
        found.claim("theorem_3_any_noise", ex.largest(greatest.values()).over(gaussian).noting(remark))


def _claim_sweeps(found: ex.Analysis, noise: str, trials: pd.DataFrame) -> ex.Estimate:
    """Draw the constant under one noise, and return its greatest mean."""
    means: list[ex.Estimate] = []
    for varied, runs in ex.split(trials, "varied"):
        values, samples = ex.along(runs, varied, "constant")
        panel = THEOREM_3 if noise == GAUSSIAN else noise
        constants = {
            value: found.plot(f"varying {varied}", value / values[0], ex.intervals.positive_mean(sample), panel=panel)
            for value, sample in zip(values, samples, strict=True)
        }
        means += constants.values()
        if noise == GAUSSIAN:
            remark = f"The constant is {listed(constants, varied)}, and in no trial above {runs.constant.max():.2f}."
            found.claim(
                f"theorem_3_{varied}", ex.intervals.spread(samples).noting(remark).noting(_rescaled(runs, varied))
            )
    return ex.largest(means)


def _rescaled(runs: pd.DataFrame, varied: str) -> str:
    _, samples = ex.along(runs.assign(constant=runs.constant * (1 + np.sqrt(runs.k / runs.n))), varied, "constant")
    return f"Times 1 + √(k/n) it is {', '.join(f'{sample.mean():.2f}' for sample in samples)}."


def other_noises_figure(grid: Theorem3Grid, labels: dict[str, str]) -> ex.Figure:
    plots = [
        ex.Plot(
            ex.Panel(
                noise.capitalize(), "multiple of the least value", "the measured constant", x_log=True, from_zero=True
            ),
            ex.at_settings(noise, labels),
        )
        for noise in grid.other_noises
    ]
    return ex.Figure(
        "The first noise has Student's distribution with 3 degrees of freedom. The second adds one number to every "
        "measurement. The third is what the same weights measure of another matrix with the same row space, which no "
        "solver can tell from the signal.",
        plots,
        name="other_noises",
        question="Does Theorem 3 hold for noise that is not Gaussian?",
        share_y=True,
    )
