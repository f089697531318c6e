"""The report in headless Chromium and Firefox: the tiny project's, and a recorded one."""

import os
import re
import shutil
import time
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote, urlparse

import pandas as pd
import pytest
from firefox import firefox_page
from playwright.sync_api import Error, sync_playwright
from project import USER_SOLVER

pytestmark = pytest.mark.xdist_group("first_run")  # `results` asks for that fixture only once a test runs.

PHONE, A4_WITHIN_MARGINS = {"width": 360, "height": 740}, {"width": 700, "height": 1000}
DESKTOP = {"width": 1366, "height": 768}
_MOST_PRESSES = 10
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


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    path = os.environ.get("FIREFOX") or next(filter(None, map(shutil.which, ("firefox-esr", "firefox"))), None)
    if path is None:
        pytest.skip("needs firefox on PATH, or its path in FIREFOX")
    with firefox_page(path, tmp_path_factory.mktemp("profile")) as page:
        yield page


@pytest.fixture(params=["tiny", "recorded"])
def results(request):
    if request.param == "tiny":
        return request.getfixturevalue("first_run")[0].results
    return request.getfixturevalue("recorded_results")


@pytest.fixture
def report(results, page):
    page.goto((results / "report.html").as_uri())
    return page


@pytest.fixture(params=["page", "firefox"], ids=["chromium", "firefox"])
def either(request, results):
    """The report in either browser."""
    page = request.getfixturevalue(request.param)
    page.set_viewport_size(DESKTOP)
    page.goto("about:blank")
    page.goto((results / "report.html").as_uri())
    return page


def each(page, selector, expression):
    """The expression's value for every element, which it calls `one`."""
    return page.evaluate(f"[...document.querySelectorAll({selector!r})].map(one => {expression})")


def shown(page, selector, expression="one.innerText"):
    return list(filter(None, each(page, selector, f"one.checkVisibility() && {expression}")))


def unfold(page):
    each(page, "details", "one.open = true")


def click(page, selector):
    page.evaluate(f"document.querySelector({selector!r}).click()")


def soon(page, condition):
    """Whether the condition holds within some seconds. A page that is being left cannot answer."""
    for _ in range(200):
        with suppress(AssertionError, Error):
            if page.evaluate(f"document.readyState == 'complete' && {condition}"):
                return True
        time.sleep(0.1)
    return False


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


def test_is_readable_on_a_phone(either):
    either.set_viewport_size(PHONE)
    unfold(either)
    assert soon(either, "[...document.images].every(image => image.complete)")
    assert either.evaluate(_OVERFLOW) <= 0
    assert min(each(either, "p, td, small, li, figcaption", "parseFloat(getComputedStyle(one).fontSize)")) >= 12
    # The labels of a figure must not shrink much.
    assert soon(either, "[...document.querySelectorAll('figure img')].every(a => a.clientWidth > 0.8 * a.naturalWidth)")
    assert set(shown(either, "nav a, header a", "one.hash.slice(1)")) >= set(each(either, "section", "one.id"))


def test_nothing_is_cut_off_in_print(report):
    report.emulate_media(media="print")
    report.set_viewport_size(A4_WITHIN_MARGINS)
    assert report.locator("figure:visible").count() == report.locator("figure").count()
    edges = "elements => elements.map(element => element.getBoundingClientRect().right)"
    assert max(report.eval_on_selector_all("table, img, p", edges)) <= A4_WITHIN_MARGINS["width"]


def test_text_from_the_user_stays_text(first_run, page):
    page.goto((first_run[0].results / "report.html").as_uri())
    unfold(page)
    assert page.locator("b, i, main script, nav script").count() == 0
    assert page.title().endswith("report, quick scale")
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
        assert not any(each(report, ".displayed", "one.scrollWidth > one.clientWidth + 2")), address
        shares = each(report, ".output_subarea picture img", "one.clientWidth / one.naturalWidth")
        assert min(shares, default=1) > 0.8, address
        assert report.title().startswith(report.locator("h1").first.inner_text())
        assert not re.search(r"\.py:\d+: ", report.inner_text("body")), address
        linked = [Path(unquote(path)) for path in each(report, "main > .aside a", "one.pathname")]
        assert all(path.is_file() for path in linked), address
        assert {path.suffix for path in linked} >= {".ipynb", ".csv"}
        back = report.get_by_role("link", name="the report", exact=True).get_attribute("href")
        assert back == f"../report.html#{Path(urlparse(address).path).stem}"
        onwards |= set(report.eval_on_selector_all("a:text('the next notebook')", "links => links.map(a => a.href)"))
    assert onwards < set(pages)
    assert len(onwards) == len(pages) - 1


def test_one_click_shows_every_difference_and_misprint_and_nothing_that_agrees(either, results):
    claims = pd.read_csv(results / "claims.csv")
    board = pd.read_csv(results / "scoreboard.csv")
    findings = (results / "findings.md").read_text("utf-8")
    lists = re.findall(r"^### (?:Misprints|What we could not reproduce)\n\n(.*?)(?:\n\n|\Z)", findings, re.S | re.M)
    assert shown(either, ".reproduced")
    click(either, "#differences")
    assert len(shown(either, ".findings li")) == len(re.findall(r"^- ", "\n".join(lists), re.M)) > 0
    differing = set(claims.claim[claims.verdict != "reproduced"])
    assert set(shown(either, ".claims tbody tr", "one.id")) == differing
    agrees = board.verdict.isin(["reproduced", "consistent"])
    assert shown(either, ".scoreboard .verdict") == list(board.verdict[~agrees])
    unfold(either)
    assert set(shown(either, ".claims tbody tr", "one.id")) == differing
    assert shown(either, "tr .reproduced") == []
    assert set(shown(either, "section", "one.id")) == {name.partition(".")[0] for name in differing}


def test_a_link_opens_the_fold_and_shows_its_target_while_the_filter_stays_on(either):
    target = each(either, "details.experiment.agrees section", "one.id")[-1]
    in_view = f"Math.abs(document.getElementById({target!r}).getBoundingClientRect().top) < innerHeight"
    address = either.evaluate("location.href")
    click(either, "#differences")
    click(either, f"nav a[href='#{target}']")
    assert shown(either, f"#{target} figure")
    assert each(either, "#differences", "one.checked") == [True]
    assert soon(either, in_view)
    either.goto("about:blank")
    either.goto(f"{address}#{target}")
    assert soon(either, f"{in_view} && document.getElementById({target!r}).checkVisibility()")


@pytest.mark.parametrize("link", ["header a[href='#scoreboard']", "section a[href$='.html']"], ids=["within", "away"])
def test_back_returns_to_the_place_after_a_fold_has_opened(either, link):
    landmark = "document.getElementById('run')"
    top = f"{landmark}.getBoundingClientRect().top"
    is_within = "#scoreboard" in link
    if not is_within:
        unfold(either)
    either.evaluate(f"{landmark}.scrollIntoView({{block: 'center'}})")
    before = either.evaluate(top)
    click(either, link)
    assert soon(either, "location.hash == '#scoreboard'" if is_within else "location.href.includes('/notebooks/')")
    if is_within:
        unfold(either)
    either.go_back()
    assert soon(either, f"{landmark} && Math.abs({top} - {before}) < 3")


def test_every_row_says_what_it_is_about_and_the_claims_of_its_conclusion_are_marked(report, results):
    claims = pd.read_csv(results / "claims.csv")
    board = pd.read_csv(results / "scoreboard.csv")
    assert shown(report, ".scoreboard .subject") == list(board.subject)
    marked = shown(
        report, ".claims tbody tr", "one.querySelector('.role')?.innerText.startsWith('conclusion') && one.id"
    )
    assert set(marked) == set(claims.claim[claims.part == "conclusion"])
    assert len(claims[claims.part == "conclusion"].groupby(["experiment", "result"])) == len(board)
    assert report.locator("#pilot").count() == claims.pilot.notna().any()


def test_no_sentence_has_a_hole(report):
    unfold(report)
    hole = re.compile(r"(?<!\w)–(?!\w)|\b(nan|inf)\b|\{\w+\.[\w.]+\}")
    assert [text for text in shown(report, "p, li, figcaption, .scoreboard td, .claims td") if hole.search(text)] == []


def test_the_tab_key_soon_reaches_the_scoreboard(report):
    for _ in range(_MOST_PRESSES):
        report.keyboard.press("Tab")
        if report.locator(".scoreboard :focus").count():
            return
    pytest.fail(f"{_MOST_PRESSES} presses did not reach it")


@pytest.mark.parametrize("size", [PHONE, DESKTOP], ids=["phone", "desktop"])
def test_the_contents_stay_in_reach(report, size):
    report.set_viewport_size(size)
    report.locator("#run").scroll_into_view_if_needed()
    assert report.evaluate("scrollY") > 0
    assert 0 <= report.get_by_role("link", name="Scoreboard", exact=True).bounding_box()["y"] < 100


def test_the_first_screen_of_the_recorded_report_says_where_its_numbers_come_from(page, recorded_results):
    path = recorded_results / "report.html"
    page.set_viewport_size(DESKTOP)
    page.goto(path.as_uri())
    notice = page.locator("#source")
    assert "recorded in an earlier run" in notice.inner_text()
    assert "of them again" in notice.inner_text()
    assert notice.bounding_box()["y"] + notice.bounding_box()["height"] < DESKTOP["height"]


def test_the_first_screen_explains_the_marks(report):
    report.set_viewport_size(PHONE)
    key = report.locator("#key").bounding_box()
    assert key["y"] + key["height"] < PHONE["height"]
    assert set(each(report, ".scoreboard .verdict", "one.innerText")) <= set(shown(report, "#key .verdict"))
    assert all(each(report, ".verdict", "one.title"))


def test_every_figure_has_its_downloads_and_none_is_empty(report):
    links = each(report, "figure", "[...one.querySelectorAll('figcaption a')].map(link => link.pathname)")
    files = [Path(unquote(path)) for pair in links for path in pair]
    assert len({path.name for path in files}) == 2 * len(links)
    assert all(len(pd.read_csv(path)) for path in files if path.suffix == ".csv")


def test_a_dark_scheme_has_light_letters_and_readable_marks(report):
    def lightness(selector, part):
        colours = each(report, selector, f"getComputedStyle(one).{part}")
        return [sum(map(int, re.findall(r"\d+", colour)[:3])) / 3 for colour in colours]

    report.emulate_media(color_scheme="dark")
    assert max(lightness("body, header, .finding", "backgroundColor")) < 60
    assert min(lightness("p, a, small, h2", "color")) > 150
    assert max(lightness(".verdict, td.differs", "color")) < 60


@pytest.mark.parametrize("width", [641, 700, 865, 1121])
def test_the_column_of_claims_is_never_squeezed(report, width):
    report.set_viewport_size({"width": width, "height": 800})
    unfold(report)
    assert min(shown(report, ".claims td:first-child", "one.clientWidth")) > 180


def test_a_reload_keeps_the_folds_and_the_place(report):
    top = "document.getElementById('run').getBoundingClientRect().top"
    unfold(report)
    report.evaluate("document.getElementById('run').scrollIntoView({block: 'center'})")
    before = report.evaluate(top)
    report.reload()
    assert soon(report, f"Math.abs({top} - {before}) < 3")
    assert all(each(report, "details", "one.open"))


def test_the_advice_is_where_its_link_lands_and_the_filter_leaves_it(page, recorded_results):
    page.set_viewport_size(DESKTOP)
    page.goto((recorded_results / "report.html").as_uri())
    click(page, "#differences")
    page.get_by_role("link", name="Which solver?").click()
    assert soon(page, "document.querySelector('.advice').getBoundingClientRect().top < innerHeight")
    assert shown(page, ".advice")
