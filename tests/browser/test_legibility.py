"""Nothing on the stage collides, on our graphs or on other people's."""

import random

import networkx as nx
import pytest

from ffactor.engine import load, record
from ffactor.viz.inputs.examples import examples
from support import shared
from support.generate import random_points

COLLISIONS = """(stage, inked) => {
  const box = (node) => {
    const { left, top, right, bottom, width, height } = node.getBoundingClientRect();
    // The line's leading holds no ink.
    const trim = node.matches("text") ? 0.15 : 0;
    const [dx, dy] = node.matches(".upright") ? [trim * width, 0] : [0, trim * height];
    return [left + dx, top + dy, right - dx, bottom - dy];
  };
  const writing = ".note > rect, .note > text:only-child, .levels text";
  const things = [...stage.querySelectorAll(`${inked}, ${writing}`)]
    .map((node) => {
      const { note, reference } = node.parentNode.dataset;
      const round = node.matches(":not(.inner) > :is(.body, .collar)");
      return [note ?? reference ?? node.textContent, box(node), round];
    });
  const faults = [];
  const frame = box(stage);
  things.forEach(([name, a, round], i) => {
    if (a[0] < frame[0] || a[1] < frame[1] || a[2] > frame[2] || a[3] > frame[3]) {
      faults.push(`${name} is clipped`);
    }
    for (const [other, b, alsoRound] of things.slice(0, i)) {
      const apart = Math.hypot(a[0] + a[2] - b[0] - b[2], a[1] + a[3] - b[1] - b[3]) / 2;
      const gap = round && alsoRound
        ? apart - (a[2] - a[0] + b[2] - b[0]) / 2
        : Math.max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3]);
      if (gap < -0.5) faults.push(`${name} covers ${other}`);
    }
  });
  const words = document.querySelector("[data-part=words]");
  if (words.scrollHeight > words.clientHeight + 2) faults.push(`too long: ${words.textContent}`);
  return faults;
}"""

FAULTS = f"""(stage) => {{
  const faults = ({COLLISIONS})(stage, ".vertex:not(.hidden) > .body");
  const count = (selector) => stage.querySelectorAll(selector).length;
  // The proof has no y for an auxiliary vertex.
  const priced = stage.matches(".graph-only") ? ".original" : "";
  const vertices = count(`[data-vertex]${{priced}}:not(.hidden, .faded)`);
  if (count(".note.dual") && count(".note.dual") < vertices) faults.push("a y is missing");
  const folded = stage.dataset.view === "original" && count(".auxiliary");
  const edges = count(".edge:not(.hidden)") / (folded ? 2 : 1);
  if (count(".note.number") && count(".note.number") < edges) faults.push("a weight is missing");
  if (count(".tag:not(.gone)") < count(".sleeve:not(.hidden)")) faults.push("a tag is missing");
  return faults.map((fault) => `step ${{stage.dataset.step}}: ${{fault}}`);
}}"""

# Where edges cross, their beads may meet, so only the graph's own vertices count here.
IN_EACH_VIEW = f"""(samples) => {{
  const stage = document.querySelector("[data-testid=stage]");
  const press = (key) =>
    document.body.dispatchEvent(new KeyboardEvent("keydown", {{ key, bubbles: true }}));
  const views = [...document.querySelectorAll("[data-command=view]:not([hidden])")];
  const [faults, seen] = [[], new Set()];
  const look = () => {{
    const own = ".vertex.original:not(.hidden, .added)";
    const found = ({COLLISIONS})(stage, `${{own}} > .body, .node > .collar`);
    for (const vertex of stage.querySelectorAll(own)) {{
      const v = vertex.dataset.vertex;
      const name = vertex.querySelector(".label:not(:empty)") ??
        stage.querySelector(`[data-note="name ${{v}}"], [data-name="${{v}}"]`);
      const {{ width, height }} = name?.getBoundingClientRect() ?? {{ width: 0, height: 0 }};
      const size = name?.matches(".upright") ? width : height;
      if (size < 8) found.push(`v${{v}} has no legible name`);
    }}
    seen.add(stage.dataset.view);
    const {{ view, step }} = stage.dataset;
    faults.push(...found.map((fault) => `${{view}}, step ${{step}}: ${{fault}}`));
  }};
  for (let sample = 0; sample <= samples; sample++) {{
    for (const button of views.toReversed()) {{
      button.click();
      look();
    }}
    for (let k = 0; k < (+stage.dataset.moments + 4) / samples; k++) press("ArrowRight");
  }}
  return [faults.slice(0, 12), [...seen].sort(), stage.dataset.step === stage.dataset.steps];
}}"""
VIEWS = ["blowup", "contracted", "levels", "original"]


@pytest.fixture
def visit(visit):
    """With the Proof tab open, which unlike the code has nothing to lay out at each step."""

    def with_proof(what):
        tab = visit(what)
        tab.button("panel", "proof").dispatch_event("click")
        return tab

    return with_proof


@pytest.mark.parametrize("slug", examples())
def test_nothing_collides_is_clipped_or_goes_missing(visit, slug):
    tab = visit(slug)
    assert [fault for faults in tab.walk(FAULTS) for fault in faults] == []
    tab.press("3")
    assert [fault for faults in tab.walk(FAULTS, "ArrowLeft") for fault in faults] == []


@pytest.mark.parametrize("method", ["plain", "blowup"])
@pytest.mark.parametrize("slug", examples())
def test_nothing_collides_under_the_other_methods(visit, slug, method):
    tab = visit(record(examples()[slug].data, method=method))
    assert [fault for faults in tab.walk(FAULTS) for fault in faults] == []


@pytest.mark.parametrize("slug", ["nested", "small-blossom", "points"])
def test_our_examples_are_legible_in_the_other_views_too(visit, slug):
    faults, views, ended = visit(slug).page.evaluate(IN_EACH_VIEW, 25)
    assert (faults, "discs" in views, ended) == ([], slug == "points", True)


@pytest.mark.parametrize("method", ["scaling", "plain"])
def test_the_karate_club_is_legible_in_each_view(visit, method):
    tab = visit(record(nx.karate_club_graph(), f=1, objective="max", method=method))
    assert tab.page.evaluate(IN_EACH_VIEW, 16) == [[], VIEWS[method == "plain" :], True]
    assert int(tab.stage.get_attribute("data-moments")) < {"scaling": 250, "plain": 60}[method]


@shared.needs_shared
def test_burma14_is_legible_in_each_view(visit):
    tab = visit(record(load(shared.SHARED / "files" / "burma14.tsp", 2, "min-perfect")))
    assert tab.page.evaluate(IN_EACH_VIEW, 16) == [[], sorted([*VIEWS, "discs"]), True]


def seeded(seed):
    """Of 8 to 100 vertices, in four families, with numbers or long words for names."""
    rng, n = random.Random(seed), (8, 14, 30, 60, 100)[seed % 5]
    method = (
        ("scaling", "plain", "blowup")[seed % 3]
        if n < 30 or seed == 2
        else ("plain", "blowup")[seed % 2]
    )
    if seed % 4 == 0:
        return record(random_points(seed, n, f=1, nearest=6), method=method)
    net = [
        nx.barabasi_albert_graph(n, 2, seed),
        nx.connected_watts_strogatz_graph(n, 4, 0.2, seed=seed),
        nx.gnm_random_graph(n, 3 * n // 2, seed),
    ][seed % 4 - 1]
    nx.set_edge_attributes(net, {e: rng.randint(1, 30) for e in net.edges}, "weight")
    if seed % 2:
        stems = ("Wilhelmina", "Ann", "Bartholomew of the Marshes", "Ødegård", "Marie-Claire")
        net = nx.relabel_nodes(net, {v: f"{rng.choice(stems)} {v}" for v in net})
    return record(
        net, f=1 + seed % 3 // 2, objective=("max", "min-cover")[seed % 7 == 0], method=method
    )


@pytest.mark.parametrize("seed", range(20))
def test_seeded_graphs_are_legible_in_each_view(visit, seed):
    faults, views, ended = visit(seeded(seed)).page.evaluate(IN_EACH_VIEW, 6)
    assert (faults, "discs" in views, ended) == ([], seed % 4 == 0, True)
