// The picture of the discs view: points to scale, each y a disc and each z a moat.
import { clamp, shape, update } from "../dom.js";
import { regions } from "../stage/disc-scene.js";
import { between, boundsOf, distance, ORIGINAL_RADIUS } from "../stage/geometry.js";
import { brief } from "../stage/label-places.js";
import { beside } from "../stage/space.js";

const MOST_TAGS = 8;

/** The area that the points and the run's final regions take. */
export function extent(run, history) {
  const { points } = run.data.plane;
  const { radii, moats } = regions(run.unborrowed(), history.at(run.length), true);
  for (const [v, reach] of moats.flatMap((moat) => moat.reach))
    radii[v] = Math.max(radii[v], reach);
  // One far point can have a disc that would shrink all the rest to nothing.
  const reach = (v) => clamp(radii[v], 0, 450);
  return boundsOf(
    points.flatMap(([x, y], v) => [-1, 1].map((s) => [x + s * reach(v), y + s * reach(v)])),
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

export class Discs {
  constructor(run, history, layer) {
    Object.assign(this, { run, history });
    this.group = layer.appendChild(shape("g", { class: "regions" }));
  }

  bounds() {
    this.area ??= extent(this.run, this.history);
    return this.area;
  }

  margin() {
    return 14;
  }

  key() {
    return "";
  }

  arrange(_, { zoom }, boost) {
    const { run } = this;
    const own = run.data.plane.points.map(([x, y]) => [x * zoom, y * zoom]);
    const middle = (v) =>
      between(...run.originalEnds(run.edgeUnder(v)).map((end) => own[end]), 0.5);
    const points = run.f.map((_, v) => own[v] ?? middle(v));
    // A large vertex would hide a small disc.
    const vertexUnit = 0.33 * boost;
    const room = (at) =>
      Math.min(...own.map((other) => (other === at ? Infinity : distance(at, other))));
    const fitting = (at) => clamp((0.35 * room(at)) / ORIGINAL_RADIUS, 0.08, vertexUnit);
    return {
      points,
      bends: new Map(),
      zoom,
      unit: 0.55 * boost,
      textUnit: 1.1 * boost,
      vertexUnit,
      vertexUnits: own.map(fitting),
      dots: true,
      roomy: !run.graph.dense,
    };
  }

  /** Returns the radii by key, from which the next step's can grow. */
  paint(scene) {
    const { zoom, from, share } = scene;
    const sizes = new Map();
    const size = (key, length, v) => {
      const start = from?.get(key) ?? from?.get(`${v}`) ?? 0;
      sizes.set(key, share === undefined ? length : start + (length - start) * share);
      return sizes.get(key) * zoom;
    };
    const look = (v) => (scene.graphOnly ? "free" : scene.label(v));
    this.group.replaceChildren(...drawRegions(this.run, scene.regions, scene.points, size, look));
    update(this.group, { "data-per-weight": this.run.data.plane.perWeight * zoom });
    return sizes;
  }

  /** Each moat's name and z, on its shore. */
  annotate(notes) {
    const { scene } = notes;
    const { run, points, zoom, regions: shown } = scene;
    for (const { id, reach } of shown.moats.slice(0, MOST_TAGS)) {
      const dry = (at) =>
        reach.every(
          ([v, r]) => Math.hypot(at[0] - points[v][0], at[1] - points[v][1]) > r * zoom - 1,
        );
      const turns = [-2, -1, -3, 2, 1, 3, 0, 4].map((k) => (k * Math.PI) / 4);
      const shore = turns.flatMap((turn) =>
        reach.map(([v, r]) => beside(points[v], turn, r * zoom, 0, 0)),
      );
      const text = `${run.blossomName(id)}  z = ${brief(scene.sleeveOf(id).z)}`;
      const note = notes.frame(
        `tag ${id}`,
        `tag ${run.hue(id)}`,
        text,
        () => shore.filter(dry),
        11,
      );
      if (note) update(note, { "data-reference": `b${id}` });
    }
  }
}
