"""The trial store: a JSON file for each new trial, and packs of older ones. docs/architecture.md gives the format."""

import errno
import json
import logging
import math
import os
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lrrepro.errors import InputError
from lrrepro.support.atomic import write_atomically
from lrrepro.support.console import printable
from lrrepro.trials.store import pack_file
from lrrepro.trials.store.pack_file import PackFile, from_row, has_its_checksum
from lrrepro.trials.trial import fingerprint

if TYPE_CHECKING:
    import pandas as pd

FORMAT = 1  # of a stored trial

_STALE_HANDLE_TRIES = 3

StoredTrial = dict[str, Any]

_log = logging.getLogger(__name__)


class StoreError(InputError):
    pass


class Store:
    def __init__(self, root: Path | str) -> None:
        self.root = Path(root)
        self.pack_folder = self.root / "trials" / "packs"
        self._packs: dict[str, PackFile | None] = {}  # None for one that cannot be opened
        self._reported: set[Path] = set()

    def get(self, key: str) -> StoredTrial | None:
        """Return a trial, or None if it is absent or damaged."""
        return self._first(key, bool)

    def get_complete(self, key: str) -> StoredTrial | None:
        """Do the same as `get`, but take a trial that lacks its results for damaged too."""
        return self._first(key, is_complete)

    def copies(self, key: str) -> Iterator[StoredTrial]:
        """Yield each sound copy of a trial."""
        return filter(None, (checked_trial(content, key, path) for path, content in self._contents(key)))

    def put(self, key: str, content: StoredTrial) -> StoredTrial:
        record = {"format": FORMAT, "key": key, **content}
        text = json.dumps({**record, "checksum": fingerprint(record)}, allow_nan=False)
        write_atomically(self._path(key), text)
        return record

    def records(self) -> Iterator[tuple[str, StoredTrial | None]]:
        """Yield every key once, with None for a damaged trial."""
        found: dict[str, bool] = {}
        for path, key, content in self._everything():
            if not found.get(key):
                record = checked_trial(content, key, path)
                found[key] = record is not None
                if record:
                    yield key, record
        yield from ((key, None) for key, is_sound in found.items() if not is_sound)

    def loose_files(self) -> list[Path]:
        return sorted(self.root.glob("trials/*/*.json"), key=str)

    def packs(self) -> list[PackFile]:
        """List those that can be opened. Another process may have added or merged some since the last call."""
        while True:
            names = []
            with suppress(FileNotFoundError):
                names = [path.name for path in self.pack_folder.iterdir() if path.suffix == pack_file.SUFFIX]
            self._packs = {name: self._packs.get(name) or _opened(self.pack_folder / name) for name in names}
            if all(pack or os.path.lexists(self.pack_folder / name) for name, pack in self._packs.items()):
                return [pack for pack in self._packs.values() if pack]

    def damaged_packs(self) -> list[Path]:
        return [path for path in sorted(self.pack_folder.glob(f"*{pack_file.SUFFIX}")) if not has_its_checksum(path)]

    def to_frame(self) -> "pd.DataFrame":
        """Return every stored trial, stale ones included, with columns such as `metrics.error`."""
        import pandas as pd

        return pd.json_normalize([record for _, record in sorted(self.records(), key=lambda pair: pair[0]) if record])

    def _first(self, key: str, is_usable: Callable[[StoredTrial], bool]) -> StoredTrial | None:
        damaged = []
        for path, content in self._contents(key):
            if (trial := checked_trial(content, key, path)) and is_usable(trial):
                return trial
            damaged.append(path)
        # Damage can make a pack say that it lacks a trial, and then only its checksum shows it.
        damaged += [self.pack_folder / name for name, pack in self._packs.items() if not (pack and pack.is_intact)]
        for path in set(damaged) - self._reported:
            _log.warning("Warning: %s is damaged, and what it has lost will be computed again", printable(str(path)))
            self._reported.add(path)
        return None

    def _contents(self, key: str) -> Iterator[tuple[Path, Any]]:
        """A trial enters a pack before it leaves its old place, so the packs are listed again last."""
        known = [pack for pack in self._packs.values() if pack]
        yield from _in_packs(known, key)
        with suppress(FileNotFoundError):
            yield (path := self._path(key)), read_loose(path)
        yield from _in_packs([pack for pack in self.packs() if pack not in known], key)

    def _everything(self) -> Iterator[tuple[Path, str, Any]]:
        for path in self.loose_files():
            with suppress(FileNotFoundError):
                yield path, path.stem, read_loose(path)
        for pack in self.packs():
            yield from ((pack.path, row.key, from_row(row)) for row in pack.readable_rows())

    def _path(self, key: str) -> Path:
        return self.root / f"trials/{key[:2]}/{key}.json"


def checked_trial(content: Any, key: str, path: Path) -> StoredTrial | None:
    """Return the trial without its checksum, if that and its key are right."""
    if not isinstance(content, dict):
        return None
    trial = dict(content)
    if trial.pop("checksum", None) != fingerprint(trial) or "format" not in trial:
        return None
    if trial["format"] != FORMAT:
        raise StoreError(printable(f"{path} has format {trial['format']}, which needs a newer lrrepro"))
    return trial if trial.get("key") == key else None


def is_complete(trial: StoredTrial) -> bool:
    """A checksum says only that a trial is as someone wrote it."""
    match trial:
        case {"number": int(), "seed": int(), "metrics": dict(metrics), "cpu_seconds": int(seconds) | float(seconds)}:
            versions = trial.get("versions") or {}
            has_versions = isinstance(versions, dict) and all(isinstance(text, str) for text in versions.values())
            has_calls = is_call(trial.get("problem")) and is_call(trial.get("method"))
            return bool(metrics) and 0 <= seconds < math.inf and has_versions and has_calls
    return False


def is_call(description: Any) -> bool:
    match description:
        case {"name": str(), "arguments": dict(), "code": str()}:
            return True
    return False


def read_loose(path: Path) -> Any:
    """On NFS a read fails if another node has just replaced the file. Opening it again finds the new one."""
    for _ in range(_STALE_HANDLE_TRIES):
        try:
            return json.loads(path.read_bytes())
        except (ValueError, RecursionError):
            return None
        except OSError as error:
            if error.errno != errno.ESTALE:
                raise
    raise FileNotFoundError(path)


def _opened(path: Path) -> PackFile | None:
    try:
        pack = PackFile(path)
        if pack.format > pack_file.FORMAT and has_its_checksum(path):
            raise StoreError(printable(f"{path} has format {pack.format}, which needs a newer lrrepro"))
    except sqlite3.Error:
        return None
    return pack


def _in_packs(some: list[PackFile], key: str) -> Iterator[tuple[Path, Any]]:
    for pack in some:
        try:
            if row := pack.get(key):
                yield pack.path, from_row(row)
        except sqlite3.Error:
            yield pack.path, None
