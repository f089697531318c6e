import hashlib
import os
import shutil
import sqlite3
import threading
from contextlib import closing
from functools import partial
from pathlib import Path

import pytest
from project import ROOT
from stored_trials import put

from lrrepro.trials.store import Store, StoreError
from lrrepro.trials.store.upkeep import compact


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path / "a store?#%")


def test_a_store_of_format_1_becomes_one_file_with_the_same_trials(tmp_path):
    store = Store(shutil.copytree(ROOT / "tests" / "store_format_1", tmp_path / "old"))
    before = dict(store.records())
    compact(store)
    assert len([path for path in store.root.rglob("*") if path.is_file()]) == 1
    assert {key: store.get(key) for key in before} == dict(store.records()) == before


@pytest.mark.parametrize("steps", range(6))
def test_packing_that_is_killed_at_any_step_loses_nothing(store, steps):
    expected = put(store, range(3))
    compact(store)
    expected |= put(store, range(3, 6))
    if not (child := os.fork()):
        budget = iter(range(steps))

        def dying(step):
            return lambda *args, **kwargs: os._exit(9) if next(budget, None) is None else step(*args, **kwargs)

        Path.replace, Path.unlink = dying(Path.replace), dying(Path.unlink)
        try:
            compact(Store(store.root))
        finally:
            os._exit(0)
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 9
    assert dict(Store(store.root).records()) == expected
    compact(store)
    assert (len(store.packs()), store.loose_files(), dict(store.records())) == (1, [], expected)


def test_a_writer_and_two_packers_need_no_lock(store):
    expected, done = {}, threading.Event()

    def keep_packing():
        while not done.is_set():
            compact(Store(store.root))

    packers = [threading.Thread(target=keep_packing) for _ in range(2)]
    for packer in packers:
        packer.start()
    try:
        for number in range(150):
            expected |= put(store, [number])
            assert {key: store.get(key) for key in expected} == expected
    finally:
        done.set()
        for packer in packers:
            packer.join()
    assert dict(store.records()) == expected


def test_packing_needs_no_optional_part_of_sqlite(store, monkeypatch):
    class Plain(sqlite3.Connection):
        serialize = deserialize = None

    monkeypatch.setattr(sqlite3, "connect", partial(sqlite3.connect, factory=Plain))
    expected = put(store, range(3))
    compact(store)
    assert (len(store.packs()), store.loose_files(), dict(store.records())) == (1, [], expected)


def test_packing_onto_a_full_disk_says_so_and_leaves_the_trials(store, monkeypatch):
    def connect(*arguments, connect=sqlite3.connect, **options):
        database = connect(*arguments, **options)
        database.execute("PRAGMA max_page_count = 3")
        return database

    monkeypatch.setattr(sqlite3, "connect", connect)
    expected = put(store, range(100))
    with pytest.raises(OSError, match=r"cannot write a pack.*full"):
        compact(store)
    assert (list(store.pack_folder.iterdir()), dict(store.records())) == ([], expected)


def test_a_pack_of_a_later_format_is_refused_and_kept(store, tmp_path):
    with closing(sqlite3.connect(tmp_path / "later")) as database:
        database.execute("PRAGMA user_version = 3")
    content = (tmp_path / "later").read_bytes()
    store.pack_folder.mkdir(parents=True)
    (store.pack_folder / f"{hashlib.sha256(content).hexdigest()[:16]}-0.sqlite").write_bytes(content)
    for use in lambda: store.get("abc"), lambda: compact(store):
        with pytest.raises(StoreError, match="format 3"):
            use()
