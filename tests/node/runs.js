// The runs that test_node.py has built, each with what the engine says of it.
import "../../assets/player/panels.js";
import "../../assets/player/views.js";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { follow } from "../../assets/player/model/address.js";
import { History } from "../../assets/player/model/history.js";
import { Run } from "../../assets/player/model/run.js";
import { PlayerState } from "../../assets/player/model/state.js";

const FOLDER = process.env.FFACTOR_RUNS;
const known = new Map();

export const NAMES = readdirSync(FOLDER).map((file) => file.replace(/\.json$/, ""));

/** Whatever changes a page in place throws. */
function frozen(_, value) {
  return Object.freeze(value);
}

export function load(name) {
  if (!known.has(name)) {
    const facts = JSON.parse(readFileSync(join(FOLDER, `${name}.json`), "utf8"), frozen);
    const run = new Run(facts.page);
    known.set(name, { ...facts, run, history: new History(run) });
  }
  return known.get(name);
}

export function stateOf(name, address = "") {
  const { run, history } = load(name);
  const state = new PlayerState(run, history, true);
  state.moved(false);
  follow(state, new URLSearchParams(address));
  return state;
}

/** The steps at which events of a kind happen. */
export function stepsOf(name, kind) {
  return load(name).kinds.flatMap((its, k) => (its === kind ? [k + 1] : []));
}
