import assert from "node:assert/strict";
import { test } from "node:test";
import { readings } from "../../assets/player/learn/typed-number.js";
import { filled } from "../../assets/player/model/forms.js";
import { decimal, undecimal } from "../../assets/player/model/reading.js";
import { tolerance } from "../../assets/player/panels/storyboard.js";
import { load, NAMES, stateOf } from "./runs.js";

test("a decimal is written exactly, and read back", () => {
  const cases = { "−0.05": -5n, 0: 0n, 12.5: 1250n, [`1${"0".repeat(30)}`]: 10n ** 32n };
  for (const [text, value] of Object.entries(cases)) {
    assert.deepEqual([decimal(value, 2), undecimal(text, 2)], [text, value]);
  }
});

test("in the input's units, an edge's yz is the sum of its terms, but for rounding", () => {
  for (const name of NAMES) {
    const { run } = load(name);
    const { reading, snapshot } = stateOf(
      name,
      `step=${run.length >> 1}&units=input&level=event`,
    ).frame;
    for (const e of reading.proof ? [] : run.ends.keys()) {
      const terms = [
        ...run.ends[e].map((v) => reading.y(v)),
        ...snapshot.paying(e).map((id) => reading.z(id)),
      ];
      const off = Math.abs(Number(terms.reduce((a, b) => a + b) - reading.yz(e)));
      assert.ok(off <= (reading.exact ? 0 : terms.length), `${name}: e${e}`);
    }
  }
});

test("once every bit is read, the two end pieces add up to the user's weight", () => {
  for (const name of ["prism", "moats"]) {
    const { run } = load(name);
    const { reading } = stateOf(name, `step=${run.length - 1}&units=input&level=event`).frame;
    for (const [i, text] of run.graph.weights.entries()) {
      const weight = reading.number(reading.weight(3 * i) + reading.weight(3 * i + 2));
      assert.equal(weight, (name === "moats" ? -1 : 1) * Number(text));
      assert.equal(reading.number(reading.whole(i).weight), weight);
    }
  }
});

test("the original view has the slack of each whole edge, and says when there is none yet", () => {
  const { scene, reading } = stateOf("prism", "step=200&view=original&numbers=slack").frame;
  for (const i of scene.run.graph.weights.keys()) {
    const { yz, weight } = reading.whole(i);
    assert.equal(scene.edgeNumber(3 * i + 1), reading.text(yz - weight));
  }
  assert.deepEqual([reading.units, scene.waiting], ["input", false]);
  assert.equal(stateOf("prism", "numbers=slack").scene.waiting, true);
});

test("a number is read as a student means it", () => {
  const meant = ["1/2", "½", "0,5", "250,000", "1,000", "many", "1/3"].map(readings);
  assert.deepEqual(meant, [["0.5"], ["0.5"], ["0.5"], ["250000", "250"], ["1000", "1"], [], []]);
});

test("a bound on an error is short, and never below the bound", () => {
  const texts = ["12.710822", "0.00123401", "0.00000991", "0.0000002", "999.9999", "7.67", "0"];
  const short = ["12.8", "0.00124", "1·10⁻⁵", "2·10⁻⁷", "1000", "7.67", "0"];
  assert.deepEqual(texts.map(tolerance), short);
});

test("a form is filled only at its holes", () => {
  const form = { flip: ["{1}", -2], title: [3, "v{1}", "={2}", "=-1"], line: null };
  const whole = { flip: [7, -2], title: [3, "v7", "=−9", "=-1"], line: null };
  assert.deepEqual(filled(form, [0, 7, -9]), whole);
});
