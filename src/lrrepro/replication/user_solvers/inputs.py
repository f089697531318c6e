"""Tie the trials of a user's solver to the files and the packages that it has read.

Those are known only after a trial, but a trial needs its key before. So the key has a token, and the store notes what
was read under each token. Once a file is no longer as noted, the next token takes over, and the trials are new.
"""

import hashlib
import json
import os
import sys
from functools import cache
from pathlib import Path
from typing import Any

from lrrepro.errors import InputError
from lrrepro.replication.user_solvers.method import run_user_solver
from lrrepro.replication.user_solvers.solver import UserSolver
from lrrepro.replication.user_solvers.watching import Reads, is_installed, named_files, named_variables, watching
from lrrepro.support.atomic import write_atomically
from lrrepro.trials.digest import reach_of
from lrrepro.trials.digest.locations import OUR_PACKAGE, Stamp, stamp_of
from lrrepro.trials.trial import Call, fingerprint, installed_versions

_UNSEEN = ""  # stands in a note for whatever another process has read. It is never as noted.
_VARIABLE = "$environ/"  # begins the name of a variable of the environment in a note


class SolverCall(Call):
    """A user's solver as the method of a trial. It notes what the solver has read before the trial is stored."""

    def __init__(self, solver: UserSolver, store: Path) -> None:
        token = token_of(solver, store)
        super().__init__(run_user_solver, **solver.trial_arguments() | {"code": f"{solver.code()}-{token}"})
        self._notes = _Notes(solver, store / "inputs" / token)

    def __call__(self, first: Any) -> Any:
        with watching(self._notes.module) as reads:
            metrics = super().__call__(first)
        self._notes.add(reads)
        return metrics


def token_of(solver: UserSolver, store: Path) -> str:
    token = _first_token(solver)
    if pinned := os.environ.get(_variable(solver)):
        return pinned
    while changed := _changed_since(store / "inputs" / token):
        token = fingerprint([token, changed])
    return token


def pin_token(solver: UserSolver, store: Path) -> None:
    """Hand the token with which a run was planned to all its jobs."""
    os.environ[_variable(solver)] = token_of(solver, store)


def _first_token(solver: UserSolver) -> str:
    return fingerprint([solver.trial_arguments(), installed_versions()])


def _variable(solver: UserSolver) -> str:
    return f"LRREPRO_TOKEN_{_first_token(solver)}"


def _changed_since(folder: Path) -> dict[str, str]:
    """Give the present state of each file that is no longer as this folder has noted it."""
    changed: dict[str, str] = {}
    for note in folder.glob("*.json"):
        try:
            noted = json.loads(note.read_bytes())
        except ValueError:
            noted = {_UNSEEN: ""}
        changed |= {name: now for name, then in noted.items() if (now := _state(name)) != then}
    return changed


class _Notes:
    def __init__(self, solver: UserSolver, folder: Path) -> None:
        self.module = solver.function.partition(":")[0]
        self._solver = solver
        self._folder = folder
        self._noted: object = None

    def add(self, reads: Reads) -> None:
        extent = len(reads.files), len(sys.modules), reads.is_complete
        sources, packages = reach_of(*self._solver.function.split(":"))
        if extent != self._noted:
            for path in *named_files(sources, self._solver.options), *_loaded_files(packages | reads.packages):
                reads.add(path)
        inputs = [path for path in reads.inputs() if path not in sources]
        for path in inputs:
            if reads.is_complete and stamp_of(path) != reads.files[path] and path.is_file():
                raise InputError(f"{path} changed after it was read; start the run again, or restart your kernel")
        if extent != self._noted:
            names = [*map(_portable, inputs), *(_VARIABLE + name for name in named_variables(sources))]
            note = {name: _state(name) for name in names} if reads.is_complete else {_UNSEEN: ""}
            write_atomically(self._folder / f"{fingerprint(note)}.json", json.dumps(note))
            self._noted = len(reads.files), len(sys.modules), reads.is_complete


def _loaded_files(packages: set[str]) -> list[Path]:
    """The digest has the code of lrrepro and of the user's scripts, but of an installed package only the names."""
    packages = packages - sys.stdlib_module_names - {OUR_PACKAGE}
    modules = [module for name, module in list(sys.modules.items()) if name.partition(".")[0] in packages]
    return [Path(file) for module in modules if isinstance(file := getattr(module, "__file__", None), str)]


def _portable(path: Path) -> str:
    """A folder can be moved with its store."""
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)


def _state(name: str) -> str:
    if name == _UNSEEN:
        return "unknown"
    if name.startswith(_VARIABLE):
        return fingerprint(os.environ.get(name.removeprefix(_VARIABLE)))
    path = Path(name).absolute()
    return _state_at(path, stamp_of(path))


@cache
def _state_at(path: Path, stamp: Stamp) -> str:
    """A package has too many files to read them all, and an upgrade writes each anew."""
    if path.is_dir():
        return fingerprint(sorted(entry.name for entry in path.iterdir()))
    if stamp is None or not (path.is_file() and os.access(path, os.R_OK)):
        return "absent"
    if is_installed(path):
        return f"{path.stat().st_size} bytes at {path.stat().st_mtime_ns}"
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
