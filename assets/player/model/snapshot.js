// A state, with what follows from it: who is in which blossom, degrees, yz and slack.

/** `around(v)` lists the blossoms around a vertex. */
export function paying(run, e, around) {
  const [left, right] = run.ends[e].map((v) => new Set(around(v)));
  const counts = (id) => (left.has(id) && right.has(id)) || run.blossoms[id].I.includes(e);
  return [...new Set([...left, ...right])].filter(counts);
}

export class Snapshot {
  constructor(run, state) {
    Object.assign(this, state);
    this.run = run;
    this.phase = run.phaseAt(state.step);
    this.tolerance = this.phase?.approximate ? 2n : 0n;

    this.stale = Boolean(this.phase?.stale);

    this.parent = new Map();
    this.cycleOf = new Map(); // edge → the blossom whose cycle it is on
    this.chordOf = new Map(); // edge → the innermost blossom that it is a chord of
    for (const id of this.blossoms.keys()) {
      for (const e of run.blossoms[id].chords) this.chordOf.set(e, id);
      for (const child of run.blossoms[id].children) this.parent.set(child, id);
      for (const e of run.blossoms[id].cycle) this.cycleOf.set(e, id);
    }
    this.roots = new Map();
    this.zAround = new Map(); // blossom → Σ z over it and the blossoms around it
    this.zInI = new Map(); // edge → Σ z over the blossoms with it in their I
    for (const [id, { z }] of [...this.blossoms].reverse()) {
      const parent = this.parent.get(id);
      this.roots.set(id, this.roots.get(parent) ?? id);
      this.zAround.set(id, z + (this.zAround.get(parent) ?? 0n));
      for (const e of z ? run.blossoms[id].I : []) this.zInI.set(e, z + (this.zInI.get(e) ?? 0n));
    }
    this.degree = new Int32Array(run.size);
    run.ends.forEach(([u, v], e) => {
      this.degree[u] += this.matched[e];
      this.degree[v] += this.matched[e];
    });
  }

  /** The root blossom of a vertex, or the vertex itself. */
  node(v) {
    return this.roots.get(this.parent.get(v)) ?? v;
  }

  label(v) {
    return this.forest.get(this.node(v))?.label;
  }

  /** The blossoms around a node, innermost first. */
  ancestors(node) {
    const found = [];
    for (let id = this.parent.get(node); id !== undefined; id = this.parent.get(id)) found.push(id);
    return found;
  }

  isHeavy(id) {
    return this.run.blossoms[id].I.includes(this.blossoms.get(id).eta);
  }

  kinds(id) {
    const { size } = this.run.blossoms[id];
    return `${this.isHeavy(id) ? "heavy" : "light"}${size ? `, ${size}` : ""}`;
  }

  unsaturated(v) {
    return this.degree[v] < this.run.f[v];
  }

  deficiency() {
    const edges = this.matched.reduce((sum, bit) => sum + bit, 0);
    return this.run.f.reduce((sum, f) => sum + f) - BigInt(2 * edges);
  }

  /** The blossoms whose z counts towards yz(e). */
  paying(e) {
    return paying(this.run, e, (v) => this.ancestors(v));
  }

  yz(e) {
    const [u, v] = this.run.ends[e];
    const inside = this.zAround.get(this.cycleOf.get(e) ?? this.chordOf.get(e)) ?? 0n;
    return this.y[u] + this.y[v] + inside + (this.zInI.get(e) ?? 0n);
  }

  /** Such an edge is always eligible. */
  onCycle(e) {
    return this.cycleOf.has(e) && !this.stale;
  }

  /** The yz at which the edge is eligible. */
  target(e) {
    return this.matched[e] ? this.weight[e] : this.weight[e] - this.tolerance;
  }

  /** @returns {bigint} what the edge is overpaid; negative if it is underpaid */
  slack(e) {
    return this.yz(e) - this.weight[e];
  }

  /** How far the edge is from eligible. */
  gap(e) {
    if (this.onCycle(e)) return 0n;
    return this.matched[e] ? this.target(e) - this.yz(e) : this.yz(e) - this.target(e);
  }
}
