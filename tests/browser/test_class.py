"""Large graphs, long solves, a path prefix and a server that has gone."""

import json
import re

import networkx as nx
import pytest
from playwright.sync_api import expect

from ffactor.engine import dumps, record, survey
from ffactor.viz.inputs.examples import examples
from ffactor.viz.web import worker
from support.graphs import SLOW
from support.page import Tab
from support.servers import ffactor_serve, gunicorn, needs_gunicorn


@needs_gunicorn
def test_under_a_prefix_and_after_the_server_stops(visit, tmp_path):
    with gunicorn(tmp_path, DASH_URL_BASE_PATHNAME="/course/ffactor/") as root:
        tab = visit(f"{root}course/ffactor/?example=nested")
        tab.chart()
        tab.page.click("#edit-graph")
        tab.page.click('#editor [data-action="run"]')
        tab.page.wait_for_url("**/course/ffactor/#graph=*")
        tab.command("share")
        assert tab.part("link").input_value().startswith(f"{root}course/ffactor/#graph=")
        tab.command("close")
    assert all("/course/ffactor/" in line for line in (tmp_path / "log").read_text().splitlines())
    assert len(tab.walk("() => 0")) > 70
    assert tab.text("headline").startswith("Optimal")
    tab.page.get_by_role("link", name="ffactor").click()
    expect(tab.page.locator("#problem")).to_contain_text("The server cannot be reached.")
    tab.errors.clear()  # of the requests that failed


@pytest.mark.parametrize("query", ["", "?example=moats", "?lesson=pigeonhole"])
def test_under_600_kilobytes_come_before_the_first_step_and_little_the_next_time(visit, query):
    """That lesson is the largest of the stored pages."""
    sizes = """() => performance.getEntries().filter((entry) => "transferSize" in entry)
      .map(({ name, transferSize }) => [name, transferSize])"""
    with ffactor_serve() as url:
        tab = visit(url + query)
        first = {name: size for name, size in tab.page.evaluate(sizes) if "plotly" not in name}
        assert 300_000 < sum(first.values()) < 600_000
        tab.page.goto("about:blank")
        again = tab.open(url + query).page.evaluate(sizes)
        assert [
            name
            for name, size in again
            if size and re.search(r"\.(js|css)", name) and name in first
        ] == []


def test_the_first_step_does_not_wait_for_the_charts(browser, site):
    tab, held = Tab(browser), []
    tab.page.route("**/plotly.min.js*", lambda route: held.append(route))
    tab.page.goto(f"{site}?example=nested", wait_until="commit")
    expect(tab.stage).to_have_attribute("data-step", "0")
    tab.press("b")
    assert tab.text("headline") == "A blossom forms: B1"
    tab.command("chart", "total")
    tab.page.wait_for_function("document.querySelector('script[src*=plotly]')")
    assert tab.page.locator("[data-chart]").count() == 0
    tab.context.close()


def test_a_queued_student_is_told_so_and_then_served(tab):
    with worker._quick.turn(b"someone else's"):
        tab.command("method", "plain")
        expect(tab.page.locator("#waiting")).to_contain_text("queue, behind 1 request…")
    expect(tab.button("method", "plain")).to_have_attribute("aria-pressed", "true")
    expect(tab.page.locator("#waiting")).to_be_hidden()


def test_a_long_solve_shows_progress_and_can_be_cancelled(tab):
    page = tab.page
    page.click("#edit-graph")
    page.fill('[data-field="text"]', dumps(SLOW))
    expect(page.locator("#editor [data-link]")).to_have_count(len(SLOW["edges"]))
    page.click('#editor [data-action="run"]')
    expect(page.locator("#waiting")).to_contain_text("Solving: scale")
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator('[data-field="error"]')).to_have_text("Cancelled.")
    assert json.loads(page.input_value('[data-field="text"]'))["edges"] == SLOW["edges"]


def test_a_large_graph_gets_its_answer_proof_and_charts(tab):
    rows = "".join(f"v{v},v{(v + 1) % 2002},{1 + v % 2}\n" for v in range(2002))
    tab.page.click("#open-graph")
    tab.page.set_input_files(
        '[name="upload"]', {"name": "ring.csv", "mimeType": "", "buffer": rows.encode()}
    )
    tab.page.click("#opener .primary")
    expect(tab.part("reason")).to_contain_text("2,002 edges. Stepping stops at", timeout=60_000)
    assert tab.text("headline") == "Optimal weight: 2002"
    assert tab.part("proof").locator("td").last.inner_text() == "2002"
    expect(tab.page.locator(".plots .js-line")).to_have_count(4)
    assert len(tab.download("answer.csv").read_text().splitlines()) == 1 + 1001


def test_a_run_that_is_too_long_steps_by_scale(visit):
    full = record(examples()["small-blossom"].data, c=1)
    coarse = survey.record_at_most(0, full.instance, full.options)
    tab = visit(coarse)
    probe = """(stage) => [
      [...stage.querySelectorAll("[data-y]")].map((v) => +v.dataset.y).reverse(),
      stage.querySelectorAll("[data-blossom]").length,
      document.querySelector("[data-part=health]").className,
    ]"""
    expected = [[list(state.y), len(state.omega), "link holds"] for _, state in coarse.replay()]
    assert tab.walk(probe)[2:] == expected
    assert any(count for _, count, _ in expected)
    tab.press("ArrowLeft")
    assert "too long to keep every event" in tab.text("text")


def test_a_mirrored_copy_stays_out_of_the_way(visit):
    trace = record(nx.complete_graph(18), f=6, objective="max")
    tab = visit(trace)
    tab.press("ArrowRight")
    assert tab.text("headline") == "Add a mirrored copy"
    tab.press("s", "s", "ArrowRight", "ArrowRight")
    assert tab.stage.locator(".vertex.original.hidden").count() == 18
    tab.command("unfold")
    assert tab.stage.locator(".vertex.original.faded").count() == 18
    y = tab.page.locator("[data-vertex]").evaluate_all(
        "(all) => all.map((v) => [+v.dataset.vertex, +v.dataset.y])"
    )
    assert dict(y) == dict(enumerate(trace.state_at(tab.step).y))
    tab.press("End")
    assert tab.text("headline") == "Optimal: total weight 54"
    assert tab.stage.locator(".edge.matched").get_attribute("d").count("M") == 2 * 54
