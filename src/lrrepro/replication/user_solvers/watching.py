"""See what a user's solver reads while it is imported and while it runs, through Python's audit events."""

import ast
import os
import sys
import sysconfig
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import lrrepro
from lrrepro.trials.digest.locations import INSTALL_FOLDERS, Stamp, stamp_of
from lrrepro.trials.digest.parsing import mentioned_names

_OPENING = {"open", "sqlite3.connect", "ctypes.dlopen", "os.listdir", "os.scandir", "os.mkdir"}  # Each gives a path.
_LEAVING_OUR_SIGHT = {"subprocess.Popen", "os.system", "os.exec", "os.posix_spawn", "os.fork", "socket.connect"}
_STARTING_WORKERS = "multiprocessing.popen_", "joblib.externals.loky.backend.popen_"  # These raise no event.
_ASKING_ABOUT_THE_MACHINE = {"importlib.metadata", "ctypes.util", "platform"}
_COMPILED = ".pyc", ".nbi"  # Python and Numba can both miss an edit to the source of these.
_NO_DATA = tuple(map(Path, ("/dev", "/proc", "/sys", lrrepro.__path__[0])))


@dataclass
class Reads:
    """All that one module's solvers have read in this process, with each file's stamp at that time."""

    files: dict[Path, Stamp] = field(default_factory=dict)
    written: set[Path] = field(default_factory=set)
    packages: set[str] = field(default_factory=set)
    is_complete: bool = True  # It is not if another process or machine has done some of the work.

    def add(self, path: Path) -> None:
        if path not in self.files and not any(map(path.is_relative_to, _NO_DATA)):
            self.files[path] = stamp_of(path)

    def inputs(self) -> list[Path]:
        return [path for path in self.files if path not in self.written]


@cache
def reads_of(module: str) -> Reads:
    """Return what a module has read so far. That adds up over the trials, since a module can keep it."""
    return Reads()


_watched: list[Reads] = []


@contextmanager
def watching(module: str) -> Iterator[Reads]:
    _install_hook()
    reads = reads_of(module)
    loaded = set(sys.modules)
    _watched.append(reads)
    try:
        yield reads
    finally:
        _watched.pop()
        imported = sys.modules.keys() - loaded
        reads.packages |= {name.partition(".")[0] for name in imported}
        reads.is_complete &= not any(name.startswith(_STARTING_WORKERS) for name in imported)


def is_installed(path: Path) -> bool:
    return not INSTALL_FOLDERS.isdisjoint(path.parts) or path.is_relative_to(sysconfig.get_path("stdlib"))


def is_users_code(file: Path) -> bool:
    is_ours = file.is_relative_to(lrrepro.__path__[0])
    return file.is_absolute() and file.suffix == ".py" and not (is_ours or is_installed(file))


def users_line(error: BaseException) -> str:
    """Name the last line of a user's code on the way to an error, if there is one."""
    own = [frame for frame in traceback.extract_tb(error.__traceback__) if is_users_code(Path(frame.filename))]
    return f"{own[-1].filename}, line {own[-1].lineno}, in {own[-1].name}: {own[-1].line}" if own else ""


def named_variables(sources: list[Path]) -> set[str]:
    """Reading the environment raises no event. So in code that does, any text may name a variable."""
    trees = [ast.parse(source.read_bytes()) for source in sources if source.suffix == ".py"]
    if not mentioned_names(*trees) & {"environ", "getenv"}:
        return set()
    texts = (node.value for tree in trees for node in _constants(tree))
    return {text for text in texts if isinstance(text, str) and text.isidentifier()}


def named_files(sources: list[Path], options: dict[str, Any]) -> Iterator[Path]:
    """Compiled code, such as that of h5py, opens files without an event. So any file that a solver names counts."""
    trees = [ast.parse(source.read_bytes()) for source in sources if source.suffix == ".py"]
    constants = (node.value for tree in (*trees, ast.parse(repr(options))) for node in _constants(tree))
    for name in {Path(text) for text in constants if isinstance(text, str) and "." in text.strip(".")}:
        for folder in {Path.cwd(), *(source.parent for source in sources)}:
            with suppress(OSError, ValueError):  # Most such texts are no names of files.
                if (folder / name).is_file():
                    yield folder / name


def _constants(tree: ast.AST) -> Iterator[ast.Constant]:
    return (node for node in ast.walk(tree) if isinstance(node, ast.Constant))


@cache
def _install_hook() -> None:
    sys.addaudithook(_on_event)


def _on_event(event: str, arguments: tuple[Any, ...]) -> None:
    if not _watched:
        return
    reads = _watched[-1]
    if event in _LEAVING_OUR_SIGHT:
        reads.is_complete &= _is_about_the_installation()
    elif event in _OPENING and isinstance(arguments[0], str | bytes | os.PathLike):
        path = Path(os.fsdecode(arguments[0])).absolute()
        is_import_system = sys._getframe(1).f_code.co_filename.startswith("<frozen importlib")
        if event == "os.mkdir" or (event == "open" and arguments[2] & (os.O_WRONLY | os.O_CREAT | os.O_TRUNC)):
            reads.written.add(path)
        elif path.suffix in _COMPILED:
            if not (is_installed(path) or any(map(path.is_relative_to, _NO_DATA))):
                raise FileNotFoundError(path)  # Then the source is compiled again.
        elif not ((is_import_system and event != "open") or path.suffix == ".nbc" or _is_about_the_installation()):
            reads.add(path)


def _is_about_the_installation() -> bool:
    """What an installed package does on import, or to learn about the machine, depends only on what is installed."""
    for frame, _ in traceback.walk_stack(None):
        if frame.f_globals.get("__name__") in _ASKING_ABOUT_THE_MACHINE:
            return True
        if frame.f_code.co_name == "<module>":
            return frame.f_globals.get("__name__") != "__main__" and is_installed(Path(frame.f_code.co_filename))
        if frame.f_code.co_name == "run_user_solver":
            break
    return False
