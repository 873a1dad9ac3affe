// Where the player is, as part of an address.
import { clamp } from "../dom.js";
import { ACTIVITIES, MODES } from "./modes.js";

/** How a run opens. An experiment does so where it broke. */
function usual(run) {
  const { lesson, omitted, method } = run.data;
  return {
    step: omitted ? run.length : 0,
    opening: 0,
    level: "moment",
    numbers: "auto",
    units: method.units[0],
    moves: "",
    hub: lesson || omitted ? "shown" : "folded",
    follow: "0",
    chart: "",
    mode: lesson ? "lessons" : omitted ? "debug" : "watch",
  };
}

/** The pairs that differ from how the run opens. A lesson keeps its own place. */
export function placeOf(state) {
  const { run, cursor, scene, interlude, numbers, units, activity, record } = state;
  if (activity === "lessons" && run.data.lesson) return [];
  const view = cursor.story.marks.view ?? run.method.views[0];
  const now = {
    step: cursor.end,
    opening: cursor.index < 0 ? cursor.index - cursor.first : 0,
    level: cursor.level,
    view: interlude ? view : scene.view,
    numbers,
    units,
    mode: activity,
    moves: record,
    hub: state.unfolded ? "shown" : "folded",
    follow: state.following ? "1" : "0",
    chart: state.enlarged ? state.chart : "",
  };
  const otherwise = { ...usual(run), view };
  return Object.entries(now).filter(([key, value]) => value !== otherwise[key]);
}

/** Whatever makes no sense in the address is ignored. */
export function follow(root, state, address) {
  const { run } = state;
  const otherwise = usual(run);
  const among = (key, values) =>
    values.includes(address.get(key)) ? address.get(key) : (otherwise[key] ?? null);
  const number = (key) => clamp(Number.parseInt(address.get(key), 10) || 0, 0, run.length);
  const numbers = [...root.querySelector('[data-choice="numbers"]').options];
  state.setActivity("watch");
  state.record = address.get("moves") ?? "";
  const page = Number.parseInt(address.get("page"), 10);
  state.lessonPage = page > 0 ? page - 1 : null;
  state.unfolded = among("hub", ["shown", "folded"]) === "shown";
  state.following = address.get("follow") === "1";
  const view = among("view", run.method.views);
  state.goTo({
    level: among("level", run.method.levels),
    step: address.has("step") ? number("step") : otherwise.step,
    opening: number("opening"),
    numbers: among(
      "numbers",
      numbers.map(({ value }) => value),
    ),
    units: among("units", run.method.units),
    view,
  });
  if (view) state.view = view;
  const chart = among("chart", state.charts);
  state.showChart(chart || state.chart, Boolean(chart));
  // "speed" names a panel of Debug, and a mode's own name stands for its first activity.
  const named = among("mode", [...Object.keys(ACTIVITIES), ...Object.keys(MODES), "speed"]);
  if (named === "speed") state.setActivity("debug", "speed");
  else if (named === "debug" && run.data.omitted) state.setActivity("debug", "monitor");
  else if (named !== "watch") state.setActivity(MODES[named]?.[0] ?? named);
}
