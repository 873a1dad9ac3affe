// The tag that names each blossom and gives its z.
import { shape, update } from "../dom.js";
import { along, between, centroid, distance, route } from "./geometry.js";
import { brief, measure, sides } from "./label-places.js";
import { sleeveWidth, tongueWidth } from "./sleeves.js";
import { beside, box, Space } from "./space.js";

const MOST_TAGS = 12;

/** Tags give way only to what lasts, and to older tags, so they stay put from step to step. */
export function writeTags(notes, places) {
  const { scene } = notes;
  const { run, snapshot, before, marks } = scene;
  const ids = scene.sleeves();
  const shown = ids.filter((id) => ids.length <= MOST_TAGS || !snapshot.parent.has(id));
  if (scene.ghost() !== undefined) shown.push(marks.dissolved);
  const space = new Space(scene.window, places.withSleeves);
  // The middle of a whole edge is kept for its weight.
  const whole = (e) => run.pieces === 1 || (scene.folded && run.isMiddle(e));
  for (const e of ids.length && !run.graph.dense ? [...run.ends.keys()].filter(whole) : []) {
    space.take(box(along(scene, e, 0.5), 34 * scene.unit, 26 * scene.unit), 4);
  }
  for (const id of shown.sort((a, b) => a - b).slice(0, 2 * MOST_TAGS)) {
    const alive = id !== marks.dissolved;
    const { z, detail } = scene.sleeveOf(id);
    const heading = `${run.blossomName(id)}  z = ${brief(z)}`;
    const note = tag(notes, space, id, heading, detail, alive);
    const amount =
      alive &&
      marks.changes &&
      !scene.proof &&
      before.blossoms.has(id) &&
      scene.reading.z(id) - scene.earlier.z(id);
    if (!note || !amount) continue;
    const [width, height] = note.size;
    const corners = (w, h) =>
      [-1, 1].map((side) => [
        note.at[0] + (width - w) / 2,
        note.at[1] + (side * (height + h + 2)) / 2,
      ]);
    notes.changeChip(`change z ${id}`, amount, corners, "z ");
  }
}

/** In the hollow of the blossom's own cycle if it fits there, and else next to that cycle. */
function tag(notes, space, id, heading, detail, alive) {
  const { scene } = notes;
  const { run, unit } = scene;
  const cycle = run.blossoms[id].cycle.filter((e) => !scene.foldsAway(e)).slice(0, 40);
  if (!cycle.length) return null;
  const middles = cycle.map((e) => along(scene, e, 0.5));
  const [width, line] = measure(scene, Math.max(0.85 * heading.length, 10), 12);
  const size = [width + 4, 2 * line + 4];
  const reach = sleeveWidth(run, id, unit) / 2;
  const outside = [10, 26, 44, 68].flatMap((gap) =>
    cycle.flatMap((e, i) =>
      sides(scene, e).map((a) => beside(middles[i], a, reach + gap, ...size)),
    ),
  );
  // A dense graph's edges are not on the map, but a tag must at least leave its own cycle in sight.
  for (const e of run.graph.dense ? cycle : []) {
    space.takeRoute(route(scene, e), 2 * reach, 3);
  }
  for (const e of run.blossoms[id].I.slice(0, 40)) {
    if (!scene.foldsAway(e)) space.takeRoute(route(scene, e), tongueWidth(run, id, unit), 5);
  }
  const at = space.place([centroid(middles), ...outside], ...size);
  const style = `tag ${run.hue(id)}${alive ? "" : " gone"}`;
  const note = notes.write(`tag ${id}`, style, heading, at, size);
  if (!note) return null;
  if (note.children.length < 4) note.append(shape("text", { class: "detail" }));
  update(note, { "data-reference": `b${id}` });
  update(note.children[2], { y: -line / 2 });
  update(note.lastChild, { text: detail, y: line / 2 });
  const nearest = middles.reduce((a, b) => (distance(a, at) <= distance(b, at) ? a : b));
  const rim = between(nearest, at, Math.min(1, reach / distance(nearest, at)));
  notes.lead(note, rim);
  space.takeLine(at, rim, 4, 2);
  notes.space.take(box(at, ...size));
  return note;
}
