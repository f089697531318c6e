import errno
import json
import sys
from pathlib import Path

import pytest

from lrrepro.trials.runner import Runner
from lrrepro.trials.store import Store, StoreError
from lrrepro.trials.trial import Call, Trial, fingerprint
from lrrepro.trials.work import Batch, Search, shards_of, tasks_for


def draw(rng, *, level=0.0):
    return level, rng.random()


def report(problem, *, scale=1.0):
    return {"value": scale * problem[1], "missing": float("nan")}


def fail_above(problem, *, edge, width):
    return {"error": float(problem[0] > edge + width * problem[1])}


def crash(problem):
    raise ZeroDivisionError


def leave(problem):
    sys.exit(0)


def run_all(store, plan, seed=0):
    runner = Runner(store, seed)
    return [row for task in tasks_for(plan) for row in task.run(runner)], runner.computed


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path)


def test_the_problem_depends_on_seed_parameters_and_number_but_not_on_the_method():
    def drawn(level=0.0, scale=1.0, number=0, seed=0):
        return Trial(Call(draw, level=level), Call(report, scale=scale), number, seed).draw()[1]

    assert drawn() == drawn(scale=2.0)
    assert len({drawn(), drawn(level=1.0), drawn(number=1), drawn(seed=1)}) == 4


def test_more_trials_compute_only_the_new_ones(store):
    first, computed = run_all(store, [Batch(Call(draw), Call(report), 3, 1.0, {})])
    assert computed == 3
    more, computed = run_all(store, [Batch(Call(draw), Call(report), 5, 1.0, {})])
    assert (more[:3], computed) == (first, 2)
    assert first[0]["missing"] is None
    assert sorted(store.to_frame()["metrics.value"]) == sorted(row["value"] for row in more)


def test_a_method_that_raises_is_an_error_and_is_not_stored(store):
    with pytest.raises(ZeroDivisionError) as caught:
        run_all(store, [Batch(Call(draw), Call(crash), 1, 1.0, {})])
    assert "crash" in caught.value.__notes__[0]
    assert store.to_frame().empty


@pytest.mark.parametrize(
    "damage",
    [lambda text: text[:40], lambda text: b"\xff\x00", lambda text: b"[]", lambda text: text.replace(b": 0.", b": 1.")],
)
def test_a_damaged_trial_is_reported_and_recomputed(store, caplog, damage):
    plan = [Batch(Call(draw), Call(report), 1, 1.0, {})]
    (before,), _ = run_all(store, plan)
    (path,) = store.root.rglob("*.json")
    path.write_bytes(damage(path.read_bytes()))
    (after,), computed = run_all(store, plan)
    assert (after["value"], computed) == (before["value"], 1)
    assert path.name in caplog.text


@pytest.mark.parametrize("format_", [1, 2])
def test_a_store_of_each_format_opens_whole_and_its_seeds_still_give_its_problems(format_):
    stored = Store(Path(__file__).parents[1] / f"store_format_{format_}").to_frame().sort_values("number")
    assert stored["metrics.value"].tolist() == [Trial(Call(draw), Call(report), i, 0).draw()[1] for i in (0, 1)]


def test_a_trial_of_a_later_format_is_refused_and_kept(store):
    record = store.put("abc", {}) | {"format": 2}
    (path,) = store.root.rglob("*.json")
    path.write_text(json.dumps(record | {"checksum": fingerprint(record)}))
    with pytest.raises(StoreError, match="format 2"):
        store.get("abc")


def test_search_closes_in_on_a_sharp_boundary_and_a_longer_one_reuses_its_trials(store):
    def search(count):
        return Search(Call(draw), Call(fail_above, edge=41.5, width=0), count, 1.0, {}, "level", list(range(100)), 0.5)

    rows, computed = run_all(store, [search(10)])
    assert computed == 28
    assert all(abs(row["level"] - 41.5) < 3 for row in rows[-6:])
    more, computed = run_all(store, [search(20)])
    assert (more[:28], computed) == (rows, 20)


def test_shards_hold_every_trial_once_and_are_renamed_by_a_new_seed():
    tasks = tasks_for([Batch(Call(draw), Call(report, scale=scale), 9, 15.0, {}) for scale in (1.0, 2.0)])
    shards = shards_of(tasks, 0)
    assert [len(shard) for shard in shards.values()] == [2, 2, 2, 2, 1]
    assert [task for shard in shards.values() for task in shard] == tasks
    assert not set(shards) & set(shards_of(tasks, 1))


def test_a_method_that_exits_is_an_error_that_says_so(store):
    with pytest.raises(RuntimeError, match=r"called sys.exit\(0\)"):
        run_all(store, [Batch(Call(draw), Call(leave), 1, 1.0, {})])


def test_a_stale_file_handle_is_opened_again(store, monkeypatch):
    record, read, faults = store.put("abc", {}), Path.read_bytes, [OSError(errno.ESTALE, "Stale file handle")]

    def read_over_nfs(path):
        if faults:
            raise faults.pop()
        return read(path)

    monkeypatch.setattr(Path, "read_bytes", read_over_nfs)
    assert store.get("abc") == record
