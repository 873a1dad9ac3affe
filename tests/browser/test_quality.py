"""Themes, small screens, the keyboard alone, and accessibility."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect


def serious(tab):
    violations = Axe().run(tab.page).response["violations"]
    return [
        (violation["id"], [node["html"][:120] for node in violation["nodes"]])
        for violation in violations
        if violation["impact"] in ("serious", "critical")
    ]


def style(tab, selector, name):
    return tab.page.locator(selector).first.evaluate(f"(node) => getComputedStyle(node).{name}")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_no_serious_violation(visit, scheme):
    tab = visit("nested", color_scheme=scheme)
    tab.chart()
    assert serious(tab) == []
    tab.command("landmark")
    tab.part("headline").locator("a").first.click()
    for panel in ("inspector", "pseudocode", "blossoms", "outline"):
        tab.command("panel", panel)
        assert serious(tab) == [], panel
    tab.press("End")
    tab.page.locator("#examples summary").click()
    assert serious(tab) == []
    tab.press("Escape")
    for mode in ("learn", "play", "predict", "attempt", "homework", "debug"):
        tab.mode(mode)
        assert serious(tab) == [], mode
    tab.command("panel", "speed")
    assert serious(tab) == []
    for opener in ("#edit-graph", "#open-graph", '[data-command="share"]'):
        tab.page.click(opener)
        assert serious(tab) == [], opener
        tab.press("Escape")
    tab.press("?")
    assert serious(tab) == []


def test_the_theme_follows_the_system_until_it_is_chosen(visit):
    tab = visit(color_scheme="dark")
    dark = style(tab, "body", "backgroundColor")
    tab.command("theme")
    assert style(tab, "body", "backgroundColor") == "rgb(255, 255, 255)" != dark
    tab.open(tab.page.url)
    assert style(tab, "body", "backgroundColor") == "rgb(255, 255, 255)"
    tab.press("t")
    assert style(tab, "body", "backgroundColor") == dark


def test_presentation_mode_has_large_type_that_fits(visit):
    tab = visit("heavy")
    tab.command("present")
    assert float(style(tab, "[data-part=text]", "fontSize")[:-2]) > 20
    overflow = "() => ((w) => w.scrollHeight - w.clientHeight)(document.querySelector('.words'))"
    assert max(tab.walk(overflow)) <= 2
    tab.press("p")
    assert style(tab, "[data-part=text]", "fontSize") == "14px"


def test_the_help_sheet(tab):
    tab.command("help")
    expect(tab.part("help")).to_contain_text("Step into this step")
    tab.press("End", "Escape")
    expect(tab.part("help")).to_be_hidden()
    assert tab.step == 0


def test_every_control_is_reached_by_tab(tab):
    controls = tab.page.locator("button:visible, select:visible, summary:visible")
    for _ in range(controls.count() + 25):
        tab.press("Tab")
        tab.page.evaluate("document.activeElement.dataset.reached = 'yes'")
    assert controls.evaluate_all("(all) => all.filter((c) => !c.dataset.reached).length") == 0
    tab.button("last").focus()
    tab.press("Space")
    assert tab.text("headline").startswith("Optimal")


def test_the_explanation_is_a_live_region_and_labels_differ_in_shape(tab):
    assert tab.part("words").get_attribute("aria-live") == "polite"
    tab.press("b")
    assert style(tab, ".vertex.outer .body", "rx") != style(tab, ".vertex.inner .body", "rx")


@pytest.mark.parametrize(("width", "height"), [(360, 740), (820, 1100), (1024, 768), (800, 380)])
def test_small_screens(visit, width, height):
    tab = visit(width=width, height=height, has_touch=True)
    outside = """(all) => all.filter((node) => !node.closest(".tabs") &&
      node.getBoundingClientRect().right > innerWidth).map((node) => node.outerHTML)"""
    assert (
        tab.page.locator("button:visible, select:visible, summary:visible").evaluate_all(outside)
        == []
    )
    assert tab.page.evaluate("document.documentElement.scrollWidth") == width
    tab.button("next").tap()
    tab.button("next").tap()
    assert tab.step == 1
    expect(tab.stage).to_be_in_viewport(ratio=0.9)
    expect(tab.part("headline")).to_be_in_viewport()


def test_the_zoom_buttons_can_be_clicked_at_every_width(tab):
    tab.press("b")
    on_top = """(button) => {
      const { x, y, width, height } = button.getBoundingClientRect();
      return button.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    }"""
    for width in (700, 860, 900, 960, 1024, 1100, 1280):
        tab.page.set_viewport_size({"width": width, "height": 720})
        buttons = tab.page.locator(".zoom [data-command=zoom], .zoom [data-command=fit]").all()
        assert [button.evaluate(on_top) for button in buttons] == [True] * 3, width
