// @ts-check
// A small, still picture of a graph that has just been read.
import { shape } from "../player/dom.js";
import { shortName } from "../player/text.js";

const [WIDTH, HEIGHT, MARGIN] = [300, 200, 22];
const MOST_EDGES = 2000;
const MOST_NAMES = 20;
const MOST_WEIGHTS = 10;
const SHARES = [0.36, 0.64, 0.5, 0.26, 0.74, 0.18, 0.82]; // of the way along an edge

/**
 * @typedef {object} Draft see viz/page/draft.py
 * @property {{ label: string, at: number[] | null }[]} vertices
 * @property {{ u: number, v: number, weight: string }[]} edges
 */

/**
 * @param {Draft} draft
 * @returns {SVGElement | null} null if it is too large to draw
 */
export function sketch({ vertices, edges }) {
  const points = fitted(vertices.flatMap(({ at }) => (at ? [at] : [])));
  if (points.length < vertices.length || edges.length > MOST_EDGES) return null;
  const named = vertices.length <= MOST_NAMES;
  /** @type {(style: string, at: number[], words: string) => SVGElement} */
  const text = (style, [x, y], words) => shape("text", { class: style, x, y }, words);
  const weighed = edges.length <= MOST_WEIGHTS ? edges : [];
  const places = spread(weighed, points);
  const weights = weighed.map(({ weight }, e) => text("weight", places[e], shortName(weight, 6)));
  return shape(
    "svg",
    { class: "sketch", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": "The graph" },
    shape("path", { d: edges.map(({ u, v }) => `M${points[u]}L${points[v]}`).join("") }),
    ...weights,
    ...vertices.map(({ label }, v) =>
      named
        ? text("name", points[v], shortName(label, 8))
        : shape("circle", { cx: points[v][0], cy: points[v][1], r: 2.5 }),
    ),
  );
}

/**
 * A point on each edge, as far as it can be from the vertices and from the points before it.
 * @param {Draft["edges"]} edges
 * @param {number[][]} points
 */
function spread(edges, points) {
  const taken = [...points];
  /** @param {number[]} at */
  const room = ([x, y]) => Math.min(...taken.map(([a, b]) => Math.hypot((x - a) / 2, y - b)), 22);
  for (const { u, v } of edges) {
    const along = SHARES.map((t) => [0, 1].map((k) => (1 - t) * points[u][k] + t * points[v][k]));
    taken.push(along.reduce((best, at) => (room(at) > room(best) ? at : best)));
  }
  return taken.slice(points.length);
}

/**
 * Each axis is stretched on its own: room for the names matters more here than the shape.
 * @param {number[][]} points
 */
function fitted(points) {
  const [across, down] = [WIDTH - MARGIN, HEIGHT].map((length, axis) => {
    const values = points.map((point) => point[axis]);
    const [low, span] = [Math.min(...values), Math.max(...values) - Math.min(...values)];
    const share = (/** @type {number} */ value) => (span ? (value - low) / span : 0.5);
    return values.map((value) => Math.round(MARGIN + (length - 2 * MARGIN) * share(value)));
  });
  return points.map((_, v) => [across[v] + MARGIN / 2, down[v]]);
}
