// @ts-check
// Every step at which one vertex, edge or blossom changes, found by replaying the run.
import { parse } from "../text.js";
import { readingOf } from "./shown.js";
import { paying } from "./snapshot.js";

/**
 * @typedef {object} Sight one state of the replay
 * @property {import("./run.js").Run} run
 * @property {any} state
 * @property {any} reading its numbers in the units on show; at the result, the proof's
 * @property {(node: number) => number[]} around the blossoms around a node, innermost first
 * @property {(v: number) => string} name
 */

/**
 * Each describes its subject in a state. A change in the description is a change of the subject.
 * @type {Record<string, (sight: Sight, number: number) => unknown[]>}
 */
const DESCRIBE = {
  v({ run, state, reading, around }, v) {
    const y = reading.y(v);
    if (reading.proof) return [y === null ? "not in the proof" : `y = ${y} in the proof`];
    const blossoms = around(v);
    const degree = run.incident[v].reduce((sum, e) => sum + state.matched[e], 0);
    const label = state.forest.get(blossoms.at(-1) ?? v)?.label;
    const inside = blossoms.length && `in ${run.blossomName(blossoms[0])}`;
    return [`y = ${reading.text(y)}`, `degree ${degree}/${run.f[v]}`, label, inside];
  },
  e(sight, e) {
    const { run, state, reading, around } = sight;
    if (reading.proof) return DESCRIBE.E(sight, run.whole(e));
    const [u, v] = run.ends[e];
    const yz = paying(run, e, around).reduce(
      (sum, id) => sum + state.blossoms.get(id).z,
      state.y[u] + state.y[v],
    );
    return [
      state.matched[e] ? "in F" : "not in F",
      `weight ${reading.text(reading.weight(e))}`,
      `yz = ${reading.text(reading.ofEdge(e, yz))}`,
    ];
  },
  E({ run, state, reading }, i) {
    if (!reading.proof) {
      const ends = state.matched[3 * i] + state.matched[3 * i + 2];
      return [["not taken", "half taken", "taken"][ends]];
    }
    const { weight, yz } = reading.whole(i);
    const part = `weight ${weight}, yz = ${yz} in the proof`;
    return [i < run.graph.ownEdges ? part : "not in the proof"];
  },
  b({ run, state, reading, around, name }, named) {
    if (reading.proof) {
      const z = reading.z(named);
      return [z === null ? "not in the proof" : `z = ${z} in the proof`];
    }
    const id = run.namesakes(named).find((its) => state.blossoms.has(its));
    if (id === undefined) return ["dissolved"];
    const place = around(id).length ? "nested" : state.forest.get(id)?.label;
    const { base } = state.blossoms.get(id);
    return [`z = ${reading.text(reading.z(id))}`, `base ${name(base)}`, place];
  },
};

export class ChangeLog {
  /** @type {Map<string, { steps: number[], texts: string[] }>} */
  #known = new Map();

  /**
   * @param {import("./history.js").History} history
   * @param {(v: number) => string} name of a vertex
   */
  constructor(history, name) {
    this.history = history;
    this.name = name;
  }

  /**
   * The steps in order, each with what the subject then became.
   * @param {string} reference
   * @param {import("./reading.js").Units} units
   */
  of(reference, units) {
    const key = `${this.history.run.lasting(reference)} ${units}`;
    const changes = this.#known.get(key) ?? this.#replay(reference, units);
    this.#known.set(key, changes);
    return changes;
  }

  /**
   * @param {string} reference
   * @param {import("./reading.js").Units} units
   */
  #replay(reference, units) {
    const { history, name } = this;
    const { run } = history;
    const [kind, number] = parse(reference);
    const parent = new Map();
    /** @param {number} node */
    const around = (node) => {
      const found = [];
      for (let id = parent.get(node); id !== undefined; id = parent.get(id)) found.push(id);
      return found;
    };
    /** @type {{ steps: number[], texts: string[] }} */
    const changes = { steps: [], texts: [] };
    let last;
    for (const state of history.states()) {
      const change = state.step ? run.change(state.step - 1) : {};
      for (const [id] of change.blossoms ?? [])
        for (const child of run.blossoms[id].children) parent.set(child, id);
      for (const id of change.dissolve ?? [])
        for (const child of run.blossoms[id].children) parent.delete(child);
      const reading = readingOf(run, state, units, state.step === run.length && run.proof?.duals);
      const parts = DESCRIBE[kind]({ run, state, reading, around, name }, number);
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
