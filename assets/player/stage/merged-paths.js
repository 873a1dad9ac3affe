// The edges and auxiliary vertices of a large graph, as one path for each look. Restyling
// thousands of elements is what makes a step slow, and this leaves only a dozen.
import { shape, update } from "../dom.js";
import { AUXILIARY_RADIUS, coordinates, pathOf } from "./geometry.js";

export const MERGED_FROM = 300; // blowup vertices

const IDLE = ["edge idle gadget", "edge idle"];
const EDGES = ["edge slack", "edge", "edge matched"];
const BEADS = ["beads idle", "beads ring", "beads free", "beads outer", "beads inner"];

export class MergedPaths {
  constructor(run, layers) {
    this.run = run;
    const build = (layer) => (look) => [look, layer.appendChild(shape("path", { class: look }))];
    this.paths = Object.fromEntries([
      ...[...IDLE, ...EDGES].map(build(layers.edges)),
      ...BEADS.map(build(layers.vertices)),
    ]);
    // Each vertex still has an element that says its y, though none is drawn.
    const record = layers.vertices.appendChild(shape("g", { display: "none" }));
    const auxiliaries = [...run.f.keys()].slice(run.n);
    this.records = auxiliaries.map((v) => record.appendChild(shape("g", { "data-vertex": v })));
  }

  /** Everything is drawn faintly, once. What plays a part is then drawn over it. */
  place(scene) {
    const { run } = this;
    const r = AUXILIARY_RADIUS * scene.unit;
    const disc = (size) => {
      const [radius, width] = [size.toFixed(1), (2 * size).toFixed(1)];
      const arc = `a${radius} ${radius} 0 1 0`;
      return `m-${radius} 0${arc} ${width} 0${arc}-${width} 0`;
    };
    const side = (2 * r).toFixed(1);
    const square = `m${coordinates([-r, -r])}h${side}v${side}h-${side}z`;
    this.outlines = {
      "beads ring": disc(r + 4.5 * scene.unit),
      "beads inner": square,
      disc: disc(r),
    };
    this.starts = scene.points.map((point) => `M${coordinates(point)}`);
    this.lines = run.ends.map((_, e) => pathOf(scene, [e]));
    const beads = this.starts.filter((_, v) => v >= run.n && scene.shows(v));
    for (const look of IDLE) {
      const belongs = (_, e) =>
        !scene.busyOnly && scene.showsEdge(e) && run.addedEdge(e) === look.endsWith("gadget");
      update(this.paths[look], { d: this.lines.filter(belongs).join("") });
    }
    update(this.paths["beads idle"], {
      d: scene.roomy ? beads.map((start) => start + this.outlines.disc).join("") : "",
    });
  }

  paint(scene) {
    const { run } = this;
    const { snapshot, graphOnly } = scene;
    const drawn = Object.fromEntries([...EDGES, ...BEADS.slice(1)].map((look) => [look, ""]));
    for (let e = 0; e < run.ends.length; e++) {
      const inBulk = scene.graphOnly && run.addedEdge(e); // at full strength it would bury the graph
      if (scene.edgeFades(e) || !scene.showsEdge(e) || inBulk) continue;
      drawn[scene.thick(e) ? "edge matched" : scene.dotted(e) ? "edge slack" : "edge"] +=
        this.lines[e];
    }
    const bead = (look, v) => {
      drawn[look] += this.starts[v] + (this.outlines[look] ?? this.outlines.disc);
    };
    for (let v = run.n; v < run.size; v++) {
      update(this.records[v - run.n], { "data-y": snapshot.y[v] });
      if (scene.vertexFades(v) || !scene.shows(v) || (graphOnly && run.addedVertex(v))) continue;
      bead(`beads ${graphOnly ? "free" : scene.label(v)}`, v);
      if (!graphOnly && snapshot.unsaturated(v)) bead("beads ring", v);
    }
    for (const look in drawn) update(this.paths[look], { d: drawn[look] });
  }
}
