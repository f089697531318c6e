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
DESKTOP = {"width": 1366, "height": 768}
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


@pytest.fixture(params=["tiny", "recorded"])
def report(request, first_run, page):
    path = (first_run[0].results if request.param == "tiny" else ROOT / "results" / "recorded") / "report.html"
    if not path.exists():
        pytest.skip("`make check` has not been run")
    page.goto(path.as_uri())
    return page


def unfold(page):
    page.eval_on_selector_all("details", "folds => folds.forEach(fold => fold.open = true)")


def test_no_link_or_picture_is_broken_and_the_notebooks_need_no_network(report):
    links = {urlparse(link) for link in report.eval_on_selector_all("a", "links => links.map(link => link.href)")}
    ids = report.eval_on_selector_all("[id]", "elements => elements.map(element => element.id)")
    assert len(links) > 10
    assert len(ids) == len(set(ids))
    for link in links:
        assert link.scheme == "file"
        assert link.fragment in ids if link.fragment else Path(unquote(link.path)).is_file(), link
    unfold(report)
    assert min(report.eval_on_selector_all("img", "images => images.map(image => image.naturalWidth)")) > 0
    for link in sorted(link for link in links if link.path.endswith(".html") and not link.fragment)[:3]:
        report.goto(link.geturl())
        assert report.locator("img").count() > 0


def test_is_readable_on_a_phone(report):
    report.set_viewport_size(PHONE)
    report.reload()
    unfold(report)
    assert report.evaluate(_OVERFLOW) <= 0
    sizes = "elements => elements.map(element => parseFloat(getComputedStyle(element).fontSize))"
    assert min(report.eval_on_selector_all("p, td, small, li, figcaption", sizes)) >= 12
    shares = "images => images.map(image => image.clientWidth / image.naturalWidth)"
    assert min(report.eval_on_selector_all("figure img", shares)) > 0.8  # Its labels must not shrink much.


def test_nothing_is_cut_off_in_print(report):
    report.emulate_media(media="print")
    report.set_viewport_size(A4_WITHIN_MARGINS)
    assert report.locator("figure:visible").count() == report.locator("figure").count()
    edges = "elements => elements.map(element => element.getBoundingClientRect().right)"
    assert max(report.eval_on_selector_all("table, img, p", edges)) <= A4_WITHIN_MARGINS["width"]


def test_text_from_the_user_stays_text(first_run, page):
    page.goto((first_run[0].results / "report.html").as_uri())
    unfold(page)
    assert page.locator("b, i, script").count() == 0
    assert page.title().startswith("lrrepro")
    for text in "<b>Tiny</b><script>", "=1+1 <i>", USER_SOLVER:
        assert text in page.inner_text("body")
    page.goto((first_run[0].results / "notebooks" / "svls_projection.html").as_uri())
    assert "=1+1 <i>" in page.inner_text("body")


def test_the_notebooks_typeset_their_formulas_and_lead_on(report):
    pages = report.eval_on_selector_all("a[href$='.html']", "links => links.map(link => link.href)")
    report.set_viewport_size(PHONE)
    onwards = set()
    for address in pages:
        report.goto(address)
        widths = report.eval_on_selector_all("img.formula", "images => images.map(image => image.naturalWidth)")
        assert min(widths) > 0, address
        assert report.locator(".tex, script").count() == 0, address
        assert "$" not in "".join(report.locator(".text_cell").all_inner_texts()), address
        assert report.evaluate(_OVERFLOW) <= 0, address
        back = report.get_by_role("link", name="the report", exact=True).get_attribute("href")
        assert back == f"../report.html#{Path(urlparse(address).path).stem}"
        onwards |= set(report.eval_on_selector_all("a:text('the next notebook')", "links => links.map(a => a.href)"))
    assert onwards < set(pages)
    assert len(onwards) == len(pages) - 1


def test_one_click_shows_the_differences_alone(report):
    def shown():
        return set(report.locator(".claims:visible tr:visible .verdict, summary .verdict:visible").all_inner_texts())

    sections = report.locator("section:visible, details.experiment:visible")
    count = sections.count()
    report.get_by_label("Differences only").check()
    assert 0 < sections.count() < count
    assert shown()
    assert "reproduced" not in shown()
    assert report.locator(".scoreboard .reproduced:visible").count() == 0


@pytest.mark.parametrize("size", [PHONE, DESKTOP], ids=["phone", "desktop"])
def test_the_contents_stay_in_reach(report, size):
    report.set_viewport_size(size)
    report.locator("#run").scroll_into_view_if_needed()
    assert report.evaluate("scrollY") > 0
    assert 0 <= report.get_by_role("link", name="Scoreboard", exact=True).bounding_box()["y"] < 100


def test_the_first_screen_of_the_recorded_report_says_where_its_numbers_come_from(page):
    path = ROOT / "results" / "recorded" / "report.html"
    if not path.exists():
        pytest.skip("`make check` has not been run")
    page.set_viewport_size(DESKTOP)
    page.goto(path.as_uri())
    notice = page.locator("#source")
    assert "recorded in an earlier run" in notice.inner_text()
    assert "This machine computed a sample of" in notice.inner_text()
    assert notice.bounding_box()["y"] + notice.bounding_box()["height"] < DESKTOP["height"]
