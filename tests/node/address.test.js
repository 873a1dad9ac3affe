import assert from "node:assert/strict";
import { test } from "node:test";
import { changesFor, constantIn } from "../../assets/app/constant.js";
import { follow, placeOf } from "../../assets/player/model/address.js";
import { panelsOf } from "../../assets/player/model/registry.js";
import { NUMBERS } from "../../assets/player/model/shown.js";
import { stateOf } from "./runs.js";

const addressOf = (state) => `${new URLSearchParams(placeOf(state))}`;

function seeded(seed) {
  return (among) => {
    seed = (seed * 48271) % 2147483647;
    return among[seed % among.length];
  };
}

function onShow(state) {
  const { scene, cursor, activity, panel, selected, enlarged, framing } = state;
  return {
    ...{ activity, panel, selected, enlarged, framing },
    chart: activity === "watch" && state.chart,
    step: [cursor.level, cursor.index],
    stage: [scene.view, scene.numbers, scene.duals, scene.gadget, scene.numbersKey],
    places: state.arrangement.originals.flat().map((x) => x.toFixed(1)),
  };
}

test("whatever the user does, its address opens on what was on show", () => {
  const keys = new Set();
  for (const [seed, name] of ["prism", "moats", "karate", "plane", "infeasible"].entries()) {
    const [state, pick] = [stateOf(name), seeded(seed + 1)];
    const { run, cursor } = state;
    const actions = [
      () => cursor.step(pick([1, -1])),
      () => cursor.seek(pick([0, 5, run.length >> 1, run.length])),
      () => cursor.setLevel(pick(run.method.levels)),
      () => state.setView(pick(state.views)),
      () => state.setNumbers(pick(NUMBERS)),
      () => state.setUnits(pick(run.method.units)),
      () => state.setActivity(pick(["watch", "debug"])),
      () => state.openPanel(pick(panelsOf(state.activity))),
      () => state.select(pick([null, "v1", "e2", "E1"])),
      () => state.toggle("unfolded"),
      () => state.activity === "watch" && state.showChart(pick(state.charts), pick([true, false])),
      () => state.arrangement.move(pick([0, 1, 2]), pick([-30, 12]), 7),
      () => state.arranged(pick([null, [0.1, -0.2, 2]])),
    ];
    for (let k = 0; k < 150; k++) {
      pick(actions)();
      const address = addressOf(state);
      assert.deepEqual(onShow(stateOf(name, address)), onShow(state), `${name}#${address}`);
      for (const [key] of placeOf(state)) keys.add(key);
    }
  }
  assert.ok(keys.size >= 14, [...keys].join());
});

test("a run that is as it opens needs no address, and nor does the ending's proof", () => {
  assert.equal(addressOf(stateOf("prism")), "");
  assert.equal(addressOf(stateOf("what-if parity")), "");
  const state = stateOf("prism", "step=99999");
  assert.equal(addressOf(state), `step=${state.run.length}`);
});

test("an address leaves nothing of the one before it", () => {
  const state = stateOf("prism", "step=40&select=v1&at=0_5_5&camera=0_0_2&mode=debug&numbers=y");
  follow(state, new URLSearchParams());
  assert.deepEqual(onShow(state), onShow(stateOf("prism")));
});

test("what makes no sense is ignored", () => {
  const nonsense = [
    "step=-4&level=x&view=discs&numbers=x&units=x&mode=x&panel=lesson&chart=x&card=x",
    "select=v999&at=999_1_1_0_NaN_1_0_1e99_0_x&camera=1_2",
    "select=b0&camera=0_0_-1",
    "select=constructor&mode=constructor&view=constructor",
  ];
  for (const address of nonsense) assert.equal(addressOf(stateOf("prism", address)), "", address);
});

test("the released names of modes still open", () => {
  const opened = (mode) => {
    const { activity, panel } = stateOf("prism", `mode=${mode}`);
    return `${activity} ${panel}`;
  };
  assert.deepEqual(["speed", "learn", "practise", "predict", "attempt"].map(opened), [
    "debug speed",
    "lessons lesson",
    "play play",
    "predict predict",
    "attempt attempt",
  ]);
});

test("a step with no C means the released run", () => {
  const page = { constant: { c: "paper", released: { c: "4", order: "2" } } };
  const wanted = (address) => constantIn(new URLSearchParams(address), new URLSearchParams());
  assert.deepEqual(
    ["", "step=3", "step=3&c=paper", "c=2"].map((address) => changesFor(page, wanted(address))),
    [null, page.constant.released, null, { c: "2", order: "" }],
  );
});
