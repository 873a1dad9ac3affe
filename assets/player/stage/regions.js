// The duals as discs and moats, for the discs view and the storyboard. docs/pictures.md has the
// geometry.
import { clamp, shape } from "../dom.js";
import { boundsOf } from "./geometry.js";

const WIDEST = 450; // one far point can have a disc that would shrink all the rest to nothing

/**
 * In the units of the layout: the radius of each vertex's disc, and for each blossom with z > 0,
 * outermost first, how far its moat reaches from each of its vertices. `topUps` shrink some discs.
 */
export function regions(shown, topUps = []) {
  const reading = shown.converted(6);
  const { run } = reading;
  const length = (value) => reading.number(value) * run.data.plane.perWeight;
  const radii = run.graph.askedF.map((_, v) => -length(reading.y(v)));
  for (const [v, share] of topUps) radii[v] -= share;
  const moats = [];
  for (const id of reading.blossoms().reverse()) {
    const z = length(reading.z(id));
    const members = z ? run.originalsIn(id) : [];
    if (z) moats.push({ id, reach: members.map((v) => [v, radii[v]]) });
    for (const v of members) radii[v] -= z / 2;
  }
  return { radii, moats };
}

/** The area that the points take, with each of these regions around them. */
export function extent(points, all, widest = WIDEST) {
  const reach = points.map(() => 0);
  for (const { radii, moats } of all) {
    for (const [v, length] of [...radii.entries(), ...moats.flatMap((moat) => moat.reach)])
      reach[v] = clamp(Math.abs(length), reach[v], widest);
  }
  return boundsOf(
    points.flatMap(([x, y], v) => [-1, 1].map((s) => [x + s * reach[v], y + s * reach[v]])),
  );
}

/** Elements for the moats and the discs. `size(key, length)` gives a radius in pixels. */
export function drawRegions(run, { radii, moats }, points, size, look = () => "") {
  const circle = (style, v, r, more = {}) =>
    shape("circle", {
      class: style,
      cx: points[v][0].toFixed(2),
      cy: points[v][1].toFixed(2),
      r: Math.abs(r).toFixed(2),
      ...more,
    });
  const sized = radii.map((radius, v) => size(`${v}`, radius, v));
  const moated = new Set(moats.flatMap(({ reach }) => reach.map(([v]) => v)));
  // A moat is the union of its circles: all the rims first, and then the water over them.
  const moat = ({ id, reach }) => {
    const outer = reach
      .map(([v, length]) => [v, size(`${id} ${v}`, length, v)])
      .filter(([, r]) => r > 0);
    const layer = (style) => outer.map(([v, r]) => circle(style, v, r, { "data-of": v }));
    const attributes = {
      class: `moat ${run.hue(id)}`,
      "data-moat": id,
      "data-reference": `b${id}`,
    };
    return shape("g", attributes, ...layer("shore"), ...layer("water"));
  };
  const disc = (r, v) => circle(`disc ${r < 0 ? "negative" : look(v)}`, v, r, { "data-disc": v });
  const islands = [...moated].filter((v) => sized[v] > 0).map((v) => circle("island", v, sized[v]));
  return [...moats.map(moat), ...islands, ...sized.map(disc)];
}
