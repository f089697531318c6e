"""A notebook's parameters, and where it saves what it draws."""

import numpy as np
import pytest

from lrrepro.errors import InputError
from lrrepro.notebook import Study
from lrrepro.replication.config.project import ROOT_VARIABLE

SMALL = {"scale": "quick", "sizes": [10, 20], "k": 5, "trials": 2}


@pytest.fixture(autouse=True)
def by_hand(tmp_path, monkeypatch):
    monkeypatch.delenv(ROOT_VARIABLE, raising=False)
    monkeypatch.chdir(tmp_path)
    (tmp_path / ".snakemake").mkdir()


def test_of_a_notebooks_variables_only_its_parameters_count():
    study = Study("svls_fig4", {"n": 200, "k": None, "seed": 3, "r": 7, "sample": "mine", "x": np.ones(3)}, trials=2)
    assert (study.setup.n, study.setup.k, study.setup.trials, study.seed) == (200, 100, 2, 3)


@pytest.mark.parametrize("ranks", ["[2, 3]", (2, 3), range(2, 4), np.array([2, 3]), [np.int64(2), 3]])
def test_a_list_may_come_as_text_or_as_any_sequence(ranks):
    assert Study("svls_fig4", ranks=ranks).setup.ranks == [2, 3]


def test_one_value_stands_for_a_list_and_a_mapping_keeps_its_other_keys():
    assert Study("svls_fig4", ranks=3).setup.ranks == [3]
    changed = Study("svls_fig3", grc="{trials: 7}").setup.grc
    assert changed == Study("svls_fig3").setup.grc.model_copy(update={"trials": 7})


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"n": "many"}, "the parameters of svls_fig4: n: Input should be a valid integer"),
        ({"n": 0}, "n: Input should be greater"),
        ({"rank": 3}, "rank: unknown key"),
        ({"ranks": "[2,"}, "cannot read the parameter ranks"),
    ],
)
def test_a_bad_parameter_is_named(parameters, message):
    with pytest.raises(InputError, match=message):
        Study("svls_fig4", **parameters)


def test_more_trials_and_another_seed_are_the_papers_set_up():
    assert "not the paper's" not in Study("svls_fig4", trials=50, seed=4, n=1000).describe().data
    assert "not the paper's" in Study("svls_fig4", n=999).describe().data


@pytest.mark.parametrize(
    ("results", "folder"), [(None, "results/by-hand"), ("results", "results/by-hand"), ("mine", "mine")]
)
def test_by_hand_it_writes_to_no_folder_of_a_run(tmp_path, results, folder):
    (tmp_path / "results" / "quick" / "made-from").mkdir(parents=True)
    Study("svls_scaling_n", results=results, **SMALL).verdicts()
    assert list(tmp_path.rglob("svls_scaling_n.json")) == [tmp_path / folder / "quick/summaries/svls_scaling_n.json"]
