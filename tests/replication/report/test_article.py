"""The article, whose text the tests read with pypdf."""

import pytest
from pypdf import PdfReader

MOST_PAGES = 8


def text_of(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def test_it_has_the_runs_numbers_and_a_users_text_as_text_and_goes_when_the_run_changes(finished):
    article, report = finished.results / "article.pdf", finished.results / "report.html"
    finished.edit("config/papers/svls.yaml", "A sign is wrong.", "'#panic() *A* $sign @is _wrong.'")
    assert "article.pdf" not in report.read_text("utf-8")
    assert "Article: results/quick/article.pdf" in finished.run("article")
    text = text_of(article)
    for words in "at the quick scale", "<b>Tiny</b>", "#panic() *A* $sign @is _wrong.", "far off: we get 0.0", "partly":
        assert words in text
    assert "pilot" not in text
    assert 'href="article.pdf"' in report.read_text("utf-8")
    assert "Nothing to be done" in finished.run("article")
    finished.run("--config", "only=svls_scaling_n")
    assert not article.exists() and "article.pdf" not in report.read_text("utf-8")


@pytest.mark.xdist_group("first_run")  # with the browser's tests, which share these results
def test_that_of_the_record_is_short_and_says_where_its_numbers_come_from(recorded_results):
    article = recorded_results / "article.pdf"
    assert len(PdfReader(article).pages) <= MOST_PAGES
    text = text_of(article)
    for words in "recorded in an earlier run", "same two answers as in the pilot", "rank 2 is 0.203", "References":
        assert words in text
