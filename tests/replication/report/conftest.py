import pytest
from project import ROOT, Project

from lrrepro.replication.config.run_config import Config
from lrrepro.replication.run.basis import is_current, report_basis

# With these the report has a scoreboard, a table of advice, misprints and a section that agrees.
SOME_EXPERIMENTS = "svls_fig4,svls_scaling_n,als_fig1,comparison"


@pytest.fixture(scope="session")
def recorded_results(tmp_path_factory):
    """Those of `make check` if they are of the present code, and otherwise those of a few experiments."""
    config = Config(ROOT, {"scale": "recorded"})
    if is_current(config.results / "article.pdf", report_basis(config)):
        return config.results
    project = Project(tmp_path_factory.mktemp("recorded"), {})
    project.run("article", "--config", "scale=recorded", f"only={SOME_EXPERIMENTS}")
    return project.root / "results" / "recorded"
