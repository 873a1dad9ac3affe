// The state after any number of events, from the nearest keyframe. Numbers are BigInts.

function initial(run) {
  return {
    step: 0,
    y: Array(run.size).fill(0n),
    offset: Array(run.size).fill(0n),
    perUnit: [1n, 1n],
    weight: Array(run.ends.length).fill(0n),
    matched: new Uint8Array(run.ends.length),
    forest: new Map(), // node → { label, edge }
    blossoms: new Map(), // id → { z, base, eta }, children first
    subgraph: [],
    previous: new Uint8Array(run.ends.length), // F of the scale before
    form: "exact",
  };
}

function copy(state) {
  return {
    ...state,
    y: state.y.slice(),
    weight: state.weight.slice(),
    matched: state.matched.slice(),
    forest: new Map(state.forest),
    blossoms: new Map(state.blossoms),
  };
}

function adjust(run, state, delta) {
  for (const [node, { label }] of state.forest) {
    const move = label === "inner" ? delta : -delta;
    const blossom = state.blossoms.get(node);
    if (blossom) {
      for (const v of run.vertices(node)) state.y[v] += move;
      state.blossoms.set(node, { ...blossom, z: blossom.z - 2n * move });
    } else {
      state.y[node] += move;
    }
  }
}

/** A copy of a state, after a dual adjustment. */
export function afterAdjustment(run, state, delta) {
  const after = copy(state);
  adjust(run, after, delta);
  return after;
}

function advance(run, state) {
  apply(run, state, run.change(state.step++));
}

function apply(run, state, change) {
  if (change.newScale) state.previous = state.matched.slice();
  state.form = change.form ?? state.form;
  state.perUnit = change.perUnit?.map(BigInt) ?? state.perUnit;
  if (change.adjust) adjust(run, state, BigInt(change.adjust));
  for (const [name, added] of [
    ["y", change.yBy],
    ["offset", change.offsetBy],
    ["weight", change.weightBy],
  ]) {
    if (change.double) state[name] = state[name].map((held) => 2n * held);
    if (added) state[name] = added.split(" ").map((amount, k) => state[name][k] + BigInt(amount));
  }
  for (const [v, y] of change.y ?? []) state.y[v] = BigInt(y);
  // Offsets change twice in a scale, so states share them until then.
  if (change.offset) state.offset = state.offset.slice();
  for (const [v, offset] of change.offset ?? []) state.offset[v] = BigInt(offset);
  for (const [e, weight] of change.weight ?? []) state.weight[e] = BigInt(weight);
  for (const e of change.flip ?? []) state.matched[e] ^= 1;
  for (const node of change.unlabel ?? []) state.forest.delete(node);
  for (const node of change.roots ?? []) state.forest.set(node, { label: "outer", edge: null });
  for (const [node, label, edge] of change.label ?? []) state.forest.set(node, { label, edge });
  for (const [id, z, base, eta] of change.blossoms ?? []) {
    state.blossoms.set(id, { z: BigInt(z), base, eta });
  }
  for (const id of change.dissolve ?? []) state.blossoms.delete(id);
  state.subgraph = change.subgraph ?? state.subgraph;
}

/** The state after a student's changes, whose blossoms `run` has. It counts as the first step. */
export function afterChanges(run, changes) {
  const state = { ...initial(run), step: 1 };
  for (const change of changes) apply(run, state, change);
  return state;
}

export class History {
  /** @param {import("./run.js").Run} run */
  constructor(run) {
    this.run = run;
    this.spacing = Math.max(32, run.size >> 3);
    this.keyframes = [];
    for (const state of this.states()) {
      if (state.step % this.spacing === 0) this.keyframes.push(copy(state));
    }
  }

  /** One state, changed in place, at every step in turn. */
  *states() {
    const state = initial(this.run);
    yield state;
    while (state.step < this.run.length) {
      advance(this.run, state);
      yield state;
    }
  }

  at(step) {
    const state = copy(this.keyframes[Math.floor(step / this.spacing)]);
    while (state.step < step) advance(this.run, state);
    return state;
  }
}
