// The invariants, judged from the drawn state alone. engine/trace/invariants.py is the reference.

function* slackness(run, snapshot) {
  const tolerance = snapshot.form.endsWith("approximate") ? 2n : 0n;
  const weak = snapshot.form.startsWith("weak");
  const even = snapshot.phase?.id !== "weight_adjustment";
  for (let e = 0; e < run.ends.length; e++) {
    const [yz, weight, matched] = [snapshot.yz(e), snapshot.weight[e], snapshot.matched[e]];
    if (yz < weight - tolerance && !(weak && matched)) yield ["dominance", `e${e}`];
    if (matched && yz > weight) yield ["tightness", `e${e}`];
    if (even && weight % 2n) yield ["parity", `e${e}`];
  }
}

function* family(run, snapshot) {
  const factor = snapshot.stale ? snapshot.previous : snapshot.matched;
  const count = (edges) => BigInt(edges.reduce((sum, e) => sum + factor[e], 0));
  const sums = new Map(); // blossom → [f(B), |F ∩ γ(B)|]
  for (const [id, { z }] of snapshot.blossoms) {
    const { children, cycle, chords, I } = run.blossoms[id];
    let [f, inside] = [0n, count(cycle) + count(chords)];
    for (const child of children) {
      const [childF, childInside] = sums.get(child) ?? [run.f[child] ?? 0n, 0n];
      [f, inside] = [f + childF, inside + childInside];
      if (snapshot.parent.get(child) !== id) yield ["laminarity", `b${id}`];
    }
    sums.set(id, [f, inside]);
    if (inside + count(I) !== (f + BigInt(I.length)) / 2n) yield ["maturity", `b${id}`];
    if (z % 2n) yield ["parity", `b${id}`];
    if (z < 0n) yield ["sign", `b${id}`];
  }
}

function* vertices(run, snapshot) {
  let first;
  for (let v = 0; v < run.size; v++) {
    if (snapshot.degree[v] > run.f[v]) yield ["sign", `v${v}`];
    if (!snapshot.label(v)) continue;
    first ??= snapshot.y[v];
    if ((snapshot.y[v] - first) % 2n) yield ["parity", `v${v}`];
  }
}

/** Each offence is [invariant, reference]. */
export function offences(run, snapshot) {
  return [slackness, family, vertices].flatMap((check) => [...check(run, snapshot)]);
}
