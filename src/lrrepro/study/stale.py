"""Find the store's files that no run of today's code can use."""

import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lrrepro.atomic import SCRATCH_FILES
from lrrepro.study.config import Config
from lrrepro.study.stored_calls import has_current_code
from lrrepro.trials.store import Store

_ABANDONED_SECONDS = 3600  # A younger scratch file may belong to a running job.


def unusable_files(config: Config) -> Iterator[tuple[str, Path]]:
    """Each with its reason. Trials of other scales, seeds and grids are usable, as are a removed solver's."""
    store, user_solvers = (
        Store(config.store),
        {solver.function: solver.code() for solver in config.user_solvers.values()},
    )

    def is_current(call: dict[str, Any]) -> bool:
        arguments = call["arguments"]
        edited = arguments.get("function") in user_solvers and arguments["code"] != user_solvers[arguments["function"]]
        return not edited and has_current_code(call)

    for path in store.files():
        if (record := store.get(path.stem)) is None:
            yield "damaged", path
        elif not (is_current(record["problem"]) and is_current(record["method"])):
            yield "stale", path
    for path in config.store.rglob(SCRATCH_FILES):
        if time.time() - path.stat().st_mtime > _ABANDONED_SECONDS:
            yield "half-written", path
