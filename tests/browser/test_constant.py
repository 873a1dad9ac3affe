"""Which C a run opens with, the menu that changes it, and a merged adjustment opened up."""

import re
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from ffactor.engine import dumps, read, record
from ffactor.viz.inputs import link
from ffactor.viz.inputs.examples import examples
from ffactor.viz.inputs.run_spec import RunSpec
from ffactor.viz.page.build import own_page
from support.editor import Editor
from support.graphs import TWO_TRIANGLES

MENU = '[data-choice="constant"]'


def shows(tab, run):
    expect(tab.stage).to_have_attribute("data-steps", str(len(run)))


def address(tab):
    return {key: value for key, (value,) in parse_qs(urlsplit(tab.page.url).fragment).items()}


@pytest.mark.parametrize("slug", ["two-triangles", "roommates", "prism"])
def test_every_scale_has_a_gap_and_the_last_is_below_one(visit, slug):
    text = visit(slug).part("storyboard").text_content()
    gaps = [*map(float, re.findall(r"gap ([\d.]+)", text))]
    assert len(gaps) == examples()[slug].record("paper").graph.scales
    assert gaps[-1] < 1


def test_a_step_with_no_c_is_one_of_the_released_run(visit, site):
    released = examples()["prism"].record()
    tab = visit(f"{site}?example=prism#step=200&level=event")
    shows(tab, released)
    assert (tab.step, tab.page.input_value(MENU)) == (200, "4")
    tab.press("Home")
    tab.page.wait_for_url(lambda url: "step" not in url)
    tab.page.reload()
    shows(tab, released)


def test_the_menu_goes_to_a_small_c_in_the_same_scale_and_the_address_follows(visit):
    example, tab = examples()["two-triangles"], visit("two-triangles")
    tab.choose("level", "scale")
    tab.press(*["ArrowRight"] * 7)
    tab.page.wait_for_url("**c=paper*")
    step, scale = tab.step, tab.text("crumbs").split(" › ")[0]
    tab.choose("constant", "4")
    shows(tab, example.record())
    assert (address(tab)["c"], tab.text("crumbs").split(" › ")[0]) == ("4", scale)
    assert "Last phase" in tab.part("storyboard").text_content()
    tab.page.reload()
    shows(tab, example.record())
    tab.page.go_back()
    shows(tab, example.record("paper"))
    assert tab.step == step


def test_an_address_may_name_any_c_and_a_bad_one_is_told(visit, site):
    tab = visit(f"{site}?example=prism#c=2&step=40&level=event")
    shows(tab, record(examples()["prism"].data, c=2))
    assert (tab.step, tab.page.input_value(MENU)) == (40, "2")
    assert link.unpack(address(tab)["graph"]).options["c"] == 2
    tab = visit(f"{site}?example=prism#c=papr")
    expect(tab.page.locator("#problem")).to_contain_text("a number or the word paper, not 'papr'")


def test_your_own_graph_has_the_papers_c_and_a_link_keeps_its_own(visit, site):
    editor = Editor(tab := visit(f"{site}?example=last-phase"))
    editor.field("text").fill(dumps(TWO_TRIANGLES))
    editor.field("c").fill("")
    editor.act("run")
    shows(tab, record(TWO_TRIANGLES, c="paper"))
    tab.choose("constant", "4")
    shows(tab, record(TWO_TRIANGLES))
    stored = record(TWO_TRIANGLES, c=3, order=2)
    tab = visit(f"{site}#graph={link.pack(stored)}")
    shows(tab, stored)
    tab.choose("constant", "paper")
    shows(tab, record(TWO_TRIANGLES, c="paper"))
    tab.command("method", "plain")
    expect(tab.page.locator(MENU)).to_be_hidden()


@pytest.mark.parametrize("given", [{}, {"c": 1.5}])
def test_a_file_that_the_app_started_with_keeps_its_older_addresses(visit, given):
    tab = visit(own_page(RunSpec(read(dumps(TWO_TRIANGLES)), given)))
    new = record(TWO_TRIANGLES, **{"c": "paper"} | given)
    shows(tab, new)
    tab.press(*["ArrowRight"] * 9)
    tab.page.wait_for_url("**step=*")
    tab.page.reload()
    shows(tab, new)
    older = visit(f"{tab.page.url.partition('#')[0]}#step=60&level=event")
    shows(older, record(TWO_TRIANGLES, **given, order=2))
    assert older.step == 60


WATCH = """() => {
  const read = (name) => document.querySelector(`[data-part=${name}]`).textContent;
  window.seen = new Map();
  new MutationObserver(() => {
    const duals = [...document.querySelectorAll(".stage .dual")].map((dual) => dual.textContent);
    seen.set(read("headline"), [read("text"), duals.join(), read("health")]);
  }).observe(document.querySelector("[data-part=headline]"), { childList: true });
}"""


def test_a_merged_adjustment_plays_search_by_search(visit, site):
    run = examples()["prism"].record("paper")
    merged = [(k, e) for k, e in enumerate(run.events, 1) if e.kind == "dual_adjustment"]
    step, event = next(
        (k, e) for k, e in merged if e.raised and e.delta > 3 and run.events[k].kind != "recover"
    )
    tab = visit(f"{site}?example=prism#step={step}&level=event&c=paper")
    last = event.search + event.delta - 1
    assert f"searches {event.search} to {last} each move the duals by 1" in tab.text("text")
    assert tab.text("unroll") == f"Play the {event.delta} one by one"
    tab.page.evaluate(WATCH)
    tab.page.clock.install()
    tab.command("unroll")
    tab.page.clock.run_for(200_000)
    *searches, (title, whole) = tab.page.evaluate("[...seen]")
    titles = [f"Search {k}: adjust the duals by 1" for k in range(event.search, last + 1)]
    assert ([its for its, _ in searches], title) == (titles, f"Adjust the duals by {event.delta}")
    assert searches[-1][1][1:] == whole[1:], "the last search ends on the merged step's duals"
    assert {health for _, (_, _, health) in searches} == {whole[2]}
    assert any("raises y by 3" in text for _, (text, _, _) in searches)

    step = max(merged, key=lambda pair: pair[1].delta)[0]
    tab = visit(f"{site}?example=prism#step={step}&level=event&c=paper")
    assert tab.text("unroll") == "Play the first 6 one by one"
