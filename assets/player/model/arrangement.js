// @ts-check
// Where the user has put the vertices, in the units of the layout.

const FARTHEST = 1e6;

export class Arrangement {
  /** @param {import("./run.js").Run} run */
  constructor(run) {
    this.run = run;
    /** The original vertices, as [x, y]. */
    this.originals = run.graph.points.map((point) => [...point]);
    /** Two on each whole edge, as [share, dx, dy]. */
    this.beads = run.graph.beads.map((bead) => [...bead]);
  }

  /**
   * The last two numbers of each are the ones that a drag changes.
   * @returns {[number[], readonly number[]][]} for each vertex, as it is and as it was laid out
   */
  #pairs() {
    const laid = [...this.run.graph.points, ...this.run.graph.beads];
    return [...this.originals, ...this.beads].map((now, v) => [now, laid[v]]);
  }

  /**
   * @param {number} v
   * @param {number} dx
   * @param {number} dy
   */
  move(v, dx, dy) {
    const moved = v < this.run.n ? this.originals[v] : this.beads[v - this.run.n];
    moved[moved.length - 2] += dx;
    moved[moved.length - 1] += dy;
  }

  /**
   * Take over the places of the graph's own vertices from another run of it.
   * @param {Arrangement} other
   */
  adopt({ originals, beads }) {
    const { askedF, ownEdges } = this.run.graph;
    this.originals.splice(0, askedF.length, ...originals.slice(0, askedF.length));
    this.beads.splice(0, 2 * ownEdges, ...beads.slice(0, 2 * ownEdges));
  }

  /** For an address: each vertex that has moved, and how far, as in "0_12_-3.5_4_0_20". */
  get text() {
    const shifts = this.#pairs().flatMap(([now, laid], v) => {
      const shift = [2, 1].map((k) => +(now[now.length - k] - laid[laid.length - k]).toFixed(1));
      return shift.some(Boolean) ? [v, ...shift] : [];
    });
    return shifts.join("_");
  }

  /** Whatever makes no sense in it is ignored. */
  set text(text) {
    const pairs = this.#pairs();
    for (const [now, laid] of pairs) now.splice(0, now.length, ...laid);
    const numbers = text.split("_").map(Number);
    for (let k = 0; k + 2 < numbers.length; k += 3) {
      const [v, dx, dy] = numbers.slice(k, k + 3);
      if (v in pairs && Math.hypot(dx, dy) < FARTHEST) this.move(v, dx, dy);
    }
  }
}
