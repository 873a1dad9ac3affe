// Every step at which one vertex, edge or blossom changes, found by replaying the run.
import { Reading } from "./reading.js";
import { paying } from "./snapshot.js";
import { parse } from "../text.js";

// Each describes its subject in a state. A change in the description is a change of the subject.
// `around(v)` lists the blossoms around a vertex, innermost first; `written` formats a held number.
const DESCRIBE = {
  v({ run, state, around, written }, v) {
    const blossoms = around(v);
    const degree = run.incident[v].reduce((sum, e) => sum + state.matched[e], 0);
    const label = state.forest.get(blossoms.at(-1) ?? v)?.label;
    const inside = blossoms.length && `in ${run.blossomName(blossoms[0])}`;
    return [`y = ${written(state.y[v])}`, `degree ${degree}/${run.f[v]}`, label, inside];
  },
  e({ run, state, around, written }, e) {
    const [u, v] = run.ends[e];
    const yz = paying(run, e, around).reduce(
      (sum, id) => sum + state.blossoms.get(id).z,
      state.y[u] + state.y[v],
    );
    return [
      state.matched[e] ? "in F" : "not in F",
      `weight ${written(state.weight[e])}`,
      `yz = ${written(yz)}`,
    ];
  },
  E({ state }, i) {
    return [["not taken", "half taken", "taken"][state.matched[3 * i] + state.matched[3 * i + 2]]];
  },
  b({ state, around, writer, written }, id) {
    const blossom = state.blossoms.get(id);
    if (!blossom) return ["dissolved"];
    const place = around(id).length ? "nested" : state.forest.get(id)?.label;
    return [`z = ${written(blossom.z)}`, `base ${writer.plainName(`v${blossom.base}`)}`, place];
  },
};

export class ChangeLog {
  constructor(run, history, writer) {
    Object.assign(this, { run, history, writer });
    this.known = new Map();
  }

  /** { steps, texts }, in order. */
  of(reference) {
    if (!this.known.has(reference)) this.known.set(reference, this.replay(reference));
    return this.known.get(reference);
  }

  replay(reference) {
    const { run, writer } = this;
    const [kind, number] = parse(reference);
    const parent = new Map();
    const around = (node) => {
      const found = [];
      for (let id = parent.get(node); id !== undefined; id = parent.get(id)) found.push(id);
      return found;
    };
    const changes = { steps: [], texts: [] };
    let last;
    for (const state of this.history.states()) {
      const change = run.change(state.step - 1) ?? {};
      for (const [id] of change.blossoms ?? [])
        for (const child of run.blossoms[id].children) parent.set(child, id);
      for (const id of change.dissolve ?? [])
        for (const child of run.blossoms[id].children) parent.delete(child);
      const reading = new Reading(run, state, run.method.units[0]);
      const written = (held) => reading.text(reading.amount(held));
      const parts = DESCRIBE[kind]({ run, state, around, writer, written }, number);
      const text = parts.filter(Boolean).join(", ");
      if (state.step && text !== last) {
        changes.steps.push(state.step);
        changes.texts.push(text);
      }
      last = text;
    }
    return changes;
  }
}
