"""Finding your way, by mouse and by keyboard."""

import pytest
from playwright.sync_api import expect

from ffactor.viz.inputs.examples import examples
from ffactor.viz.story import levels
from support.page import opened

TRACE = opened("first-blossom")
ENDS = levels.cut(TRACE.events)


def test_the_first_screen_states_the_problem_and_offers_one_action(visit):
    tab = visit("")
    assert tab.text("text").count(".") == 2
    assert tab.page.locator(".tabs button:visible").count() == 12, "only those of watching"
    expect(tab.page.locator("button.primary:visible")).to_have_count(1)
    assert tab.stage.get_attribute("data-view") == "original"
    tab.part("start").click()
    assert (tab.text("headline"), tab.stage.get_attribute("data-view")) == (
        "Split each edge into three",
        "blowup",
    )
    assert tab.page.evaluate("document.documentElement.scrollHeight") == 720


@pytest.mark.parametrize(
    "moves",
    [
        ("ArrowRight", "ArrowLeft", "End", "Home"),
        ("PageDown", "PageUp", "End", "Home"),
        ("next", "back", "last", "first"),
    ],
)
def test_stepping(tab, moves):
    forward, back, end, home = moves
    do = tab.command if forward == "next" else tab.press
    for _ in range(6):
        do(forward)
    assert tab.step == ENDS["moment"][4]
    do(back)
    assert tab.step == ENDS["moment"][3]
    do(end)
    assert (tab.step, tab.stage.get_attribute("data-view")) == (len(TRACE), "original")
    expect(tab.button("next")).to_be_disabled()
    do(home)
    assert (tab.step, tab.text("headline")) == (0, "The problem")


def test_the_menu_chooses_the_level(tab):
    tab.choose("level", "phase")
    assert tab.walk("(stage) => +stage.dataset.step") == [0, 0, *ENDS["phase"]]


def test_stepping_into_and_out(tab):
    tab.choose("level", "scale")
    tab.press("s", "s")
    assert (tab.step, tab.text("headline")) == (ENDS["scale"][1], "Scale 2")
    tab.command("into")
    assert (tab.step, tab.text("counter")[:5]) == (ENDS["scale"][0] + 1, "phase")
    tab.press("ArrowRight", "ArrowRight", "ArrowDown")
    assert tab.text("headline") == "Search 1 of at most 16,509,643"  # ⌈5·10⁶·6^(2/3)⌉ + 6
    tab.press("ArrowDown")
    assert tab.text("headline") == "Plant the search forest"
    expect(tab.button("into")).to_be_disabled()
    tab.press("ArrowUp", "ArrowUp")
    tab.command("out")
    assert (tab.step, tab.text("headline")) == (ENDS["scale"][1], "Scale 2")


def test_jumping_by_key_and_by_menu(visit):
    tab, history = visit("nested"), opened("nested").events
    tab.choose("level", "event")
    kinds = ("blossom_formation", "augmentation", "dual_adjustment", "dissolution", "scaling")
    for key, kind in zip("badxs", kinds, strict=True):
        first, second, *_ = (step for step, event in enumerate(history, 1) if event.kind == kind)
        tab.press("Home", key, key)
        assert tab.step == second
        tab.press(f"Shift+{key.upper()}")
        assert tab.step == first
        expect(tab.button("jump", -1)).to_be_disabled()
    tab.choose("target", "dissolution")
    tab.command("jump", 1)
    assert history[tab.step - 1].kind == "dissolution"


def test_play_pause_and_speed(tab):
    tab.page.clock.install()
    tab.page.clock.pause_at(tab.page.evaluate("Date.now() / 1000 + 60"))
    tab.command("next")
    tab.press("Space")
    assert (tab.step, tab.button("play").inner_text()) == (1, "Pause")

    def wait_for_the_next():
        step, waited = tab.step, 0
        while tab.step == step:
            tab.page.clock.run_for(500)
            waited += 500
        return waited

    at_first = wait_for_the_next()
    assert tab.step == ENDS["moment"][1]
    tab.command("play")
    tab.page.clock.run_for(60_000)
    assert tab.step == ENDS["moment"][1]
    tab.choose("speed", "2")
    tab.press("ArrowLeft", "ArrowLeft", ".", ".", ",", "Space")
    assert wait_for_the_next() == pytest.approx(at_first / 4, abs=500)
    tab.page.clock.run_for(600_000)
    assert (tab.step, tab.button("play").inner_text()) == (len(TRACE), "Play")


def test_the_timeline_previews_and_scrubs(tab):
    box, mouse = tab.part("timeline").bounding_box(), tab.page.mouse

    def at(moment):
        return box["x"] + box["width"] * (moment + 0.5) / len(ENDS["moment"]), box["y"] + 20

    mouse.move(*at(7))
    assert "A blossom forms: B1" in tab.text("preview")
    assert tab.step == 0
    mouse.down()
    assert tab.step == ENDS["moment"][7]
    mouse.move(*at(40), steps=4)
    mouse.up()
    assert tab.step == ENDS["moment"][40]
    assert tab.part("timeline").get_attribute("aria-valuenow") == str(tab.step)
    assert tab.page.locator(".timeline .scale").count() == TRACE.graph.scales + 1
    assert tab.page.locator(".mark.blossom_formation").get_attribute("d").count("M") == 1


def test_the_outline_is_clickable(tab):
    tab.command("panel", "outline")
    outline = tab.panel("outline")
    outline.get_by_text("Scale 2 of").click()
    assert tab.step == ENDS["scale"][0] + 1
    outline.get_by_text("Dissolve and reweight").click()
    assert tab.text("headline") == "B1 is large, so it dissolves"
    outline.get_by_text("Move the duals").click()
    assert TRACE.events[tab.step - 1].kind == "reweighting"


def test_the_example_picker(tab):
    tab.page.locator("#examples summary").click()
    listed = [example for example in examples().values() if example.listed]
    assert tab.page.locator("#examples a[href^='?example']:visible").count() == len(listed)
    tab.page.locator("#examples").get_by_text("Closed walk", exact=True).click()
    expect(tab.part("name")).to_have_text("Closed walk")
    expect(tab.page.locator("#examples nav")).to_be_hidden()
    tab.command("landmark")
    assert tab.text("headline") == "A closed walk augments at c"
    tab.page.go_back()
    expect(tab.part("name")).to_have_text("First blossom")
    tab.press("ArrowRight", "ArrowRight")
    assert tab.step == 1, "the earlier players no longer listen"


def test_stepping_calls_no_server_and_nothing_comes_from_elsewhere(tab, site):
    tab.chart()
    loaded = "performance.getEntriesByType('resource').map((entry) => entry.name)"
    before = tab.page.evaluate(loaded)
    tab.walk("() => 0")
    assert tab.page.evaluate(loaded) == before
    assert all(url.startswith(site) for url in before)
