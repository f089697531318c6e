"""Find what no run of today's code can use in a store, and delete it."""

import json
import time
from collections import Counter
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.stored_calls import has_current_code
from lrrepro.replication.trials import packs
from lrrepro.replication.trials.packing import repack
from lrrepro.replication.trials.store import Store, read_loose, sound
from lrrepro.support.atomic import SCRATCH_FILES

_ABANDONED_SECONDS = 3600  # A younger scratch file may belong to a running job.


class Unusable:
    """`counts` go by kind. Trials of other scales, seeds and grids are usable, as are a removed solver's."""

    def __init__(self, config: Config) -> None:
        store, self.counts = Store(config.store), Counter[str]()
        self._solvers = {solver.function: solver.code() for solver in config.user_solvers.values()}
        self._keeps = cache(lambda shared: self._is_current(json.loads(shared)))
        self._files: list[Path] = []
        self._packs: list[packs.Pack] = []
        for path in store.loose_files():
            with suppress(FileNotFoundError):
                if (record := sound(read_loose(path), path.stem, path)) is None:
                    self._add("damaged file", path)
                elif not self._is_current(record):
                    self._add("stale file", path)
        opened = {pack.path: pack for pack in store.packs()}
        for path in store.pack_folder.glob(f"*{packs.SUFFIX}"):
            if path in opened:
                self._look_into(opened[path])
            elif not packs.has_its_checksum(path):
                self._add("damaged pack", path)
        for path in config.store.rglob(SCRATCH_FILES):
            with suppress(FileNotFoundError):
                if time.time() - path.stat().st_mtime > _ABANDONED_SECONDS:
                    self._add("half-written file", path)

    def __str__(self) -> str:
        return ", ".join(f"{count} {kind}{'s' * (count > 1)}" for kind, count in self.counts.items())

    def delete(self) -> None:
        for pack in self._packs:
            repack(pack, self._keeps)
        for path in self._files:
            path.unlink(missing_ok=True)

    def _add(self, kind: str, path: Path) -> None:
        self.counts[kind] += 1
        self._files.append(path)

    def _look_into(self, pack: packs.Pack) -> None:
        if not packs.has_its_checksum(pack.path):
            self.counts["damaged pack"] += 1
        elif stale := sum(count for shared, count in pack.kinds() if not self._keeps(shared)):
            self.counts["stale packed trial"] += stale
        else:
            return
        self._packs.append(pack)

    def _is_current(self, record: dict[str, Any]) -> bool:
        for call in record["problem"], record["method"]:
            code = self._solvers.get(call["arguments"].get("function"))
            if (code and call["arguments"]["code"] != code) or not has_current_code(call):
                return False
        return True
