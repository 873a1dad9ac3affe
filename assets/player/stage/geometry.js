// Where each vertex is in each view, in pixels, and how large things are drawn.
import { clamp } from "../dom.js";

export const ORIGINAL_RADIUS = 17;
export const AUXILIARY_RADIUS = 6.5;
export const NODE_RADIUS = 27;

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
  return edges.map((e) => `M${route(drawing, e).map(coordinates).join("L")}`).join("");
}

export class Geometry {
  constructor(run) {
    this.run = run;
    this.originals = run.graph.points.map((point) => [...point]);
    this.beads = run.graph.beads.map((bead) => [...bead]);
  }

  /** The size of glyphs at this zoom, as a multiple of their usual one. Beads need room too. */
  unit(zoom, boost, beaded = true) {
    const { spacing, dense } = this.run.graph;
    const room = dense ? (beaded ? 115 : 72) : beaded ? 175 : 140;
    return clamp((zoom * spacing) / room, dense ? 0.3 : 0.6, 1.1 * boost);
  }

  /** Whether there is room for numbers on the auxiliary vertices. */
  roomy(zoom) {
    const [left, top, right, bottom] = this.bounds();
    const area = Math.max(right - left, 200) * Math.max(bottom - top, 200);
    return (
      zoom * Math.sqrt(area / (this.run.n + this.beads.length)) > (this.run.graph.dense ? 70 : 30)
    );
  }

  bounds() {
    const points = this.threaded(false);
    const extreme = (pick, axis) => points.reduce((a, p) => pick(a, p[axis]), points[0][axis]);
    const [left, top] = [extreme(Math.min, 0), extreme(Math.min, 1)];
    return [left, top, extreme(Math.max, 0) + 1e-6, extreme(Math.max, 1) + 1e-6];
  }

  move(v, dx, dy) {
    this.moved = true;
    const moved = v < this.run.n ? this.originals[v] : this.beads[v - this.run.n];
    moved[moved.length - 2] += dx;
    moved[moved.length - 1] += dy;
  }

  /** Take over where the user has put the graph's own vertices in another run. */
  adopt({ originals, beads }) {
    const { askedF, ownEdges } = this.run.graph;
    this.originals.splice(0, askedF.length, ...originals.slice(0, askedF.length));
    this.beads.splice(0, 2 * ownEdges, ...beads.slice(0, 2 * ownEdges));
    this.moved = true;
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
  contract({ points, bends }, snapshot, unit) {
    const gathered = points.slice();
    for (const id of new Set(snapshot.roots.values())) {
      const members = this.run.vertices(id);
      const centre = centroid(members.map((v) => points[v]));
      const others = gathered.filter((_, v) => snapshot.node(v) !== id);
      const free = (point) => others.every((p) => distance(p, point) > 2.2 * NODE_RADIUS * unit);
      const nearby = members.map((v) => points[v]);
      nearby.sort((a, b) => distance(a, centre) - distance(b, centre));
      const home = [centre, ...nearby].find(free) ?? nearby[0];
      for (const v of members) gathered[v] = home;
    }
    return { points: gathered, bends: this.fan(gathered, bends, snapshot, unit) };
  }

  /** Edges that now join the same two nodes bend apart. */
  fan(points, bends, snapshot, unit) {
    const { run } = this;
    const nodes = (e) => run.ends[e].map((v) => snapshot.node(v)).sort((a, b) => a - b);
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
