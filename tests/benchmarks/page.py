"""Building a page, and a step in the browser from the key press to the painted frame."""

import statistics
import time

from ffactor.engine import dumps, read, record, solve
from ffactor.viz.inputs.run_spec import RunSpec
from ffactor.viz.layout import lay_out
from ffactor.viz.lecture.browser import launched
from ffactor.viz.page.build import build_page
from ffactor.viz.page.presentation import present
from support.graphs import graph
from support.page import Tab, serving

from .solver import regular, timed

# Waiting for the next frame would put a floor of 16 ms under every figure, so the clock starts
# inside a frame, and stops with a message that is handled once that frame is painted.
TIME = """async (action) => {
  const times = [];
  for (let i = 0; i < COUNT; i++) {
    await new Promise((done) => setTimeout(done, 30));
    times.push(await new Promise((done) => requestAnimationFrame(async () => {
      const began = performance.now();
      await (ACTION)(i);
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => done(performance.now() - began);
      port2.postMessage(0);
    })));
  }
  return times;
}"""
STEP = """() => document.body.dispatchEvent(
  new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }))"""
SEEK = """(i) => {
  const timeline = document.querySelector("[data-part=timeline]");
  const { left, width } = timeline.getBoundingClientRect();
  const clientX = left + width * ((i * 0.618) % 1);
  timeline.setPointerCapture = () => {};
  timeline.dispatchEvent(new PointerEvent("pointerdown", { clientX }));
}"""
# The same graph as one figure, in the quickest way: a trace for each kind of thing.
REDRAW = """(i) => {
  window.box ??= document.body.appendChild(Object.assign(document.createElement("div"), {
    style: "position: fixed; top: 90px; width: 870px; height: 500px" }));
  const edges = (thick) => {
    const some = lines.filter((_, e) => ((e + i) % 3 === 0) === thick);
    const [x, y] = [0, 1].map((a) => some.flatMap((line) => [line[a], line[a + 2], null]));
    return { x, y, mode: "lines", line: { width: thick ? 4 : 1 } };
  };
  const [x, y] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const marker = { color: points.map((_, v) => ["blue", "orange", "white"][(v + i) % 3]) };
  const vertices = { x, y, marker, mode: "markers+text", text: points.map((_, v) => v % 9 - i) };
  return Plotly.react(box, [edges(false), edges(true), vertices], { showlegend: false });
}"""
PANELS = {
    "watch": ["pseudocode", "inspector", "blossoms", "outline"],
    "debug": ["monitor", "tables", "inspector"],
}


def _times(tab, action, count):
    return tab.page.evaluate(TIME.replace("ACTION", action).replace("COUNT", str(count)))


def _drawing(trace):
    layout, pairs = lay_out(trace), trace.reduction.edges
    points = list(layout.points)
    for i, (share, _, _) in enumerate(layout.beads):
        ends = zip(*(layout.points[v] for v in pairs[i // 2][:2]), strict=True)
        points.append([a + share * (b - a) for a, b in ends])
    return {"points": points, "lines": [points[u] + points[v] for u, v in trace.graph.ends]}


def _steps(tab):
    """The median step over the same stretch of key moments, with each panel in turn."""
    medians = {}
    for mode, panels in PANELS.items():
        tab.mode(mode)
        for panel in panels:
            tab.press("Home", "s", "s", "i")
            tab.part("subject").select_option("v0")
            tab.press("Escape")
            tab.command("panel", panel)
            medians[panel] = statistics.median(_times(tab, STEP, 31))
    tab.mode("watch")
    return medians


def building():
    yield "the page's time as a multiple of the solve's; the target is 6x"
    build_page(RunSpec(read(dumps(regular(40))), {}))  # the course is read only once
    for edges in (200, 400, 1000, 2000):
        instance = read(dumps(regular(edges)))
        solved, _ = timed(lambda instance=instance: solve(instance), 3)
        built, page = timed(lambda instance=instance: build_page(RunSpec(instance, {})), 2)
        size = len(dumps(page).encode()) / 1e6
        yield f"{edges:,} edges: {built:.2f} s, {built / solved:.1f}x; {size:.1f} MB"


def browser():
    small = graph("11221122", "ab7 ac5 bc7 bd3 ce6 de1 df2 ef4 eg5 fg3 fh6 gh2 cd4 ad1")
    with launched() as chromium:
        results = []
        for data in (small, regular(488)):
            trace = record(data)
            with serving(trace) as url:
                tab = Tab(chromium, reduced_motion="no-preference").open(url)
                tab.chart()
                results.append((len(trace.graph.f), _steps(tab)))
                tab.page.evaluate("(drawing) => Object.assign(window, drawing)", _drawing(trace))
                redraw = statistics.median(_times(tab, REDRAW, 9))
                tab.context.close()
        (few, quick), (many, slow) = results
        yield f"a step at {few} and at {many:,} blowup vertices, by open panel; the target is 3x"
        for panel in quick:
            a, b = quick[panel], slow[panel]
            yield f"{panel:11} {a:5.1f} ms {b:5.1f} ms  {b / a:.1f}x"
        ratio = redraw / max(slow.values())
        yield f"Plotly.react: {redraw:.0f} ms, {ratio:.1f}x the slowest step; the target is 10x"

        trace = record(regular(1200, top=10**11))
        with serving(present(trace)) as url:
            tab = Tab(chromium, reduced_motion="no-preference").open(url)
            tab.press("s", "s")
            step, seek = statistics.median(_times(tab, STEP, 31)), max(_times(tab, SEEK, 40))
            tab.context.close()
        ratio = seek / step
        yield f"worst of 40 seeks in {len(trace):,} events: {ratio:.1f} steps; the target is 10"

        with serving() as url:
            tab = Tab(chromium).open(f"{url}?example=bipartite")
            tab.chart()
            tab.page.locator("#examples summary").click()
            began = time.perf_counter()
            tab.page.locator('a[href="?example=two-rounds"]').click()
            tab.page.wait_for_function("chosen.textContent === 'Pairing for two rounds'")
            yield f"the largest example opens in {time.perf_counter() - began:.2f} s"
