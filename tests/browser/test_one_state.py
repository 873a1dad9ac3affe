"""The stage, the panels, the address, a link and an export all show the same."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from ffactor.engine import limits, record
from ffactor.viz.inputs.examples import examples
from support.course import at_page

NUMBERS = (Path(__file__).parents[1] / "support" / "numbers.js").read_text("utf-8")
GO = "(to) => { history.pushState(null, '', to); dispatchEvent(new Event('popstate')); }"
PLACES = [["b", "d"], ["End", "ArrowLeft"], ["End"]]


def test_every_example_has_the_same_numbers_on_the_stage_and_in_each_panel(visit, site):
    tab, compared = visit(site), set()
    for slug, example in examples().items():
        tab.page.evaluate(GO, f"?example={slug}")
        expect(tab.part("name")).to_have_text(example.data["name"])
        tab.mode("debug")
        for units in ("held", "input"):
            tab.press("Home", "ArrowRight", "ArrowRight", "2")
            tab.choose("units", units)
            for keys in PLACES:
                said = {}
                for what, where, number in tab.page.evaluate(NUMBERS, keys):
                    said.setdefault(what, {})[where] = number
                differing = {what: its for what, its in said.items() if len({*its.values()}) > 1}
                assert differing == {}, (slug, units, keys)
                compared |= {
                    (what.split()[0], where, keys == ["End"])
                    for what, its in said.items()
                    if len(its) > 1
                    for where in its
                }
    panels = {"Tables", "Inspector", "History"}
    for ended in (False, True):
        places = {symbol: {w for s, w, e in compared if (s, e) == (symbol, ended)}
                  for symbol in ("y", "z", "yz", "weight", "slack")}  # fmt: skip
        assert places["y"] >= {"blowup", "levels", *panels, *["Proof", "discs"] * ended}
        assert places["z"] >= {"blowup", "contracted", "levels", "Blossoms", *panels}
        assert places["yz"] == panels
        assert places["weight"] == places["slack"] == {"blowup", "Tables"}


def test_the_monitor_gives_an_offenders_numbers_as_the_tables_do(visit, site):
    tab = visit(f"{site}?what-if=recover#units=input")
    offender = tab.page.locator(".monitor .broken li").first
    reference = offender.locator("a.name").first.get_attribute("data-reference")
    said = re.findall(r"= (−?[\d.]*\d)", offender.inner_text())
    tab.command("panel", "tables")
    tab.part("table-of").select_option("edges")
    row = tab.part("table").locator(f'tr:has([data-reference="{reference}"]) td').all_inner_texts()
    assert said[:2] == [row[2], row[1]] != said[2:]


def test_a_blossoms_tag_is_whole_in_each_view(visit):
    tab = visit("moats")
    tab.press("End", "ArrowLeft")
    for key, lines in (("2", 2), ("4", 1), ("2", 2), ("5", 1), ("1", 2)):
        tab.press(key)
        tag = tab.stage.locator(".note.tag").first
        assert tag.locator("text").count() == lines
        assert lines == 2 or tag.locator("text").get_attribute("y") is None


PICTURE = """(stage) => {
  const frame = stage.getBoundingClientRect();
  return [...stage.querySelectorAll("[data-vertex] .body")].map((body) => {
    const { x, y } = body.getBoundingClientRect();
    return [x - frame.x, y - frame.y];
  }).flat();
}"""


def test_a_reload_a_link_and_an_export_show_what_was_on_the_screen(visit):
    tab = visit("prism")
    tab.press("b")
    mouse, (x, y) = tab.page.mouse, tab.centre('[data-vertex="2"]')
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + 40, y + 55, steps=2)
    mouse.up()
    tab.press("+")
    tab.stage.locator(".note.tag").click()
    tab.command("chart", "deficiency")

    def on_screen(tab):
        pressed = tab.page.locator(".ffactor [aria-pressed=true]").all_text_contents()
        return tab.step, pressed, tab.text("facts")

    seen, picture = on_screen(tab), tab.stage.evaluate(PICTURE)
    assert "blossom on" in seen[2]
    exported = tab.download("run.html")
    others = [tab.part("link").input_value(), exported.rename(f"{exported}.html").as_uri()]
    tab.page.wait_for_url("**card=deficiency*")
    for address in (tab.page.url, *others):
        other = visit(address)
        assert on_screen(other) == seen
        assert other.stage.evaluate(PICTURE) == pytest.approx(picture, abs=1), address


def test_a_lessons_page_is_in_its_link_and_ones_own_graph_leaves_the_lesson(visit, site):
    tab = visit(f"{site}?lesson=search#page=8")
    at_page(tab, "search", 8)
    tab.offered("Skip").click()
    at_page(tab, "search", 9)
    tab.page.wait_for_url("**#page=9")
    tab.command("share")
    at_page(visit(tab.part("link").input_value()), "search", 9)
    tab.command("close")
    tab.page.click("#open-graph")
    tab.page.fill("#opener [name=text]", "a b 3")
    tab.page.click("#opener .primary")
    expect(tab.page.locator("#opener")).to_be_hidden()
    expect(tab.button("mode", "watch")).to_have_attribute("aria-pressed", "true")


def test_a_graph_that_is_too_large_for_a_link_outlasts_a_reload(tab, visit, monkeypatch):
    monkeypatch.setattr(limits, "LINK_BYTES", 10)
    tab.page.click("#open-graph")
    tab.page.fill("#opener [name=text]", "ann bo 37")
    tab.page.click("#opener .primary")
    tab.page.wait_for_url("**/#unlinked=1")
    tab.press("End")
    tab.page.wait_for_url("**step=*")
    tab.page.reload()
    expect(tab.part("headline")).to_have_text("Optimal: total weight 37")
    elsewhere = visit(tab.page.url).page.locator("#problem")
    expect(elsewhere).to_contain_text("too large for an address")


def test_the_door_of_an_app_on_one_file_speaks_of_no_class(visit):
    tab = visit(record(examples()["prism"].data))
    tab.page.get_by_role("link", name="ffactor").click()
    expect(tab.page.locator("nav.own")).to_have_attribute("aria-label", "Your file")


def test_a_chart_says_that_it_is_loading(tab):
    waiting = []
    tab.page.route("**/plotly*", lambda route: waiting.append(route))
    with tab.page.expect_request("**/plotly*"):
        tab.command("chart", "held")
    words = "(plot) => getComputedStyle(plot, '::before').content"
    assert "Loading" in tab.part("plot").evaluate(words)
    waiting[0].continue_()
    tab.page.wait_for_selector('[data-chart="held"]')
    assert tab.part("plot").evaluate(words) == "none"


def test_debug_on_a_phone_has_room_for_the_stage_and_a_panel(visit, site):
    tab = visit(f"{site}?example=prism#step=200&mode=debug&panel=tables", width=390, height=800)
    stage, panel = tab.stage.bounding_box(), tab.panel("tables").bounding_box()
    assert stage["height"] > 220
    assert tab.page.locator(".transport").bounding_box()["y"] - panel["y"] > 180
