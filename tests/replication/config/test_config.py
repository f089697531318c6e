import json
import shutil

import pytest
from project import ROOT

from lrrepro.experiment.schema import SCALES
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.yaml_files import ConfigError
from lrrepro.trials.work import Search


@pytest.fixture(scope="module")
def entries():
    return {scale: Config(ROOT, {"scale": scale}).entries for scale in SCALES}


def needs(entry):
    """The trials of each kind that a plan asks for."""
    counts = {}
    for work in entry.experiment.plan(entry.setup):
        kind = work.problem.key, work.method.key, tuple(work.levels) if isinstance(work, Search) else None
        counts[kind] = max(counts.get(kind, 0), work.count)
    return counts


@pytest.mark.parametrize(("smaller", "larger"), [("quick", "standard"), ("standard", "paper")])
def test_a_smaller_scale_is_a_subset_of_a_larger_one(entries, smaller, larger):
    for name, entry in entries[smaller].items():
        more = needs(entries[larger][name])
        assert all(count <= more.get(kind, 0) for kind, count in needs(entry).items()), name


def test_every_experiment_has_a_clean_notebook_and_every_claim_a_committed_verdict(entries):
    for entry in entries["standard"].values():
        cells = json.loads((ROOT / "notebooks" / entry.paper_id / f"{entry.id}.ipynb").read_bytes())["cells"]
        assert not any(cell.get("outputs") for cell in cells), entry.id
        assert set(entry.committed.claims) == set(entry.published.claims), entry.id


def test_every_claim_has_its_kind_and_every_difference_of_a_paper_a_test_of_its_cause(entries):
    for entry in entries["standard"].values():
        for name, claim in entry.published.claims.items():
            assert "kind" in claim.model_fields_set, name
            if entry.committed.claims[name] == "differs":
                note = entry.commentary.claim_notes[name]
                assert note.cause, name
                assert note.tested_by or claim.kind != "paper" or claim.timing, name


def test_the_scoreboard_has_every_numbered_result(entries):
    found = {}
    for entry in entries["standard"].values():
        found.setdefault(entry.paper_id, set()).update(entry.results)
        assert set(entry.results) <= set(entry.commentary.result_notes)
    figures = [f"Figure {number}" for number in range(1, 7)]
    assert found == {
        "svls": {*figures[:4], "Table 1", "Theorem 1", "Theorem 2", "Theorem 3"},
        "sgmca": set(figures),
        "als": set(figures[:2]),
        "optspace": {"Figure 1", "Theorem 1.1", "Theorem 1.2"},
        "across": set(),
    }


def test_a_users_copy_may_give_verdicts_and_answers_by_scale(tmp_path):
    (tmp_path / "config" / "claims").mkdir(parents=True)
    (tmp_path / "config" / "claims" / "comparison.yaml").write_text("""
        answers:
          conclusion: {text: {quick: Few., standard: Some., paper: Many.}}
        claims:
          aop: {verdict: {quick: reproduced, standard: reproduced, paper: inconclusive}}
    """)
    found = [Config(tmp_path, {"scale": scale}).entry("comparison") for scale in ("standard", "paper", "recorded")]
    assert [entry.expected_verdict("aop") for entry in found] == ["reproduced", "inconclusive", "inconclusive"]
    assert [entry.commentary.answers["conclusion"].text for entry in found] == ["Some.", "Many.", "Many."]


def test_only_picks_experiments_and_papers():
    config = Config(ROOT, {"papers": ["svls", "across"], "only": "across, svls_fig4"})
    assert list(config.entries) == [
        "svls_fig4",
        "baselines",
        "comparison",
        "few_entries",
        "phase_diagram",
        "convergence",
    ]


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"sclae": "quick"}, "sclae: unknown key"),
        ({"scale": "huge"}, "scale: Input should be 'quick', 'standard', 'paper' or 'recorded', not 'huge'"),
        ({"sample": 0}, "sample: Input should be greater"),
        ({"seed": "x"}, "seed: Input should be a valid integer"),
        ({"only": "svls_fig9"}, "only: unknown svls_fig9"),
    ],
)
def test_a_bad_setting_is_named(overrides, message):
    with pytest.raises(ConfigError, match=message):
        _ = Config(ROOT, {"papers": ["als"]} | overrides).entries


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("grids/als.yaml", "  rho: 0.3", "  rho: 0.3\n  rhoo: 1", "als_fig1.rhoo: unknown key"),
        ("grids/als.yaml", "  n: 100", "  n: many", "als_fig1.n: Input should be a valid integer"),
        ("grids/als.yaml", "paper: 500", "paper: 0", "als_fig1.gap_runs.hankel: Input should be greater"),
        ("grids/als.yaml", "paper: 500", "papr: 500", "als_fig1.gap_runs.hankel: needs a value for each"),
        ("grids/als.yaml", "  n: 100", "  n: 100\n  n: 50", "duplicate key"),
        ("grids/als.yaml", "als_fig1:", "als_fig7:", "unknown key als_fig7"),
        ("claims/als_fig1.yaml", "source: printed", "source: guessed", "hankel_gap.source"),
        ("claims/als_fig1.yaml", "{absolute: 0.75}", "{absolute: 0.75, above: 1}", "exactly one of"),
        ("claims/als_fig1.yaml", "[more_bias_tight]", "[more_bais]", "unknown key als_fig1.more_bais"),
        ("claims/als_fig1.yaml", "cause:", "couse:", "claims.hankel_approaches.couse: unknown key"),
        ("papers/als.yaml", "kind: misprint", "kind: typo", "findings.0.kind"),
        (
            "claims/als_fig1.yaml",
            "tested_by: [more_bias_tight]",
            "size: {paper: [0, 1]}",
            "size: needs a value for each",
        ),
        ("claims/als_fig1.yaml", "{als_fig1.psd_gap}", "{als_fig1.gap}", "unknown key als_fig1.gap"),
    ],
)
def test_a_bad_file_is_named_with_its_key(tmp_path, file, old, new, message):
    path = shutil.copytree(ROOT / "config", tmp_path / "config") / file
    path.write_text(path.read_text("utf-8").replace(old, new, 1), "utf-8")
    config = Config(tmp_path, {"papers": ["als"]})
    with pytest.raises(ConfigError, match=message) as caught:
        _ = config.entries, config.catalogue.findings
    assert str(path) in str(caught.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_on_windows_read_the_same(tmp_path, entries, encoding):
    for path in shutil.copytree(ROOT / "config", tmp_path / "config").rglob("*.yaml"):
        path.write_text(path.read_text("utf-8"), encoding, newline="\r\n")
    entry, expected = Config(tmp_path).entry("svls_fig1"), entries["standard"]["svls_fig1"]
    assert (entry.setup, entry.published) == (expected.setup, expected.published)
    assert entry.setup.tol == 1e-5
