"""lrrepro prune: delete the trials of code that has changed, and the files that hold no trial."""

import json
import logging
import re
import time
import uuid
from collections import Counter
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from lrrepro.replication.config.run_config import Config
from lrrepro.replication.workflow.locks import store_without_runs
from lrrepro.support.atomic import SCRATCH_FILES
from lrrepro.support.console import printable
from lrrepro.trials.pack_file import PackFile, from_row, write_pack
from lrrepro.trials.store import FORMAT, Store, checked_trial, is_call, read_loose

_ABANDONED_SECONDS = 3600  # A younger scratch file may belong to a running job.
_OUR_FILE = re.compile(r"[0-9a-f]{32}\.json|\.[0-9a-f]{32}\.tmp")  # A store's folder may hold a user's files too.


def prune(config: Config, dry_run: bool) -> None:
    logging.disable(logging.WARNING)
    waste = Waste(config)
    if not (waste.counts or waste.damaged_packs):
        print("Nothing to prune.")
    elif dry_run:
        if waste.counts:
            print(f"Would delete {waste}.")
        for path in waste.damaged_packs:
            print(printable(f"Would save what can be read of the damaged pack {path}, and set it aside."))
    else:
        with store_without_runs(config.store) as is_certain:
            # A marker could vouch for a trial that is now gone, and without it the next run checks that shard. But a
            # run that loses its markers fails, and that is worse than a notebook that has to compute some trials.
            for marker in config.store.glob("shards/*/*/*.done") if is_certain else []:
                marker.unlink(missing_ok=True)
            notes = waste.delete()
        if waste.counts:
            print(f"Deleted {waste}.")
        for note in notes:
            print(printable(note))


class Waste:
    """`counts` go by kind. Trials of other scales, seeds and grids are no waste, nor are those of unknown functions."""

    def __init__(self, config: Config) -> None:
        self.counts = Counter[str]()
        self._store = Store(config.store)
        self.damaged_packs = self._store.damaged_packs()
        self._config = config
        self._solvers = {solver.function: solver.code() for solver in config.user_solvers.values()}
        self._is_stale_kind = cache(lambda shared: self._is_stale(json.loads(shared)))
        self._loose: list[Path] = []
        self._scratch: list[Path] = []
        self._stale_packs: list[PackFile] = []
        self._search_loose_files()
        self._search_packs()
        self._search_scratch_files()

    def __str__(self) -> str:
        return ", ".join(f"{count} {kind}{'s' * (count > 1)}" for kind, count in self.counts.items())

    def delete(self) -> list[str]:
        """It returns a sentence on each damaged pack."""
        for pack in self._stale_packs:
            write_pack(pack.path.parent, (row for row in pack.all_rows() if not self._is_stale_kind(row.shared)))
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
                stale = sum(count for shared, count in pack.kinds() if self._is_stale_kind(shared))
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

    def _is_stale(self, trial: dict[str, Any]) -> bool:
        calls = [trial[part] for part in ("problem", "method") if is_call(trial.get(part))]
        for call in calls:
            code = self._solvers.get(str(call["arguments"].get("function")))
            if code and not str(call["arguments"].get("code")).startswith(code):
                return True
            if self._config.known_code.is_outdated(call):
                return True
        return False

    def _salvage(self, path: Path) -> str:
        """The file is kept, since a tool for SQLite may recover more from it than we can."""
        rows = (row for pack in self._store.packs() if pack.path == path for row in pack.readable_rows())
        sound = [row for row in rows if checked_trial(from_row(row), row.key, path)]
        kept = [row for row in sound if not self._is_stale_kind(row.shared)]
        write_pack(path.parent, kept)
        aside = path.parent.with_name("damaged") / f"{path.stem}-{uuid.uuid4().hex[:8]}{path.suffix}"
        aside.parent.mkdir(exist_ok=True)
        path.replace(aside)
        return (
            f"{len(sound):,} trials of a damaged pack could be read, and the {len(kept):,} that are not stale stay in "
            f"the store. The pack is now {aside}; delete it when you no longer want it."
        )
