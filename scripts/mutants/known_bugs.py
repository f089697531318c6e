"""Bugs that we have chosen. Those whose names end in "fine" change a constant by about 15%, or one small step."""

from pathlib import Path
from typing import NamedTuple

from .drawing import Mutant

HARMLESS = "harmless"  # names the one edit that the gate must pass


class Bug(NamedTuple):
    what: str
    file: str
    right: str
    wrong: str

    def planted(self, root: Path) -> Mutant:
        file = f"src/lrrepro/{self.file}"
        source = (root / file).read_text("utf-8")
        if self.right not in source:
            raise LookupError(f"{file} no longer holds {self.right!r}; bring {__file__} up to date")
        line = source.partition(self.right)[0].count("\n") + 1
        return Mutant((file, line), source.replace(self.right, self.wrong), self.what)


BUGS = {
    "svls": Bug(
        "the rank estimate is one too high",
        "solvers/shared/elbow.py",
        "values[1:])) + 1",
        "values[1:])) + 2",
    ),
    "optspace": Bug(
        "trimming is skipped for rows",
        "solvers/optspace/spectral.py",
        "pattern.row_counts > 2 * pattern.count",
        "pattern.row_counts > 200 * pattern.count",
    ),
    "svt": Bug(
        "the threshold is half of tau",
        "solvers/svt.py",
        "entries.adjoint(y), tau,",
        "entries.adjoint(y), tau / 2,",
    ),
    "apgl": Bug(
        "continuation ends at twice the weight",
        "solvers/apgl.py",
        "target = mu or _DEFAULT_MU * top.s[0]",
        "target = 2 * (mu or _DEFAULT_MU * top.s[0])",
    ),
    "alm": Bug(
        "the weight λ lacks its square root",
        "solvers/alm/default_lambda.py",
        "1 / math.sqrt(max(entries.shape) * entries.pattern.density)",
        "1 / (max(entries.shape) * entries.pattern.density)",
    ),
    "sgmca": Bug(
        "the threshold falls by 0.95 a round, not 0.65",
        "solvers/sgmca/rounds.py",
        "DECAY = 0.65",
        "DECAY = 0.95",
    ),
    "aop": Bug(
        "a tenth of the outliers is never flagged",
        "solvers/aop/__init__.py",
        "n_outliers)[:n_outliers]]",
        "n_outliers)[: n_outliers * 9 // 10]]",
    ),
    "als": Bug(
        "the second projection is skipped",
        "solvers/als/__init__.py",
        "left = prior.project(left @ right, rank) @ right.conj().T",
        "left = left",
    ),
    "complete": Bug(
        "an outlier is trusted up to ten times as far",
        "linalg/beliefs.py",
        "= _inlier_chance(miss, spread,",
        "= _inlier_chance(miss, 100 * spread,",
    ),
    "crb": Bug(
        "the symmetric tangents lack their 1/√2",
        "bounds/cramer_rao.py",
        ".transpose(0, 2, 1)) / math.sqrt(2)",
        ".transpose(0, 2, 1))",
    ),
    "noise": Bug(
        "the noise of SVLS's experiments is √2 too small",
        "papers/svls/designs.py",
        "noise_std * rng.standard_normal((",
        "noise_std / 2**0.5 * rng.standard_normal((",
    ),
    "svls-fine": Bug(
        "step 5 always takes the estimate from the columns",
        "solvers/svls/__init__.py",
        "min(Factored(u, y), Factored(z, v), key=data.loss)",
        "Factored(u, y)",
    ),
    "optspace-fine": Bug(
        "rows are trimmed from 2.3 times the mean, not 2",
        "solvers/optspace/spectral.py",
        "pattern.row_counts > 2 * pattern.count",
        "pattern.row_counts > 2.3 * pattern.count",
    ),
    "svt-fine": Bug(
        "the default step is 1.02 over the density, not 1.2",
        "solvers/svt.py",
        "_DEFAULT_STEP = 1.2",
        "_DEFAULT_STEP = 1.02",
    ),
    "apgl-fine": Bug(
        "the weight falls by 0.6 a step, not 0.7",
        "solvers/apgl.py",
        "_CONTINUATION = 0.7",
        "_CONTINUATION = 0.6",
    ),
    "alm-fine": Bug(
        "μ grows by 1.1 plus 0.425 of the density, not 0.5",
        "solvers/alm/iteration.py",
        "1.1 + 0.5 * entries",
        "1.1 + 0.425 * entries",
    ),
    "sgmca-fine": Bug(
        "the threshold falls by 0.56 a round, not 0.65",
        "solvers/sgmca/rounds.py",
        "DECAY = 0.65",
        "DECAY = 0.56",
    ),
    "aop-fine": Bug(
        "a fiftieth of the outliers is never flagged",
        "solvers/aop/__init__.py",
        "n_outliers)[:n_outliers]]",
        "n_outliers)[: n_outliers * 49 // 50]]",
    ),
    "als-fine": Bug(
        "line 7 goes only 85% of the way to the projection",
        "solvers/als/__init__.py",
        "right = left.conj().T @ prior.project(left @ right, rank)",
        "right = 0.15 * right + 0.85 * left.conj().T @ prior.project(left @ right, rank)",
    ),
    "complete-fine": Bug(
        "the noise may fall by 0.8 a sweep, not 0.7",
        "solvers/complete/propagation.py",
        "_NOISE_FALL = 0.7",
        "_NOISE_FALL = 0.8",
    ),
    "half-the-steps": Bug(
        "OptSpace gets half its steps in SVLS's Figure 2",
        "papers/svls/fig2.py",
        "as_published=True, max_iter=max_iter)",
        "as_published=True, max_iter=max_iter // 2)",
    ),
    "largest-size": Bug(
        "the weights of the rows are too large, but only for n over 100",
        "papers/svls/designs.py",
        "rng.standard_normal((k, n)) / math.sqrt(n)",
        "rng.standard_normal((k, n)) / math.sqrt(min(n, 100))",
    ),
    "narrow-intervals": Bug(
        "Student's intervals are 14 times too narrow",
        "experiment/intervals.py",
        "_UPPER_QUANTILE)) * error",
        "_UPPER_QUANTILE)) * error / 14",
    ),
    HARMLESS: Bug(
        "ALM and SGMCA round their first μ in another way",
        "solvers/alm/iteration.py",
        "self.mu = _FIRST_MU / norm",
        "self.mu = 1 / (norm / _FIRST_MU)",
    ),
}
