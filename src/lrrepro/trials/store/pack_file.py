"""A pack: many trials in one SQLite file, which never changes once it is written. So it needs no lock."""

import hashlib
import json
import os
import re
import sqlite3
import uuid
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from lrrepro.support.atomic import SCRATCH_FILES

FORMAT = 2
SUFFIX = ".sqlite"

_SHARED = ("format", "problem", "method", "seed", "versions")
_TABLES = f"""
    PRAGMA journal_mode = OFF;
    PRAGMA user_version = {FORMAT};
    CREATE TABLE kinds (id INTEGER PRIMARY KEY, fields TEXT, count INTEGER);
    CREATE TABLE trials (key TEXT PRIMARY KEY, kind INTEGER, fields TEXT) WITHOUT ROWID;
"""
_SELECT = "SELECT key, kinds.fields, trials.fields FROM trials JOIN kinds ON kind = id"
# In the file, a key is followed by the number of its group, in up to three bytes, and then by its fields.
_POSSIBLE_KEY = re.compile(rb'(?=([0-9a-f]{32}).{0,3}\{")', re.DOTALL)
_CHECKSUM_LENGTH = 16


class PackRow(NamedTuple):
    """The fields that a trial shares with others, and its own, are each one text in JSON."""

    key: str
    shared: str
    own: str


def to_row(trial: dict[str, Any]) -> PackRow:
    shared = {name: value for name, value in trial.items() if name in _SHARED}
    own = {name: value for name, value in trial.items() if name not in (*_SHARED, "key")}
    return PackRow(trial["key"], json.dumps(shared), json.dumps(own, separators=(",", ":")))


def from_row(row: PackRow) -> Any:
    """Put a trial together again, or return None if its row is garbled."""
    try:
        return {"key": row.key, **json.loads(row.shared), **json.loads(row.own)}
    except (ValueError, TypeError, RecursionError):
        return None


class PackFile:
    """An open pack. Reading raises sqlite3.Error if it is damaged, or if another machine has just deleted it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._database = sqlite3.connect(
            f"{path.absolute().as_uri()}?immutable=1&mode=ro", uri=True, check_same_thread=False
        )
        self._database.text_factory = lambda text: text.decode(errors="replace")
        self._database.execute("PRAGMA writable_schema = ON")  # SQLite then opens a file that has been cut short.

    def __del__(self) -> None:
        with suppress(AttributeError):
            self._database.close()

    @property
    def format(self) -> int:
        return self._database.execute("PRAGMA user_version").fetchone()[0]

    @cached_property
    def is_intact(self) -> bool:
        return has_its_checksum(self.path)

    def get(self, key: str) -> PackRow | None:
        row = self._database.execute(f"{_SELECT} WHERE key = ?", (key,)).fetchone()
        return row and PackRow(*row)

    def all_rows(self) -> Iterator[PackRow]:
        return map(PackRow._make, self._database.execute(f"{_SELECT} ORDER BY key"))

    def readable_rows(self) -> Iterator[PackRow]:
        """Yield every row that `get` can find. A damaged page ends a scan, so then each key is asked for by itself."""
        if has_its_checksum(self.path):
            with suppress(sqlite3.Error):
                yield from self.all_rows()
                return
        with suppress(FileNotFoundError):
            for key in sorted(set(_POSSIBLE_KEY.findall(self.path.read_bytes()))):
                with suppress(sqlite3.Error):
                    if row := self.get(key.decode()):
                        yield row

    def groups(self) -> list[tuple[str, int]]:
        """List the shared fields, each with the number of trials that have them."""
        return self._database.execute("SELECT fields, count FROM kinds").fetchall()


def has_its_checksum(path: Path) -> bool:
    """A pack that has been merged away since it was listed counts as sound."""
    try:
        status = path.stat()
        return path.name.startswith(_checksum(path, status.st_size, status.st_mtime_ns))
    except FileNotFoundError:
        return True


def write_pack(folder: Path, rows: Iterable[PackRow]) -> None:
    """Write a new pack, which is on the disk when this returns. Of two trials with one key, the first is kept."""
    groups: dict[str, int] = {}
    trials: dict[str, tuple[int, str]] = {}
    scratch = folder / SCRATCH_FILES.replace("*", uuid.uuid4().hex)
    try:
        for row in rows:
            if row.key not in trials:
                trials[row.key] = groups.setdefault(row.shared, len(groups)), row.own
        if not trials:
            return
        folder.mkdir(parents=True, exist_ok=True)
        _write_tables(scratch, groups, trials)
        _flush(scratch)
        # The random part keeps a packer from deleting, as one of its sources, the pack that another has just written.
        scratch.replace(folder / f"{_checksum(scratch)}-{uuid.uuid4().hex[:8]}{SUFFIX}")
    except sqlite3.Error as error:
        raise OSError(f"cannot write a pack in {folder}: {error}") from None
    finally:
        scratch.unlink(missing_ok=True)
    with suppress(OSError):  # Not every file system can do this.
        _flush(folder)


def _write_tables(path: Path, groups: dict[str, int], trials: dict[str, tuple[int, str]]) -> None:
    """Every trial needs its shared fields, so those come first, where a copy that is cut short still has them."""
    counts = Counter(group for group, _ in trials.values())
    with closing(sqlite3.connect(f"{path.absolute().as_uri()}?nolock=1", uri=True)) as database:
        database.executescript(_TABLES)
        database.executemany("INSERT INTO kinds VALUES (?, ?, ?)", ((i, text, counts[i]) for text, i in groups.items()))
        database.executemany("INSERT INTO trials VALUES (?, ?, ?)", ((key, *trials[key]) for key in sorted(trials)))
        database.commit()


@lru_cache
def _checksum(path: Path, *_: int) -> str:
    """The further arguments only tell one state of the file from another."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:_CHECKSUM_LENGTH]


def _flush(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
