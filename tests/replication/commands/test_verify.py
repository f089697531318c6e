"""lrrepro verify, and the versions that a trial records."""

import pytest

from lrrepro.replication.trials.trial import fingerprint
from lrrepro.replication.trials.verification import Closeness, disagreements, sample
from lrrepro.replication.trials.versions import installed_versions

pytestmark = pytest.mark.xdist_group("tiny project")


def records(store, method):
    stored = (store.get(path.stem) for path in store.files())
    return [record for record in stored if record["method"]["name"] == method]


def refile(store, record):
    key = fingerprint({name: record[name] for name in ("problem", "method", "number", "seed")})
    store.put(key, record | {"key": key})


def test_a_sound_store_agrees_and_is_left_as_it_is(finished):
    before = finished.trials()
    assert "All 48 trials agree" in finished.lrrepro("verify")
    assert "Recomputing 3 of the 6 trials" in finished.lrrepro(
        "verify", "--sample", "3", "--config", "only=svls_scaling_n"
    )
    assert finished.trials() == before


def test_a_forged_number_and_a_damaged_file_are_named(finished):
    forged, damaged, *_ = records(finished.store, "run_svls")
    forged["metrics"]["error"] *= 1.1
    finished.store.put(forged["key"], forged)
    next(finished.store.root.rglob(f"{damaged['key']}.json")).write_text("{")
    output = finished.lrrepro("verify", fails=True)
    assert f"{forged['key']}: run_svls(" in output
    assert "1 of 47 trials disagree" in output
    assert f"damaged: {damaged['key']}" in output


def test_trials_of_older_code_are_compared_and_a_strangers_function_is_not_called(finished):
    older, foreign = records(finished.store, "run_svls")[0], records(finished.store, "run_user_solver")[0]
    older["method"]["code"] = "older"
    del older["versions"]
    foreign["method"]["arguments"]["function"] = "sys:exit"
    refile(finished.store, older)
    refile(finished.store, foreign)
    output = finished.lrrepro("verify")
    assert "1 of them were computed by other code" in output
    assert "1 trials are left out" in output
    assert "All 49 trials agree" in output


def test_an_empty_store_is_no_success(finished):
    assert "holds no trial" in finished.lrrepro("verify", "--config", "store=elsewhere", fails=True)


def test_the_report_names_other_versions(first_run, finished):
    assert "Other versions" not in (first_run[0].results / "report.html").read_text("utf-8")
    stored = records(finished.store, "run_svls")
    assert stored[0]["versions"] == installed_versions()
    for record in stored:
        finished.store.put(record["key"], record | {"versions": {"numpy": "1.0"}})
    (finished.results / "manifests" / "svls_scaling_n.json").unlink()
    finished.lrrepro("report")
    assert "6 trials were computed with numpy 1.0." in (finished.results / "report.html").read_text("utf-8")


def test_the_tolerance():
    stored = {"error": 1e-9, "big": 100.0, "list": [1, 2], "lost": None, "rank": 3, "seconds": 1.0, "gone": 1}
    fresh = {"error": 3e-9, "big": 100.05, "list": [1, 2, 3], "lost": 0.5, "rank": 4, "seconds": 9.0}
    found = disagreements(stored, fresh, Closeness(1e-3, 1e-6))
    assert [reason.split()[0] for reason in found] == ["list", "lost", "rank", "gone"]


def test_only_a_run_that_still_does_not_converge_gets_the_wider_tolerance():
    def found(stored_stop, fresh_stop, error):
        stored, fresh = {"error": 1.0, "stop": stored_stop}, {"error": error, "stop": fresh_stop}
        return len(list(disagreements(stored, fresh, Closeness(0.01, 0))))

    assert [found("MAX_ITER", "MAX_ITER", 1.9), found("MAX_ITER", "MAX_ITER", 2.1)] == [0, 1]
    assert found("MAX_ITER", "RESIDUAL", 1.9) == 1


def test_the_sample_is_seeded_and_reaches_rare_kinds():
    stored = [{"key": str(i), "problem": {"name": "p"}, "method": {"name": "ab"[i == 7]}} for i in range(500)]
    assert sample(stored, 4, 0) == sample(stored[::-1], 4, 0) != sample(stored, 4, 1)
    assert stored[7] in sample(stored, 2, 3)
