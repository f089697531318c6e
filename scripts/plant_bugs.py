"""Show that the accuracy gate notices subtle bugs in each solver, and passes an edit that changes no result.

    python scripts/plant_bugs.py [--cores N] [NAME ...]

Each bug goes into a copy of the package, and the gate runs on experiments that use the solver. It must fail by
naming a kind of trial whose numbers have moved; a crash does not count. The bugs whose names end in "fine" change a
constant by about 15%, or where a solver has none that matters, one small step.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from lrrepro.support.machine import granted_cores

ROOT = Path(__file__).resolve().parent.parent


class Bug(NamedTuple):
    what: str
    file: str
    right: str
    wrong: str
    experiments: str


BUGS = {
    "svls": Bug(
        "the rank estimate is one too high",
        "solvers/shared/elbow.py",
        "values[1:])) + 1",
        "values[1:])) + 2",
        "svls_scaling_n",
    ),
    "optspace": Bug(
        "trimming is skipped for rows",
        "solvers/optspace/spectral.py",
        "pattern.row_counts > 2 * pattern.count",
        "pattern.row_counts > 200 * pattern.count",
        "optspace_fig1",
    ),
    "svt": Bug(
        "the threshold is half of tau",
        "solvers/svt.py",
        "entries.adjoint(y), tau,",
        "entries.adjoint(y), tau / 2,",
        "baselines",
    ),
    "apgl": Bug(
        "continuation ends at twice the weight",
        "solvers/apgl.py",
        "target = mu or _DEFAULT_MU * top.s[0]",
        "target = 2 * (mu or _DEFAULT_MU * top.s[0])",
        "baselines",
    ),
    "alm": Bug(
        "the weight λ lacks its square root",
        "solvers/alm/default_lambda.py",
        "1 / math.sqrt(max(entries.shape) * entries.pattern.density)",
        "1 / (max(entries.shape) * entries.pattern.density)",
        "baselines",
    ),
    "sgmca": Bug(
        "the threshold falls by 0.95 a round, not 0.65",
        "solvers/sgmca/rounds.py",
        "DECAY = 0.65",
        "DECAY = 0.95",
        "sgmca_fig1,sgmca_speedups",
    ),
    "aop": Bug(
        "a tenth of the outliers is never flagged",
        "solvers/aop/__init__.py",
        "n_outliers)[:n_outliers]]",
        "n_outliers)[: n_outliers * 9 // 10]]",
        "comparison",
    ),
    "als": Bug(
        "the second projection is skipped",
        "solvers/als/__init__.py",
        "left = prior.project(left @ right, rank) @ right.conj().T",
        "left = left",
        "als_fig1",
    ),
    "complete": Bug(
        "an outlier is trusted up to ten times as far",
        "linalg/beliefs.py",
        "= _inlier_chance(miss, spread,",
        "= _inlier_chance(miss, 100 * spread,",
        "comparison",
    ),
    "crb": Bug(
        "the symmetric tangents lack their 1/√2",
        "bounds/cramer_rao.py",
        ".transpose(0, 2, 1)) / math.sqrt(2)",
        ".transpose(0, 2, 1))",
        "als_rank",
    ),
    "noise": Bug(
        "the noise of SVLS's experiments is √2 too small",
        "replication/papers/svls/designs.py",
        "noise_std * rng.standard_normal((",
        "noise_std / 2**0.5 * rng.standard_normal((",
        "svls_scaling_n",
    ),
    "svls-fine": Bug(
        "step 5 always takes the estimate from the columns",
        "solvers/svls/__init__.py",
        "min(Factored(u, y), Factored(z, v), key=data.loss)",
        "Factored(u, y)",
        "svls_fig3",
    ),
    "optspace-fine": Bug(
        "rows are trimmed from 2.3 times the mean, not 2",
        "solvers/optspace/spectral.py",
        "pattern.row_counts > 2 * pattern.count",
        "pattern.row_counts > 2.3 * pattern.count",
        "optspace_fig1",
    ),
    "svt-fine": Bug(
        "the default step is 1.02 over the density, not 1.2",
        "solvers/svt.py",
        "_DEFAULT_STEP = 1.2",
        "_DEFAULT_STEP = 1.02",
        "comparison",
    ),
    "apgl-fine": Bug(
        "the weight falls by 0.6 a step, not 0.7",
        "solvers/apgl.py",
        "_CONTINUATION = 0.7",
        "_CONTINUATION = 0.6",
        "baselines,comparison",
    ),
    "alm-fine": Bug(
        "μ grows by 1.1 plus 0.425 of the density, not 0.5",
        "solvers/alm/iteration.py",
        "1.1 + 0.5 * entries",
        "1.1 + 0.425 * entries",
        "baselines,sgmca_fig1,sgmca_fig2,sgmca_speedups",
    ),
    "sgmca-fine": Bug(
        "the threshold falls by 0.56 a round, not 0.65",
        "solvers/sgmca/rounds.py",
        "DECAY = 0.65",
        "DECAY = 0.56",
        "sgmca_fig1,sgmca_fig2,sgmca_speedups",
    ),
    "aop-fine": Bug(
        "a fiftieth of the outliers is never flagged",
        "solvers/aop/__init__.py",
        "n_outliers)[:n_outliers]]",
        "n_outliers)[: n_outliers * 49 // 50]]",
        "comparison,sgmca_fig4",
    ),
    "als-fine": Bug(
        "line 7 goes only 85% of the way to the projection",
        "solvers/als/__init__.py",
        "right = left.conj().T @ prior.project(left @ right, rank)",
        "right = 0.15 * right + 0.85 * left.conj().T @ prior.project(left @ right, rank)",
        "als_fig1,als_applications",
    ),
    "complete-fine": Bug(
        "the noise may fall by 0.8 a sweep, not 0.7",
        "solvers/complete/propagation.py",
        "_NOISE_FALL = 0.7",
        "_NOISE_FALL = 0.8",
        "comparison,few_entries",
    ),
}

# It changes the digest of nearly every trial, and no number.
HARMLESS = Bug(
    "an error is computed in another order",
    "replication/papers/shared/scoring.py",
    '"error": miss.norm() / truth.norm()',
    '"error": 1 / truth.norm() * miss.norm()',
    "",
)


class Outcome(NamedTuple):
    passed: bool
    moved_kinds: list[str]
    output: str


def gate_with(bug: Bug, folder: Path, cores: int) -> Outcome:
    path = folder / "src" / "lrrepro" / bug.file
    source = path.read_text("utf-8")
    if bug.right not in source:
        sys.exit(f"{bug.file} no longer holds {bug.right!r}; bring this script up to date")
    command = [sys.executable, "-m", "lrrepro", "run", "check", "--cores", str(cores)]
    settings = ["--config", "scale=recorded", f"only={bug.experiments}"]
    environment = os.environ | {"PYTHONPATH": str(folder / "src")}
    path.write_text(source.replace(bug.right, bug.wrong), "utf-8")
    done = subprocess.run([*command, *settings], cwd=folder, env=environment, capture_output=True, text=True)
    path.write_text(source, "utf-8")
    output = done.stdout + done.stderr
    moved = re.findall(r"^  \w+: (\w+)\(.* trials disagree, such as\n(?!.*it now fails)", output, re.MULTILINE)
    return Outcome(done.returncode == 0, moved, output)


def describe(outcome: Outcome) -> str:
    if outcome.moved_kinds:
        return f"caught by {len(outcome.moved_kinds)} kinds of {', '.join(dict.fromkeys(outcome.moved_kinds))}"
    return "MISSED" if outcome.passed else f"CRASHED\n{outcome.output}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"some of {', '.join(BUGS)}")
    parser.add_argument("--cores", type=int, default=granted_cores())
    given = parser.parse_args()
    if unknown := set(given.names) - set(BUGS):
        parser.error(f"no bug is named {', '.join(sorted(unknown))}")
    bugs = {name: BUGS[name] for name in given.names or BUGS}
    missed = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        shutil.copy(ROOT / "Snakefile", folder)
        for name in ("src", "config", "docs", "notebooks", "profiles", "record", "workflow"):
            shutil.copytree(ROOT / name, folder / name)
        everywhere = HARMLESS._replace(experiments=",".join(bug.experiments for bug in bugs.values()))
        if not (outcome := gate_with(everywhere, folder, given.cores)).passed:
            sys.exit(f"{outcome.output}\nThe gate fails before any bug is planted.")
        print(f"harmless: {HARMLESS.what}: passed", flush=True)
        for name, bug in bugs.items():
            outcome = gate_with(bug, folder, given.cores)
            print(f"{name}: {bug.what}: {describe(outcome)}", flush=True)
            if not outcome.moved_kinds:
                missed.append(name)
    sys.exit(f"The gate did not catch: {', '.join(missed)}" if missed else 0)


if __name__ == "__main__":
    main()
