"""Numba's `njit`, with a cache that parallel jobs can share.

Numba numbers a function's compiled versions in an index. Two processes that compile different versions at once can
take the same number, and a third then loads the wrong code. It also misses an edit to an inlined function in another
file. Here a file's name is a hash of all that decides its content, so there is no index to race for.
"""

import hashlib
import pickle
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile


@cache
def _kernel_sources() -> bytes:
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))).digest()


class _HashedFiles(IndexDataCacheFile):
    def save(self, key: Any, data: Any) -> None:
        with suppress(OSError):  # On a full disk the next process compiles again.
            self._save_data(self._name(key), data)

    def load(self, key: Any) -> Any:
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            return self._load_data(self._name(key))
        return None

    def _name(self, key: Any) -> str:
        digest = hashlib.sha256(repr((key, self._version, self._source_stamp)).encode() + _kernel_sources())
        return self._data_name_pattern.format(number=int(digest.hexdigest()[:16], 16))


class _Cache(FunctionCache):
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = self._impl.locator.get_source_stamp()
        self._cache_file = _HashedFiles(self._cache_path, self._impl.filename_base, stamp)


def njit(signature: Any = None, *, cache: bool, **options: Any) -> Callable[[Any], Any]:
    def decorate(function: Any) -> Any:
        kernel = numba.njit(**options)(function)
        if cache:
            with suppress(RuntimeError):  # No folder is writable.
                kernel._cache = _Cache(function)
        if signature is not None:
            kernel.compile(signature)
            kernel.disable_compile()
        return kernel

    return decorate
