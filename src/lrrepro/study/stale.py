"""Find the store's files that no run of today's code can use."""

import ast
import time
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import lrrepro.papers
from lrrepro.atomic import SCRATCH_FILES
from lrrepro.study.config import Config
from lrrepro.trials.digest import code_digest
from lrrepro.trials.store import Store

_ABANDONED_SECONDS = 3600  # A younger scratch file may belong to a running job.


def unusable_files(config: Config) -> Iterator[tuple[str, Path]]:
    """Each with its reason. Trials of other scales, seeds and grids are usable, and so are a retired guest's."""
    store, guests = Store(config.store), {guest.function: guest.code() for guest in config.guests.values()}

    def is_current(call: dict[str, Any]) -> bool:
        arguments = call["arguments"]
        edited = arguments.get("function") in guests and arguments["code"] != guests[arguments["function"]]
        return not edited and any(
            code_digest(module, call["name"]) == call["code"] for module in _homes()[call["name"]]
        )

    for path in store.files():
        if (record := store.get(path.stem)) is None:
            yield "damaged", path
        elif not (is_current(record["problem"]) and is_current(record["method"])):
            yield "stale", path
    for path in config.store.rglob(SCRATCH_FILES):
        if time.time() - path.stat().st_mtime > _ABANDONED_SECONDS:
            yield "half-written", path


@cache
def _homes() -> dict[str, list[str]]:
    """A record names its functions but not their modules, so that moving one keeps its trials."""
    folder, homes = Path(lrrepro.papers.__file__).parent, defaultdict(list)
    for path in folder.rglob("*.py"):
        module = ".".join(["lrrepro.papers", *path.relative_to(folder).with_suffix("").parts])
        for statement in ast.parse(path.read_bytes()).body:
            if isinstance(statement, ast.FunctionDef):
                homes[statement.name].append(module)
    return homes
