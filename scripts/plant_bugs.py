"""Show that the accuracy gate notices a subtle bug in each solver.

    python scripts/plant_bugs.py [--cores N] [NAME ...]

Each bug goes into a copy of the package, and the gate runs on experiments that use the solver. The gate must pass
without the bug, and fail with it by objecting to a claim; a crash does not count.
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

from lrrepro.machine import granted_cores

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
        "target = mu or 1e-4 * top.s[0]",
        "target = 2 * (mu or 1e-4 * top.s[0])",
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
        "sgmca_fig1",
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
        "= _trust(miss, spread,",
        "= _trust(miss, 100 * spread,",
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
        "papers/svls/designs.py",
        "noise_std * rng.standard_normal((",
        "noise_std / 2**0.5 * rng.standard_normal((",
        "svls_scaling_n",
    ),
}


def gate(folder: Path, experiments: str, cores: int) -> tuple[bool, list[str], str]:
    """Whether it passed, the claims that it objected to, and all that it printed."""
    command = [sys.executable, "-m", "lrrepro", "run", "check", "--cores", str(cores)]
    settings = ["--config", "scale=quick", f"only={experiments}"]
    environment = os.environ | {"PYTHONPATH": str(folder / "src")}
    done = subprocess.run([*command, *settings], cwd=folder, env=environment, capture_output=True, text=True)
    output = done.stdout + done.stderr
    return done.returncode == 0, re.findall(r"^  (\w+\.\S+) is \w+ at", output, re.MULTILINE), output


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"some of {', '.join(BUGS)}")
    parser.add_argument("--cores", type=int, default=granted_cores())
    given = parser.parse_args()
    if unknown := set(given.names) - set(BUGS):
        parser.error(f"no bug is named {', '.join(sorted(unknown))}")
    bugs, missed = {name: BUGS[name] for name in given.names or BUGS}, []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        shutil.copy(ROOT / "Snakefile", folder)
        for name in ("src", "config", "notebooks", "profiles", "workflow"):
            shutil.copytree(ROOT / name, folder / name)
        if (ROOT / "trial-store").is_dir():  # A planted bug changes its trials' keys, so stored ones cannot hide it.
            shutil.copytree(
                ROOT / "trial-store" / "trials", folder / "trial-store" / "trials", copy_function=os.symlink
            )
        passed, _, output = gate(folder, ",".join({bug.experiments for bug in bugs.values()}), given.cores)
        if not passed:
            sys.exit(f"{output}\nThe gate fails before any bug is planted.")
        for name, bug in bugs.items():
            path = folder / "src" / "lrrepro" / bug.file
            source = path.read_text("utf-8")
            if bug.right not in source:
                sys.exit(f"{bug.file} no longer holds {bug.right!r}; bring the bug {name} up to date")
            path.write_text(source.replace(bug.right, bug.wrong), "utf-8")
            passed, objections, output = gate(folder, bug.experiments, given.cores)
            path.write_text(source, "utf-8")
            outcome = (
                "MISSED" if passed else f"caught by {', '.join(objections)}" if objections else f"CRASHED\n{output}"
            )
            print(f"{name}: {bug.what}: {outcome}", flush=True)
            missed += [] if objections else [name]
    sys.exit(f"The gate did not catch: {', '.join(missed)}" if missed else 0)


if __name__ == "__main__":
    main()
