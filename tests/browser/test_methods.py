"""The switch between methods, the whole viewer on the plain method, and tracing a number."""

import json
import re
from fractions import Fraction

import networkx as nx
import pytest
from playwright.sync_api import expect

from ffactor.engine import record
from ffactor.viz import show
from ffactor.viz.inputs import link
from ffactor.viz.inputs.examples import examples
from ffactor.viz.story import landmarks
from support.graphs import DISSOLVING, HEAVY_PRISM, HOSTILE, NESTED

PLAIN = record(DISSOLVING, method="plain")
HEALTH = "() => document.querySelector('[data-part=health]').className"


def number(text):
    return Fraction(text.strip("()").replace("−", "-"))


def switch(tab, method):
    tab.command("method", method)
    expect(tab.button("method", method)).to_have_attribute("aria-pressed", "true")


def test_the_switch_keeps_the_graph_and_its_layout(tab):
    def places():
        return [c for v in range(6) for c in tab.centre(f'[data-vertex="{v}"] .body')]

    assert tab.page.locator(".methods button").all_inner_texts() == ["Plain", "Blowup", "Scaling"]
    expect(tab.button("method", "scaling")).to_have_attribute("aria-pressed", "true")
    home = places()
    switch(tab, "plain")
    assert places() == pytest.approx(home, abs=1)
    assert tab.stage.locator("[data-vertex]").count() == 6
    tab.page.mouse.move(*home[:2])
    tab.page.mouse.down()
    tab.page.mouse.move(home[0] + 40, home[1] + 50, steps=3)
    tab.page.mouse.up()
    moved = places()
    assert moved != pytest.approx(home, abs=5)
    tab.press("End")
    for method in ("blowup", "scaling"):
        switch(tab, method)
        run = record(examples()["first-blossom"].data, method=method)
        assert tab.step == len(run), "from one ending to the other"
        assert places() == pytest.approx(moved, abs=1)
    tab.page.go_back()
    expect(tab.button("method", "blowup")).to_have_attribute("aria-pressed", "true")


def test_past_its_limit_plain_says_so_and_the_run_stays(visit):
    tab = visit(record(nx.path_graph(202), method="blowup"))
    tab.command("method", "plain")
    expect(tab.page.locator("#problem")).to_contain_text("at most 200 vertices")
    tab.press("Escape", "End")
    assert tab.text("headline") == "Optimal: total weight 101"


def test_a_classical_link_opens_but_no_menu_offers_it(visit, site):
    run = record(NESTED, method="classical")
    tab = visit(f"{site}#graph={link.pack(run)}&step=40&level=event")
    assert (tab.step, tab.stage.get_attribute("data-steps")) == (40, str(len(run)))
    assert tab.page.locator('option[value="classical"]:not([hidden])').count() == 0
    tab.page.click("#edit-graph")
    expect(tab.page.locator('#editor [data-field="method"]')).to_have_value("classical")


def test_every_panel_works_on_plain(visit):
    tab = visit(PLAIN)
    assert tab.page.locator('[data-command="view"]:visible').count() == 3
    assert tab.page.locator('[data-value="bits"]:visible, [data-value="held"]:visible').count() == 0
    tab.press("b")
    expect(tab.page.locator(".listing [aria-current]")).to_have_attribute(
        "data-line", "plain.shrink"
    )
    assert "Scaling" not in tab.text("listing")
    tab.command("panel", "outline")
    tab.panel("outline").get_by_text("Search 2", exact=True).click()
    assert PLAIN.events[tab.step - 1].search == 2
    for chart in ("total", "bound", "deficiency", "lifetimes"):
        tab.command("chart", chart)
        expect(tab.part("plot")).to_have_attribute("data-chart", chart)
        assert tab.page.locator(".plot .js-line").count() > 0
    tab.press("ArrowUp")
    assert tab.text("headline") == "Search 2"
    expect(tab.button("out")).to_be_disabled()

    tab.mode("debug")
    tab.choose("level", "event")
    tab.press("Home")
    assert set(tab.walk(HEALTH)) == {"link holds"}
    tab.part("break-line").select_option("plain.dissolve")
    tab.press("Shift+R")
    assert tab.step == landmarks.find(PLAIN, "dissolution")[-1]
    state = PLAIN.state_at(tab.step)
    tab.command("panel", "tables")
    column = tab.page.locator("[data-part=table] tbody td:nth-of-type(1)").all_inner_texts()
    assert [2 * number(text) for text in column] == list(state.y)
    tab.page.mouse.click(*tab.centre('[data-vertex="0"] .body'))
    tab.command("panel", "inspector")
    row = tab.page.locator(".history [aria-current]").inner_text()
    assert 2 * number(re.search(r"y = (\S+),", row)[1]) == state.y[0]


def test_plain_travels_in_links_exports_and_notebooks(visit, tmp_path):
    tab = visit(PLAIN)
    tab.press("x", "3")
    tab.command("share")
    other = visit(tab.part("link").input_value())
    assert (other.step, other.text("text")) == (tab.step, tab.text("text"))
    assert other.stage.get_attribute("data-view") == "contracted"
    tab.command("close")
    assert json.loads(tab.download("trace.json").read_text())["options"]["method"] == "plain"
    (tmp_path / "a.html").write_bytes(tab.download("run.html").read_bytes())
    (tmp_path / "b.html").write_text(show(DISSOLVING, method="plain").html, "utf-8")
    for name in "ab":
        alone = visit((tmp_path / f"{name}.html").as_uri() + "#step=0", offline=True)
        assert alone.page.locator(".methods button:visible").all_inner_texts() == ["Plain"]
        assert len(alone.walk("() => 0")) == int(tab.stage.get_attribute("data-moments")) + 1


def test_motion_follows_unsplit_edges(visit):
    tab = visit(PLAIN, reduced_motion="no-preference")
    drawn = tab.walk(
        "(stage) => [...stage.querySelectorAll('.trace')].map((t) => t.getAttribute('d'))"
    )
    paths = [d for step in drawn for d in step]
    assert len(paths) > 8
    assert not any("NaN" in d for d in paths)


def test_pointing_at_an_edge_gives_its_arithmetic(visit):
    tab, verdicts = visit(PLAIN), set()
    tab.press("b", "b", "d")
    state = PLAIN.state_at(tab.step)
    assert tab.stage.locator(".note.dual").count() == 7
    assert tab.stage.locator(".note.number").count() == 10
    for e, (u, v) in enumerate(PLAIN.graph.ends):
        tab.page.mouse.move(*tab.on_edge(e))
        assert tab.page.locator(".halo.pointed").get_attribute("data-lit") == f"e{e}"
        text = tab.text("readout")
        terms, total, weight = re.search(r"\) = (.*) = (\S+) against .* = (\S+)\. ", text).groups()
        y_u, y_v, *z = (2 * number(term) for term in terms.split(" + "))
        assert (y_u, y_v, y_u + y_v + sum(z)) == (state.y[u], state.y[v], state.yz[e])
        assert (2 * number(total), 2 * number(weight)) == (state.yz[e], state.weight[e])
        assert ("Not eligible" in text) == (state.yz[e] != state.weight[e])
        verdicts.add(("Not eligible" in text, bool(z)))
    assert len(verdicts) >= 3
    tab.page.mouse.move(0, 0)
    expect(tab.part("readout")).to_be_hidden()


@pytest.mark.parametrize("objective", ["max-perfect", "min-perfect"])
def test_a_scaling_run_shows_its_duals_in_the_inputs_units(visit, objective):
    trace = record(HEAVY_PRISM, objective=objective)
    tab = visit(trace)
    tab.choose("numbers", "both")
    tab.choose("units", "input")
    for keys in (("s", "s", "s", "d"), ("End", "ArrowLeft")):
        tab.press(*keys)
        certificate = trace.certificate_at(trace.state_at(tab.step))
        for v in range(6):
            shown = number(tab.page.locator(f'[data-note="y {v}"]').text_content())
            assert abs(shown - Fraction(certificate.y[v], 2 * certificate.multiplier)) <= 0.005
    sign = -1 if objective == "min-perfect" else 1
    piece = number(tab.page.locator('[data-note="edge 0"]').text_content())
    assert abs(piece - Fraction(sign * 6, 2)) <= 0.02

    tab.page.mouse.move(*tab.centre('[data-vertex="0"] .body'))
    formula, value = re.search(r"= (.*) ≈ (\S+?):? ", tab.text("readout")).groups()
    assert eval(formula.replace("−", "-").replace("÷", "/")) == pytest.approx(
        number(value), abs=0.005
    )
    tab.command("share")
    assert (
        visit(tab.part("link").input_value()).page.input_value('[data-choice="units"]') == "input"
    )


def test_labels_stay_text_under_plain(visit):
    tab = visit(record(HOSTILE, method="plain"))
    tab.press("End")
    tab.page.locator("[data-about]").first.hover()
    assert "<img src=x" in tab.text("readout")
    assert tab.page.locator("img").count() == 0
