"""Which set-ups are the paper's, and what the report says of the others."""

import json
import re

import pandas as pd
import pytest
from project import ROOT, Project

from lrrepro.notebook import Study
from lrrepro.replication.config import committed
from lrrepro.replication.config.project import ROOT_VARIABLE
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.report.report_page import write_report

CONFIG = Config(ROOT, {"scale": "quick"})


def changes(experiment, **parameters):
    return [str(change) for change in CONFIG.entry(experiment, parameters).changes]


def test_a_change_is_named_by_its_key_at_any_depth():
    assert changes("svls_fig4", n=100) == ["n is 100 in place of 1000"]
    assert changes("svls_fig3", grc={"noise_std": [0.5]}) == ["grc.noise_std is [0.5] in place of [0.1, 0.01, 0.001]"]
    assert changes("svls_fig1", svls=[{"k": [2], "trials": 5}])[0].startswith("svls.0.k is [2] in place of [1, 2, ")
    assert changes("svls_fig2", settings={"Mine": {"n": 30, "r": 2}})[0] == "settings.Mine.n is 30"
    assert "settings.A: n = 100, r = 5.n is left out" in changes("svls_fig2", settings={"A: n = 100, r = 5": None})


def test_the_effort_and_the_points_of_another_scale_are_no_change():
    assert changes("svls_fig3", grc={"trials": 99}, mem_mb=50) == []
    assert changes("als_fig1", runs=9, runs_at={10: 99}, gap_runs={"psd": 99}) == []
    assert changes("svls_fig4", noise_std=CONFIG.catalogue.grid("svls_fig4").setup("paper").noise_std) == []


def test_the_standard_scales_points_may_be_filled_up_from_the_paper_scale_but_not_thinned():
    standard, paper = (CONFIG.catalogue.grid("sgmca_fig5").setup(scale).densities for scale in ("standard", "paper"))
    added = next(density for density in paper if density not in standard)
    assert changes("sgmca_fig5", densities=sorted([*standard, added])) == []
    assert changes("sgmca_fig5", densities=sorted([*standard[1:], added]))
    assert changes("sgmca_fig5", densities=sorted([*standard, 0.55]))


def test_an_edit_to_the_projects_own_grid_is_a_change(tmp_path, monkeypatch):
    before = {scale: values | {"n": 500} for scale, values in CONFIG.catalogue.grid("svls_fig4").conditions().items()}
    monkeypatch.setattr(committed, "SETUPS_FILE", tmp_path / "setups.json")
    committed.SETUPS_FILE.write_text(json.dumps({"svls_fig4": before}))
    assert changes("svls_fig4") == ["n is 1000 in place of 500"]


def test_the_committed_set_ups_are_those_of_the_grids():
    stale = [
        name
        for name in CONFIG.entries
        if committed.committed_conditions(name) != CONFIG.catalogue.grid(name).conditions()
    ]
    assert not stale, "Run `make docs`, which writes docs/setups.json."


@pytest.mark.parametrize("entry", CONFIG.entries.values(), ids=CONFIG.entries)
def test_a_description_takes_its_size_and_rank_from_the_grid(entry):
    sizes = {key: getattr(entry.setup, key) for key in ("n", "r") if isinstance(getattr(entry.setup, key, None), int)}
    about = CONFIG.entry(entry.id, {key: value + 1 for key, value in sizes.items()}).about.replace(",", "")
    stale = {"n": "(n = |× |size ){}", "r": "(r = |rank ){}"}
    assert not [key for key, value in sizes.items() if re.search(stale[key].format(value) + r"\b", about)], about


def test_the_report_on_a_users_grid_says_what_was_changed_and_gives_numbers_and_no_verdict(tmp_path, monkeypatch):
    grid = "svls_fig4: {n: 100, k: 12, ranks: [2], noise_std: [0.02, 0.06, 0.1], trials: 3}"
    project = Project(tmp_path, {"config/config.yaml": "{scale: quick, papers: [svls], only: svls_fig4}"})
    Project(tmp_path, {"config/grids/svls.yaml": grid})
    monkeypatch.setenv(ROOT_VARIABLE, str(tmp_path))
    Study("svls_fig4").show()
    page = write_report(Config(tmp_path), ["svls_fig4"]).read_text("utf-8")

    section = page[page.index('<section id="svls_fig4"') : page.index("</section>")]
    assert set(re.findall(r'class="verdict ([\w-]+)"', section)) == {"not-judged"}
    assert "100 × 100 matrix" in section
    assert "n is 100 in place of 1000; k is 12 in place of 100" in section
    assert "1000 × 1000" not in page
    assert "Cramér-Rao" not in (project.results / "findings.md").read_text("utf-8")
    claims = pd.read_csv(project.results / "claims.csv", index_col="claim")
    assert set(claims.verdict) == set(pd.read_csv(project.results / "scoreboard.csv").verdict) == {"not judged"}
    assert claims.ours["svls_fig4.slope_r2"] > 2 * claims.published["svls_fig4.slope_r2"]
