"""Find the papers and their experiments: ours in the package, and a user's in papers/ of the folder of a run."""

import ast
import re
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any

from lrrepro.errors import InputError
from lrrepro.experiment.definition import Experiment
from lrrepro.replication.config.project import PACKAGE
from lrrepro.replication.config.yaml_files import ConfigError
from lrrepro.replication.user_solvers.scripts import import_script
from lrrepro.replication.user_solvers.watching import is_users_code, watching
from lrrepro.trials.digest import reach_of
from lrrepro.trials.digest.locations import OUR_PACKAGE, PAPERS

_NAME = "EXPERIMENT"
_USES_OUR_API = re.compile(rb"EXPERIMENT|lrrepro(\.| import )experiment")


def added_papers(root: Path) -> list[str]:
    """List the papers in this folder that lrrepro does not have itself."""
    folders = {path.parent for path in (root / PAPERS).glob("[!._]*/*.py") if _USES_OUR_API.search(path.read_bytes())}
    added = sorted(folder.name for folder in folders if not (PACKAGE / PAPERS / folder.name).is_dir())
    with_experiments = [name for name in added if added_experiments(root, name)]
    if added and not with_experiments:  # Otherwise our own papers would run, as if the folder were empty.
        raise ConfigError(f"{root / PAPERS / added[0]} has no module that sets {_NAME}")
    return with_experiments


def added_experiments(root: Path, paper: str) -> dict[str, Path]:
    """Give the file of each experiment that this folder has of the paper, by its id."""
    files = filter(_defines_an_experiment, sorted((root / PAPERS / paper).glob("*.py")))
    return {f"{paper}_{path.stem}": path for path in files}


def load_experiment(root: Path, paper: str, name: str) -> tuple[Experiment[Any], list[Path]]:
    """Import the experiment of this id, and list the user's files that it is made of."""
    stem = name.removeprefix(f"{paper}_")
    module = f"{PAPERS}.{paper}.{stem}"
    relative = Path(PAPERS, paper, f"{stem}.py")
    if (PACKAGE / relative).exists():
        if (root / relative).exists() and root.resolve() != PACKAGE.resolve():
            raise ConfigError(f"{root / relative}: lrrepro has an experiment {name} already; give yours another name")
        return getattr(import_module(f"{OUR_PACKAGE}.{module}"), _NAME), []
    if not (root / relative).exists():
        raise ConfigError(f"the experiment {name} needs its module {root / relative}")
    if not all(part.isidentifier() for part in (paper, stem)):
        raise ConfigError(f"{root / relative}: its name and its folder's may have only letters, digits and _")
    with naming_the_users_line(root / relative), watching(module):
        experiment = getattr(import_script(module, root), _NAME, None)
    if not isinstance(experiment, Experiment):
        raise ConfigError(f"{root / relative} must set {_NAME} = Experiment(...)")
    return experiment, [root / relative, *reach_of(module, _NAME)[0]]


@contextmanager
def naming_the_users_line(file: Path | None) -> Iterator[None]:
    """Turn an error in a user's paper into a message with its place, or else with the name of this `file`."""
    try:
        yield
    except Exception as error:
        if file is None or isinstance(error, MemoryError):
            raise
        frames = [(Path(frame.filename), frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
        own = [f"{path}, line {line}" for path, line in frames if is_users_code(path)]
        cause = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
        raise ConfigError(f"{own[-1] if own else file}: {cause}") from error


def _defines_an_experiment(path: Path) -> bool:
    """A file that cannot be parsed counts if it has the word, so that importing it names the fault."""
    source = path.read_bytes()
    try:
        return any(isinstance(node, ast.Name) and node.id == _NAME for node in ast.walk(ast.parse(source)))
    except (SyntaxError, ValueError):
        return _NAME.encode() in source
