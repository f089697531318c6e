import pytest
from project import ROOT, Project

from lrrepro.replication.config.project import package_sources

# With these the report has a scoreboard, a table of advice, misprints and a section that agrees.
SOME_EXPERIMENTS = "svls_fig4,svls_scaling_n,als_fig1,comparison"


def is_whole_and_fresh(results):
    inputs = [
        *package_sources(),
        *(path for name in ("config", "notebooks", "record") for path in (ROOT / name).rglob("*")),
    ]
    article = results / "article.pdf"
    is_fresh = article.exists() and article.stat().st_mtime > max(path.stat().st_mtime for path in inputs)
    return is_fresh and "This run covers only" not in (results / "report.html").read_text("utf-8")


@pytest.fixture(scope="session")
def recorded_results(tmp_path_factory):
    """Those of `make check` if they are of the present code, and otherwise those of a few experiments."""
    if is_whole_and_fresh(results := ROOT / "results" / "recorded"):
        return results
    project = Project(tmp_path_factory.mktemp("recorded"), {})
    project.run("article", "--config", "scale=recorded", f"only={SOME_EXPERIMENTS}")
    return project.root / "results" / "recorded"
