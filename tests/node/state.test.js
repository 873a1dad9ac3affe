import assert from "node:assert/strict";
import { test } from "node:test";
import { afterChanges, History } from "../../assets/player/model/history.js";
import { defineView, views } from "../../assets/player/model/registry.js";
import { Run } from "../../assets/player/model/run.js";
import { PlayerState } from "../../assets/player/model/state.js";
import { Scene } from "../../assets/player/stage/scene.js";
import { load, NAMES, stateOf, stepsOf } from "./runs.js";

test("at the result, every view reads the proof's duals, whatever the units", () => {
  let proofs = 0;
  for (const name of NAMES) {
    const { run } = load(name);
    const duals = run.proof?.duals;
    for (const units of duals ? run.method.units : []) {
      const state = stateOf(name, `step=${run.length}&units=${units}&numbers=y`);
      for (const view of state.views) {
        state.setView(view);
        const { scene, reading } = state.frame;
        assert.deepEqual(
          reading.vertices().map((v) => scene.dual(v)),
          duals.y,
        );
        const z = reading.blossoms().map((id) => [id, scene.sleeveOf(id).z]);
        assert.deepEqual(Object.fromEntries(z), duals.z);
        proofs++;
      }
    }
  }
  assert.ok(proofs > 100);
});

test("at the result, the blowup view has a cover's own edges thick, and not the run's F", () => {
  const { scene, run } = stateOf("cover", "step=99999&view=blowup");
  const edges = [...Array(run.graph.ownEdges).keys()];
  const chosen = (i) => scene.answer.has(i);
  const thick = edges.map((i) => run.piecesOf(i).map((e) => scene.thick(e)));
  assert.deepEqual(
    thick,
    edges.map((i) => [chosen(i), !chosen(i), chosen(i)]),
  );
  assert.ok(edges.some((i) => chosen(i) !== Boolean(scene.snapshot.matched[3 * i])));
});

test("the ending opens its proof, and gives the panel back", () => {
  const state = stateOf("prism", "step=30&panel=outline");
  state.cursor.seek(state.run.length);
  assert.deepEqual([state.panel, Boolean(state.scene.proof)], ["proof", true]);
  state.cursor.step(-1);
  assert.deepEqual([state.panel, state.scene.proof], ["outline", null]);
});

test("at the result, a panel of duals brings them onto the stage", () => {
  const state = stateOf("prism", "step=9999&mode=debug");
  assert.equal(state.scene.proof, null);
  state.openPanel("tables");
  assert.equal(state.scene.proof, state.run.proof.duals);
});

test("a selected blossom is followed when it forms again, and into the proof", () => {
  const state = stateOf("prism", "level=event");
  const { run, cursor } = state;
  const ids = run.namesakes(run.size);
  cursor.seek(stepsOf("prism", "blossom_formation")[0]);
  state.select(`b${ids[0]}`);
  const followed = new Set();
  while (cursor.index < cursor.last) {
    cursor.step(1);
    followed.add(state.selected);
  }
  assert.deepEqual(
    [...followed],
    ids.map((id) => `b${id}`),
  );
  assert.ok(ids.length > 3 && ids.at(-1) in run.proof.duals.z);
});

test("a student's play has its own blossoms, and leaves the run alone", () => {
  const state = stateOf("plane");
  const { run } = state;
  const own = run.blossoms;
  const played = run.asPlayed({ blossoms: {}, proof: null });
  const story = { kind: "play", title: [], text: [], marks: {} };
  state.interrupt({ story, run: played, state: afterChanges(played, [run.change(0)]) });
  assert.deepEqual([state.frame.run.blossoms, state.frame.writer.run], [{}, played]);
  assert.equal(run.blossoms, own);
  state.cursor.step(1);
  assert.equal(state.frame.run, run);
});

test("only an app offers what needs Python, and only a plane has discs", () => {
  const state = stateOf("prism", "mode=debug");
  assert.equal(state.offers("whatif"), true);
  state.inApp = false;
  assert.equal(state.offers("whatif"), false);
  assert.deepEqual(state.views, ["blowup", "original", "contracted", "levels"]);
  assert.deepEqual(stateOf("plane").views, ["original", "contracted", "levels", "discs"]);
});

test("the player asks what a method has, and never which one it is", () => {
  for (const name of ["prism", "plane"]) {
    const { page } = load(name);
    const run = new Run({ ...page, method: { ...page.method, name: "another" } });
    const renamed = new PlayerState(run, new History(run), true);
    const shown = (state) => {
      state.cursor.seek(run.length >> 1);
      const { scene, views, charts } = state;
      return [views, charts, scene.view, scene.numbers, scene.dual(0)];
    };
    assert.deepEqual(shown(renamed), shown(stateOf(name)));
  }
});

test("a view that registers itself gets a key, and an address opens it", (context) => {
  context.after(() => views.delete("trial"));
  class Trial extends Scene {}
  defineView({ name: "trial", title: "Trial", hint: "", Scene: Trial });
  assert.equal(views.get("trial").key, "6");
  assert.ok(stateOf("prism", "step=30&view=trial").scene instanceof Trial);
});
