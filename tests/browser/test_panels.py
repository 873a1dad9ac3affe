"""The explanation, the panels and the charts."""

import re

import pytest
from playwright.sync_api import expect

from ffactor.viz.story import levels
from support.page import opened

TRACE = opened("nested")


@pytest.fixture
def tab(visit):
    tab = visit("nested")
    tab.command("landmark")
    return tab


def minus(number):
    return str(number).replace("-", "−")


def test_pointing_at_a_name_lights_it_and_a_click_inspects_it(tab):
    name = tab.part("headline").locator("a.name").last
    name.hover()
    halo = tab.page.locator(".halo.pointed")
    assert halo.get_attribute("data-lit") == f"b{TRACE.state_at(tab.step).blossoms[0].id}"
    assert halo.locator(".lines").get_attribute("d").count("M") == 15
    name.click()
    assert "A light, large blossom on a, b, c, d and e, with z = 2." in tab.text("facts")
    assert "It lies in B2." in tab.text("facts")
    tab.press("Escape")
    assert tab.text("facts").startswith("Click a vertex")


def test_terms_open_the_glossary(tab):
    tab.part("text").locator('[data-term="blossom"]').click()
    expect(tab.part("definition")).to_contain_text("A cycle of vertices and smaller blossoms")
    tab.part("definition").locator('[data-term="base"]').click()
    expect(tab.part("definition")).to_contain_text("cycle starts and ends")
    tab.command("glossary")
    expect(tab.part("glossary-heading")).to_be_in_viewport()
    tab.command("close")
    expect(tab.part("help")).to_be_hidden()


def test_the_pseudocode_marks_the_line_and_its_caller(tab):
    current = tab.page.locator(".listing [aria-current]")
    expect(current).to_have_attribute("data-line", "edmonds.shrink")
    expect(current).to_be_in_viewport()
    expect(tab.page.locator(".listing .calling")).to_have_attribute("data-line", "scaling.reduce")
    assert "EdmondsSearch, up to" in tab.text("caller")
    tab.press("s")
    expect(current).to_have_attribute("data-line", "scaling.next_bit")
    expect(tab.part("caller")).to_be_hidden()


def test_the_inspector_spells_out_every_edge(tab):
    tab.press("ArrowRight", "i")
    state = TRACE.state_at(tab.step)
    cycles, reasons = {e for b in state.blossoms for e in b.cycle}, set()
    for e, (u, v) in enumerate(TRACE.graph.ends):
        tab.part("subject").select_option(f"e{e}")
        facts = tab.text("facts")
        terms, total = re.search(r"\) = (.*) = (\S+) against", facts).groups()
        y_u, y_v, *z = (int(term.strip("()").replace("−", "-")) for term in terms.split(" + "))
        assert (y_u, y_v, total) == (state.y[u], state.y[v], minus(state.yz[e]))
        assert y_u + y_v + sum(z) == state.yz[e]
        assert f"μ = {minus(state.weight[e])}." in facts
        slack = state.yz[e] - state.weight[e]
        off = slack != (0 if e in state.matched else -2)
        reason = "the cycle of" if e in cycles else "Not eligible" if off else "Eligible, because"
        assert reason in facts
        assert re.search(f"slack is {minus(slack)}[,.]", facts.split(reason)[1])
        reasons.add(reason)
    assert len(reasons) == 3


def test_clicking_the_stage_selects(tab):
    for selector, words in (
        ('[data-vertex="5"] .body', "It needs f = 2 and has 1 in F"),
        ('[data-vertex="6"] .body', "The auxiliary vertex next to a on a–b"),
        ('[data-edge="22"]', "A piece of e–f"),
        (".tag.hue-1 rect", "It contains B1."),
    ):
        tab.page.mouse.click(*tab.centre(selector))
        assert words in tab.text("facts")


def test_the_blossom_tree_nests(tab):
    tab.command("panel", "blossoms")
    assert tab.page.locator(".blossom-tree > li").inner_text().startswith("B2 on")
    assert "z = 2" in tab.page.locator(".blossom-tree > li > ul > li").inner_text()


def test_the_bits_read_so_far(tab):
    tab.mode("learn")
    tab.command("panel", "bits")
    tab.press("s", "s")
    row = tab.page.locator(".binary").first
    bits = f"{TRACE.graph.unit * 5:0{TRACE.graph.scales}b}"
    assert [row.inner_text(), *row.locator("b, mark").all_inner_texts()] == [
        bits,
        bits[:2],
        bits[2],
    ]


def test_the_ending_shows_the_arithmetic_and_gives_the_panel_back(tab):
    tab.command("panel", "proof")
    assert tab.panel("proof").inner_text() == "The proof comes at the last step. Go there"
    tab.command("panel", "outline")
    tab.press("End")
    assert tab.page.locator(".conclusion b").last.inner_text() == str(TRACE.solution.weight)
    tab.press("ArrowLeft")
    expect(tab.panel("outline")).to_be_visible()


@pytest.mark.parametrize("name", ["total", "held", "bound", "deficiency", "lifetimes"])
def test_each_chart_draws_and_a_click_moves_its_cursor_there(tab, name):
    tab.command("chart", name)
    expect(tab.part("plot")).to_have_attribute("data-chart", name)
    assert tab.page.locator(".plot .js-line").count() > 0
    area, ends = (
        tab.page.locator(".plot .nsewdrag").bounding_box(),
        levels.cut(TRACE.events)["moment"],
    )
    x = area["x"] + area["width"] * 30.5 / len(ends)
    tab.page.mouse.click(x, area["y"] + 20)
    assert tab.step == ends[30]
    assert tab.centre(".chart-cursor")[0] == pytest.approx(x, abs=4)
