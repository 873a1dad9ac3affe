// The duals as heights: each vertex keeps to a column of its own.
import { Reading } from "../model/reading.js";
import { Scene } from "./scene.js";

const MOST_COLUMNS = 56; // with more, the auxiliary vertices are left out

export class LevelScene extends Scene {
  constructor(run, choices) {
    // The ending is in the units of its proof.
    super(run, choices.story.kind === "result" ? { ...choices, units: "input" } : choices);
    this.heights = this.heightsOf(this.snapshot);
    const earlier = choices.earlier();
    this.formerHeights = earlier.step ? this.heightsOf(earlier) : this.heights;
    if (this.marks.numbers) this.litEdges = []; // they are lit for their weights, which are not here
    this.busy = this.busyEdges();
    this.busyOnly = true;
    this.floor = (this.reading.held && this.snapshot.phase?.floor) || null;
  }

  /** In the units on show. */
  heightsOf(state) {
    const reading = new Reading(this.run, state, this.reading.units);
    return state.y.map((_, v) => (state.step ? reading.number(reading.y(v)) : 0));
  }

  hidesBeads() {
    const { askedF, ownEdges } = this.run.graph;
    return askedF.length + 2 * ownEdges > MOST_COLUMNS;
  }

  chooseNumbers(chosen, units) {
    super.chooseNumbers(chosen === "auto" ? "y" : chosen, units);
    this.numbersKey = units;
    this.reading = new Reading(this.run, this.snapshot, units);
    this.earlier = new Reading(this.run, this.before, units);
  }

  /** With every edge drawn, the heights would be lost in a tangle. */
  showsEdge(e) {
    const idle = this.edgeFades(e) && !this.snapshot.matched[e];
    return super.showsEdge(e) && !idle;
  }

  vertexFades(v) {
    return this.subgraph.size > 0 && !this.subgraphVertices.has(v);
  }

  key() {
    const restarts = this.reading.held && this.run.graph.scales > 1;
    return [
      "levels",
      ...(restarts ? ["levels_held"] : []),
      ...(this.folded ? ["levels_folded"] : []),
    ];
  }

  sleeves() {
    return [];
  }
}
