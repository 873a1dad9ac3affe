// The duals as heights: each vertex keeps to a column of its own.
import { Reading } from "../reading.js";
import { Scene } from "./scene.js";

const MOST_COLUMNS = 56; // with more, the auxiliary vertices are left out
// What reweighting leaves of a small blossom's dual is searched down to this y.
const SMALL_BLOSSOM_FLOOR = 6;

export class LevelScene extends Scene {
  constructor(run, choices) {
    super(run, choices);
    this.heights = this.heightsOf(this.snapshot);
    this.formerHeights = this.snapshot.step > 1 ? this.heightsOf(choices.earlier()) : this.heights;
    if (this.marks.numbers) this.litEdges = []; // they are lit for their weights, which are not here
    this.busy = this.busyEdges();
    const small = this.snapshot.phase?.id === "small_blossoms";
    this.floor = small && this.reading.held ? SMALL_BLOSSOM_FLOOR : null;
  }

  /** In the units on show. */
  heightsOf(state) {
    const reading = new Reading(this.run, state, this.reading.units);
    return state.y.map((_, v) => (state.step ? Number(reading.y(v)) / 10 ** reading.places : 0));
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
    return [this.folded ? "levels_folded" : "levels"];
  }

  sleeves() {
    return [];
  }
}
