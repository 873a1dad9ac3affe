// @ts-check
// A state's numbers as they are written: as the algorithm holds them, or in the input's units.
//
// Each value is a BigInt that counts 10^-places, so that `text` can write it exactly.
// proof-reading.js has the same methods for the proof's numbers, and shown.js chooses between them.

/**
 * @typedef {import("./run.js").Run} Run
 * @typedef {"held" | "input"} Units
 */

/**
 * The nearest whole number to top/bottom, for a positive bottom.
 * @param {bigint} top
 * @param {bigint} bottom
 * @returns {bigint}
 */
function nearest(top, bottom) {
  return top < 0n ? -nearest(-top, bottom) : (2n * top + bottom) / (2n * bottom);
}

/**
 * @param {bigint} value
 * @param {number} places
 */
export function decimal(value, places) {
  const digits = String(value < 0n ? -value : value).padStart(places + 1, "0");
  const point = digits.length - places;
  const tail = digits.slice(point).replace(/0+$/, "");
  return `${value < 0n ? "−" : ""}${digits.slice(0, point)}${tail && `.${tail}`}`;
}

/**
 * The inverse of `decimal`, for a text with no more places than that.
 * @param {string} text
 * @param {number} places
 */
export function undecimal(text, places) {
  const [whole, tail = ""] = text.replace("−", "-").split(".");
  return BigInt(whole + tail.padEnd(places, "0"));
}

export class Reading {
  /**
   * @param {Run} run
   * @param {any} state a Snapshot. A bare state of history.js will do for y, z and weights.
   * @param {Units} units
   */
  constructor(run, state, units, morePlaces = 0) {
    this.run = run;
    this.state = state;
    this.units = units;
    this.proof = null;
    this.held = units === "held";
    this.places = this.held ? 0 : run.graph.places + morePlaces;
    // With scales, the input's units rarely give a finite decimal.
    this.exact = this.held || run.graph.scales === 1;
  }

  /**
   * The same duals in the input's units.
   * @param {number} morePlaces for drawing them to scale
   */
  converted(morePlaces = 0) {
    return new Reading(this.run, this.state, "input", morePlaces);
  }

  /** @param {bigint} value */
  text(value) {
    return decimal(value, this.places);
  }

  /**
   * Only for placing things on the stage.
   * @param {bigint} value
   */
  number(value) {
    return Number(`${value}e-${this.places}`);
  }

  /**
   * Of a held number with no offset, such as a z. So many `shifts` of the reduction are undone.
   * @param {bigint} held
   */
  amount(held, shifts = 0n) {
    if (this.held) return held;
    const [per, unit] = this.state.perUnit;
    const [shift, of] = this.run.shift;
    return nearest(
      (held * unit * of - shifts * shift * per) * 10n ** BigInt(this.places),
      per * of,
    );
  }

  /** Those that have a y. */
  vertices() {
    return [...this.run.f.keys()];
  }

  /** @returns {number[]} those that have a z, inner ones first */
  blossoms() {
    return [...this.state.blossoms.keys()];
  }

  /**
   * @param {number} node
   * @returns {number | undefined} the innermost blossom around it
   */
  parent(node) {
    return this.state.parent.get(node);
  }

  /**
   * @param {number} v
   * @returns {bigint}
   */
  y(v) {
    const { y, offset } = this.state;
    return this.held ? y[v] : this.amount(y[v] + offset[v], BigInt(v < this.run.n));
  }

  /** @param {number} id */
  z(id) {
    const blossom = this.state.blossoms.get(id);
    return blossom ? this.amount(blossom.z) : null;
  }

  /**
   * For a weight or a yz, from which reweighting has taken the offsets of both ends.
   * @param {number} e
   * @param {bigint} held
   */
  ofEdge(e, held) {
    if (this.held) return held;
    const [u, v] = this.run.ends[e];
    return this.amount(held + this.state.offset[u] + this.state.offset[v], BigInt(u < this.run.n));
  }

  /** @param {number} e */
  weight(e) {
    return this.ofEdge(e, this.state.weight[e]);
  }

  /** @param {number} e */
  yz(e) {
    return this.ofEdge(e, this.state.yz(e));
  }

  /** @param {number} e */
  slack(e) {
    return this.amount(this.state.slack(e));
  }

  /**
   * An edge of the user's graph that the run has split, restated as the proof will be. This has a
   * meaning only in the input's units.
   * @param {number} i
   */
  whole(i) {
    const { run, state } = this;
    const ends = run.originalEnds(i);
    /** @type {number[][]} */
    const [left, right] = ends.map((v) => state.ancestors(v));
    const listed = run.piecesOf(i).flatMap((e) => state.paying(e));
    /** @type {number[]} */
    const paying = [...new Set([...left.filter((id) => right.includes(id)), ...listed])];
    const z = paying.reduce((total, id) => total + state.blossoms.get(id).z, 0n);
    const [u, v] = ends.map((end) => state.y[end] + state.offset[end]);
    const yz = this.amount(u + v + z, 2n);
    const { worths, weights, objective } = run.graph;
    const sign = !worths && objective === "min-perfect" ? -1n : 1n;
    const weight = sign * undecimal((worths ?? weights)[i], this.places);
    return { paying, yz, weight, slack: yz - weight };
  }
}
