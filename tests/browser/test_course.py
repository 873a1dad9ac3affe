"""The course from its front door: every lesson to its end, and the teachers' page."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from ffactor.viz.course.outcomes import OUTCOMES, pages_for
from ffactor.viz.html.export import export_page
from ffactor.viz.inputs.examples import DEFAULT, examples
from ffactor.viz.inputs.lessons import course
from support.course import at_page, built, take_lesson


@pytest.mark.parametrize("right", [True, False])
@pytest.mark.parametrize("slug", course())
def test_a_lesson_is_walked_to_its_end(visit, site, slug, right):
    take_lesson(visit(f"{site}?lesson={slug}"), slug, right)


def test_skipping_shows_what_the_answer_teaches(visit, site):
    tab = visit(f"{site}?lesson=halves#page=5")
    tab.offered("Skip").click()
    assert re.fullmatch(r"The answer: 4\.\s+An edge .* rises by 2δ\.\s*", tab.text("text"))
    tab.offered("Continue").click()
    at_page(tab, "halves", 6)


def test_a_wrong_answer_gets_its_own_objection_and_counts_once(visit, site):
    tab = visit(f"{site}?lesson=prices#page=6")
    at_page(tab, "prices", 6)
    tab.page.keyboard.type("17\n")
    assert "One edge is underpaid." in tab.text("text")
    tab.part("page-back").click()
    at_page(tab, "prices", 5)
    tab.part("page-next").click()
    at_page(tab, "prices", 6)
    tab.page.keyboard.type("21\n")
    tab.offered("Continue").click()
    expect(tab.part("score")).to_contain_text("0 of 1")


def test_a_number_is_read_as_it_is_meant(visit, site):
    tab = visit(f"{site}?lesson=bits#page=1")
    at_page(tab, "bits", 1)
    field = tab.part("answer").locator("input")
    field.fill("many")
    tab.offered("Check").click()
    assert (field.input_value(), field.get_attribute("aria-invalid")) == ("many", "true")
    field.fill("250,000")
    tab.offered("Check").click()
    assert tab.text("text").startswith("Right")


def test_an_arrow_waits_at_a_question_and_a_clicker_shows_its_answer(visit, site):
    tab = visit(f"{site}?lesson=walks")
    tab.press("ArrowRight", "p")
    assert tab.page.locator(".presenting").count() == 1, "though the field has the focus"
    tab.part("answer").locator("input").blur()
    tab.press("ArrowRight", "PageDown")
    at_page(tab, "walks", 2)
    assert tab.text("text").startswith("The answer: 4.")
    tab.press("PageDown")
    at_page(tab, "walks", 3)
    tab.press("PageUp")
    at_page(tab, "walks", 2)


def test_a_page_can_be_left_for_its_run_and_returned_to(visit, site):
    tab = visit(f"{site}?lesson=shrinking#page=4")
    at_page(tab, "shrinking", 4)
    step = tab.step
    assert tab.page.locator(".transport").is_hidden()
    tab.command("explore")
    tab.press("ArrowRight")
    assert (tab.step, tab.text("headline")) == (step + 1, "Augment through B1")
    tab.part("resume").click()
    assert (tab.step, tab.page.locator(".transport").is_hidden()) == (step, True)


def test_a_lessons_play_cannot_be_undone_past_its_start_and_leaves_practise_alone(visit, site):
    tab = visit(f"{site}?lesson=shrinking#page=8")
    expect(tab.offered("Undo")).to_have_attribute("aria-disabled", "true")
    assert tab.offered("Dissolve").count() == 0
    tab.press("u", "h")
    expect(tab.part("crumbs")).to_have_text("0 moves · 0 mistakes · 1 hint")
    tab.mode("play")
    expect(tab.part("crumbs")).to_have_text("0 moves · 0 mistakes · 0 hints")
    assert tab.stage.locator(".edge.matched").count() == 0
    expect(tab.offered("Dissolve")).to_be_visible()


def test_an_exported_lesson_changes_graphs_with_no_server_and_no_storage(visit, tmp_path):
    refusing = "<script>Object.defineProperty(window, 'localStorage', { get() { throw 0; } })"
    html = export_page(built("search")).replace("<head>", f"<head>{refusing}</script>", 1)
    (tmp_path / "lesson.html").write_text(html, "utf-8")
    tab = visit(f"{(tmp_path / 'lesson.html').as_uri()}#page=7")
    tab.part("page-next").click()
    at_page(tab, "search", 8)
    assert "This needs the ffactor app" in tab.text("page-text")
    tab.part("page-next").click()
    at_page(tab, "search", 9)
    assert tab.text("name") == "A hexagon with a chord"
    for number in (8, 7):
        tab.part("page-back").click()
        at_page(tab, "search", number)
    assert tab.text("name") == "A ladder"


def test_the_front_door(visit, site):
    tab = visit(site)
    page, data = tab.page, examples()[DEFAULT].data
    assert page.locator(".welcome p").first.inner_text().count(".") == 2
    expect(tab.part("verdict")).to_contain_text("weighs 6. Can you beat it?")
    tab.stage = tab.part("picture")
    page.mouse.click(*tab.on_edge(data["edges"].index(["b", "c", 1]), 0.3))
    expect(tab.part("verdict")).to_contain_text("Too few edges at b and c")
    for name, dialog in (("Draw one", "#editor"), ("Open a file…", "#opener")):
        page.get_by_role("button", name=name).click()
        expect(page.locator(dialog)).to_be_visible()
        tab.press("Escape")
    page.get_by_text("Watch an example").click()
    expect(tab.part("name")).to_have_text(data["name"])
    page.get_by_role("link", name="ffactor").click()
    page.get_by_text("Take the course").click()
    tab.part("page-next").click()
    at_page(tab, "walks", 2)
    tab.open(site).page.get_by_text("Go on with the course").click()
    at_page(tab, "walks", 2)
    sent = visit(f"{site}?lesson=halves#page=2")
    sent.open(site).page.get_by_text("Go on with the course").click()
    at_page(sent, "halves", 2)


def test_the_picture_of_the_front_door_plays_by_itself(visit, site):
    tab = visit(site, reduced_motion="no-preference")
    expect(tab.part("picture").locator(".edge.matched")).to_have_count(4)


def test_a_stored_step_with_no_graph_is_in_the_graph_that_it_was(visit, site):
    tab = visit(f"{site}#step=12&level=event")
    assert (tab.text("name"), tab.step) == ("First blossom", 12)


def test_the_teachers_page_leads_to_each_outcomes_exercise(visit, site):
    tab = visit(site)
    tab.page.get_by_role("link", name="For teachers").click()
    rows = tab.part("outcomes").locator("tbody tr")
    expect(rows).to_have_count(len(OUTCOMES))
    for number in range(1, len(OUTCOMES) + 1):
        rows.nth(number - 1).locator("td").last.locator("a").last.click()
        slug, pages = [*pages_for(number, check=True).items()][-1]
        at_page(tab, slug, pages[0])
        assert tab.text("page-text").startswith("Check")
        tab.page.go_back()


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 390)])
def test_the_new_pages_are_accessible_and_fit(visit, site, scheme, width):
    tab = visit(site, color_scheme=scheme, width=width)
    for address in ("?welcome", "?teachers", "?lesson=splitting#page=9", "?lesson=halves#page=11"):
        tab.open(site + address)
        found = Axe().run(tab.page).response["violations"]
        assert [v["id"] for v in found if v["impact"] in ("serious", "critical")] == [], address
        assert tab.page.evaluate("document.documentElement.scrollWidth") <= width, address
