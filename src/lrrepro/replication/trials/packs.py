"""A pack: many trials in one SQLite file, which never changes once it is written. So it needs no lock."""

import hashlib
import json
import os
import sqlite3
import uuid
from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from itertools import pairwise
from pathlib import Path
from typing import Any

from lrrepro.support.atomic import write_atomically

FORMAT = 2
SUFFIX = ".sqlite"

Packed = tuple[str, str, str]  # a trial's key, and as JSON the fields that it shares with others and its own

_SHARED = ("format", "problem", "method", "seed", "versions")
_TABLES = f"""
    PRAGMA user_version = {FORMAT};
    CREATE TABLE kinds (id INTEGER PRIMARY KEY, fields TEXT, count INTEGER);
    CREATE TABLE trials (key TEXT PRIMARY KEY, kind INTEGER, fields TEXT) WITHOUT ROWID;
"""
_SELECT = "SELECT key, kinds.fields, trials.fields FROM trials JOIN kinds ON kind = id WHERE "
_KEY_RANGES = list(pairwise(["", *(f"{prefix:03x}" for prefix in range(1, 16**3)), "~"]))


def packed(record: dict[str, Any]) -> Packed:
    shared = {name: value for name, value in record.items() if name in _SHARED}
    own = {name: value for name, value in record.items() if name not in (*_SHARED, "key")}
    return record["key"], json.dumps(shared), json.dumps(own, separators=(",", ":"))


def unpacked(trial: Packed) -> Any:
    """None if it is garbled."""
    try:
        return {"key": trial[0], **json.loads(trial[1]), **json.loads(trial[2])}
    except (ValueError, TypeError):
        return None


class Pack:
    """Reading raises sqlite3.Error if the file is damaged, or if another machine has just deleted it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._database = sqlite3.connect(
            f"{path.absolute().as_uri()}?immutable=1&mode=ro", uri=True, check_same_thread=False
        )
        self._database.text_factory = lambda text: text.decode(errors="replace")

    def __del__(self) -> None:
        with suppress(AttributeError):
            self._database.close()

    @property
    def format(self) -> int:
        return self._database.execute("PRAGMA user_version").fetchone()[0]

    def get(self, key: str) -> Packed | None:
        return self._database.execute(_SELECT + "key = ?", (key,)).fetchone()

    def all_trials(self) -> Iterator[Packed]:
        return self._database.execute(_SELECT + "1 ORDER BY key")

    def trials(self) -> Iterator[Packed]:
        """All that can be read. A damaged page costs only the trials near it."""
        for limits in _KEY_RANGES:
            with suppress(sqlite3.Error):
                yield from self._database.execute(_SELECT + "key >= ? AND key < ?", limits)

    def kinds(self) -> list[tuple[str, int]]:
        """The shared fields, and the number of trials that have them."""
        return self._database.execute("SELECT fields, count FROM kinds").fetchall()


def has_its_checksum(path: Path) -> bool:
    """A pack that has been merged away since it was listed counts as sound."""
    try:
        with path.open("rb") as file:
            return path.name.startswith(hashlib.file_digest(file, "sha256").hexdigest()[:16])
    except FileNotFoundError:
        return True


def write_pack(folder: Path, trials: Iterable[Packed]) -> None:
    """It is on the disk when this returns. Of two trials with one key, the first is kept."""
    kinds: dict[str, int] = {}
    with closing(sqlite3.connect(":memory:")) as database:
        database.executescript(_TABLES)
        rows = ((key, kinds.setdefault(shared, len(kinds)), own) for key, shared, own in trials)
        database.executemany("INSERT OR IGNORE INTO trials VALUES (?, ?, ?)", rows)
        if not kinds:
            return
        counts = dict(database.execute("SELECT kind, count(*) FROM trials GROUP BY kind"))
        database.executemany("INSERT INTO kinds VALUES (?, ?, ?)", [(i, k, counts.get(i, 0)) for k, i in kinds.items()])
        database.commit()
        content = database.serialize()
    # The random part keeps a packer from deleting, as one of its sources, the very pack that another has just written.
    name = f"{hashlib.sha256(content).hexdigest()[:16]}-{uuid.uuid4().hex[:8]}{SUFFIX}"
    write_atomically(folder / name, content, durable=True)
    with suppress(OSError):  # Not every file system can do this.
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
