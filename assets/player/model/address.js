// @ts-check
// The state as part of an address, and back. A reload, a link and an export all come through here.
import { clamp } from "../dom.js";
import { ACTIVITIES, MODES } from "./modes.js";
import { panels } from "./registry.js";
import { NUMBERS } from "./shown.js";

/**
 * @typedef {import("./state.js").PlayerState} PlayerState
 * @typedef {[string, string | number][]} Pairs
 */

// The other activities open their panels and make their selections themselves.
const FREE = ["watch", "debug"];

/**
 * How a run opens. An experiment does so where it broke.
 * @param {PlayerState} state
 * @returns {Record<string, string | number>}
 */
function usual({ run, charts }) {
  const { lesson, omitted, method } = run.data;
  return {
    step: omitted ? run.length : 0,
    opening: 0,
    level: "moment",
    numbers: "auto",
    units: method.units[0],
    hub: lesson || omitted ? "shown" : "folded",
    follow: "0",
    card: charts[0],
    mode: lesson ? "lessons" : omitted ? "debug" : "watch",
  };
}

/** @param {PlayerState} state */
function usualPanel(state) {
  return state.run.data.omitted && state.activity === "debug" ? "monitor" : state.usualPanel;
}

/**
 * The pairs that differ from how the run opens. A lesson's page says the rest itself.
 * @param {PlayerState} state
 * @returns {Pairs}
 */
export function placeOf(state) {
  const { run, cursor, scene, interlude, activity, lessonPage } = state;
  const view = cursor.story.marks.view ?? run.method.view;
  const free = FREE.includes(activity);
  const picture = {
    at: state.arrangement.text,
    camera: state.following ? "" : (state.framing?.join("_") ?? ""),
  };
  const now =
    activity === "lessons" && run.data.lesson
      ? { page: lessonPage === null ? "" : lessonPage + 1, ...picture }
      : {
          step: cursor.end,
          opening: cursor.index < 0 ? cursor.index - cursor.first : 0,
          level: cursor.level,
          view: interlude ? view : scene.view,
          numbers: state.numbers,
          units: state.units,
          mode: activity,
          moves: state.record,
          hub: state.unfolded ? "shown" : "folded",
          follow: state.following ? "1" : "0",
          chart: state.enlarged ? state.chart : "",
          card: activity === "watch" && !state.enlarged ? state.chart : "",
          panel: free ? state.panel : "",
          select: (free && state.selected) || "",
          ...(free ? state.kept : {}),
          ...picture,
        };
  /** @type {Record<string, string | number>} */
  const otherwise = { ...usual(state), view, panel: usualPanel(state) };
  return Object.entries(now).filter(([key, value]) => value !== "" && value !== otherwise[key]);
}

/**
 * Whatever makes no sense in the address is ignored.
 * @param {PlayerState} state
 * @param {URLSearchParams} address
 */
export function follow(state, address) {
  const { run } = state;
  const otherwise = usual(state);
  /** @type {(key: string, values: readonly string[]) => string} */
  const among = (key, values) =>
    values.find((value) => value === address.get(key)) ?? `${otherwise[key] ?? ""}`;
  /** @type {(key: string) => number} */
  const whole = (key) => Number.parseInt(address.get(key) ?? "", 10) || 0;
  state.setActivity("watch");
  state.select(null);
  state.record = address.get("moves") ?? "";
  state.lessonPage = whole("page") > 0 ? whole("page") - 1 : null;
  state.unfolded = among("hub", ["shown", "folded"]) === "shown";
  state.following = address.get("follow") === "1";
  for (const { remembers: key } of panels.values())
    if (key) state.kept[key] = address.get(key) ?? "";
  state.arrangement.text = address.get("at") ?? "";
  const view = among("view", state.views) || null;
  state.goTo({
    level: among("level", run.method.levels),
    step: address.has("step") ? clamp(whole("step"), 0, run.length) : Number(otherwise.step),
    opening: clamp(whole("opening"), 0, run.length),
    numbers: among("numbers", NUMBERS),
    units: among("units", run.method.units),
    view,
  });
  if (view) state.view = view;
  const chart = among("chart", state.charts);
  state.showChart(chart || among("card", state.charts), Boolean(chart));
  // "speed" names a panel of Debug, and a mode's own name stands for its first activity.
  const mode = among("mode", [...ACTIVITIES, ...Object.keys(MODES), "speed"]);
  if (mode === "speed") state.setActivity("debug", "speed");
  else if (mode !== "watch") state.setActivity(Object(MODES)[mode]?.[0] ?? mode);
  if (FREE.includes(state.activity) && mode !== "speed") {
    const [subject, panel] = [address.get("select") ?? "", address.get("panel") ?? ""];
    if (run.has(subject)) state.select(subject);
    const wanted = state.offers(panel) ? panel : usualPanel(state);
    if (wanted !== state.panel) state.openPanel(wanted);
  }
  const framing = address.get("camera")?.split("_").map(Number);
  const sound = framing?.length === 3 && framing.every((x) => Math.abs(x) < 1e3) && framing[2] > 0;
  state.arranged(sound ? framing : null);
}
