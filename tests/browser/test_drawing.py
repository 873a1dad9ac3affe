"""What is drawn is what the trace says, and it can be read."""

from fractions import Fraction

import pytest

from ffactor.engine import load, record
from ffactor.viz.inputs.examples import examples
from support import shared
from support.graphs import DISSOLVING, HEAVY_PRISM, graph
from support.page import opened

DRAWN = """(stage) => {
  const all = (selector, read) => [...stage.querySelectorAll(selector)].map(read);
  const numbers = (which, key) => all(which, (node) => +node.dataset[key]).sort((a, b) => a - b);
  return {
    step: +stage.dataset.step,
    plain: stage.classList.contains("graph-only"),
    y: Object.fromEntries(all("[data-vertex]", (v) => [v.dataset.vertex, v.dataset.y])),
    written: all(".note.dual", (note) => [+note.dataset.note.slice(2), note.textContent]),
    matched: numbers(".edge.matched", "edge"),
    slack: numbers(".edge.slack", "edge"),
    outer: numbers("[data-vertex].outer", "vertex"),
    inner: numbers("[data-vertex].inner", "vertex"),
    unsaturated: numbers("[data-vertex].unsaturated", "vertex"),
    arrows: all(".arrows", (path) => path.getAttribute("d")).join("").split("Z").length - 1,
    blossoms: Object.fromEntries(all("[data-blossom]", (b) => [b.dataset.blossom, [
      b.dataset.z,
      b.classList.contains("heavy"),
      b.lastChild.getAttribute("d")?.split("M").length - 1,
    ]])),
  };
}"""


def compare(trace, drawn):
    state = trace.state_at(drawn["step"])
    assert drawn["y"] == {str(v): str(y) for v, y in enumerate(state.y)}
    unit = 2 * trace.reduction.scale if trace.options.method == "plain" else 1
    y = [Fraction(value, unit) for value in state.y]
    if drawn["step"] == len(trace) and trace.solution.proof:
        y = list(trace.solution.proof.y.values())
    assert all(Fraction(text.replace("−", "-")) == y[v] for v, text in drawn["written"])
    assert set(drawn["blossoms"]) == {str(b.id) for b in state.blossoms}
    if drawn["plain"]:
        return
    assert drawn["matched"] == sorted(state.matched)
    for b in state.blossoms:
        own = [e for inner in state.blossoms if inner.vertices <= b.vertices for e in inner.cycle]
        assert drawn["blossoms"][str(b.id)] == [str(b.z), b.heavy, len(own)]
    for label in ("outer", "inner"):
        assert drawn[label] == sorted(v for v, its in state.labels.items() if its == label)
    assert drawn["unsaturated"] == [v for v, missing in enumerate(state.deficiency) if missing]
    stale = state.phase in ("scaling", "dissolution")
    cycles = {e for b in state.blossoms for e in b.cycle if not stale}
    gap = 2 if stale else state.form.tolerance
    target = [weight - gap * (e not in state.matched) for e, weight in enumerate(state.weight)]
    slack = [e for e, yz in enumerate(state.yz) if yz != target[e] and e not in cycles]
    assert drawn["slack"] == slack
    if state.subgraph is None:
        assert drawn["arrows"] == sum(node.edge is not None for node in state.forest.values())


@pytest.mark.parametrize("slug", ["nested", "heavy", "zero-dual", "small-blossom", "last-phase"])
def test_every_event_is_drawn_as_the_trace_has_it(visit, slug):
    trace, tab = opened(slug), visit(slug)
    assert tab.stage.get_attribute("data-steps") == str(len(trace))
    tab.choose("level", "event")
    steps = tab.walk(DRAWN)
    assert sorted({drawn["step"] for drawn in steps}) == list(range(len(trace) + 1))
    for drawn in steps:
        compare(trace, drawn)


@pytest.mark.parametrize("method", ["plain", "blowup"])
@pytest.mark.parametrize("data", [HEAVY_PRISM, DISSOLVING])
def test_every_event_of_the_other_methods_is_drawn_too(visit, data, method):
    trace = record(data, method=method)
    tab = visit(trace)
    tab.choose("level", "event")
    steps = tab.walk(DRAWN)
    assert len(steps) > len(trace)
    for drawn in steps:
        compare(trace, drawn)


def test_stepping_back_gives_the_same_picture(visit):
    tab = visit("small-blossom")
    picture = """(stage) => [...stage.querySelectorAll("g, path, text")].map((node) =>
      [node.dataset.note, ...["class", "transform", "d"].map((a) => node.getAttribute(a)),
       node.firstChild?.nodeValue].join()
    ).filter((line) => !/ghost|^,[a-z ]*,,,$/.test(line)).sort()"""
    forwards = tab.walk(picture)[2:-1]
    assert tab.walk(picture, "ArrowLeft")[::-1][2:-1] == forwards


@shared.needs_shared
def test_burma14_steps_through_every_scale_to_its_optimum(visit):
    trace = record(load(shared.SHARED / "files" / "burma14.tsp", 2, "min-perfect"))
    tab = visit(trace)
    steps = tab.walk(DRAWN)
    assert {trace.state_at(drawn["step"]).scale for drawn in steps} == set(range(20))
    for drawn in steps:
        compare(trace, drawn)
    assert tab.text("headline") == "Optimal: total weight 3001"
    assert tab.page.locator(".edge.matched:not(.hidden)").count() == 2 * 14
    assert tab.page.locator(".edge.faded").count() == 2 * (91 - 14)

    tab.press("ArrowLeft")
    far = tab.page.locator(".note.dual.minor").count()
    tab.press("+", "+")
    assert far == 0 < tab.page.locator(".note.dual.minor").count()


def test_the_three_views_show_one_state(visit):
    tab, shown = visit("nested"), "[data-vertex]:not(.hidden)"
    tab.command("landmark")
    state = opened("nested").state_at(tab.step)
    counts = {}
    for view in ("original", "contracted", "blowup"):
        tab.command("view", view)
        counts[view] = [
            tab.page.locator(s).count() for s in (shown, "[data-node]", ".sleeve:not(.hidden)")
        ]
    swallowed = len(state.blossoms[-1].vertices)
    assert counts == {
        "original": [6, 0, 2],
        "contracted": [22 - swallowed, 1, 0],
        "blowup": [22, 0, 2],
    }
    widths = [
        float(p.get_attribute("stroke-width"))
        for p in tab.page.locator(".cloth:not(.tongue)").all()
    ]
    assert widths[0] > widths[1], "the outer sleeve is the wider"


def test_base_eta_and_i_are_marked(visit):
    tab = visit("heavy")
    tab.command("landmark")
    (blossom,) = opened("heavy").state_at(tab.step).blossoms
    assert sorted(tab.page.locator(".note.greek").all_text_contents()) == ["β", "η"]
    assert tab.page.locator(".tongue.cloth").get_attribute("d").count("M") == len(blossom.I) == 2
    assert tab.page.locator(".tag .detail").text_content() == "heavy, large"


def test_an_adjustment_shows_each_change_and_the_edge_that_it_opens(tab):
    trace = opened("first-blossom")
    tab.choose("level", "event")
    tab.press("b", "d")
    before, after = trace.state_at(tab.step - 1), trace.state_at(tab.step)
    assert before.y[:6] != after.y[:6]
    for v, (old, new) in enumerate(zip(before.y[:6], after.y, strict=False)):
        chips = tab.page.locator(f'[data-note="change {v}"]').all_text_contents()
        assert chips == ([f"{new - old:+}".replace("-", "−")] if new != old else [])
    while tab.page.locator(".note.limit").text_content() != "eligible":
        tab.press("d")
    assert trace.events[tab.step].kind != "dual_adjustment"


def test_a_batch_marks_only_the_edges_that_decide_it_and_plays_one_by_one(visit):
    trace, tab = examples()["first-blossom"].record(), visit("first-blossom#c=4")
    tab.page.clock.install()
    tab.press("b")
    start = tab.step
    tab.press("ArrowRight")
    end = tab.step
    singles = [k for k in range(start, end) if trace.events[k].kind == "dual_adjustment"]
    assert tab.stage.locator('[data-note^="change "]:not([data-note^="change z"])').count() == 0
    lit = "".join(
        path.get_attribute("d") for path in tab.page.locator(".step .lines, .glow.step").all()
    )
    assert lit.count("M") == len({trace.events[k].edge for k in singles})
    assert tab.text("unroll") == f"Play the {len(singles)} one by one"
    tab.command("unroll")
    seen = {}
    while tab.button("play").inner_text() == "Pause":
        seen[tab.step] = (
            tab.text("headline"),
            tab.page.locator(".listing [aria-current]").inner_text(),
        )
        tab.page.clock.run_for(1000)
    assert [*seen] == [k + 1 for k in singles]
    assert set(seen.values()) == {("Adjust the duals by 1", "AdjustDuals by δ = 1")}
    assert (tab.step, tab.page.input_value('[data-choice="level"]')) == (end, "moment")


def test_a_highlight_leaves_a_tongue_in_sight(visit):
    tab = visit("heavy")
    tab.command("landmark")
    (blossom,) = opened("heavy").state_at(tab.step).blossoms
    tab.page.mouse.move(*tab.on_edge(blossom.eta, 0.7))
    assert tab.page.locator(".halo.pointed").get_attribute("data-lit") == f"e{blossom.eta}"
    assert tab.page.locator(".halo.pointed .lines").get_attribute("d") == ""
    layers = tab.page.locator(".glow.pointed, .tongue.rim").evaluate_all(
        "(all) => all.map((path) => [path.classList[0], +path.getAttribute('stroke-width')])"
    )
    assert [name for name, _ in layers] == ["glow", "tongue"], "the light is drawn first"
    assert layers[0][1] > layers[1][1] + 8


def test_the_barrier_is_drawn_and_counted(visit):
    tab = visit("infeasible")
    tab.press("End")
    assert sorted(map(str.strip, tab.page.locator(".side-of-barrier").all_text_contents())) == [
        "S",
        "T",
        "T",
        "odd",
    ]
    assert "S holds d; T holds e and f" in tab.text("text")
    totals = tab.panel("proof").locator("h4 b, .conclusion b")
    assert totals.all_inner_texts() == ["1", "0", "−2", "−1", "−2"]


def test_numbers_above_2_to_the_53_are_exact(visit):
    weight = 2**70 + 1
    tab = visit(record(graph("11", f"ab{weight}")))
    tab.press("End")
    assert tab.text("headline") == f"Optimal: total weight {weight}"
    tab.press("i")
    tab.part("subject").select_option("E0")
    assert f"of weight {weight}." in tab.text("facts")
