"""The trial store: a JSON file for each new trial, and packs of older ones. docs/architecture.md gives the format."""

import errno
import json
import logging
import os
import sqlite3
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lrrepro.errors import InputError
from lrrepro.replication.trials import packs
from lrrepro.replication.trials.packs import Pack
from lrrepro.replication.trials.trial import fingerprint
from lrrepro.support.atomic import write_atomically

if TYPE_CHECKING:
    import pandas as pd

FORMAT = 1  # of a trial's record

_STALE_HANDLE_TRIES = 3

StoredTrial = dict[str, Any]

_log = logging.getLogger(__name__)


class StoreError(InputError):
    pass


class Store:
    def __init__(self, root: Path | str) -> None:
        self.root = Path(root)
        self.pack_folder = self.root / "trials" / "packs"
        self._packs: dict[str, Pack | None] = {}

    def get(self, key: str) -> StoredTrial | None:
        """None if the trial is absent, or damaged and so to be computed again."""
        damaged = None
        for path, content in self._copies(key):
            if record := sound(content, key, path):
                return record
            damaged = path
        if damaged:
            _log.warning("Warning: %s is damaged, and its trial will be computed again", damaged)
        return None

    def put(self, key: str, content: StoredTrial) -> StoredTrial:
        record = {"format": FORMAT, "key": key, **content}
        text = json.dumps({**record, "checksum": fingerprint(record)}, allow_nan=False)
        write_atomically(self._path(key), text)
        return record

    def records(self) -> Iterator[tuple[str, StoredTrial | None]]:
        """Every key once, with None for a damaged trial."""
        found: dict[str, bool] = {}
        for path, key, content in self._everything():
            if not found.get(key):
                record = sound(content, key, path)
                found[key] = record is not None
                if record:
                    yield key, record
        yield from ((key, None) for key, is_sound in found.items() if not is_sound)

    def files(self) -> list[Path]:
        """A path for every trial, whose stem is its key. That of a packed trial does not exist."""
        keys = {trial[0] for pack in self.packs() for trial in pack.trials()}
        return sorted({*self.loose_files(), *map(self._path, keys)})

    def loose_files(self) -> list[Path]:
        return sorted(self.root.glob("trials/*/*.json"), key=str)

    def packs(self) -> list[Pack]:
        """Those that can be opened. Another process may have added or merged some since the last call."""
        while True:
            try:
                names = [name for name in os.listdir(self.pack_folder) if name.endswith(packs.SUFFIX)]  # noqa: PTH208
            except FileNotFoundError:
                names = []
            self._packs = {name: self._packs.get(name) or _opened(self.pack_folder / name) for name in names}
            if all(pack or os.path.lexists(self.pack_folder / name) for name, pack in self._packs.items()):
                return [pack for pack in self._packs.values() if pack]

    def to_frame(self) -> "pd.DataFrame":
        """Every stored trial, stale ones included, with columns such as `metrics.error`."""
        import pandas as pd

        return pd.json_normalize([record for _, record in sorted(self.records(), key=lambda pair: pair[0]) if record])

    def _copies(self, key: str) -> Iterator[tuple[Path, Any]]:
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
            yield from ((pack.path, trial[0], packs.unpacked(trial)) for trial in pack.trials())

    def _path(self, key: str) -> Path:
        return self.root / f"trials/{key[:2]}/{key}.json"


def sound(content: Any, key: str, path: Path) -> StoredTrial | None:
    """The record without its checksum, if that is right."""
    if not isinstance(content, dict):
        return None
    record = dict(content)
    if record.pop("checksum", None) != fingerprint(record):
        return None
    if record["format"] != FORMAT:
        raise StoreError(f"{path} has format {record['format']}, which needs a newer lrrepro")
    return record if record["key"] == key else None


def read_loose(path: Path) -> Any:
    """On NFS a read fails if another node has just replaced the file. Opening it again finds the new one."""
    for _ in range(_STALE_HANDLE_TRIES):
        try:
            return json.loads(path.read_bytes())
        except ValueError:
            return None
        except OSError as error:
            if error.errno != errno.ESTALE:
                raise
    raise FileNotFoundError(path)


def _opened(path: Path) -> Pack | None:
    try:
        if (format_ := (pack := Pack(path)).format) > packs.FORMAT and packs.has_its_checksum(path):
            raise StoreError(f"{path} has format {format_}, which needs a newer lrrepro")
    except sqlite3.Error:
        return None
    return pack


def _in_packs(some: list[Pack], key: str) -> Iterator[tuple[Path, Any]]:
    for pack in some:
        try:
            if trial := pack.get(key):
                yield pack.path, packs.unpacked(trial)
        except sqlite3.Error:
            yield pack.path, None
