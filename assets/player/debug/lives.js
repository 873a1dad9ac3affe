// Every step at which one vertex, edge or blossom changes, found by replaying the run.
import { signed } from "../dom.js";
import { parse } from "../text.js";

// Each describes its subject in a state. A change in the description is a change of the subject.
// `around(v)` lists the blossoms around a vertex, innermost first.
const DESCRIBE = {
  v(run, state, v, around) {
    const blossoms = around(v);
    const degree = run.incident[v].reduce((sum, e) => sum + state.matched[e], 0);
    const label = state.forest.get(blossoms.at(-1) ?? v)?.label;
    const inside = blossoms.length && `in ${run.blossomName(blossoms[0])}`;
    return [`y = ${state.y[v]}`, `degree ${degree}/${run.f[v]}`, label, inside];
  },
  e(run, state, e, around) {
    const [u, x] = run.ends[e];
    const inside = new Set(around(x));
    const paying = around(u).filter((id) => inside.has(id) || run.blossoms[id].I.includes(e));
    const yz = paying.reduce((sum, id) => sum + state.blossoms.get(id).z, state.y[u] + state.y[x]);
    return [state.matched[e] ? "in F" : "not in F", `weight ${state.weight[e]}`, `yz = ${yz}`];
  },
  E(_, state, i) {
    return [["not taken", "half taken", "taken"][state.matched[3 * i] + state.matched[3 * i + 2]]];
  },
  b(_, state, id, around, writer) {
    const blossom = state.blossoms.get(id);
    if (!blossom) return ["dissolved"];
    const place = around(id).length ? "nested" : state.forest.get(id)?.label;
    return [`z = ${blossom.z}`, `base ${writer.plainName(`v${blossom.base}`)}`, place];
  },
};

export class Lives {
  constructor({ run, history, writer }) {
    Object.assign(this, { run, history, writer });
    this.known = new Map();
  }

  /** { steps, texts }, in order. */
  of(reference) {
    if (!this.known.has(reference)) this.known.set(reference, this.replay(reference));
    return this.known.get(reference);
  }

  replay(reference) {
    const { run } = this;
    const [kind, number] = parse(reference);
    const parent = new Map();
    const around = (node) => {
      const found = [];
      for (let id = parent.get(node); id !== undefined; id = parent.get(id)) found.push(id);
      return found;
    };
    const life = { steps: [], texts: [] };
    let last;
    for (const state of this.history.states()) {
      const change = run.data.changes[state.step - 1] ?? {};
      for (const [id] of change.blossoms ?? [])
        for (const child of run.blossoms[id].children) parent.set(child, id);
      for (const id of change.dissolve ?? [])
        for (const child of run.blossoms[id].children) parent.delete(child);
      const parts = DESCRIBE[kind](run, state, number, around, this.writer).filter(Boolean);
      const text = parts
        .map((piece) => (piece.startsWith("base") ? piece : signed(piece)))
        .join(", ");
      if (state.step && text !== last) {
        life.steps.push(state.step);
        life.texts.push(text);
      }
      last = text;
    }
    return life;
  }
}
