"""Nothing that was frozen or confirmed changes without its mark."""

import json
import runpy
import shutil
import subprocess
from dataclasses import replace

import pandas as pd
import pytest
from project import ROOT

from lrrepro.experiment.estimate import Estimate
from lrrepro.experiment.published import Published
from lrrepro.replication.config.committed import PILOT_SEED
from lrrepro.replication.config.run_config import Config

SCRIPT = runpy.run_path(ROOT / "scripts" / "freeze.py")
FROZEN = json.loads(SCRIPT["FROZEN_FILE"].read_text("utf-8"))
CONFIG = Config(ROOT, {"scale": "paper"})
wrong_marks, moved_estimates = SCRIPT["wrong_marks"], SCRIPT["moved_estimates"]


@pytest.mark.parametrize("name", FROZEN)
def test_an_experiment_is_as_it_was_frozen_and_confirmed_or_says_why_not(name):
    entry = CONFIG.entries[name]
    record = CONFIG.records.read(name)
    confirmed = entry.earlier.confirmed_claims
    moved = []
    if confirmed or record.seed != PILOT_SEED:
        assert record.seed == CONFIG.settings.seed
        assert confirmed, "Run `make docs`, which keeps the first estimates."
        found = entry.analyse(pd.DataFrame(entry.own_progress(record).rows))
        moved = moved_estimates(confirmed, entry.estimates(found))
    assert list(wrong_marks(entry, FROZEN[name], moved)) == []


def test_the_seed_names_the_commit_that_froze_these_files():
    def git(*arguments):
        return subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, text=True).stdout.strip()

    if CONFIG.settings.seed == PILOT_SEED:
        pytest.skip("the confirmation has not begun")
    if not (
        shutil.which("git") and (ROOT / ".git").exists() and git("rev-parse", "--is-shallow-repository") == "false"
    ):
        pytest.skip("this is no clone with its history")
    files = "freeze/frozen.json", "freeze/pilot-claims.csv", "freeze/pilot-scoreboard.csv"
    (commit,) = git("log", "--format=%H", "--", *files).split()
    assert CONFIG.settings.seed == int(commit[:8], 16)
    assert not git("status", "--porcelain", "--", *files)


CLAIM = {"text": "It is small.", "source": "statement", "tolerance": {"below": 1}}
UNCHANGED = {
    "origin": "",
    "curves": [{"series": "SVLS", "source": "printed", "x": [1], "y": [2]}],
    "claims": {"a": CLAIM, "b": CLAIM},
    "results": {"Figure 1": {"conclusion": ["a"]}},
}


def made_up(grid=None, plan=None, **published):
    entry = CONFIG.entries["svls_fig4"]
    return replace(
        entry,
        experiment=replace(entry.experiment, plan=plan or entry.experiment.plan),
        setup=entry.setup.model_copy(update=grid),
        published=Published(**UNCHANGED | published),
    )


def objections(entry, moved=()):
    return [text.split(": ")[1] for text in wrong_marks(entry, SCRIPT["definitions"](made_up()), moved)]


def another_reading(setup):
    for batch in CONFIG.entries["svls_fig4"].experiment.plan(setup):
        yield replace(batch, method=batch.method.replacing(known_rank=True))


@pytest.mark.parametrize(
    ("change", "part"),
    [
        ({"claims": {"a": CLAIM | {"tolerance": {"below": 2}}, "b": CLAIM}}, "a"),
        ({"claims": {"a": CLAIM | {"text": "It is tiny."}, "b": CLAIM}}, "a"),
        ({"claims": {"a": CLAIM, "b": CLAIM, "c": CLAIM}}, "c"),
        ({"claims": {"a": CLAIM}}, "the set-up"),
        ({"results": {"Figure 1": {"conclusion": ["b"]}}}, "Figure 1"),
        ({"curves": []}, "the set-up"),
        ({"grid": {"trials": 11}}, "the set-up"),
        ({"plan": another_reading}, "the set-up"),
    ],
)
def test_a_change_without_its_mark_is_found(change, part):
    (objection,) = objections(made_up(**change))
    assert objection.startswith(f"{part} has changed")


def test_a_mark_excuses_a_change_and_nothing_else():
    marked = {"a": CLAIM | {"revised": "A bug."}, "b": CLAIM}
    assert objections(made_up(grid={"trials": 11, "mem_mb": 1}, revised="More.")) == []
    assert objections(made_up(grid={"mem_mb": 1})) == []
    assert objections(made_up(claims=marked), moved=["a"]) == []
    assert objections(made_up(claims=marked), moved=["a", "b"])[0].startswith("b has changed")
    assert objections(made_up(claims=marked)) == ["a is marked as revised, but is as it was frozen."]


def test_an_estimate_has_moved_if_its_value_or_an_end_has():
    confirmed = {name: {"ours": "2", "low": "1", "high": "3", "trials": "9"} for name in "abc"}
    confirmed["d"] = {"ours": "", "low": "-inf", "high": "inf", "trials": "0"}
    estimates = {
        "a": Estimate(2 + 1e-9, 1, 3, 9),
        "b": Estimate(2.1, 1, 3, 9),
        "c": Estimate(2, 1.5, 3, 9),
        "d": Estimate.unknown(),
        "new": Estimate(2, 1, 3, 9),
    }
    assert moved_estimates(confirmed, estimates) == ["b", "c", "new"]


def test_the_first_estimates_are_kept_and_never_replaced(tmp_path, monkeypatch):
    keep = SCRIPT["keep_first_estimates"]
    kept, claims = tmp_path / "confirmed.csv", tmp_path / "claims.csv"
    monkeypatch.setitem(keep.__globals__, "CONFIRMED_CLAIMS", kept)
    header = "claim,experiment,ours,low,high,trials,verdict\n"
    kept.write_text(f"{header}a.x,a,1,0,2,9,differs\n")
    claims.write_text(header + "".join(f"{name}.x,{name},5,4,6,9,reproduced\n" for name in "abc"))
    keep(claims, ["a", "b"])
    assert kept.read_text() == f"{header}a.x,a,1,0,2,9,differs\nb.x,b,5,4,6,9,reproduced\n"
