"""The laboratory, as a student uses it."""

import csv
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from ffactor.engine import limits
from support.page import Tab
from support.servers import gunicorn, needs_gunicorn

SMALL = "n=6,8&methods=scaling,blowup"
LONG = "n=6,140&methods=blowup"  # its second measurement takes minutes


@pytest.fixture
def lab(new_tab, site):
    """Opens the laboratory with a query."""

    def lab(query, site=site, **settings):
        page = new_tab(**settings).page
        page.goto(f"{site}lab/?{query}")
        return page

    return lab


def status(page, text):
    expect(page.locator("#status")).to_contain_text(text, timeout=120_000)  # for a whole run


def points(page, chart):
    return page.locator(f"#{chart} .scatterlayer .point")


def download(page):
    with page.expect_download() as waiting:
        page.click("#download")
    with open(waiting.value.path(), newline="", encoding="utf-8") as file:
        return waiting.value.suggested_filename, list(csv.DictReader(file))


def test_the_verdict_in_the_headline_is_that_of_the_file(lab):
    page = lab("preset=crossover&n=8,24,32&methods=scaling,blowup")
    status(page, "Done: 6 measurements")
    expect(page.locator("#work-headline")).to_contain_text("For a fair race, add one-forest.")
    page.get_by_label("one-forest").check()
    page.click("#run")
    status(page, "Done: 9 measurements")
    expect(page).to_have_url(re.compile("methods=[^&]*one-forest"))
    verdict = r"one-forest on none of these graphs\. It beats blowup from n\s=\s24\.$"
    expect(page.locator("#work-headline")).to_contain_text(re.compile(verdict))
    expect(points(page, "scans")).to_have_count(9)
    assert page.evaluate("document.documentElement.scrollHeight") == 720
    name, rows = download(page)
    scans = {(int(row["n"]), row["method"]): int(row["scans"]) for row in rows}
    assert name == "ffactor-complete-work.csv"
    assert [n for n in (8, 24, 32) if scans[n, "scaling"] < scans[n, "blowup"]] == [24, 32]
    assert all(scans[n, "one-forest"] < scans[n, "scaling"] for n in (8, 24, 32))
    page.get_by_label("Table").check()
    expect(page.locator("#table tbody tr").last).to_contain_text(f"{scans[32, 'blowup']:,}")


@pytest.mark.parametrize(
    ("query", "view", "chart", "column", "least"),
    [
        ("preset=deficiency&f=3,6", "deficiency", "fall", "deficiency", 50),
        ("preset=blossoms&n=126", "blossoms", "large-z", "large_z", 2_000),
    ],
)
def test_a_preset_opens_on_its_view_with_more_than_zeros(lab, query, view, chart, column, least):
    page = lab(query)
    status(page, "Done")
    expect(points(page, chart).first).to_be_visible()
    expect(page.locator(f"#{view}-view")).to_contain_text("only for C ≥ 5·106")
    late = [row for row in download(page)[1] if int(row.get("k") or row["searches"]) > 80]
    assert max(int(row[column]) for row in late) > least
    assert page.evaluate("document.documentElement.scrollHeight") == 720


def test_a_question_fills_the_form_and_back_returns(lab):
    page = lab(SMALL)
    status(page, "Done: 4")
    page.click("#preset-matching")
    expect(page.locator("#f")).to_have_value("1")
    expect(page.locator("#preset-matching")).to_have_attribute("aria-pressed", "true")
    expect(page).to_have_url(re.compile(r"lab/\?preset=matching$"))
    expect(page.locator("#work-headline")).to_contain_text("on none of these graphs")
    page.go_back()
    expect(page.locator("#n")).to_have_value("6,8")
    status(page, "Done: 4")


def test_progress_shows_and_cancel_keeps_what_was_measured(lab):
    page = lab(LONG)
    status(page, "Measuring 2 of 2: blowup, n = 140")
    expect(page.locator("#progress")).to_have_attribute("value", "1")
    expect(points(page, "scans")).to_have_count(1)
    page.get_by_label("Deficiency", exact=True).check()
    expect(page.locator("#deficiency-headline")).to_be_visible()
    page.click("#cancel")
    status(page, "Cancelled after 1 of 2")
    expect(page.locator("#cancel")).to_be_disabled()
    assert [row["n"] for row in download(page)[1]] == ["6"]
    page.fill("#n", "6, 8, 10, 12")
    page.fill("#f", "2")
    page.click("#run")
    status(page, "Done: 4")


def test_a_new_run_replaces_one_under_way(lab):
    page = lab(LONG)
    status(page, "Measuring 2 of 2")
    page.fill("#n", "4, 8, 12")
    page.press("#n", "Enter")
    status(page, "Done: 3")
    page.reload()
    expect(page.locator("#n")).to_have_value("4, 8, 12")
    status(page, "Done: 3")


def test_a_run_that_loses_the_server_says_so_and_goes_on_where_it_was(browser, site):
    def unreliable(route):
        results = (route.request.post_data_json.get("state") or [{}])[0].get("value")
        if faults and isinstance(results, dict) and results["outcomes"]:
            faults.pop(0)(route)
        else:
            route.continue_()

    faults = [
        lambda route: route.abort(),
        lambda route: route.fulfill(status=502),
        lambda route: page.evaluate("deadline.abort()"),  # no answer, until time is up
    ]
    tab = Tab(browser)
    page, notice = tab.page, tab.page.locator("#connection")
    page.add_init_script("AbortSignal.timeout = () => (deadline = new AbortController()).signal")
    page.route("**/_dash-update-component*", unreliable)
    with tab.context:
        page.goto(f"{site}lab/?n=6,8&methods=blowup&seed=404")  # no other test has measured it
        expect(notice).to_contain_text("The server cannot be reached.", timeout=120_000)
        expect(points(page, "scans")).to_have_count(1)
        expect(page.locator("#status")).to_be_hidden()
        for reason in ("error 502", "cannot be reached"):
            notice.get_by_role("button", name="Try again").click()
            expect(notice).to_contain_text(reason)
        tab.context.set_offline(True)
        page.get_by_label("Table").check()
        expect(page.locator("#table tbody tr:visible")).to_have_count(1)
        tab.context.set_offline(False)
        status(page, "Done: 2 measurements")
        expect(notice).to_be_hidden()
        assert [error for error in tab.errors if "Failed to load resource" not in error] == []


def test_the_time_limit_ends_one_measurement(lab, monkeypatch):
    monkeypatch.setattr(limits, "LAB_SECONDS", 1)
    page = lab("n=140&methods=blowup,plain")
    expect(page.locator("#gaps")).to_contain_text("Blowup at n = 140 passed the limit of 1 sec")
    expect(page.locator("#gaps")).to_contain_text("Plain is left out at n = 140")
    expect(page.locator("#work-headline")).to_have_text("Nothing was measured.")


def test_bad_input_is_explained_and_nothing_is_lost(lab):
    page = lab(SMALL)
    status(page, "Done: 4")
    page.fill("#W", "heavy")
    page.fill("#n", "200")
    page.click("#run")
    expect(page.locator("#error")).to_contain_text("W must be a whole number from 1 to")
    expect(page.locator(".invalid input")).to_have_value("heavy")
    page.fill("#W", "7")
    page.click("#run")
    expect(page.locator("#error")).to_contain_text("passes the limit of 10,000 edges")
    expect(page.locator(".invalid input")).to_have_value("200")
    expect(points(page, "scans")).to_have_count(4)
    page.fill("#n", "8")
    page.click("#run")
    expect(page.locator("#subject")).to_contain_text("n = 8; f = n/2; W = 7")
    expect(page.locator("#error")).to_be_empty()


@pytest.mark.parametrize("query", ["preset=none", "family=none&methods=none"])
def test_a_bad_address_is_explained_and_leaves_a_form_that_works(lab, query):
    page = lab(query)
    expect(page.locator("#error")).to_contain_text("one of")
    page.get_by_label("Sparse").check()
    page.get_by_label("blowup").check()
    page.fill("#n", "8")
    page.click("#run")
    status(page, "Done")


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 360)])
def test_every_view_fits_and_is_accessible(lab, scheme, width):
    page = lab(SMALL, color_scheme=scheme, width=width)
    status(page, "Done")
    for view in ("work", "deficiency", "blossoms", "table"):
        page.check(f'#view input[value="{view}"]')
        expect(page.locator(f"#{view}-view")).to_be_visible()
        page.wait_for_function(f"document.documentElement.scrollWidth == {width}")
        violations = Axe().run(page).response["violations"]
        assert [v["id"] for v in violations if v["impact"] in ("serious", "critical")] == [], view


def test_the_theme_and_the_links_lead_to_the_app(lab, site):
    page = lab(SMALL, color_scheme="light")
    status(page, "Done")
    lesson = page.get_by_role("link", name="The lesson").evaluate("(link) => link.href")
    assert lesson == f"{site}?lesson=pigeonhole"
    back = page.get_by_role("link", name="Back to the app").evaluate("(link) => link.href")
    assert back == site
    page.click("#theme")
    assert page.evaluate("localStorage.getItem('ffactor-theme')") == "dark"
    page.reload()
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")


@needs_gunicorn
def test_it_runs_on_two_workers_under_a_prefix(lab, tmp_path):
    with gunicorn(tmp_path, DASH_URL_BASE_PATHNAME="/class/") as url:
        page = lab(SMALL, site=f"{url}class/")
        status(page, "Done: 4")
        expect(points(page, "seconds")).to_have_count(4)
        assert len(download(page)[1]) == 4
