// Points to scale, with each y as a disc and each z as a moat, in the input's units.
import { clamp, shape, update } from "../dom.js";
import { defineView } from "../model/registry.js";
import { readingOf } from "../model/shown.js";
import { between, distance, ORIGINAL_RADIUS } from "../stage/geometry.js";
import { brief } from "../stage/label-places.js";
import { drawRegions, extent, regions } from "../stage/regions.js";
import { Scene } from "../stage/scene.js";
import { beside } from "../stage/space.js";

const MOST_TAGS = 8;

class DiscScene extends Scene {
  constructor(run, choices) {
    super(run, choices);
    // A student's own play ends on another step than the run.
    this.settled = this.story.kind === "result" && this.snapshot.step in run.data.plane.topUps;
    const topUps = this.settled ? run.data.plane.topUps[this.snapshot.step] : [];
    const none = { radii: run.graph.askedF.map(() => 0), moats: [] };
    this.regions = this.snapshot.step ? regions(this.reading, topUps) : none;
    this.graphOnly ||= this.story.kind === "result";
    if (this.marks.numbers) this.litEdges = []; // they are lit for their weights, which are not here
    this.busy = this.snapshot.step ? this.busyEdges() : null;
    this.busyOnly = run.graph.dense;
  }

  hidesBeads() {
    return true;
  }

  /** The picture gives the numbers, so they are written only on request. */
  chooseNumbers(chosen, units) {
    super.chooseNumbers(chosen === "auto" ? "none" : chosen, units);
    this.readIn("input");
    this.unitsFixed = true;
  }

  showsEdge(e) {
    return super.showsEdge(e) && !(this.busyOnly && this.edgeFades(e));
  }

  key() {
    const { run, snapshot, settled } = this;
    const { radii, moats } = this.regions;
    const { error } = run.data.plane;
    if (!snapshot.step) return ["discs_later"];
    const rough = snapshot.phase.scale < run.graph.scales;
    const touch = run.graph.scales === 1 && run.graph.askedF.every((f) => f === "1");
    const half = (i) => run.pieces > 1 && this.thick(3 * i) !== this.thick(3 * i + 2);
    return [
      moats.length ? "discs_and_moats" : "discs",
      rough ? "discs_rough" : touch ? "discs_touch" : "discs_overlap",
      !rough && moats.some(({ id }) => run.blossoms[id].I.length) && "discs_in_I",
      settled && "discs_settled",
      !settled && [...run.graph.weights.keys()].some(half) && "discs_halves",
      radii.some((radius) => radius < 0) && "discs_negative",
      !rough && error && ["discs_error", { error: `=${error}` }],
    ].filter(Boolean);
  }

  sleeves() {
    return [];
  }

  outermost() {
    return [];
  }

  ghost() {
    return undefined;
  }
}

class Discs {
  constructor({ run, history, layer }) {
    Object.assign(this, { run, history });
    this.group = layer.appendChild(shape("g", { class: "regions" }));
  }

  bounds() {
    this.area ??= this.finalArea();
    return this.area;
  }

  finalArea() {
    const { run, history } = this;
    const reading = readingOf(run, history.at(run.length), "input", run.proof?.duals);
    return extent(run.data.plane.points, [regions(reading, run.data.plane.topUps[run.length])]);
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
    this.group.replaceChildren(...drawRegions(scene.run, scene.regions, scene.points, size, look));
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

defineView({
  name: "discs",
  title: "Discs",
  hint: "Each y as a disc, and each z as a moat",
  Scene: DiscScene,
  Picture: Discs,
  suits: (run) => run.data.plane,
  ofDuals: true,
});
