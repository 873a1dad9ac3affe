import assert from "node:assert/strict";
import { test } from "node:test";
import { ChangeLog } from "../../assets/player/model/change-log.js";
import { INVARIANTS, offences } from "../../assets/player/model/invariants.js";
import { Snapshot } from "../../assets/player/model/snapshot.js";
import { load, NAMES, stepsOf } from "./runs.js";

const listed = (run, state) =>
  offences(run, new Snapshot(run, state))
    .map((offence) => offence.join(" "))
    .sort();

test("any state, sought in any order, is the engine's", () => {
  for (const name of NAMES) {
    const { run, history, states } = load(name);
    for (const [step, wanted] of Object.entries(states).reverse()) {
      const snapshot = new Snapshot(run, history.at(Number(step)));
      const edges = [...run.ends.keys()];
      const found = {
        y: snapshot.y.map(String),
        yz: edges.map((e) => String(snapshot.yz(e))),
        matched: edges.filter((e) => snapshot.matched[e]),
        blossoms: [...snapshot.blossoms.keys()],
      };
      assert.deepEqual(found, wanted, `${name} at ${step}`);
    }
  }
});

test("the invariants hold at every event, but for the last of an experiment", () => {
  for (const name of NAMES) {
    const { run, history, violations } = load(name);
    assert.equal(violations.length > 0, name.startsWith("what-if"));
    for (const state of history.states()) {
      const wanted = state.step === run.length ? violations : [];
      assert.deepEqual(listed(run, state), wanted, `${name} at ${state.step}`);
    }
  }
});

function damage(state, [what, k, value]) {
  if (what === "flip") {
    state.previous = state.previous.slice();
    for (const factor of [state.matched, state.previous]) factor[k] ^= 1;
  } else if (what in state) {
    state[what][k] = BigInt(value);
  } else {
    state.blossoms.set(k, {
      ...state.blossoms.get(k),
      [what]: what === "z" ? BigInt(value) : value,
    });
  }
  return state;
}

test("in a damaged state, the monitor finds just what the engine's checker does", () => {
  const seen = new Set();
  for (const name of NAMES) {
    const { run, history, damages } = load(name);
    for (const [step, slip, wanted] of damages) {
      assert.deepEqual(
        listed(run, damage(history.at(step), slip)),
        wanted,
        `${name} ${step} ${slip}`,
      );
      for (const offence of wanted) seen.add(offence.split(" ")[0]);
    }
  }
  // No one slip makes two blossoms overlap.
  assert.deepEqual([...seen, "laminarity"].sort(), INVARIANTS.toSorted());
});

test("two blossoms on the same children are not laminar", () => {
  const { run, history } = load("prism");
  const state = history.at(stepsOf("prism", "blossom_formation")[0]);
  const [[id, blossom]] = state.blossoms;
  state.blossoms.set(run.namesakes(id)[1], blossom);
  assert.ok(listed(run, state).includes(`laminarity b${id}`));
});

test("an edge's history has the steps at which its place in F, its weight or its yz changes", () => {
  const { run, history } = load("nested");
  const facts = [...Array(run.length + 1).keys()].map((step) => {
    const snapshot = new Snapshot(run, history.at(step));
    return `${snapshot.matched[4]} ${snapshot.weight[4]} ${snapshot.yz(4)}`;
  });
  const changes = [...facts.keys()].filter((step) => step && facts[step] !== facts[step - 1]);
  assert.deepEqual(new ChangeLog(history, String).of("e4", "held").steps, [...changes, run.length]);
});

test("a blossom's history goes on when it forms again, and ends in the proof", () => {
  const { run, history } = load("prism");
  const [first, second] = run.namesakes(run.size);
  const log = new ChangeLog(history, String);
  const { texts } = log.of(`b${first}`, "held");
  assert.ok(texts.filter((text) => text === "dissolved").length > 2);
  assert.match(texts.at(-1), /^z = \d+ in the proof$/);
  assert.equal(log.of(`b${second}`, "held").texts, texts);
});
