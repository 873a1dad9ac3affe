// @ts-check
// A small, still picture of a graph that has just been read.
import { shape } from "../player/dom.js";
import { shortName } from "../player/text.js";

const [WIDTH, HEIGHT, MARGIN] = [300, 200, 22];
const MOST_EDGES = 2000;
const MOST_NAMES = 20;
const MOST_WEIGHTS = 10;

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
  // Off the middle, where crossing edges would put their weights on top of each other.
  const weights = (edges.length <= MOST_WEIGHTS ? edges : []).map(({ u, v, weight }) => {
    const at = [0, 1].map((axis) => 0.64 * points[u][axis] + 0.36 * points[v][axis]);
    return text("weight", at, shortName(weight, 6));
  });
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
