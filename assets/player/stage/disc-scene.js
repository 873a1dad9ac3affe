// The duals as discs and moats, in the input's units. docs/viewer.md has the geometry.
import { Reading } from "../model/reading.js";
import { Scene } from "./scene.js";

/**
 * In the units of the layout: the radius of each vertex's disc, and for each blossom with z > 0,
 * outermost first, how far its moat reaches from each of its vertices.
 */
export function regions(run, state, settled) {
  const { perWeight, topUps } = run.data.plane;
  const reading = new Reading(run, state, "input", 6);
  const length = (value) => reading.number(value) * perWeight;
  const radii = run.graph.askedF.map((_, v) => (state.step ? -length(reading.y(v)) : 0));
  for (const [v, share] of (settled && topUps[state.step]) || []) radii[v] -= share;
  const moats = [];
  for (const [id, { z }] of [...state.blossoms].reverse()) {
    const members = z ? run.originalsIn(id) : [];
    if (z) moats.push({ id, reach: members.map((v) => [v, radii[v]]) });
    for (const v of members) radii[v] -= length(reading.z(id)) / 2;
  }
  return { radii, moats };
}

export class DiscScene extends Scene {
  constructor(run, choices) {
    super(run, { ...choices, units: "input" });
    // A student's own play ends on another step than the run.
    this.settled = this.story.kind === "result" && this.snapshot.step in run.data.plane.topUps;
    this.regions = regions(run, this.snapshot, this.settled);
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
}
