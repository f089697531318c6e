"""Numba's `njit`, with a cache that parallel jobs can share.

Numba numbers a function's compiled versions in an index. Two processes that compile different versions at once can
take the same number, and a third then loads the wrong code. It also misses an edit to an inlined function in another
file, and runs a damaged file as it is. Here a file's name is a hash of all that decides its content, so there is no
index to race for, and the file begins with a checksum.

Numba has no public way to replace its cache's files. Where its private classes are not as we know them, kernels get
its own cache.
"""

import hashlib
import inspect
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba

from lrrepro.errors import InputError
from lrrepro.support.atomic import write_atomically

_CHECKSUM_BYTES = hashlib.sha256().digest_size
# No kernel is passed as a C function or holds an expression of whole arrays, and both take time to compile.
_LEAN: dict[str, Any] = {"no_cfunc_wrapper": True, "no_rewrites": True}


def njit(signature: Any = None, **options: Any) -> Callable[[Any], Any]:
    def decorate(function: Any) -> Any:
        if numba.config.DISABLE_JIT:
            return _refusal
        kernel = numba.njit(**_LEAN, **options)(function)
        with suppress(RuntimeError):  # No folder is writable.
            kernel = numba.njit(cache=True, **_LEAN, **options)(function)
            _use_hashed_files(kernel, function)
        if signature is not None:
            kernel.compile(signature)
            kernel.disable_compile()
        return kernel

    return decorate


def step(**options: Any) -> Callable[[Any], Any]:
    """Mark a function that only kernels call. It allocates nothing, and is cached as a part of them."""
    return numba.njit(no_cpython_wrapper=True, _nrt=False, **_LEAN, **options)


def _refusal(*_: Any) -> None:
    raise InputError("lrrepro's kernels use vector instructions, and run only compiled; unset NUMBA_DISABLE_JIT")


def _use_hashed_files(kernel: Any, function: Any) -> None:
    with suppress(AttributeError, ImportError):
        from numba.core.serialize import dumps

        theirs = kernel._cache._cache_file
        if _interface(type(theirs)) == _interface(_HashedFiles):
            kernel._cache._cache_file = _HashedFiles(Path(kernel.stats.cache_path), function, dumps)


def _interface(kind: type) -> dict[str, list[str]]:
    methods = inspect.getmembers(kind, inspect.isfunction)
    return {name: list(inspect.signature(method).parameters) for name, method in methods if not name.startswith("_")}


class _HashedFiles:
    def __init__(self, folder: Path, function: Any, serialise: Callable[[Any], bytes]) -> None:
        self._folder = folder
        self._function = function
        self._serialise = serialise

    def save(self, key: Any, data: Any) -> None:
        content = self._serialise(data)
        with suppress(OSError):  # On a full disk the next process compiles again.
            write_atomically(self._path(key), hashlib.sha256(content).digest() + content)

    def load(self, key: Any) -> Any:
        with suppress(OSError):
            stored = self._path(key).read_bytes()
            checksum = stored[:_CHECKSUM_BYTES]
            content = stored[_CHECKSUM_BYTES:]
            if hashlib.sha256(content).digest() == checksum:
                return pickle.loads(content)
        _explain_the_wait()
        return None

    def flush(self) -> None:
        """There is no index to clear."""

    def _path(self, key: Any) -> Path:
        name = self._function.__qualname__
        sources = _sources(self._function.__code__.co_filename)
        digest = hashlib.sha256(repr((key, numba.__version__, sys.version_info[:2], sources)).encode())
        return self._folder / f"{name}.{digest.hexdigest()[:16]}.nbc"


@cache
def _explain_the_wait() -> None:
    if sys.stderr and sys.stderr.isatty():
        print("lrrepro is compiling its inner loops for this machine. Later runs will not wait.", file=sys.stderr)


@cache
def _sources(own_file: str) -> str:
    paths = sorted({Path(own_file), *Path(__file__).parent.glob("*.py")})
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()
