// The proof's own numbers and blossoms, or a lesson's prices, drawn on the user's graph.
import { Scene } from "./scene.js";

export class ProofScene extends Scene {
  constructor(run, choices) {
    super(run, choices);
    this.proof = this.marks.prices ?? run.proof.duals;
    this.duals = choices.numbers !== "none";
    if (this.marks.prices && choices.numbers === "y") this.numbers = "y";
    this.numbersKey = `proof ${this.proof.y}`;
  }

  dual(v) {
    return this.proof.y[v];
  }

  edgeNumber(e) {
    return this.proof.w[this.run.whole(e)];
  }

  /** The answer's total is of the user's weights, which a worth alone would hide. */
  bracketed(e) {
    const i = this.run.whole(e);
    return this.run.graph.worths && this.answer.has(i) ? this.run.graph.weights[i] : null;
  }

  dualWidth(v) {
    return this.dual(v).length;
  }

  sleeves() {
    const { blossoms } = this.run;
    return Object.keys(this.proof.z)
      .map(Number)
      .sort((a, b) => blossoms[a].height - blossoms[b].height);
  }

  sleeveOf(id) {
    const { run } = this;
    const { children, height, I } = run.blossoms[id];
    const around = (other) =>
      run.blossoms[other].height > height && run.blossoms[other].children.includes(children[0]);
    const detail = I.length ? `${I.length} in I` : "I is empty";
    return { z: this.proof.z[id], heavy: false, nested: this.sleeves().some(around), detail };
  }
}
