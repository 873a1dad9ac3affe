// The keyboard. Each key gives a command that a button also gives.
import { views } from "./model/registry.js";

const KEYS = {
  ArrowRight: ["next"],
  ArrowLeft: ["back"],
  PageDown: ["next"], // what a presenter's clicker sends
  PageUp: ["back"],
  ArrowDown: ["into"],
  ArrowUp: ["out"],
  Home: ["first"],
  End: ["last"],
  " ": ["play"],
  ",": ["pace", -1],
  ".": ["pace", 1],
  c: ["enlarge"],
  f: ["follow"],
  "+": ["zoom", 1],
  "=": ["zoom", 1],
  "-": ["zoom", -1],
  0: ["fit"],
  i: ["inspect"],
  p: ["present"],
  t: ["theme"],
  "?": ["help"],
  Escape: ["deselect"],
};
const JUMPS = {
  s: "scaling",
  b: "blossom_formation",
  a: "augmentation",
  d: "dual_adjustment",
  x: "dissolution",
};
const NUDGES = { ArrowRight: [1, 0], ArrowLeft: [-1, 0], ArrowDown: [0, 1], ArrowUp: [0, -1] };

/** Whether the focused element has its own use for this key. */
function taken(key, target) {
  if (document.querySelector("dialog[open]")) return true;
  // A lecturer's keys are of no use in a field for a number.
  if (target.matches(".answer-bar input") && /^(PageDown|PageUp|p)$/i.test(key)) return false;
  if (target.closest("input, textarea, select, details[open]")) return true;
  if (key === " ") return Boolean(target.closest("button, summary"));
  const scrolls =
    target.matches("[role=group][tabindex]") && target.scrollHeight > target.clientHeight;
  return scrolls && target.dataset.tabbed && ["ArrowUp", "ArrowDown"].includes(key);
}

/** `own(key)` gives the activity's own use for a key, which comes first. */
export function commandFor(event, focused, own) {
  // WebKit leaves the focus in a field whose dialog has closed.
  const target = focused.getClientRects().length ? focused : document.body;
  if (event.ctrlKey || event.metaKey || event.altKey || taken(event.key, target)) return null;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  if (event.shiftKey && NUDGES[key]) return ["nudge", NUDGES[key]];
  if (own(key)) return own(key);
  if (key === "r") return ["resume", event.shiftKey ? -1 : 1];
  if (JUMPS[key]) return ["jump", event.shiftKey ? -1 : 1, JUMPS[key]];
  const view = [...views.values()].find((its) => its.key === key);
  return view ? ["view", view.name] : (KEYS[key] ?? null);
}
