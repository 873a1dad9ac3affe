// The duals as discs and moats, in the input's units. docs/viewer.md has the geometry.
import { Reading } from "../reading.js";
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
    const { radii, moats } = this.regions;
    const { error } = this.run.data.plane;
    if (!this.snapshot.step) return ["discs_later"];
    return [
      moats.length ? "discs_and_moats" : "discs",
      this.run.graph.askedF.every((f) => f === "1") && this.run.graph.scales === 1
        ? "discs_touch"
        : "discs_overlap",
      ...(moats.some(({ id }) => this.run.blossoms[id].I.length) ? ["discs_in_I"] : []),
      ...(this.settled ? ["discs_settled"] : []),
      ...(radii.some((radius) => radius < 0) ? ["discs_negative"] : []),
      ...(error ? [["discs_error", { error: `=${error}` }]] : []),
    ];
  }

  sleeves() {
    return [];
  }

  outermost() {
    return [];
  }
}
