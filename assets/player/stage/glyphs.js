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
  const label = run.graph.labels[v];
  const text = fitsInside(label) ? label : "";
  group.append(shape("text", { class: `label long-${[...text].length}`, y: -3.5 }, text));
  return { group, quota: group.appendChild(shape("g")) };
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
    const arrows = (label) => [label, shape("path", { class: `arrows ${label}` })];
    this.arrows = Object.fromEntries(["outer", "inner", "free"].map(arrows));
    for (const edge of this.edges) layers.edges.append(edge);
    layers.edges.append(this.cores, ...Object.values(this.arrows));
    for (const { group } of this.vertices.toReversed()) layers.vertices.append(group);
  }

  place(scene) {
    const { points, unit } = scene;
    this.merged?.place(scene);
    this.vertices.forEach(({ group }, v) => {
      update(group, {
        transform: `translate(${coordinates(points[v])}) scale(${unit.toFixed(2)})`,
      });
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
      const counts = quota && !scene.tiny && scene.quota(v);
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
      if (edge === null || scene.edgeFades(edge)) continue;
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
  return (scene.swallowed(v) ? NODE_RADIUS : own) * scene.unit;
}
