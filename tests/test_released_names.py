"""What the docs of the last release show, and no other test covers."""

import shutil
from importlib.metadata import version

from project import ROOT

import lrrepro
from lrrepro.replication.config.run_config import Config
from lrrepro.trials.store import Store


def test_a_store_opens_as_a_table(first_run):
    assert "metrics.error" in Store(str(first_run[0].store.root)).to_frame()


def test_the_package_has_its_version():
    assert lrrepro.__version__ == version("lrrepro")


def test_a_users_grid_takes_our_values_for_what_it_lacks(tmp_path):
    shutil.copytree(ROOT / "config", tmp_path / "config")
    (tmp_path / "config" / "grids" / "als.yaml").write_text("als_rank: {runs: 7}")
    theirs, ours = (Config(root, {"papers": ["als"]}).entries for root in (tmp_path, ROOT))
    assert theirs["als_fig1"].setup == ours["als_fig1"].setup
    assert (theirs["als_rank"].setup.runs, theirs["als_rank"].setup.ranks) == (7, ours["als_rank"].setup.ranks)
