"""The report in headless Chromium: the tiny project's, and that of `make check` if it is there."""

import os
import shutil
from pathlib import Path
from urllib.parse import unquote, urlparse

import pytest
from playwright.sync_api import sync_playwright
from project import ROOT, USER_SOLVER

pytestmark = pytest.mark.xdist_group("tiny project")

PHONE, A4_WITHIN_MARGINS = {"width": 360, "height": 740}, {"width": 700, "height": 1000}
_OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


@pytest.fixture(scope="module")
def browser():
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, ("chromium", "google-chrome"))), None)
    if path is None:
        pytest.skip("needs chromium on PATH, or its path in CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser):
    """Any request that would leave the machine is stopped, and fails the test, as does an error of a script."""
    faults, page = [], browser.new_page()
    page.route(lambda url: not url.startswith("file:"), lambda route: (faults.append(route.request.url), route.abort()))
    page.on("requestfailed", lambda request: faults.append(request.url))
    page.on("pageerror", lambda error: faults.append(error))
    yield page
    page.close()
    assert faults == []


@pytest.fixture(params=["tiny", "quick"])
def report(request, first_run, page):
    path = (first_run[0].results if request.param == "tiny" else ROOT / "results" / "quick") / "report.html"
    if not path.exists():
        pytest.skip("`make check` has not been run")
    page.goto(path.as_uri())
    return page


def test_no_link_or_picture_is_broken_and_the_notebooks_need_no_network(report):
    links = {urlparse(link) for link in report.eval_on_selector_all("a", "links => links.map(link => link.href)")}
    ids = report.eval_on_selector_all("[id]", "elements => elements.map(element => element.id)")
    assert len(links) > 10
    assert len(ids) == len(set(ids))
    for link in links:
        assert link.scheme == "file"
        assert link.fragment in ids if link.fragment else Path(unquote(link.path)).is_file(), link
    assert min(report.eval_on_selector_all("img", "images => images.map(image => image.naturalWidth)")) > 0
    for link in sorted(link for link in links if link.path.endswith(".html") and not link.fragment)[:3]:
        report.goto(link.geturl())
        assert report.locator("img").count() > 0


def test_is_readable_on_a_phone(report):
    report.set_viewport_size(PHONE)
    assert report.evaluate(_OVERFLOW) <= 0
    sizes = "elements => elements.map(element => parseFloat(getComputedStyle(element).fontSize))"
    assert min(report.eval_on_selector_all("p, td, small, li, figcaption", sizes)) >= 12
    shares = "images => images.map(image => image.clientWidth / image.naturalWidth)"
    assert min(report.eval_on_selector_all("img", shares)) > 0.6  # A figure scrolls rather than shrink its labels.


def test_nothing_is_cut_off_in_print(report):
    report.emulate_media(media="print")
    report.set_viewport_size(A4_WITHIN_MARGINS)
    edges = "elements => elements.map(element => element.getBoundingClientRect().right)"
    assert max(report.eval_on_selector_all("table, img, p", edges)) <= A4_WITHIN_MARGINS["width"]


def test_text_from_the_user_stays_text(first_run, page):
    page.goto((first_run[0].results / "report.html").as_uri())
    assert page.locator("b, i, script").count() == 0
    assert page.title().startswith("lrrepro")
    for text in "<b>Tiny</b><script>", "=1+1 <i>", USER_SOLVER:
        assert text in page.inner_text("body")
    page.goto((first_run[0].results / "notebooks" / "svls_projection.html").as_uri())
    assert "=1+1 <i>" in page.inner_text("body")
