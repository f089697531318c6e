"""Prepare a job's process, so that it starts quickly and a user's habits neither break it nor change its results."""

import gc
import os
import sys
import tempfile
from contextlib import chdir
from importlib import import_module
from pathlib import Path
from types import ModuleType

from lrrepro.errors import InputError

ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
# Then glibc keeps freed memory, since fetching large arrays afresh can take longer than using them. It reads these only
# when a process starts.
KEEP_MEMORY = {"MALLOC_MMAP_MAX_": "0", "MALLOC_TRIM_THRESHOLD_": "4000000000"}

RUN_VARIABLE = "LRREPRO_RUN"  # marks the processes of a local run, and names its temporary folder

_LONGEST_SOCKET_FOLDER = 60  # bytes; a socket's whole path may have about 100


def prepare_for_workflow() -> None:
    """Set up the environment of this process, and of all that it starts."""
    if sys.platform == "win32":
        raise InputError(
            "the workflow does not run on Windows itself. Run it in the Windows Subsystem for Linux (wsl --install). "
            "The solvers and `lrrepro complete` do not need it."
        )
    use_writable_cache()
    os.environ.pop("NUMBA_DISABLE_JIT", None)
    os.environ["PYTHONSAFEPATH"] = "1"  # Otherwise a cluster's `python -m snakemake` imports a user's random.py.


def use_one_thread() -> None:
    """A job has one thread, and another number can change the last digits. Call this before NumPy is imported."""
    os.environ.update(ONE_THREAD)


def without_jupyter_settings(empty_folder: str) -> None:
    """Keep out the user's profile, start-up scripts and templates."""
    os.environ.update(dict.fromkeys(("IPYTHONDIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR"), empty_folder))
    os.environ.pop("JUPYTER_PATH", None)


def use_writable_cache() -> Path:
    """The user's cache folder, or one in the run's folder where that cannot be written, as on many cluster nodes."""
    folder = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111 (Path's can raise)
    if not (folder.is_absolute() and is_writable(folder / "snakemake")):
        folder = Path(".snakemake", "cache").absolute()
        os.environ["XDG_CACHE_HOME"] = str(folder)
    return folder


def is_writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True


def socket_folder() -> str:
    """Find a folder for sockets. A local run has its own, so that a killed job leaves nothing behind."""
    if (folder := os.environ.get(RUN_VARIABLE)) and is_writable(Path(folder)):
        return folder
    for folder in tempfile.gettempdir(), "/tmp", "/var/tmp", "/dev/shm":
        if len(os.fsencode(folder)) <= _LONGEST_SOCKET_FOLDER and is_writable(Path(folder)):
            return folder
    raise InputError(f"set TMPDIR to a writable folder whose path has at most {_LONGEST_SOCKET_FOLDER} characters")


def import_for_drawing() -> None:
    """Import Matplotlib without the user's settings, and then what the notebooks call."""
    os.environ["MPLBACKEND"] = "module://matplotlib_inline.backend_inline"  # ipykernel would be too late.
    os.environ["MPLCONFIGDIR"] = str(use_writable_cache() / "lrrepro" / "matplotlib")
    os.environ.pop("MATPLOTLIBRC", None)
    with chdir(Path(__file__).parent):  # Matplotlib looks for a matplotlibrc in the present folder first.
        import_quickly("matplotlib")
    import_quickly("seaborn")
    import_quickly("lrrepro.notebook")


def import_notebook_format() -> None:
    """Import nbformat without the checker of web addresses, which takes two seconds to load and is never called."""
    checker = "rfc3987_syntax"  # It comes with Jupyter, and jsonschema loads it if it can.
    if checker not in sys.modules:
        sys.modules[checker] = None  # type: ignore[assignment]
        try:
            import_quickly("nbformat")
        finally:
            del sys.modules[checker]


def import_quickly(module: str) -> ModuleType:
    """The garbage collector never searches what this loads: neither meanwhile, nor later, nor at exit."""
    gc.disable()
    try:
        return import_module(module)
    finally:
        gc.freeze()
        gc.enable()
