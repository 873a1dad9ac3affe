"""The debugger, the omitted steps and the analysis."""

import pytest
from playwright.sync_api import expect

from ffactor.engine import record
from ffactor.viz.inputs.examples import examples
from ffactor.viz.story import landmarks, levels
from ffactor.viz.story.summaries import kinds_in
from support.page import opened

TRACE = opened("nested")
HEALTH = "() => document.querySelector('[data-part=health]').className"


@pytest.fixture
def tab(visit):
    tab = visit("nested")
    tab.mode("debug")
    return tab


def test_breakpoints_are_hit_in_both_directions(tab):
    first, second = landmarks.find(TRACE, "blossom")
    tab.part("break-kind").select_option("blossom_formation")
    tab.command("resume", 1)
    assert tab.step == first
    tab.press("r", "r")
    assert (tab.step, tab.text("break-note")) == (second, "No breakpoint lies that way.")
    tab.command("resume", -1)
    assert tab.step == first
    tab.command("unbreak")

    reweightings = landmarks.find(TRACE, "reweighting")
    tab.command("panel", "pseudocode")
    tab.page.click('[data-line="scaling.reweight"]')
    tab.press("r")
    assert tab.step == reweightings[1]
    tab.press("Shift+R")
    assert tab.step == reweightings[0]
    tab.command("panel", "breakpoints")
    tab.part("break-line").select_option("edmonds.recover")
    assert tab.part("breakpoints").locator("li").count() == 2
    tab.command("panel", "tables")
    tab.part("table-of").select_option("edges")
    tab.command("sort", "slack")
    table = tab.text("table")
    tab.page.wait_for_url("**table=edges_slack*")
    tab.page.reload()
    expect(tab.part("table")).to_have_text(table, use_inner_text=True)
    tab.press("r")
    assert tab.step in (reweightings[1], *landmarks.find(TRACE, "recover"))


def test_an_objects_history_is_where_a_watch_stops(tab):
    states = [TRACE.state_at(step) for step in range(len(TRACE) + 1)]
    facts = [(s.matched & {4}, s.weight[4], s.yz[4]) for s in states]
    changes = [step for step in range(1, len(facts)) if facts[step] != facts[step - 1]]
    tab.press("s")
    tab.page.mouse.click(*tab.centre('[data-edge="4"]'))
    tab.command("watch")
    assert tab.walk("(stage) => +stage.dataset.step", "r") == [*changes, len(TRACE)]
    tab.command("panel", "inspector")
    tab.command("event", changes[-3])
    assert tab.step == changes[-3]
    yz = str(states[tab.step].yz[4]).replace("-", "−")
    expect(tab.page.locator(".history [aria-current]")).to_contain_text(f"yz = {yz}")


def test_each_line_of_the_code_takes_a_breakpoint_or_says_why_not(tab):
    tab.command("panel", "pseudocode")
    outcomes = tab.part("listing").evaluate(
        """(listing) => [...listing.querySelectorAll("[data-line]")].map((line) => {
          line.click();
          const reason = document.querySelector("[data-part=line-note]").textContent;
          return [line.dataset.line, line.hasAttribute("data-breaks"), Boolean(reason)];
        })"""
    )
    assert all(breaks != told for _, breaks, told in outcomes)
    breaking = {line for line, breaks, _ in outcomes if breaks}
    assert {event.line for event in TRACE.events} < breaking < {line for line, *_ in outcomes}


def test_a_breakpoint_on_a_blossom_follows_it_when_it_forms_again(visit):
    trace, tab = opened("prism"), visit("prism")
    tab.mode("debug")
    tab.press("b")
    tab.stage.locator(".note.tag").click()
    tab.command("watch")
    stops = tab.walk("(stage) => +stage.dataset.step", "r")
    formed = [(k, s.omega[e.blossom].vertices) for k, (e, s) in enumerate(trace.replay(), 1)
              if e.kind == "blossom_formation"]  # fmt: skip
    again = {step for step, vertices in formed if vertices == formed[0][1]}
    assert len(again) > 2
    assert again <= {*stops}


@pytest.mark.parametrize("slug", ["recover", "base-edge", "parity"])
def test_the_monitor_turns_red_under_each_omission(tab, slug):
    experiment = examples("what-if")[slug].record()
    tab.command("panel", "whatif")
    tab.command("breaking", slug)
    expect(tab.part("banner")).to_contain_text("not an answer")
    assert tab.step == len(experiment)
    tab.choose("level", "event")
    tab.press("Home")
    *before, last = tab.walk(HEALTH)
    assert (set(before), last) == ({"link holds"}, "link broken")
    violations = experiment.violations
    assert tab.text("headline") == f"{violations[0].invariant.capitalize()} is broken"
    assert str(experiment.state_at(len(experiment)).form) in tab.panel("monitor").inner_text()
    assert tab.page.locator(".halo.wrong").get_attribute("data-lit").split() == [
        f"{v.subject[0]}{v.number}" for v in violations
    ]
    expect(tab.page.locator(".monitor .broken")).to_have_attribute(
        "data-invariant", violations[0].invariant
    )
    tab.command("share")
    assert tab.page.locator('[data-value^="answer"]:visible').count() == 0


def test_an_omission_on_ones_own_graph_and_back(tab):
    tab.command("panel", "whatif")
    tab.command("omit", "parity")
    expect(tab.part("banner")).to_be_visible()
    tab.press("End")
    assert tab.text("headline") == "Nothing broke this time"
    tab.command("panel", "whatif")
    tab.command("omit", "")
    expect(tab.part("banner")).to_be_hidden()
    tab.press("b")
    tab.command("monitor")
    assert tab.page.locator(".monitor .holds").count() == 7


def test_tables_sort(visit):
    trace = opened("points")
    tab = visit(
        record(
            trace.instance.to_json()
            | {
                "edges": [
                    [a, b, 1 + ord(a) * ord(b) % 9] for a in "abcdefg" for b in "abcdefg" if a < b
                ]
            }
        )
    )
    tab.mode("debug")
    tab.press("a", "a", "a")
    tab.command("panel", "tables")

    def column(index):
        cells = tab.page.locator(
            f"[data-part=table] tbody td:nth-of-type({index})"
        ).all_inner_texts()
        return [int(cell.replace("−", "-")) for cell in cells]

    y = sorted(
        map(int, tab.page.locator("[data-y]").evaluate_all("(all) => all.map((v) => v.dataset.y)"))
    )
    tab.command("sort", "y")
    assert column(1) == y
    tab.command("sort", "y")
    assert column(1) == y[::-1]
    tab.part("table-of").select_option("edges")
    tab.command("more")
    tab.command("sort", "slack")
    assert column(4) == sorted(column(4))
    assert len(column(4)) == 63


def test_each_scale_is_set_beside_the_papers_bounds(visit):
    trace, tab = examples()["last-phase"].record(), visit("last-phase")
    tab.mode("debug")
    tab.command("panel", "speed")
    rows = tab.part("scales").locator("tbody tr")
    assert rows.count() == trace.graph.scales
    for t, end in enumerate(levels.cut(trace.events)["scale"][: trace.graph.scales], 1):
        state = trace.state_at(end)
        _, _, deficiency, z = rows.nth(t - 1).locator("td").all_inner_texts()
        assert deficiency == f"{sum(state.deficiency)} ({int(5 ** (2 / 3) * t)})"
        assert z.startswith(f"{sum(b.z for b in state.blossoms)} ")
    tab.command("walks", t)
    drawn = "".join(path.get_attribute("d") for path in tab.page.locator(".strand").all())
    assert (tab.step, drawn.count("M")) == (end, len(state.matched ^ state.previous))
    assert tab.page.locator(".strand.augmenting").count() == sum(state.deficiency) // 2 == 1


def test_comparing_two_runs(tab):
    blowup = record(TRACE.instance, method="blowup")
    tab.mode("debug")
    tab.command("panel", "speed")
    tab.command("compare")
    counts = [str(kinds_in(run.events)["dual_adjustment"]) for run in (TRACE, blowup)]
    expect(tab.part("efforts").locator("tr", has_text="Dual").locator("td")).to_have_text(counts)
    tab.part("rival-method").select_option("scaling")
    tab.part("rival-c").fill("-1")
    tab.command("compare")
    expect(tab.part("compare-error")).to_contain_text("C must be")
    tab.part("rival-method").select_option("blowup")
    tab.command("switch")
    expect(tab.stage).to_have_attribute("data-steps", str(len(blowup)))
    assert set(tab.walk(HEALTH)) == {"link holds"}
