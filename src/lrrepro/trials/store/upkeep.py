"""Pack and prune a store. A trial is in a new pack before it leaves its old place, so a kill loses none."""

import json
import re
import time
import uuid
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from itertools import chain
from pathlib import Path

from lrrepro.support.atomic import SCRATCH_FILES
from lrrepro.trials.store import FORMAT, Store, StoredTrial, checked_trial, read_loose
from lrrepro.trials.store.pack_file import PackFile, PackRow, from_row, has_its_checksum, to_row, write_pack

_MANY_FILES = 20_000
_MANY_PACKS = 8
_ABANDONED_SECONDS = 3600  # A younger scratch file may belong to a running job.
_OUR_FILE = re.compile(r"[0-9a-f]{32}\.json|\.[0-9a-f]{32}\.tmp")  # A store's folder may hold a user's files too.


def compact_if_crowded(store: Store) -> None:
    if len(store.loose_files()) >= _MANY_FILES:
        compact(store, merge=len(store.packs()) >= _MANY_PACKS)


def compact(store: Store, *, merge: bool = True) -> None:
    """Pack the loose trials, and with `merge` the old packs too. What is damaged stays where it is."""
    old_packs = [pack for pack in store.packs() if merge and has_its_checksum(pack.path)]
    files = store.loose_files()
    moved: list[Path] = []

    def loose_rows() -> Iterator[PackRow]:
        for path in files:
            with suppress(FileNotFoundError):
                content = read_loose(path)
                if checked_trial(content, path.stem, path):
                    moved.append(path)
                    yield to_row(content)

    if files or len(old_packs) > 1:
        write_pack(store.pack_folder, chain(loose_rows(), *(pack.all_rows() for pack in old_packs)))
        for path in (*moved, *(pack.path for pack in old_packs)):
            path.unlink(missing_ok=True)


class Waste:
    """What a store holds that no run can use: damaged and half-written files, and the trials that `is_stale` names."""

    def __init__(self, store: Store, is_stale: Callable[[StoredTrial], bool]) -> None:
        self.counts = Counter[str]()
        self._store = store
        self.damaged_packs = self._store.damaged_packs()
        self._is_stale = is_stale
        self._is_stale_in_pack = cache(lambda shared: self._is_stale(json.loads(shared)))
        self._loose: list[Path] = []
        self._scratch: list[Path] = []
        self._stale_packs: list[PackFile] = []
        self._search_loose_files()
        self._search_packs()
        self._search_scratch_files()

    def __str__(self) -> str:
        return ", ".join(f"{count} {what}{'s' * (count > 1)}" for what, count in self.counts.items())

    def delete(self) -> list[str]:
        """Delete the waste, and return a sentence on each damaged pack."""
        for pack in self._stale_packs:
            write_pack(pack.path.parent, (row for row in pack.all_rows() if not self._is_stale_in_pack(row.shared)))
            pack.path.unlink(missing_ok=True)
        for path in self._loose:
            if self._fault_of(path):  # A notebook may have computed a damaged trial again meanwhile.
                path.unlink(missing_ok=True)
        for path in self._scratch:
            path.unlink(missing_ok=True)
        return [self._salvage(path) for path in self.damaged_packs]

    def _search_loose_files(self) -> None:
        for path in self._store.loose_files():
            if _OUR_FILE.fullmatch(path.name) and (fault := self._fault_of(path)):
                self.counts[fault] += 1
                self._loose.append(path)

    def _search_packs(self) -> None:
        for pack in self._store.packs():
            if pack.path not in self.damaged_packs:
                stale = sum(count for shared, count in pack.groups() if self._is_stale_in_pack(shared))
                if stale:
                    self.counts["stale packed trial"] += stale
                    self._stale_packs.append(pack)

    def _search_scratch_files(self) -> None:
        for folder in "trials", "shards":
            for path in (self._store.root / folder).rglob(SCRATCH_FILES):
                with suppress(FileNotFoundError):
                    if _OUR_FILE.fullmatch(path.name) and time.time() - path.stat().st_mtime > _ABANDONED_SECONDS:
                        self.counts["half-written file"] += 1
                        self._scratch.append(path)

    def _fault_of(self, path: Path) -> str | None:
        """A sound trial under a wrong name has none, and nor has a file that a later lrrepro may be able to read."""
        try:
            content = read_loose(path)
        except FileNotFoundError:
            return None
        if not isinstance(content, dict):
            return "damaged file"
        if trial := checked_trial(content, content.get("key", ""), path):
            return "stale file" if self._is_stale(trial) else None
        return "damaged file" if content.get("format", FORMAT) == FORMAT else None

    def _salvage(self, path: Path) -> str:
        """The file is kept, since a tool for SQLite may recover more from it than we can."""
        rows = (row for pack in self._store.packs() if pack.path == path for row in pack.readable_rows())
        sound = [row for row in rows if checked_trial(from_row(row), row.key, path)]
        kept = [row for row in sound if not self._is_stale_in_pack(row.shared)]
        write_pack(path.parent, kept)
        aside = path.parent.with_name("damaged") / f"{path.stem}-{uuid.uuid4().hex[:8]}{path.suffix}"
        aside.parent.mkdir(exist_ok=True)
        path.replace(aside)
        return (
            f"{len(sound):,} trials of a damaged pack could be read, and the {len(kept):,} that are not stale stay in "
            f"the store. The pack is now {aside}; delete it when you no longer want it."
        )
