// A state's numbers as they are written: as the algorithm holds them, or in the input's units.
//
// Each value is a BigInt that counts 10^-places, so that `text` can write it exactly.

/** The nearest whole number to top/bottom, for a positive bottom. */
function nearest(top, bottom) {
  return top < 0n ? -nearest(-top, bottom) : (2n * top + bottom) / (2n * bottom);
}

export function decimal(value, places) {
  const digits = String(value < 0n ? -value : value).padStart(places + 1, "0");
  const point = digits.length - places;
  const tail = digits.slice(point).replace(/0+$/, "");
  return `${value < 0n ? "−" : ""}${digits.slice(0, point)}${tail && `.${tail}`}`;
}

export class Reading {
  /** `state` needs only y, offset, weight and perUnit for the values that use no more. */
  constructor(run, state, units, morePlaces = 0) {
    Object.assign(this, { run, state, units });
    this.held = units === "held";
    this.places = this.held ? 0 : run.graph.places + morePlaces;
    // With scales, the input's units rarely give a finite decimal.
    this.exact = this.held || run.graph.scales === 1;
  }

  text(value) {
    return decimal(value, this.places);
  }

  /** Only for placing things on the stage. */
  number(value) {
    return Number(`${value}e-${this.places}`);
  }

  /** Of a held number with no offset, such as a z. So many `shifts` of the reduction are undone. */
  amount(held, shifts = 0n) {
    if (this.held) return held;
    const [per, unit] = this.state.perUnit;
    const [shift, of] = this.run.shift;
    return nearest(
      (held * unit * of - shifts * shift * per) * 10n ** BigInt(this.places),
      per * of,
    );
  }

  y(v) {
    const { y, offset } = this.state;
    return this.held ? y[v] : this.amount(y[v] + offset[v], BigInt(v < this.run.n));
  }

  z(id) {
    return this.amount(this.state.blossoms.get(id).z);
  }

  /** For a weight or a yz, from which reweighting has taken the offsets of both ends. */
  ofEdge(e, held) {
    if (this.held) return held;
    const [u, v] = this.run.ends[e];
    return this.amount(held + this.state.offset[u] + this.state.offset[v], BigInt(u < this.run.n));
  }

  weight(e) {
    return this.ofEdge(e, this.state.weight[e]);
  }

  yz(e) {
    return this.ofEdge(e, this.state.yz(e));
  }

  slack(e) {
    return this.amount(this.state.slack(e));
  }
}
