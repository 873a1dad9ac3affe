import assert from "node:assert/strict";
import { test } from "node:test";
import { load, stateOf, stepsOf } from "./runs.js";

const { ends } = load("first-blossom");

for (const level of Object.keys(ends)) {
  test(`the level ${level} visits its own steps`, () => {
    const { cursor } = stateOf("first-blossom", `level=${level}`);
    const seen = [cursor.end];
    while (cursor.index < cursor.last) {
      cursor.step(1);
      seen.push(cursor.end);
    }
    assert.deepEqual(seen, [0, 0, ...ends[level]]);
  });
}

for (const kind of "blossom_formation augmentation dual_adjustment dissolution scaling".split(
  " ",
)) {
  test(`jumping to the next ${kind} and back`, () => {
    const { cursor } = stateOf("nested", "level=event");
    const [first, second] = stepsOf("nested", kind);
    const after = (direction) => {
      cursor.jump(kind, direction);
      return cursor.end;
    };
    assert.deepEqual([1, 1, -1, -1].map(after), [first, second, first, first]);
    assert.equal(cursor.nearest(kind, -1), undefined);
  });
}

test("into undoes out", () => {
  const { cursor } = stateOf("first-blossom");
  cursor.jump("blossom_formation", 1);
  const place = [cursor.level, cursor.index];
  cursor.out();
  cursor.out();
  assert.equal(cursor.level, "scale");
  cursor.into();
  cursor.into();
  assert.deepEqual([cursor.level, cursor.index], place);
});

test("a released address of a routine moment opens on its very state", () => {
  const levels = new Set();
  for (const end of load("hub").ends.moment) {
    const { cursor } = stateOf("hub", `step=${end}`);
    assert.equal(cursor.end, end);
    levels.add(cursor.level);
  }
  assert.deepEqual([...levels].sort(), ["detail", "moment"]);
});
