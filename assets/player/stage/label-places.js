// A lasting place beside each vertex for its y, so that numbers do not move between steps.
import { signed } from "../dom.js";
import { shortName } from "../text.js";
import { between, centroid, MOST_NAMED, route } from "./geometry.js";
import { fitsInside, radius, stubTip } from "./glyphs.js";
import { sleeveReach } from "./sleeves.js";
import { beside, box, Space } from "./space.js";

const NAME_LENGTHS = [18, 12, 9, 7, 5]; // tried in turn, until every name has a place
const MOST_NUMBERED = 40; // vertices; a small drawing of more would be buried in their y
const LONGEST_NUMBER = 9;

/** The size of a label of digits, in bold, with a little to spare. */
export function measure(scene, characters, fontSize = 13) {
  const size = fontSize * scene.textUnit;
  return [size * (0.66 * characters + 0.25), size * 1.2];
}

/** A number too long for the stage loses its last decimals, or else its middle. */
export function brief(number) {
  const text = signed(number);
  if (text.length <= LONGEST_NUMBER) return text;
  const point = text.indexOf(".");
  if (point > 0 && point < 6) return `${text.slice(0, Math.max(point + 2, 6))}…`;
  return `${text.slice(0, 4)}…${text.slice(-3)}`;
}

let pen = null;

export function textWidth(text, font) {
  pen ??= new OffscreenCanvas(1, 1).getContext("2d");
  pen.font = font;
  pen.textRendering = "geometricPrecision"; // as the stylesheet has it
  return pen.measureText(text).width;
}

export function nameSize(scene, text) {
  const size = 12 * scene.textUnit;
  return [textWidth(text, `650 ${size}px ${scene.font}`) + 3, size * 1.15];
}

/** The two sides of an edge, first the one that faces away from the middle of the graph. */
export function sides(scene, e) {
  const [from, to] = scene.run.ends[e].map((v) => scene.points[v]);
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]) + Math.PI / 2;
  const [x, y] = between(from, to, 0.5);
  const outward = Math.cos(angle) * (x - scene.centre[0]) + Math.sin(angle) * (y - scene.centre[1]);
  // An edge through the middle has no outside. Both of its beads should still agree.
  const flip = Math.abs(outward) < 1 ? Math.sin(angle + 0.1) > 0 : outward < 0;
  return flip ? [angle + Math.PI, angle] : [angle, angle + Math.PI];
}

/** Directions from a vertex, those farthest from its edges first. */
function directions(scene, v) {
  const { run, points } = scene;
  if (v >= run.n) {
    const across = sides(scene, 3 * run.edgeUnder(v) + 1);
    return [0, 0.5, -0.5].flatMap((turn) => across.map((angle) => angle + turn));
  }
  const toward = ([x, y]) => Math.atan2(y - points[v][1], x - points[v][0]);
  const edges = run.incident[v].map((e) =>
    toward(route(scene, e).at(run.ends[e][0] === v ? 1 : -2)),
  );
  const crowding = (angle) =>
    edges.reduce((worst, edge) => Math.max(worst, Math.cos(angle - edge)), -1) +
    0.05 * Math.cos(angle - toward(scene.centre));
  const all = Array.from({ length: 16 }, (_, i) => (i * Math.PI) / 8);
  const scored = all.map((angle) => [crowding(angle), angle]);
  return scored.sort((a, b) => a[0] - b[0]).map(([, angle]) => angle);
}

export function around(scene, v, width, height, gaps = [6.5]) {
  const angles = directions(scene, v);
  return gaps.flatMap((gap) =>
    angles.map((angle) =>
      beside(scene.points[v], angle, radius(scene, v) + gap * scene.unit, width, height),
    ),
  );
}

/** The gap that keeps a label off the rim of the sleeves that its vertex will ever be in. */
function clearOfSleeves(scene, v) {
  const height =
    scene.run.graph.dense || scene.dots || scene.heights ? 0 : Math.min(scene.run.nesting[v], 2);
  const reach = height ? sleeveReach(height) + 3 - radius(scene, v) / scene.unit : 0;
  return Math.max(6.5, reach);
}

export class LabelPlaces {
  /** `picture` may keep some room for itself, and may have its own place for a name. */
  constructor(scene, picture) {
    const { run, points, unit } = scene;
    scene.centre = centroid(points.filter((_, v) => !run.addedVertex(v)));
    this.graph = new Space(scene.window); // the drawing alone, for steps that show no y
    const shown = points.map((_, v) => v).filter((v) => scene.shows(v) || scene.swallowed(v));
    for (const v of shown) {
      const side = 2 * radius(scene, v) + (scene.swallowed(v) ? 16 : 5) * unit;
      const minor = v >= run.n && (!scene.roomy || run.addedVertex(v));
      this.graph.take(box(points[v], side, side), minor ? 1 : Infinity);
    }
    for (const tip of run.gadget ? run.graph.askedF.map((_, v) => stubTip(scene, v)) : []) {
      if (tip) this.graph.take(box(tip, 11, 11), 6);
    }
    picture.reserve?.(scene, this.graph);
    const edges = run.graph.dense
      ? []
      : [...run.ends.keys()].filter((e) => !scene.busy || scene.showsEdge(e));
    for (const e of edges) {
      if (!run.addedEdge(e)) this.graph.takeRoute(route(scene, e), 4 * unit, 2);
    }
    this.placeNames(
      scene,
      picture,
      shown.filter((v) => v < run.n && scene.shows(v)),
    );
    this.withDuals = new Space(scene.window, this.graph);
    this.duals = new Map();
    const numbered = (v) =>
      scene.shows(v) &&
      !(scene.proof && scene.dual(v) === null) &&
      !picture.says?.(scene, v) &&
      (v < run.n || (scene.roomy && !run.addedVertex(v)));
    const buried = scene.tiny || (scene.compact && run.graph.askedF.length > MOST_NUMBERED);
    for (const v of buried ? [] : shown.filter(numbered)) {
      const size = measure(scene, scene.dualWidth(v), v < run.n ? 14 : 12);
      const gaps = [clearOfSleeves(scene, v), 6.5];
      this.duals.set(v, this.withDuals.place(around(scene, v, ...size, gaps), ...size));
    }
    this.withSleeves = new Space(scene.window, this.withDuals);
    for (const e of edges) {
      const height = Math.min(...run.ends[e].map((v) => run.nesting[v]));
      if (height) this.withSleeves.takeRoute(route(scene, e), 1.6 * sleeveReach(height) * unit, 1);
    }
  }

  /** Sets `inside`, the text in each vertex, and `names`, those beside one with their places. */
  placeNames(scene, picture, vertices) {
    const { run, compact } = scene;
    const { labels } = run.graph;
    const roomInside = !scene.tiny && !scene.dots;
    const fits = (v) => roomInside && fitsInside(labels[v]) && !(compact && labels[v].length > 2);
    this.inside = new Map(vertices.filter(fits).map((v) => [v, labels[v]]));
    this.names = new Map();
    const inSight = (v) => new Space(scene.window).cost(box(scene.points[v], 1, 1)) === 0;
    const rest = vertices.filter((v) => !fits(v) && !run.addedVertex(v) && inSight(v));
    if (picture.namesItself || (scene.tiny && vertices.length > MOST_NAMED)) return;
    const drawing = this.graph;
    for (const most of rest.length ? NAME_LENGTHS : []) {
      this.graph = new Space(scene.window, drawing);
      const gaps =
        !roomInside && most === NAME_LENGTHS.at(-1) ? [4, 12, 22, 34, 48] : [compact ? 4 : 6.5];
      for (const v of rest) {
        const text = shortName(labels[v], most);
        const size = nameSize(scene, text);
        const spots = around(
          scene,
          v,
          ...size,
          gaps.map((gap) => gap / Math.min(scene.unit, 1)),
        );
        this.names.set(v, { text, at: this.graph.place(spots, ...size), size });
      }
      // A few names are better given as initials than all of them cut short.
      const left = rest.filter((v) => !this.names.get(v).at).length;
      if (left <= (roomInside ? rest.length / 12 : 0)) break;
    }
    for (const [v, { at }] of roomInside ? this.names : []) {
      if (!at) this.inside.set(v, [...labels[v]].slice(0, 2).join(""));
    }
  }
}
