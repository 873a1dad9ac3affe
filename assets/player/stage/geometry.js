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

/** One SVG path for a set of edges. */
export function pathOf(run, points, edges) {
  return edges.map((e) => `M${run.ends[e].map((v) => coordinates(points[v])).join("L")}`).join("");
}

export class Geometry {
  constructor(run) {
    this.run = run;
    this.originals = run.graph.points.map((point) => [...point]);
    this.beads = run.graph.beads.map((bead) => [...bead]);
  }

  /** The size of glyphs at this zoom, as a multiple of their usual one. */
  unit(zoom, boost) {
    const { spacing, dense } = this.run.graph;
    return clamp((zoom * spacing) / (dense ? 115 : 175), dense ? 0.3 : 0.6, 1.1 * boost);
  }

  /** Whether there is room for numbers on the auxiliary vertices. */
  roomy(zoom) {
    const [left, top, right, bottom] = this.bounds();
    const area = Math.max(right - left, 200) * Math.max(bottom - top, 200);
    return zoom * Math.sqrt(area / this.run.size) > (this.run.graph.dense ? 70 : 30);
  }

  bounds() {
    const points = this.layout("blowup", 1);
    const extreme = (pick, axis) => points.reduce((a, p) => pick(a, p[axis]), points[0][axis]);
    const [left, top] = [extreme(Math.min, 0), extreme(Math.min, 1)];
    return [left, top, extreme(Math.max, 0) + 1e-6, extreme(Math.max, 1) + 1e-6];
  }

  move(v, dx, dy) {
    const moved = v < this.run.n ? this.originals[v] : this.beads[v - this.run.n];
    moved[moved.length - 2] += dx;
    moved[moved.length - 1] += dy;
  }

  /** In the original view, an edge's two auxiliary vertices hide together at its middle. */
  layout(view, zoom) {
    const { run, originals } = this;
    const beads = this.beads.map(([share, dx, dy], i) => {
      const [u, v] = run.originalEnds(i >> 1);
      const hiding = view === "original" && !run.addedVertex(run.n + i);
      const [x, y] = between(originals[u], originals[v], hiding ? 0.5 : share);
      const [, otherX, otherY] = this.beads[hiding ? i ^ 1 : i];
      return [x + (dx + otherX) / 2, y + (dy + otherY) / 2];
    });
    return [...originals, ...beads].map(([x, y]) => [x * zoom, y * zoom]);
  }

  /** Gather each root blossom's vertices at one point that no other vertex is near. */
  contract(points, snapshot, unit) {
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
    return gathered;
  }
}
