"""What is drawn is what the trace says, and it can be read."""

from fractions import Fraction

import pytest

from ffactor.engine import load, record
from ffactor.viz.examples import examples
from support import shared
from support.graphs import DISSOLVING, HEAVY_PRISM, graph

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
    trace, tab = examples()[slug].record(), visit(slug)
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


FAULTS = """(stage) => {
  const box = (node) => {
    const { left, top, right, bottom, height } = node.getBoundingClientRect();
    const trim = node.matches("text") ? height * 0.15 : 0; // the line's leading holds no ink
    return [left, top + trim, right, bottom - trim];
  };
  const inked = ".vertex:not(.hidden) > .body, .note > rect, .note > text:only-child";
  const things = [...stage.querySelectorAll(inked)]
    .map((node) => [node.parentNode.dataset.note ?? node.parentNode.dataset.reference, box(node)]);
  const faults = [];
  const frame = box(stage);
  things.forEach(([name, a], i) => {
    if (a[0] < frame[0] || a[1] < frame[1] || a[2] > frame[2] || a[3] > frame[3]) {
      faults.push(`${name} is clipped`);
    }
    for (const [other, b] of things.slice(0, i)) {
      const gap = Math.max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3]);
      if (gap < -0.5) faults.push(`${name} covers ${other}`);
    }
  });
  const count = (selector) => stage.querySelectorAll(selector).length;
  const vertices = count("[data-vertex]:not(.hidden, .faded)");
  if (count(".note.dual") && count(".note.dual") < vertices) faults.push("a y is missing");
  const folded = stage.dataset.view === "original" && count(".auxiliary");
  const edges = count(".edge:not(.hidden)") / (folded ? 2 : 1);
  if (count(".note.number") && count(".note.number") < edges) faults.push("a weight is missing");
  if (count(".tag:not(.gone)") < count(".sleeve:not(.hidden)")) faults.push("a tag is missing");
  const words = document.querySelector("[data-part=words]");
  if (words.scrollHeight > words.clientHeight + 2) faults.push(`too long: ${words.textContent}`);
  return faults.map((fault) => `step ${stage.dataset.step}: ${fault}`);
}"""


@pytest.mark.parametrize("slug", examples())
def test_nothing_collides_is_clipped_or_goes_missing(visit, slug):
    tab = visit(slug)
    assert [fault for faults in tab.walk(FAULTS) for fault in faults] == []
    tab.press("3")
    assert [fault for faults in tab.walk(FAULTS, "ArrowLeft") for fault in faults] == []


@pytest.mark.parametrize("slug", examples())
def test_nothing_collides_under_the_other_methods(visit, slug):
    for method in ("plain", "blowup"):
        tab = visit(record(examples()[slug].data, method=method))
        assert [fault for faults in tab.walk(FAULTS) for fault in faults] == [], method


def test_the_three_views_show_one_state(visit):
    tab, shown = visit("nested"), "[data-vertex]:not(.hidden)"
    tab.command("landmark")
    state = examples()["nested"].record().state_at(tab.step)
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
    (blossom,) = examples()["heavy"].record().state_at(tab.step).blossoms
    assert sorted(tab.page.locator(".note.greek").all_text_contents()) == ["β", "η"]
    assert tab.page.locator(".tongue.cloth").get_attribute("d").count("M") == len(blossom.I) == 2
    assert tab.page.locator(".tag .detail").text_content() == "heavy, large"


def test_an_adjustment_shows_each_change_and_the_edge_that_it_opens(tab):
    trace = examples()["first-blossom"].record()
    tab.press("b")
    before = trace.state_at(tab.step)
    tab.press("ArrowRight")
    after = trace.state_at(tab.step)
    for v, (old, new) in enumerate(zip(before.y, after.y, strict=True)):
        chips = tab.page.locator(f'[data-note="change {v}"]').all_text_contents()
        assert chips == ([f"{new - old:+}".replace("-", "−")] if new != old else [])
    assert tab.page.locator(".note.limit").text_content() == "eligible"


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
