"""Install the last commit in each way that the docs offer, and run a small part of the workflow on it.

    python scripts/check_installs.py [NAME ...]

Each install must reach its report, pass the accuracy gate, and plan the same trials as every other. Each also
recomputes a sample of the first one's trials.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SETTINGS = ["scale=quick", "only=svls_scaling_n,optspace_fig1,als_rank"]

_VERSIONS = """
import platform
from importlib.metadata import version
print(platform.python_version(), *map(version, ("numpy", "scipy", "numba", "snakemake")))
"""
_PLANNED_TRIALS = """
from lrrepro.replication.config.run_config import Config
from lrrepro.trials.trial import fingerprint
config = Config(overrides={"scale": "paper"})
print(fingerprint([list(config.schedule.shards(entry)) for entry in config.entries.values()]))
"""


def call(*command: str | Path, folder: Path) -> str:
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("MAKE", "PYTHONPATH"))}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"{' '.join(map(str, command))}\n{(done.stdout + done.stderr)[-4000:]}")
    return done.stdout.strip()


def oldest_python() -> str:
    return sys.executable if sys.version_info[:2] == (3, 11) else "python3.11"


@cache
def newest_python() -> str:
    return call(ROOT / "scripts" / "newest_python.sh", ROOT / ".venv-newest" / "python", folder=ROOT)


def with_make(python: Callable[[], str], folder: Path) -> Path:
    call("git", "clone", "--quiet", ROOT, ".", folder=folder)
    call("make", f"PYTHON={python()}", f"CONFIG={' '.join(SETTINGS)}", folder=folder)
    return folder / ".venv" / "bin"


def with_conda(folder: Path) -> Path:
    call("git", "clone", "--quiet", ROOT, ".", folder=folder)
    prefix = folder.with_name("conda-prefix")
    call("micromamba", "create", "--yes", "--prefix", prefix, "--file", "environment.yml", folder=folder)
    call("micromamba", "run", "--prefix", prefix, "snakemake", "--cores", "8", "--config", *SETTINGS, folder=folder)
    return prefix / "bin"


def with_pip(python: Callable[[], str], source: str, folder: Path) -> Path:
    """`source` is wheel, git, or lowest for the wheel with the lowest versions that it admits."""
    programs = folder / ".venv" / "bin"
    target = f"git+{ROOT.as_uri()}"
    call(python(), "-m", "venv", ".venv", folder=folder)
    if source != "git":
        call(programs / "pip", "wheel", "--no-deps", "--wheel-dir", "dist", target, folder=folder)
        (wheel,) = (folder / "dist").glob("*.whl")
        target = str(wheel)
    if source == "lowest":
        floors = ["--resolution", "lowest-direct", "--requirements", ROOT / "pyproject.toml", "--extra", "test"]
        call(sys.executable, "-m", "uv", "pip", "install", "--python", programs / "python", *floors, folder=folder)
    call(programs / "pip", "install", "--no-compile", target, folder=folder)
    call(programs / "lrrepro", "run", "--config", *SETTINGS, folder=folder)
    if source == "lowest":
        call(programs / "pytest", "-q", "-n", "2", "-p", "no:cacheprovider", *solver_tests(), folder=folder)
    return programs


def solver_tests() -> list[Path]:
    return [ROOT / "tests" / name for name in ("linalg", "solvers/test_conformance.py", "test_imputer.py")]


INSTALLS: dict[str, Callable[[Path], Path]] = {
    "make": partial(with_make, oldest_python),
    "make-newest": partial(with_make, newest_python),
    "wheel": partial(with_pip, oldest_python, "wheel"),
    "wheel-newest": partial(with_pip, newest_python, "wheel"),
    "git": partial(with_pip, oldest_python, "git"),
    "git-newest": partial(with_pip, newest_python, "git"),
    "lowest": partial(with_pip, oldest_python, "lowest"),
    "conda": with_conda,
}


def check(name: str, folder: Path, first_store: Path) -> tuple[str, str]:
    """The versions that it has, and a fingerprint of the trials that it plans."""
    programs = INSTALLS[name](folder)
    if not (folder / "results" / "quick" / "report.html").exists():
        raise RuntimeError("the run left no report")
    call(programs / "lrrepro", "run", "check", "--config", *SETTINGS, folder=folder)
    if not first_store.exists():
        shutil.copytree(folder / "trial-store", first_store)
    call(programs / "lrrepro", "verify", "--sample", "20", "--config", f"store={first_store}", folder=folder)
    versions, trials = (call(programs / "python", "-c", code, folder=folder) for code in (_VERSIONS, _PLANNED_TRIALS))
    return versions, trials


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"some of {', '.join(INSTALLS)}")
    names = parser.parse_args().names or list(INSTALLS)
    if unknown := set(names) - set(INSTALLS):
        parser.error(f"no install is named {', '.join(sorted(unknown))}")
    row = ("{:<14}" + "{:<11}" * 5 + "{}").format
    failed = []
    plans = set()
    print(row("Install", "Python", "NumPy", "SciPy", "Numba", "Snakemake", "Planned trials"), flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        for name in names:
            (folder := Path(scratch, name)).mkdir()
            try:
                versions, trials = check(name, folder, Path(scratch, "first-store"))
            except (RuntimeError, OSError) as error:
                failed.append(name)
                print(f"{name} failed: {error}", flush=True)
            else:
                plans.add(trials)
                print(row(name, *versions.split(), trials[:12]), flush=True)
            shutil.rmtree(folder)
    if failed or len(plans) > 1:
        sys.exit(f"Failed: {', '.join(failed)}" if failed else "The installs plan different trials.")


if __name__ == "__main__":
    main()
