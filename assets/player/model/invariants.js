// @ts-check
// The invariants, judged from the drawn state alone, so that an exported page can do it too.
// engine/trace/invariants.py is the reference: a test damages states, and the two must agree.

/**
 * @typedef {import("./run.js").Run} Run
 * @typedef {[string, string]} Offence an invariant, and the reference of what breaks it
 * @typedef {(run: Run, snapshot: any) => Iterable<Offence>} Check
 */

export const INVARIANTS = "dominance tightness maturity laminarity parity sign degree".split(" ");

/** @type {Check} */
function* degrees(run, snapshot) {
  for (let v = 0; v < run.size; v++) if (snapshot.degree[v] > run.f[v]) yield ["degree", `v${v}`];
}

/** @type {Check} */
function* slackness(run, snapshot) {
  const tolerance = snapshot.form.endsWith("approximate") ? 2n : 0n;
  const weak = snapshot.form.startsWith("weak");
  for (let e = 0; e < run.ends.length; e++) {
    const [yz, weight, matched] = [snapshot.yz(e), snapshot.weight[e], snapshot.matched[e]];
    if (yz < weight - tolerance && !(weak && matched)) yield ["dominance", `e${e}`];
    if (matched && yz > weight) yield ["tightness", `e${e}`];
  }
}

/**
 * Sums over a blossom, made from those of its children, so that a deep nest costs no more than a
 * flat one. A blossom's vertices have the places from `first` on, in an order that keeps them together.
 * @typedef {{ size: number, first: number, f: bigint, degree: number, inside: number, uneven: number }} Sums
 *
 * @param {Run} run
 * @param {any} snapshot
 * @param {Uint8Array} factor
 */
function sumsOf(run, snapshot, factor) {
  /** @type {Map<number, Sums>} by node */
  const sums = new Map();
  /** @type {(edges: readonly number[]) => number} */
  const taken = (edges) => edges.reduce((sum, e) => sum + factor[e], 0);
  /** @param {number} v */
  const ofVertex = (v) => {
    const degree = taken(run.incident[v]);
    const uneven = Number(BigInt(degree) !== run.f[v]);
    return { size: 1, first: -1, f: run.f[v], degree, inside: 0, uneven };
  };
  for (const id of snapshot.blossoms.keys()) {
    const { children, cycle, chords } = run.blossoms[id];
    const inside = taken(cycle) + taken(chords);
    const own = { size: 0, first: -1, f: 0n, degree: 0, inside, uneven: 0 };
    for (const child of children) {
      if (!run.isBlossom(child)) sums.set(child, ofVertex(child));
      const its = sums.get(child);
      if (!its) continue; // it is not laminar
      own.f += its.f;
      for (const key of /** @type {const} */ (["size", "degree", "inside", "uneven"]))
        own[key] += its[key];
    }
    sums.set(id, own);
  }
  let free = 0;
  for (const id of [...snapshot.blossoms.keys()].reverse()) {
    const own = /** @type {Sums} */ (sums.get(id));
    if (own.first < 0) [own.first, free] = [free, free + own.size];
    let next = own.first;
    for (const its of run.blossoms[id].children.flatMap((child) => sums.get(child) ?? []))
      [its.first, next] = [next, next + its.size];
  }
  return { sums, taken };
}

/** @type {Check} */
function* family(run, snapshot) {
  // Until the old blossoms are dissolved, they belong to the previous scale's factor.
  const factor = snapshot.stale ? snapshot.previous : snapshot.matched;
  const { sums, taken } = sumsOf(run, snapshot, factor);
  for (const [id, { z, base, eta }] of snapshot.blossoms) {
    const { children, I } = run.blossoms[id];
    const own = /** @type {Sums} */ (sums.get(id));
    /** @param {number} v */
    const holds = (v) => {
      const place = (sums.get(v)?.first ?? -1) - own.first;
      return place >= 0 && place < own.size;
    };
    /** @param {number} e */
    const leaves = (e) => holds(run.ends[e][0]) !== holds(run.ends[e][1]);
    const rooted = eta === null;
    const saturated = rooted
      ? own.uneven === 1 && holds(base) && run.f[base] - BigInt(taken(run.incident[base])) === 1n
      : own.uneven === 0 && leaves(eta) && run.ends[eta].includes(base);
    // I is δ_F ⊕ η if each of its edges is in that set, and the two are equally large.
    const boundary = own.degree - 2 * own.inside + (rooted ? 0 : factor[eta] ? -1 : 1);
    const listed = I.every((e) => leaves(e) && Boolean(factor[e]) !== (e === eta));
    const full = BigInt(own.inside + taken(I)) === (own.f + BigInt(I.length)) / 2n;
    const shared = children.some((child) => snapshot.parent.get(child) !== id);
    if (shared) yield ["laminarity", `b${id}`];
    if (z < 0n) yield ["sign", `b${id}`];
    if (!(saturated && listed && I.length === boundary && full)) yield ["maturity", `b${id}`];
  }
}

/** @type {Check} */
function* parity(run, snapshot) {
  for (const [id, { z }] of snapshot.blossoms) if (z % 2n) yield ["parity", `b${id}`];
  if (snapshot.phase?.id !== "weight_adjustment") {
    for (let e = 0; e < run.ends.length; e++)
      if (snapshot.weight[e] % 2n) yield ["parity", `e${e}`];
  }
  let first;
  for (let v = 0; v < run.size; v++) {
    if (!snapshot.label(v)) continue;
    first ??= snapshot.y[v];
    if (BigInt(snapshot.y[v] - first) % 2n) yield ["parity", `v${v}`];
  }
}

/**
 * @param {Run} run
 * @param {any} snapshot
 */
export function offences(run, snapshot) {
  return [degrees, slackness, family, parity].flatMap((check) => [...check(run, snapshot)]);
}
