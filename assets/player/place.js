// Where the player is, as part of an address.
import { clamp } from "./dom.js";

function usualMode({ data }) {
  return data.lesson ? "lessons" : data.omitted ? "debug" : "watch";
}

/** An experiment opens where it broke. */
function usualStep({ data, run }) {
  return data.omitted ? run.length : 0;
}

/** The pairs that differ from how the run opens. A lesson keeps its own place. */
export function placeOf(player) {
  const { cursor, numbers, mode } = player;
  if (!cursor || (mode === "lessons" && player.data.lesson)) return [];
  const view = cursor.story.marks.view ?? "blowup";
  const usual = {
    step: usualStep(player),
    opening: 0,
    level: "moment",
    view,
    numbers: "auto",
    mode: usualMode(player),
  };
  const opening = cursor.index < 0 ? cursor.index - cursor.first : 0;
  const now = {
    step: cursor.end,
    opening,
    level: cursor.level,
    view: player.interlude ? view : player.scene.view,
    numbers,
    mode,
  };
  return Object.entries(now).filter(([key, value]) => value !== usual[key]);
}

/** Whatever makes no sense in the address is ignored. */
export function follow(player, address) {
  const { cursor, root } = player;
  const offered = (key, otherwise, selector = `[data-choice="${key}"] option`) => {
    const values = [...root.querySelectorAll(selector)].map(
      (node) => node.dataset.value ?? node.value,
    );
    return values.includes(address.get(key)) ? address.get(key) : otherwise;
  };
  const number = (key) => clamp(Number.parseInt(address.get(key), 10) || 0, 0, player.run.length);
  const view = offered("view", null, '[data-command="view"]');
  const step = address.has("step") ? number("step") : usualStep(player);
  cursor.set(offered("level", "moment"), step, number("opening"));
  [player.view, player.numbers] = [view ?? "blowup", offered("numbers", "auto")];
  player.moved(false, view);
  const mode = offered("mode", usualMode(player));
  if (mode !== player.mode)
    player.setMode(mode, mode === "debug" && player.data.omitted ? "monitor" : undefined);
}
