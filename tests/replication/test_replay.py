"""Any recorded trial can be opened."""

import numpy as np
import pytest
from project import ROOT

from lrrepro.notebook import Study, relative_error
from lrrepro.replication.config.project import ROOT_VARIABLE
from lrrepro.replication.config.run_config import Config

# Between them they have every type of problem, and every way in which a method hands back its estimate.
EXPERIMENTS = "svls_fig2", "svls_projection", "svls_theorems", "als_rank", "sgmca_speedups", "optspace_rmse"


@pytest.mark.parametrize("name", EXPERIMENTS)
def test_the_cheapest_trial_of_each_method_gives_the_matrices_behind_its_error(name, tmp_path, monkeypatch):
    monkeypatch.setenv(ROOT_VARIABLE, str(tmp_path))
    study = Study(name, scale="recorded")
    methods = [work.method.function.__name__ for work in Config(ROOT, {"scale": "paper"}).entry(name).plan]
    trials = study.trials.assign(method=np.take(methods, study.trials.work))
    for _, row in trials.sort_values("cpu_seconds").drop_duplicates("method").iterrows():
        replay = study.replay(row)
        if "bound" in row.method:
            assert replay.estimate is None and replay.truth is not None
        elif "error" in replay.metrics and hasattr(replay.problem, "for_solver"):
            assert relative_error(replay.estimate, replay.truth) == pytest.approx(replay.metrics["error"], abs=1e-9)
            assert replay.metrics["error"] == pytest.approx(row.error, rel=0.02, abs=1e-4)
            assert replay.measurements is not None
        elif "squared_error" in replay.metrics:
            assert np.sum((replay.estimate - replay.truth) ** 2) == pytest.approx(replay.metrics["squared_error"])
        else:
            assert repr(replay) and all(one is None or len(one) for one in (replay.truth, replay.estimate))
