// The controls under the stage with which a student answers.
import { element, part } from "../dom.js";

export function button(label, action, style = "") {
  const node = element("button", { type: "button", class: style }, label);
  node.addEventListener("click", action);
  return node;
}

/** With nothing to offer, the legend comes back. */
export function offer(root, ...controls) {
  const bar = part(root, "answer");
  const focused = bar.contains(document.activeElement);
  bar.replaceChildren(...controls);
  bar.hidden = !controls.length;
  if (focused) bar.querySelector(".primary, button")?.focus();
}
