// The controls with which a student answers, in the card that asks and gives the feedback.
import { element } from "../dom.js";

export const LONG = 30; // characters

export function button(label, action, style = "") {
  const node = element("button", { type: "button", class: style }, label);
  node.addEventListener("click", action);
  return node;
}

export class AnswerBar {
  constructor(box) {
    this.box = box;
  }

  offer(...controls) {
    const { box } = this;
    const same = (control, i) => control === box.children[i];
    if (controls.length === box.children.length && controls.every(same)) return;
    const focused = box.contains(document.activeElement);
    box.replaceChildren(...controls);
    box.hidden = !controls.length;
    // Choices that are sentences read better one under another.
    const long = (control) => control.matches("button") && control.textContent.length > LONG;
    box.classList.toggle("stacked", controls.some(long));
    const next =
      box.querySelector("input:not([data-waits])") ??
      (focused && box.querySelector(".primary, button"));
    if (next) next.focus({ preventScroll: true });
  }
}
