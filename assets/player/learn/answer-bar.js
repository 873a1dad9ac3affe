// The controls under the stage with which a student answers.
import { element } from "../dom.js";

export function button(label, action, style = "") {
  const node = element("button", { type: "button", class: style }, label);
  node.addEventListener("click", action);
  return node;
}

export class AnswerBar {
  constructor(box) {
    this.box = box;
  }

  /** With nothing to offer, the legend comes back. */
  offer(...controls) {
    const { box } = this;
    const focused = box.contains(document.activeElement);
    box.replaceChildren(...controls);
    box.hidden = !controls.length;
    const next = box.querySelector(focused ? "input, .primary, button" : "input");
    next?.focus({ preventScroll: true });
  }
}
