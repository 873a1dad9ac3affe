import assert from "node:assert/strict";
import { test } from "node:test";
import { along, distance, Geometry, toSegment } from "../../assets/player/stage/geometry.js";
import { ticks } from "../../assets/player/stage/level-axis.js";
import { extent } from "../../assets/player/stage/regions.js";
import { box, Space } from "../../assets/player/stage/space.js";
import { stateOf, stepsOf } from "./runs.js";

test("the distance to a segment is to its nearest point", () => {
  const to = (point) => toSegment(point, [0, 0], [10, 0]);
  assert.deepEqual([to([5, 3]), to([-3, 4]), toSegment([3, 4], [0, 0], [0, 0])], [3, 5, 5]);
});

test("a bent edge passes through its bend", () => {
  const points = [
    [0, 0],
    [10, 0],
  ];
  const drawing = { run: { ends: [[0, 1]] }, points, bends: new Map([[0, [0, 4]]]) };
  assert.deepEqual(
    [0.25, 0.5, 1].flatMap((share) => along(drawing, 0, share)),
    [2.5, 2, 5, 4, 10, 0],
  );
});

test("the beads of an edge follow a dragged end", () => {
  const { run, arrangement } = stateOf("prism");
  const geometry = new Geometry(run, arrangement);
  const [u] = run.originalEnds(0);
  const before = structuredClone(geometry.threaded(false));
  arrangement.move(u, 30, 0);
  const moved = geometry.threaded(false).map((point, v) => distance(point, before[v]));
  const beads = run.incident[u].flatMap((e) => run.ends[3 * run.whole(e) + 1]);
  assert.deepEqual(
    [...moved.keys()].filter((v) => moved[v] > 1e-9),
    [u, ...beads],
  );
  assert.ok(moved[run.n] > moved[run.n + 1]);
});

test("the contracted view gathers a blossom at one point, clear of the other vertices", () => {
  const step = stepsOf("prism", "blossom_formation")[0];
  const { run, arrangement, scene } = stateOf("prism", `step=${step}&level=event&view=contracted`);
  const { points } = new Geometry(run, arrangement).arrange(scene, { zoom: 1 }, 1);
  const members = run.vertices(scene.nodes()[0]);
  const gaps = points.map((point) => distance(point, points[members[0]]));
  assert.ok(gaps.every((gap, v) => (members.includes(v) ? gap === 0 : gap > 20)));
});

test("labels take the first free place, and none if all are taken", () => {
  const space = new Space([0, 0, 100, 100]);
  space.take(box([20, 20], 20, 20));
  const places = [
    [22, 22],
    [200, 50],
    [60, 60],
  ];
  assert.deepEqual(space.place(places, 10, 10), [60, 60]);
  assert.ok(!space.place(places, 10, 10));
});

test("an extent holds every disc, negative ones too", () => {
  const area = extent([[0, 0]], [{ radii: [-5], moats: [{ reach: [[0, 3]] }] }]);
  assert.deepEqual(area.map(Math.round), [-5, -5, 5, 5]);
});

test("an axis has a few round values", () => {
  assert.deepEqual(ticks(-0.3, 1.05), [0, 0.5, 1]);
});
