// @ts-check
// The numbers of a proof, or a lesson's prices, with the methods of a Reading.
// They are on the user's own graph, and in the input's units. Each value is Python's own text.

export class ProofReading {
  /** @type {Map<number, number> | undefined} */
  #parents;

  /**
   * @param {import("./run.js").Run} run
   * @param {import("schema").ProofDuals} proof
   */
  constructor(run, proof) {
    this.run = run;
    this.proof = proof;
    this.units = /** @type {const} */ ("input");
    this.held = false;
    this.exact = true;
  }

  converted() {
    return this;
  }

  /** @param {string} value */
  text(value) {
    return value;
  }

  /** @param {string} value */
  number(value) {
    return Number(value.replace("−", "-"));
  }

  vertices() {
    return [...this.proof.y.keys()];
  }

  blossoms() {
    const { blossoms } = this.run;
    const ids = Object.keys(this.proof.z).map(Number);
    return ids.sort((a, b) => blossoms[a].height - blossoms[b].height);
  }

  /** @param {number} node */
  parent(node) {
    this.#parents ??= this.#nest();
    return this.#parents.get(node);
  }

  /** A blossom of a proof lists its vertices, and not the blossoms inside it. */
  #nest() {
    const parents = new Map();
    const outermost = new Map(); // so far, around each vertex
    for (const id of this.blossoms()) {
      for (const v of this.run.blossoms[id].children) {
        parents.set(outermost.get(v) ?? v, id);
        outermost.set(v, id);
      }
    }
    return parents;
  }

  /**
   * @param {number} v
   * @returns {string | null} null for a vertex that the run has added
   */
  y(v) {
    return this.proof.y[v] ?? null;
  }

  /**
   * A blossom of the run stands for the proof's of the same name.
   * @param {number} id
   */
  z(id) {
    const own = this.run.namesakes(id).find((other) => other in this.proof.z);
    return own === undefined ? null : this.proof.z[own];
  }

  /** @param {number} i an edge of the user's graph */
  whole(i) {
    const { paying, w, yz, slack, u } = this.proof;
    return { paying: paying[i], weight: w[i], yz: yz[i], slack: slack[i], u: u[i] };
  }
}
