"""The objectives that count edges first, in the page."""

import pytest
from playwright.sync_api import expect

from ffactor.engine import record
from support.graphs import graph

# b–c alone is the heaviest answer. No answer has three edges, though f has room for them.
BROOM = graph("111111", "ab1 bc9 cd2 ce4 cf3", objective="max-largest")


def on_edges(tab):
    return sorted(tab.stage.locator('[data-note^="edge"]').all_text_contents())


@pytest.mark.parametrize("method", ["plain", "blowup", "scaling"])
def test_weights_become_worths_and_the_proof_comes_back_to_them(visit, method):
    tab = visit(record(BROOM, method=method))
    assert on_edges(tab) == ["1", "2", "3", "4", "9"]
    tab.press("ArrowRight")
    assert "worth 8 + w" in tab.text("text")
    assert on_edges(tab) == ["10", "11", "12", "17", "9"]
    tab.press("End")
    assert tab.text("headline") == "Optimal: 2 edges, total weight 5"
    assert on_edges(tab) == ["10", "11", "12 (4)", "17", "9 (1)"]
    rows = tab.page.locator(".conclusion b").all_inner_texts()
    assert (rows[1], rows[-1]) == ("2", "5")
    expect(tab.part("worth")).to_be_visible()


def test_an_answer_with_too_few_edges_is_told_so_and_led_on(visit):
    tab = visit(record(BROOM, method="plain"))
    tab.mode("attempt")
    tab.page.mouse.click(*tab.on_edge(1))
    assert "you have 1 of the 2 edges that fit" in tab.text("text")
    tab.offered("Hint").click()
    assert "gains an edge" in tab.text("text")
    tab.offered("Check").click()
    expect(tab.part("headline")).to_have_text("Suboptimal: 1 edge too few")
    tab.offered("Flip the walk").click()
    expect(tab.part("headline")).to_have_text("Optimal: 2 edges, total weight 5")


def test_the_editor_leads_from_an_odd_total_to_an_answer_that_a_link_keeps(visit):
    triangle = record(graph("111", "ab2 bc1 ca3", objective="min-perfect"))
    tab = visit(triangle, permissions=["clipboard-read", "clipboard-write"])
    tab.press("End")
    assert tab.text("text").startswith("An odd total")
    expect(tab.part("worth")).to_be_hidden()
    tab.page.click("#edit-graph")
    reasons = tab.page.locator('#editor [data-field="reasons"]')
    expect(reasons).to_contain_text("The objective min-largest has an answer")
    tab.page.select_option('#editor [data-field="objective"]', "min-largest")
    expect(reasons).to_be_hidden()
    tab.page.click('#editor [data-action="run"]')
    expect(tab.page.locator("#editor")).to_be_hidden()
    tab.press("End")
    tab.command("share")
    tab.command("copy")
    again = visit(tab.page.evaluate("navigator.clipboard.readText()"))
    expect(again.part("headline")).to_have_text("Optimal: 1 edge, total weight 1")
