"""Names that the releases offered, and that have moved or could have."""

import pickle
import shutil
from importlib import import_module

import pytest
from project import ROOT

import lrrepro as lr
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.stored_calls import todays_call

NAMES = {
    "notebook": "Study",
    "solvers.spectral": "project trim",
    "trials.trial": "Call Trial",
    "trials.store": "Store",
    "measurements.reading": "read_entries",
    "papers.als.sensing": "draw_sensed run_als",
    "papers.optspace.fig1": "draw_heavy_tailed",
}


@pytest.mark.parametrize("module", NAMES)
def test_what_the_notebooks_imported(module):
    assert all(callable(getattr(import_module(f"lrrepro.{module}"), name)) for name in NAMES[module].split())


def test_an_old_name_gives_the_very_module_of_the_new_one():
    assert import_module("lrrepro.trials.store") is import_module("lrrepro.replication.trials.store")


def test_a_pickle_finds_the_class_of_a_result():
    assert pickle.loads(b"clrrepro.solvers.result\nResult\n.") is lr.Result


def test_a_stored_trial_finds_its_renamed_function():
    assert todays_call({"name": "run_guest", "arguments": {}}).function.__name__ == "run_user_solver"


def test_a_users_grid_takes_our_values_for_what_it_lacks(tmp_path):
    shutil.copytree(ROOT / "config", tmp_path / "config")
    (tmp_path / "config" / "grids" / "als.yaml").write_text("als_rank: {runs: 7}")
    theirs, ours = (Config(root, {"papers": ["als"]}).entries for root in (tmp_path, ROOT))
    assert theirs["als_fig1"].setup == ours["als_fig1"].setup
    assert (theirs["als_rank"].setup.runs, theirs["als_rank"].setup.ranks) == (7, ours["als_rank"].setup.ranks)


def test_a_users_copies_may_name_a_claim_that_has_been_retired(tmp_path):
    (tmp_path / "config" / "verdicts").mkdir(parents=True)
    (tmp_path / "config" / "findings.yaml").write_text("sgmca: [{kind: holds, text: '{sgmca_fig4.gain_halfway}'}]")
    (tmp_path / "config" / "verdicts" / "sgmca.yaml").write_text("""
        scoreboard:
          Figure 4: {verdict: differs, settled_at: standard, finding: "{sgmca_fig4.gain_truncated_0.02}"}
        sgmca_fig4:
          gain_truncated_0.02: {verdict: differs, settled_at: quick, size: [1, 2], cause: A, tested_by: [gain_halfway]}
          wins_slow_growth: {verdict: reproduced, settled_at: standard}
    """)
    config = Config(tmp_path, {"papers": ["sgmca"]})
    config.read_all()
    assert config.entries["sgmca_fig4"].expected_verdict("wins_slow_growth") == "reproduced"
    assert [finding.text for finding in config.findings["sgmca"]] == ["{sgmca_fig4.gain_halfway}"]
