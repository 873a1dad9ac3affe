// Where each vertex is in each view, in pixels, and how large things are drawn.
import { clamp } from "../dom.js";

export const ORIGINAL_RADIUS = 17;
export const AUXILIARY_RADIUS = 6.5;
export const NODE_RADIUS = 27;
export const MOST_NAMED = 100; // vertices; up to here, each has its name on the stage
const STUB = 12; // how far the mark of unused degree reaches from its vertex

export function between([ax, ay], [bx, by], share) {
  return [ax + (bx - ax) * share, ay + (by - ay) * share];
}

export function distance([ax, ay], [bx, by]) {
  return Math.hypot(bx - ax, by - ay);
}

export function toSegment(point, from, to) {
  const dot = (point[0] - from[0]) * (to[0] - from[0]) + (point[1] - from[1]) * (to[1] - from[1]);
  return distance(point, between(from, to, clamp(dot / distance(from, to) ** 2 || 0, 0, 1)));
}

export function centroid(points) {
  const mean = (axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return [mean(0), mean(1)];
}

export function coordinates([x, y]) {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}

/** The corners of an edge. A `drawing` has the run, its points, and the bends of unsplit edges. */
export function route({ run, points, bends }, e) {
  const [from, to] = run.ends[e].map((v) => points[v]);
  if (!bends.has(e)) return [from, to];
  const [[x, y], [dx, dy]] = [between(from, to, 0.5), bends.get(e)];
  return [from, [x + dx, y + dy], to];
}

/** The point at a share of the way along an edge, from its first end. */
export function along(drawing, e, share) {
  const corners = route(drawing, e);
  const reach = share * (corners.length - 1);
  const leg = Math.min(Math.floor(reach), corners.length - 2);
  return between(corners[leg], corners[leg + 1], reach - leg);
}

/** One SVG path for a set of edges. */
export function pathOf(drawing, edges) {
  return edges
    .filter((e) => !drawing.foldsAway?.(e))
    .map((e) => `M${route(drawing, e).map(coordinates).join("L")}`)
    .join("");
}

export function boundsOf(points) {
  const extreme = (pick, axis) => points.reduce((a, p) => pick(a, p[axis]), points[0][axis]);
  const [left, top] = [extreme(Math.min, 0), extreme(Math.min, 1)];
  return [left, top, extreme(Math.max, 0) + 1e-6, extreme(Math.max, 1) + 1e-6];
}

/** The least distance between two of these. */
export function closest(points) {
  const from = (point, i) => Math.min(...points.slice(0, i).map((it) => distance(point, it)));
  return Math.min(...points.map(from));
}

/** The middle of the widest gap between some directions. */
function freest(angles) {
  const sorted = angles.toSorted((a, b) => a - b);
  const gaps = sorted.map((angle, i) => (sorted[i + 1] ?? sorted[0] + 2 * Math.PI) - angle);
  const widest = gaps.indexOf(Math.max(...gaps));
  return angles.length ? sorted[widest] + gaps[widest] / 2 : Math.PI / 2;
}

/** With the hub or the copy folded away, each spoke ends just outside its vertex. */
export function foldSpokes({ run, gadget }, { points, unit, vertexUnit }, angle = null) {
  const reach = ORIGINAL_RADIUS * vertexUnit + STUB * Math.max(unit, 0.65);
  for (const v of run.gadget && !gadget ? run.graph.askedF.keys() : []) {
    const [x, y] = points[v];
    const own = run.incident[v]
      .filter((e) => !run.addedEdge(e))
      .map((e) => points[run.other(e, v)]);
    const outward = angle ?? freest(own.map((to) => Math.atan2(to[1] - y, to[0] - x)));
    for (const e of run.incident[v].filter((it) => run.addedEdge(it))) {
      points[run.other(e, v)] = [x + reach * Math.cos(outward), y + reach * Math.sin(outward)];
    }
  }
}

/** The graph as it is laid out. It is the picture of each view that brings none. */
export class Geometry {
  constructor(run, arrangement) {
    Object.assign(this, { run, arrangement });
    const long = run.graph.labels.filter((label) => [...label].length > 2);
    this.wordy = long.length > Math.max(24, run.n / 2);
  }

  /** The size of glyphs at this zoom, as a multiple of their usual one. Beads need room too. */
  unit(zoom, boost, beaded = true) {
    const { spacing, dense } = this.run.graph;
    const room = dense ? (beaded ? 115 : 72) : beaded ? 175 : 140;
    return clamp((zoom * spacing) / room, dense ? 0.3 : 0.6, 1.1 * boost);
  }

  /** Whether there is room for numbers on the auxiliary vertices. */
  roomy(zoom) {
    const [left, top, right, bottom] = this.bounds({ gadget: true });
    const area = Math.max(right - left, 200) * Math.max(bottom - top, 200);
    return (
      zoom * Math.sqrt(area / (this.run.n + this.beads.length)) > (this.run.graph.dense ? 70 : 30)
    );
  }

  bounds({ gadget }) {
    return boundsOf(this.threaded(false).filter((_, v) => gadget || !this.run.addedVertex(v)));
  }

  margin(zoom, boost) {
    return 62 * Math.max(this.unit(zoom, boost), 0.6);
  }

  /** What the places depend on, besides the view and the camera. */
  key(scene) {
    const roots = scene.nodes();
    return `${roots.map((id) => scene.run.blossoms[id].number)} ${roots}`;
  }

  arrange(scene, { zoom }, boost) {
    const own = this.run.graph.askedF.length;
    const usual = this.unit(zoom, boost, this.run.pieces > 1 && scene.view !== "original");
    const spread = this.layout(scene.folded, zoom);
    // A vertex stays large enough for its name, as far as its neighbours allow.
    const room = own > MOST_NAMED ? 0 : closest(spread.points.slice(0, own)) / 2 / ORIGINAL_RADIUS;
    // Among many long names, it is a dot, and leaves the room to them.
    const dots = usual < 0.8 * boost && this.wordy && own <= MOST_NAMED;
    const unit = dots ? Math.min(usual, 0.5 * boost) : usual;
    const wanted = (dots ? 0.4 : 0.66) * boost;
    const sizes = {
      unit,
      dots,
      vertexUnit: Math.max(dots ? 0.2 : unit, Math.min(wanted, 0.85 * room)),
    };
    foldSpokes(scene, { ...spread, ...sizes });
    const placed = scene.nodes().length ? this.contract(spread, scene, unit) : spread;
    return { ...placed, ...sizes, roomy: this.roomy(zoom) };
  }

  get originals() {
    return this.arrangement.originals;
  }

  get beads() {
    return this.arrangement.beads;
  }

  /** The vertices, then two beads on each edge. If `folded`, each pair hides at its edge's middle. */
  threaded(folded) {
    const { run, originals } = this;
    const beads = this.beads.map(([share, dx, dy], i) => {
      const [u, v] = run.originalEnds(i >> 1);
      const hiding = folded && !run.addedVertex(run.n + i);
      const [x, y] = between(originals[u], originals[v], hiding ? 0.5 : share);
      const [, otherX, otherY] = this.beads[hiding ? i ^ 1 : i];
      return [x + (dx + otherX) / 2, y + (dy + otherY) / 2];
    });
    return [...originals, ...beads];
  }

  /** The beads are the auxiliary vertices. With none, they still say where an edge must bend. */
  layout(folded, zoom) {
    const zoomed = ([x, y]) => [x * zoom, y * zoom];
    const bends = new Map();
    for (const e of this.run.pieces === 1 ? this.run.ends.keys() : []) {
      const [, ...bend] = this.beads[2 * e];
      if (bend.some(Boolean)) bends.set(e, zoomed(bend));
    }
    return { points: this.threaded(folded).slice(0, this.run.size).map(zoomed), bends };
  }

  /** Gather each root blossom's vertices at one point that no other vertex is near. */
  contract({ points, bends }, scene, unit) {
    const gathered = points.slice();
    for (const id of scene.nodes()) {
      const members = scene.run.vertices(id);
      const centre = centroid(members.map((v) => points[v]));
      const others = gathered.filter(
        (_, v) => scene.node(v) !== id && (scene.gadget || !this.run.addedVertex(v)),
      );
      const free = (point) => others.every((p) => distance(p, point) > 2.2 * NODE_RADIUS * unit);
      const nearby = members.map((v) => points[v]);
      nearby.sort((a, b) => distance(a, centre) - distance(b, centre));
      const home = [centre, ...nearby].find(free) ?? nearby[0];
      for (const v of members) gathered[v] = home;
    }
    return { points: gathered, bends: this.fan(gathered, bends, scene, unit) };
  }

  /** Edges that now join the same two nodes bend apart. */
  fan(points, bends, scene, unit) {
    const { run } = this;
    const nodes = (e) => run.ends[e].map((v) => scene.node(v)).sort((a, b) => a - b);
    const fanned = new Map(bends);
    const bundles = new Map();
    for (const e of run.pieces === 1 ? run.ends.keys() : []) {
      const key = String(nodes(e));
      if (run.isBlossom(nodes(e)[1])) bundles.set(key, [...(bundles.get(key) ?? []), e]);
    }
    for (const bundle of bundles.values()) {
      const [from, to] = run.ends[bundle[0]].map((v) => points[v]);
      const length = distance(from, to) || 1;
      bundle.forEach((e, i) => {
        const reach = ((i - (bundle.length - 1) / 2) * 46 * unit) / length;
        fanned.set(e, [(from[1] - to[1]) * reach, (to[0] - from[0]) * reach]);
      });
    }
    return fanned;
  }
}
