import hashlib
import os
import shutil
import sqlite3
import threading
from contextlib import closing
from pathlib import Path

import pytest
from project import ROOT

from lrrepro.replication.commands.stale import Unusable
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.papers.shared.completion import draw_entries
from lrrepro.replication.papers.shared.completion_methods import run_svt
from lrrepro.replication.trials import packing
from lrrepro.replication.trials.store import Store, StoreError
from lrrepro.replication.trials.trial import Call, Trial


def put(store, numbers, **changes):
    trials = [Trial(Call(draw_entries, n=5), Call(run_svt), number, 0) for number in numbers]
    return {
        t.key: store.put(t.key, t.description | {"metrics": {"error": 1 / (t.number + 3)}} | changes) for t in trials
    }


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path / "a store?#%")


def test_a_store_of_format_1_becomes_one_file_with_the_same_trials(tmp_path):
    store = Store(shutil.copytree(ROOT / "tests" / "store_format_1", tmp_path / "old"))
    before, files = dict(store.records()), store.files()
    packing.pack(store)
    assert len([path for path in store.root.rglob("*") if path.is_file()]) == 1
    assert {path.stem: store.get(path.stem) for path in store.files()} == dict(store.records()) == before
    assert store.files() == files


@pytest.mark.parametrize("steps", range(6))
def test_packing_that_is_killed_at_any_step_loses_nothing(store, steps):
    expected = put(store, range(3))
    packing.pack(store)
    expected |= put(store, range(3, 6))
    if not (child := os.fork()):
        budget = iter(range(steps))

        def dying(step):
            return lambda *args, **kwargs: os._exit(9) if next(budget, None) is None else step(*args, **kwargs)

        Path.replace, Path.unlink = dying(Path.replace), dying(Path.unlink)
        try:
            packing.pack(Store(store.root))
        finally:
            os._exit(0)
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 9
    assert dict(Store(store.root).records()) == expected
    packing.pack(store)
    assert (len(store.packs()), store.loose_files(), dict(store.records())) == (1, [], expected)


def test_a_writer_and_two_packers_need_no_lock(store):
    expected, done = {}, threading.Event()

    def keep_packing():
        while not done.is_set():
            packing.pack(Store(store.root))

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


def test_a_damaged_pack_costs_only_the_trials_near_the_damage(store, caplog):
    expected = put(store, range(600))
    packing.pack(store)
    (path,) = store.pack_folder.iterdir()
    content = path.read_bytes()
    path.write_bytes(content[: 5 * 4096] + bytes(4096) + content[6 * 4096 :])
    lost = [key for key in expected if Store(store.root).get(key) != expected[key]]
    assert 0 < len(lost) < 60
    assert f"{path.name} is damaged" in caplog.text
    unusable = Unusable(Config(overrides={"store": str(store.root)}))
    assert str(unusable) == "1 damaged pack"
    unusable.delete()
    assert not path.exists()
    assert len(dict(Store(store.root).records())) >= 600 - len(lost) - 4


def test_pruning_takes_the_stale_trials_out_of_a_pack(store):
    kept = put(store, range(3))
    put(store, range(3, 5), method={"name": "run_svt", "arguments": {}, "code": "of an older lrrepro"})
    packing.pack(store)
    unusable = Unusable(Config(overrides={"store": str(store.root)}))
    assert str(unusable) == "2 stale packed trials"
    unusable.delete()
    assert dict(Store(store.root).records()) == kept


def test_a_pack_of_a_later_format_is_refused_and_kept(store):
    with closing(sqlite3.connect(":memory:")) as database:
        database.execute("PRAGMA user_version = 3")
        content = database.serialize()
    store.pack_folder.mkdir(parents=True)
    (store.pack_folder / f"{hashlib.sha256(content).hexdigest()[:16]}-0.sqlite").write_bytes(content)
    for use in lambda: store.get("abc"), lambda: packing.pack(store):
        with pytest.raises(StoreError, match="format 3"):
            use()
