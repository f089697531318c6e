"""lrrepro prune deletes the trials of changed code, and never another trial that can be read."""

import errno
import fcntl
import json
import logging
import os
import shutil

import pytest
from project import ROOT
from stored_trials import put

from lrrepro.errors import InputError
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.run.locks import share_store
from lrrepro.replication.run.store_commands import prune, waste_in
from lrrepro.trials.store import Store
from lrrepro.trials.store.upkeep import compact

PAGE = 4096
OLDER = {"name": "run_svt", "arguments": {}, "code": "of an older lrrepro"}


@pytest.fixture
def config(tmp_path):
    yield Config(tmp_path, {"store": "a store?#%"})
    logging.disable(logging.NOTSET)


@pytest.fixture
def store(config):
    return Store(config.store)


@pytest.mark.parametrize(
    ("damage", "least_kept"),
    [
        (lambda content: content[:-PAGE], 260),
        (lambda content: content[:-100], 260),
        (lambda content: content[: len(content) // 2], 40),
        (lambda content: content[: 9 * PAGE] + bytes(PAGE) + content[10 * PAGE :], 260),
        (lambda content: content.replace(b'"error":0.2', b'"error":0.7', 1), 299),
        (lambda content: content + b"more", 300),
        (lambda content: bytes(100) + content[100:], 0),
        (lambda content: b"", 0),
    ],
    ids=["last page", "last bytes", "half", "a page", "a digit", "longer", "header", "empty"],
)
def test_a_damaged_pack_is_reported_and_keeps_all_that_can_be_read(config, store, caplog, capsys, damage, least_kept):
    expected = put(store, range(300), kinds=50)
    compact(store)
    (path,) = store.pack_folder.iterdir()
    path.write_bytes(damaged := damage(path.read_bytes()))
    reader = Store(store.root)
    readable = {key: trial for key, trial in expected.items() if reader.get(key) == trial}
    assert len(readable) >= least_kept
    assert caplog.text.count(f"{path.name} is damaged") == (readable != expected)

    prune(config, dry_run=False)
    assert dict(Store(store.root).records()) == readable
    assert f"{len(readable)} trials of a damaged pack could be read" in capsys.readouterr().out
    assert [aside.read_bytes() for aside in store.root.glob("trials/damaged/*")] == [damaged]
    assert not store.damaged_packs()


def test_stale_trials_go_whether_loose_or_packed(config, store, capsys):
    kept = put(store, range(3))
    put(store, range(3, 5), method=OLDER)
    compact(store)
    put(store, [5], method=OLDER)
    prune(config, dry_run=False)
    assert capsys.readouterr().out == "Deleted 1 stale file, 2 stale packed trials.\n"
    assert dict(Store(store.root).records()) == kept


def test_what_it_does_not_know_stays(config, store):
    shutil.copytree(ROOT / "tests" / "store_format_1", store.root)  # Their functions are not in the package.
    put(store, range(3))
    first, second, third = (path for path in store.loose_files() if b"run_svt" in path.read_bytes())
    first.rename(first.with_stem(f"{first.stem} (1)"))
    second.rename(second.with_stem("0" * 32))
    third.write_text(json.dumps({"format": 7, "checksum": "of another kind"}))
    store.put("f" * 32, {"metrics": {"error": 1}})
    for name in ".notes.tmp", "trials/mine/.notes.tmp", "trials/mine/notes.json", "shards/notes.txt":
        (store.root / name).parent.mkdir(exist_ok=True)
        (store.root / name).write_text("mine")
        os.utime(store.root / name, (0, 0))
    before = set(store.root.rglob("*.*"))
    put(store, [5], method=OLDER)
    prune(config, dry_run=False)
    assert set(store.root.rglob("*.*")) - {store.root / ".in-use"} == before


def test_a_damaged_trial_that_is_computed_again_meanwhile_stays(config, store):
    put(store, range(2))
    for path in store.loose_files():
        path.write_text("{")
    waste = waste_in(config)
    again = put(store, [0])
    waste.delete()
    assert (str(waste), dict(store.records())) == ("2 damaged files", again)


def test_the_markers_go_only_if_no_run_can_be_using_them(config, store, monkeypatch):
    def no_locks(*_):
        raise OSError(errno.ENOLCK, "No locks available")

    marker = config.schedule.marker("an_experiment", "a")
    marker.parent.mkdir(parents=True)
    marker.touch()
    with monkeypatch.context() as patch:
        patch.setattr(fcntl, "flock", no_locks)
        put(store, [0], method=OLDER)
        prune(config, dry_run=False)
    assert (marker.exists(), store.loose_files()) == (True, [])

    put(store, [0], method=OLDER)
    prune(config, dry_run=False)
    assert (marker.exists(), store.loose_files()) == (False, [])

    marker.touch()
    put(store, [0], method=OLDER)
    share_store(store.root)
    with pytest.raises(InputError, match="a run is using"):
        prune(config, dry_run=False)
    assert (marker.exists(), len(store.loose_files())) == (True, 1)
