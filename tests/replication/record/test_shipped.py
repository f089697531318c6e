"""The record that comes with the project. `make check` covers its paper scale."""

import pandas as pd
import pytest
from project import ROOT

from lrrepro.replication.config.committed import estimate_in, point_rows
from lrrepro.replication.config.run_config import Config
from lrrepro.trials.record_file import has_checksum

EXPERIMENTS = sorted(path.stem for path in ROOT.glob("notebooks/*/*.ipynb"))
SMALLER_SCALES = pd.read_csv(ROOT / "docs" / "smaller-scales.csv")
MOST_BYTES = 5e6


def test_there_is_one_small_file_for_each_experiment():
    files = list((ROOT / "record").iterdir())
    names = {path.name.removesuffix(".csv.xz") for path in files}
    assert names == set(EXPERIMENTS)
    assert all(map(has_checksum, files))
    assert sum(path.stat().st_size for path in files) <= MOST_BYTES


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_it_holds_the_smaller_scales_and_they_give_the_committed_estimates(name):
    record = Config(ROOT).records.read(name)
    assert point_rows(ROOT, name)
    assert not any("uncommitted" in trial["commit"] for trial in record)
    for scale in "quick", "standard":
        entry = Config(ROOT, {"scale": scale}).entry(name)
        progress = entry.own_progress(record)
        assert not progress.missing
        found = entry.analyse(pd.DataFrame(progress.rows))
        assert found.points
        committed = SMALLER_SCALES.query("experiment == @name and scale == @scale").set_index("claim")
        for claim, estimate in entry.estimates(found).items():
            assert estimate.is_same_as(estimate_in(committed.loc[claim])), f"{claim}: if that is meant, run `make docs`"
        assert entry.experiment.figures(found, entry.setup, entry.published)
