// @ts-check
// A step that sums up dual adjustments, opened into frames that play one after another.
import { afterAdjustment } from "./model/history.js";
import { Snapshot } from "./model/snapshot.js";
import { names } from "./text.js";

const WHOLE = 12; // searches; more than these are not all played
const FIRST = 6; // enough to see the recover step come round twice

/** @typedef {{ singles?: number, searches?: [number, number] }} Marks see viz/schema.py */

/**
 * What the link that opens a step says, or "" if the step has no parts.
 * @param {Marks} marks
 */
export function unrollLabel({ singles, searches }) {
  if (!searches) return singles ? `Play the ${singles} one by one` : "";
  const [, count] = searches;
  if (count <= WHOLE) return `Play the ${count} one by one`;
  return singles ? `Play it in ${singles} parts` : `Play the first ${FIRST} one by one`;
}

/**
 * Each frame is a function that shows it.
 * @param {any} state a PlayerState
 * @returns {(() => void)[]}
 */
export function unrolled(state) {
  const { cursor } = state;
  /** @type {Marks} */
  const { singles, searches } = cursor.story.marks;
  /** @type {number[]} */
  const adjustments = cursor.byKind.dual_adjustment;
  const steps = adjustments.filter((step) => step > cursor.toldFrom && step <= cursor.end);
  if (!searches || (singles && searches[1] > WHOLE))
    return steps.map((step) => () => cursor.seek(step, "event", true));
  const [first, count] = searches;
  return steps
    .flatMap((step) => callsOf(state, step, count > WHOLE ? FIRST : WHOLE))
    .map((call, k) => {
      const unplayed = count > WHOLE ? count - k - 1 : 0;
      return () => state.interrupt(told(state.run, call, first + k, unplayed), true);
    });
}

/** @typedef {{ before: any, state: any, raised: number[], limit?: number }} Call */

/**
 * The first calls of EdmondsSearch that one event stands for. Each adjusts by 1 and recovers.
 * @param {any} player a PlayerState
 * @param {number} step
 * @param {number} most
 * @returns {Call[]}
 */
function callsOf({ run, history }, step, most) {
  const { limit } = run.story(step - 1).marks;
  const calls = [];
  let before = history.at(step - 1);
  while (calls.length < Math.min(most, Number(run.change(step - 1).adjust))) {
    const state = { ...afterAdjustment(run, before, 1n), step, form: "approximate" };
    const adjusted = new Snapshot(run, state);
    const undominated = [...run.ends.keys()].filter(
      (e) => state.matched[e] && adjusted.slack(e) < -adjusted.tolerance,
    );
    for (const e of undominated) state.y[run.ends[e][1]] -= adjusted.slack(e);
    calls.push({ before, state, raised: undominated.map((e) => run.ends[e][1]), limit });
    before = state;
  }
  return calls;
}

/**
 * @param {any} run
 * @param {Call} call
 * @param {number} k the search's number in its scale
 * @param {number} unplayed how many follow it, if they are not all played
 */
function told(run, { before, state, raised, limit }, k, unplayed) {
  const inner = [...state.forest.values()].some(({ label }) => label === "inner");
  const blossoms = [...state.forest.keys()].filter((node) => state.blossoms.has(node));
  /** @type {{ phrase: string, values?: object }[]} */
  const text = [{ phrase: inner ? "idle_both" : "idle_outer" }];
  if (blossoms.length)
    text.push({ phrase: "idle_z", values: { blossoms: names("b", blossoms, 3) } });
  if (raised.length) text.push({ phrase: "idle_recover", values: { at: names("v", raised, 3) } });
  const named = raised.slice(0, 3).map((v) => `v${v}`);
  if (limit !== undefined) {
    named.push(`e${limit}`);
    const [old, now] = [before, state].map((its) => new Snapshot(run, its).slack(limit));
    const target = state.matched[limit] ? 0n : -2n;
    const values = { e: `e${limit}`, old, now, target };
    text.push({ phrase: now === target ? "idle_arrival" : "idle_slack", values });
  }
  if (unplayed)
    text.push({ phrase: "idle_rest", values: { k: `=${unplayed.toLocaleString("en")}` } });
  const story = {
    kind: "dual_adjustment",
    line: "edmonds.adjust",
    title: { phrase: "idle_title", values: { k: `=${k.toLocaleString("en")}` } },
    text,
    marks: { changes: true, named, ...(limit !== undefined && { limit, edges: [limit] }) },
  };
  return { story, state, before };
}
