// Each kind of event has its own motion. The page already shows the new state when one starts,
// and motions only play over it, so cancelling them leaves nothing to catch up on.
import { shape } from "../dom.js";
import { coordinates, distance, route } from "./geometry.js";
import { edgesOf } from "./scene.js";
import { sleeveWidth } from "./sleeves.js";

const MOST_ANIMATED = 120;
const MOST_WALKS = 20;

export function reducedMotion() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

export class Motion {
  constructor(stage) {
    this.stage = stage;
    this.running = [];
    this.speed = 1;
    this.length = 0; // milliseconds, at the current speed
  }

  stop() {
    for (const animation of this.running) animation.cancel();
    clearTimeout(this.timer);
    this.pending = null;
    this.running = [];
    this.length = 0;
    this.stage.layers.motion.replaceChildren();
    this.stage.layers.underMotion.replaceChildren();
  }

  later(action, delay) {
    this.pending = { action, delay: delay / this.speed };
    this.timer = setTimeout(action, this.pending.delay);
  }

  /** Stand still at so many milliseconds, for a frame of an animation. Time only moves on. */
  pose(time) {
    clearTimeout(this.timer);
    for (const animation of this.running) {
      animation.pause();
      animation.currentTime = time;
    }
    if (this.pending?.delay <= time) this.pending.action();
  }

  /** The camera has jumped, so the picture is carried from where it was. */
  travel(from, { zoom, pan }, scene) {
    if (from.zoom === zoom && String(from.pan) === String(pan)) return;
    this.scene = scene;
    const at = ([x, y], scale) => ({ transform: `translate(${x}px, ${y}px) scale(${scale})` });
    this.animate(
      this.stage.world,
      [at(from.pan, from.zoom / zoom), at(pan, 1)],
      500,
      0,
      "ease-in-out",
    );
  }

  /** Returns how long the tracing of a walk takes, or 0 if there is none. */
  play(scene) {
    if (this.speed > 4) return 0;
    const { marks, story } = scene;
    this.scene = scene;
    if (marks.walks?.length) return this.augment(marks.walks);
    if (marks.formed !== undefined) this.close(marks.formed);
    else if (marks.dissolved !== undefined) this.dissolve(marks.dissolved);
    else if (story.kind === "grow") this.grow(marks.edges[0], marks.nodes[0]);
    else if (story.kind === "growth") this.appear(this.stage.halos.step.group, 0);
    else if (story.kind === "search_start") this.plant();
    else if (marks.changes) this.adjust();
    else if (marks.numbers) this.renumber();
    return 0;
  }

  /** Until `delay` is over, the node looks as in the first keyframe. */
  animate(node, keyframes, duration, delay = 0, easing = "ease-out") {
    if (!node || this.running.length > 4 * MOST_ANIMATED) return;
    const timing = { duration: duration / this.speed, delay: delay / this.speed };
    const id = this.scene.story.kind;
    this.running.push(node.animate(keyframes, { ...timing, id, easing, fill: "backwards" }));
    this.length = Math.max(this.length, timing.duration + timing.delay);
  }

  appear(node, delay) {
    this.animate(node, [{ opacity: 0, offset: 0 }], 250, delay);
  }

  notes(prefix) {
    const all = [...this.stage.notes.drawn].filter(([key]) => key.startsWith(prefix));
    return all.slice(0, MOST_ANIMATED).map(([, note]) => note);
  }

  /** Draw a line along a path, and leave it for `hold` ms. */
  trace(d, style, width, duration, hold = 0) {
    const line = shape("path", {
      d,
      class: `trace ${style}`,
      pathLength: 1,
      "stroke-width": width,
    });
    this.stage.layers.underMotion.append(line);
    const frames = [
      { strokeDashoffset: 1, opacity: 1 },
      { strokeDashoffset: 0, opacity: 1, offset: duration / (duration + hold) },
      { strokeDashoffset: 0, opacity: 1 },
    ];
    this.animate(line, frames, duration + hold, 0, "linear");
  }

  /** A dot that travels along a path. */
  send(d, style, size, duration, delay = 0) {
    const dot = shape("circle", { class: `traveller ${style}`, r: size * this.scene.unit });
    dot.style.offsetPath = `path("${d}")`;
    this.stage.layers.motion.append(dot);
    const frames = ["0%", "100%"].map((offsetDistance) => ({ offsetDistance, opacity: 1 }));
    this.animate(dot, frames, duration, delay, "linear");
  }

  polyline(start, edges) {
    let v = start;
    const corners = edges.flatMap((e) => {
      const leg = this.scene.foldsAway(e) ? [null] : this.leg(v, e);
      v = this.scene.run.other(e, v);
      return leg;
    });
    // Where the walk passes through the folded hub, the line is lifted.
    const piece = (corner, i) =>
      corner ? `${corners[i - 1] ? "L" : "M"}${coordinates(corner)}` : "";
    return corners.map(piece).join("");
  }

  /** The corners of an edge, from its end v. */
  leg(v, e) {
    const corners = route(this.scene, e);
    return this.scene.run.ends[e][0] === v ? corners : corners.reverse();
  }

  /** Trace each walk edge by edge, over the old F, and then flip it. */
  augment(walks) {
    const { snapshot, unit } = this.scene;
    const shown = walks.filter((walk) => !this.scene.edgeFades(walk[1])).slice(0, MOST_WALKS);
    const longest = Math.max(...shown.map((walk) => walk.length - 1), 1);
    const duration = Math.min(2400, 200 + 130 * longest);
    this.appear(this.stage.halos.step.lines, duration);
    for (const walk of shown) {
      const d = this.polyline(walk[0], edgesOf(walk));
      this.trace(d, "walk", 17 * unit, duration, 250);
      if (walks.length === 1 && d) this.send(d, "walk", 7, duration);
      for (const e of edgesOf(walk)) {
        const old = snapshot.matched[e]
          ? { strokeWidth: "var(--thin)", stroke: "var(--edge)", strokeDasharray: "none" }
          : { strokeWidth: "var(--thick)", stroke: "var(--ink)", strokeDasharray: "none" };
        this.animate(this.stage.glyphs.edges[e], [{ ...old, offset: 0 }], 350, duration + 100);
      }
    }
    return duration + 100;
  }

  /** The sleeve runs from the base along both sides of the cycle, to meet at the closing edge. */
  close(id) {
    const { run, unit, marks } = this.scene;
    const { cycle, children } = run.blossoms[id];
    const tail = (i) => {
      const inside = new Set(run.vertices(children[i]));
      return run.ends[cycle[i]].find((v) => inside.has(v));
    };
    const legs = cycle.map((e, i) => this.leg(tail(i), e));
    const meeting = cycle.indexOf(marks.edges[0]);
    const halves = [legs.slice(0, meeting + 1).flat(), legs.slice(meeting).flat().reverse()];
    for (const half of this.scene.sleeves().includes(id) && !run.addedNode(id) ? halves : []) {
      const d = `M${half.map(coordinates).join("L")}`;
      this.trace(d, run.hue(id), sleeveWidth(run, id, unit) * 0.6, 900, 250);
    }
    this.appear(this.stage.sleeves.sleeves.get(id), 900);
    this.appear(this.stage.sleeves.nodes.get(id), 300);
    for (const key of ["tag", "base", "eta"])
      this.appear(this.stage.notes.drawn.get(`${key} ${id}`), 900);
  }

  /** The sleeve fades, while z/2 flies from its tag to each vertex that gains it. */
  dissolve(id) {
    const { run, snapshot, before, points } = this.scene;
    this.animate(this.stage.halos.ghost, [{ opacity: 1, offset: 0 }], 900, 200);
    const gainers = points.filter(
      (_, v) => this.scene.marks.changes && snapshot.y[v] !== before.y[v] && this.scene.shows(v),
    );
    const from = this.stage.notes.drawn.get(`tag ${id}`)?.at;
    for (const to of from ? gainers.slice(0, MOST_ANIMATED) : []) {
      if (distance(from, to))
        this.send(`M${coordinates(from)}L${coordinates(to)}`, run.hue(id), 5, 700);
    }
    const changed = this.notes("y ").filter((note) => note.classList.contains("strong"));
    for (const note of [...changed, ...this.notes("change")]) this.appear(note, 650);
  }

  grow(e, node) {
    const { run, snapshot, unit } = this.scene;
    const start = run.ends[e].find((v) => snapshot.node(v) !== node);
    this.trace(this.polyline(start, [e]), "walk", 17 * unit, 300, 200);
    this.appear(this.stage.halos.step.group, 250);
  }

  plant() {
    for (const node of this.scene.tiny
      ? []
      : [...this.scene.snapshot.forest.keys()].slice(0, MOST_ANIMATED)) {
      const ring = this.stage.glyphs.vertices[node]?.group.querySelector(".ring");
      this.animate(ring, [{ transform: "scale(2)", opacity: 0, offset: 0 }], 450);
    }
  }

  /** Each ±δ drops or rises into place; then the edge that it opens lights up. */
  adjust() {
    for (const note of this.notes("change")) {
      const from = note.classList.contains("up") ? "0 14px" : "0 -14px";
      this.animate(note, [{ translate: from, opacity: 0, offset: 0 }], 500);
    }
    this.appear(this.stage.halos.step.group, 500);
    this.appear(this.stage.notes.drawn.get("limit"), 500);
  }

  /** New weights sweep in across the graph. */
  renumber() {
    const notes = this.notes("edge");
    const [left, , right] = this.scene.window;
    for (const note of notes) this.appear(note, (400 * (note.at[0] - left)) / (right - left));
  }
}
