"""Find trials by their question in the store of another clone, whatever code computed them."""

import json
import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from pathlib import Path
from typing import Any

from lrrepro.errors import InputError
from lrrepro.replication.config.settings import default_settings
from lrrepro.replication.results.commit_and_processor import commit_of, processor
from lrrepro.replication.trials.record_file import RecordFile, as_recorded
from lrrepro.replication.trials.store import Store, StoredTrial, read_loose
from lrrepro.replication.trials.trial import Call, fingerprint, first_name


class OtherClone:
    """It answers what the `kept` trials do not, and notes those answers in `offered`.

    A store does not say where it was filled. Its trials are noted with the clone's commit and with this machine.
    """

    def __init__(self, folder: Path, kept: RecordFile, seed: int) -> None:
        self._store = Store(folder / default_settings()["store"])
        self._commit = commit_of(folder, "src")
        if not (self._commit and self._store.root.is_dir()):
            raise InputError(f"adopt: {folder} is no clone of lrrepro with a folder {self._store.root.name}")
        self._machine = processor()
        self._kept = kept
        self._seed = seed
        self._versions: dict[str, set[tuple[str, str]]] = defaultdict(set)  # of each function, as name and digest
        for trial in _descriptions(self._store):
            with suppress(KeyError, TypeError):  # It is damaged.
                for call in trial["problem"], trial["method"]:
                    self._versions[first_name(call["name"])].add((call["name"], call["code"]))
        self.offered: dict[tuple[str, str, int], StoredTrial] = {}

    def find(self, problem: Call, method: Call, number: int) -> StoredTrial | None:
        question = problem.text, method.text, number
        if known := self._kept.answer(question) or self.offered.get(question):
            return known
        for as_problem, as_method in product(self._as_stored(problem), self._as_stored(method)):
            key = fingerprint({"problem": as_problem, "method": as_method, "number": number, "seed": self._seed})
            if stored := self._store.get(key):
                self.offered[question] = as_recorded(stored, self._commit, self._machine)
                return self.offered[question]
        return None

    def _as_stored(self, call: Call) -> list[dict[str, Any]]:
        versions = sorted(self._versions[first_name(call.function.__name__)])
        return [{"name": name, "arguments": call.arguments, "code": code} for name, code in versions]


def _descriptions(store: Store) -> Iterator[Any]:
    """A pack lists the problems and methods of its trials, so those need not all be read."""
    for path in store.loose_files():
        with suppress(FileNotFoundError):
            yield read_loose(path)
    for pack in store.packs():
        with suppress(sqlite3.Error, ValueError):
            yield from (json.loads(shared) for shared, _ in pack.kinds())
