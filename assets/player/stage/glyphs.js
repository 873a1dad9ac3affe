// The vertices and edges. Each is built once; a step only sets attributes.
import { shape, update } from "../dom.js";
import {
  AUXILIARY_RADIUS,
  between,
  coordinates,
  distance,
  NODE_RADIUS,
  ORIGINAL_RADIUS,
  pathOf,
  route,
} from "./geometry.js";
import { MERGED_FROM, MergedPaths } from "./merged-paths.js";

const MOST_DOTS = 4;
const LONGEST_INSIDE = 3; // characters of a label; a longer one is written beside its vertex

export function fitsInside(label) {
  return [...label].length <= LONGEST_INSIDE;
}

/** A square whose corners the stylesheet rounds: fully, unless the node is inner. */
export function body(radius, name = "body") {
  const side = 2 * radius;
  return shape("rect", { class: name, x: -radius, y: -radius, width: side, height: side });
}

function buildVertex(run, v, title) {
  const radius = v < run.n ? ORIGINAL_RADIUS : AUXILIARY_RADIUS;
  const group = shape(
    "g",
    { "data-vertex": v, "data-reference": `v${v}` },
    shape("title", {}, title),
    shape("circle", { class: "ring", r: radius + (v < run.n ? 5.5 : 4.5) }),
    body(radius),
  );
  if (v >= run.n) return { group };
  const [label, quota] = ["text", "g"].map((tag) => group.appendChild(shape(tag)));
  return { group, label, quota };
}

/** A dot for each edge that the vertex needs, filled if it has it; or both counts, if many. */
export function quotaMarks(met, f) {
  if (f > MOST_DOTS) return [shape("text", { class: "count", y: 9.5 }, `${met}/${f}`)];
  const length = Number(f);
  return Array.from({ length }, (_, i) => {
    const cx = (i - (length - 1) / 2) * (length > 3 ? 5.6 : 7);
    const cy = length > 3 ? 8.5 : 9.5;
    return shape("circle", { class: i < met ? "dot" : "dot hollow", cx, cy, r: 2.4 });
  });
}

export class Glyphs {
  constructor(run, writer, layers) {
    this.run = run;
    this.merged = run.size >= MERGED_FROM ? new MergedPaths(run, layers) : null;
    const own = this.merged ? run.f.slice(0, run.n) : run.f;
    this.vertices = own.map((_, v) => buildVertex(run, v, writer.plainName(`v${v}`)));
    this.edges = this.merged ? [] : run.ends.map((_, e) => shape("path", { "data-edge": e }));
    this.cores = shape("path", { class: "cores" });
    this.stubs = layers.edges.appendChild(shape("path", { class: "stubs" }));
    const arrows = (label) => [label, shape("path", { class: `arrows ${label}` })];
    this.arrows = Object.fromEntries(["outer", "inner", "free"].map(arrows));
    for (const edge of this.edges) layers.edges.append(edge);
    layers.edges.append(this.cores, ...Object.values(this.arrows));
    for (const { group } of this.vertices.toReversed()) layers.vertices.append(group);
  }

  /** `inside` has the text for each vertex that carries its own name. */
  name(inside, { compact }) {
    this.vertices.slice(0, this.run.n).forEach(({ label }, v) => {
      const text = inside.get(v) ?? "";
      update(label, { text, class: `label long-${[...text].length}`, y: compact ? 0 : -3.5 });
    });
  }

  place(scene) {
    this.merged?.place(scene);
    this.vertices.forEach(({ group }, v) => {
      const size = sizeOf(scene, v).toFixed(2);
      update(group, { transform: `translate(${coordinates(scene.points[v])}) scale(${size})` });
    });
    this.edges.forEach((edge, e) => {
      update(edge, { d: pathOf(scene, [e]) });
    });
  }

  paint(scene) {
    this.merged?.paint(scene);
    this.paintVertices(scene);
    this.paintEdges(scene);
    this.paintArrows(scene);
    this.paintStubs(scene);
  }

  /** Degree that goes to the folded hub or copy: the start of a thick edge, and a bar across it. */
  paintStubs(scene) {
    const marked = [...this.run.graph.askedF.keys()].filter((v) => scene.unused(v));
    const stub = (v) => {
      const [from, tip] = [scene.points[v], stubTip(scene, v)];
      const share = (6 * Math.max(scene.unit, 0.75)) / distance(from, tip);
      const [dx, dy] = [(tip[1] - from[1]) * share, (from[0] - tip[0]) * share];
      const bar = [-1, 1].map((side) => coordinates([tip[0] + side * dx, tip[1] + side * dy]));
      return `M${coordinates(from)}L${coordinates(tip)}M${bar.join("L")}`;
    };
    update(this.stubs, { d: marked.map(stub).join(""), "data-vertices": marked.join(" ") });
  }

  paintVertices(scene) {
    const { snapshot, graphOnly } = scene;
    this.vertices.forEach(({ group, quota }, v) => {
      const classes = ["vertex", v < this.run.n ? "original" : "auxiliary"];
      if (this.run.addedVertex(v)) classes.push("added");
      if (!graphOnly) classes.push(scene.label(v));
      if (graphOnly ? scene.marks.short?.includes(v) : snapshot.unsaturated(v))
        classes.push("unsaturated");
      if (!scene.shows(v)) classes.push("hidden");
      else if (scene.vertexFades(v)) classes.push("faded");
      update(group, { class: classes.join(" "), "data-y": String(snapshot.y[v]) });
      const counts = quota && !scene.compact && scene.quota(v);
      if (counts && quota.counts !== String(counts))
        quota.replaceChildren(...quotaMarks(...counts));
      if (counts) quota.counts = String(counts);
    });
  }

  paintEdges(scene) {
    const { run } = this;
    this.edges.forEach((edge, e) => {
      const presence = !scene.showsEdge(e) ? "hidden" : scene.edgeFades(e) && "faded";
      const looks = [
        scene.thick(e) && "matched",
        scene.dotted(e) && "slack",
        run.addedEdge(e) && "added",
      ];
      update(edge, { class: ["edge", ...looks, presence].filter(Boolean).join(" ") });
    });
    const cored = (e) =>
      scene.thick(e) && !scene.edgeFades(e) && scene.showsEdge(e) && scene.dotted(e);
    update(this.cores, {
      d: scene.tiny ? "" : pathOf(scene, [...run.ends.keys()].filter(cored)),
    });
  }

  /** An arrowhead on each tree edge, pointing away from the root. */
  paintArrows(scene) {
    const { snapshot, unit } = scene;
    const paths = { outer: "", inner: "", free: "" };
    const forest = scene.graphOnly || scene.folded ? [] : snapshot.forest;
    for (const [node, { edge }] of forest) {
      if (edge === null || scene.edgeFades(edge) || !scene.showsEdge(edge)) continue;
      const ends = this.run.ends[edge];
      const [tail, head] = snapshot.node(ends[0]) === node ? ends.toReversed() : ends;
      const corners = route(scene, edge);
      const [from, to] = (tail === ends[0] ? corners : corners.toReversed()).slice(-2);
      const length = distance(from, to) || 1;
      const centred = 0.5 + (radius(scene, tail) - radius(scene, head)) / length / 2;
      // The middle of an unsplit edge is kept for its weight.
      const nearHead = Math.max(0.5, 1 - (radius(scene, head) + 17 * unit) / length);
      const middle = between(from, to, this.run.pieces === 1 ? nearHead : centred);
      const [dx, dy] = [0, 1].map((axis) => ((to[axis] - from[axis]) / length) * 6.5 * unit);
      const corner = (along, across) =>
        coordinates([middle[0] + dx * along - dy * across, middle[1] + dy * along + dx * across]);
      paths[scene.label(head)] += `M${corner(1.1, 0)}L${corner(-0.9, 1)}L${corner(-0.9, -1)}Z`;
    }
    for (const label in paths) update(this.arrows[label], { d: paths[label] });
  }
}

/** How far a vertex's glyph reaches, in pixels. */
export function radius(scene, v) {
  const own = v < scene.run.n ? ORIGINAL_RADIUS : AUXILIARY_RADIUS;
  return scene.swallowed(v) ? NODE_RADIUS * scene.unit : own * sizeOf(scene, v);
}

function sizeOf(scene, v) {
  return v < scene.run.n && !scene.run.addedVertex(v)
    ? (scene.vertexUnits?.[v] ?? scene.vertexUnit)
    : scene.unit;
}

/** Where the spokes of a vertex end while they are folded, if it has any. */
export function stubTip({ run, points, gadget }, v) {
  const spoke = gadget ? undefined : run.incident[v].find((e) => run.addedEdge(e));
  return spoke === undefined ? null : points[run.other(spoke, v)];
}
