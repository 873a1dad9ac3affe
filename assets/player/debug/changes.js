// The history of the selected vertex, edge or blossom. Each row leads to its step.
import { bisect, element, reveal } from "../dom.js";

const NEARBY = 80; // rows on each side of the current one

export class Changes {
  constructor(box, log) {
    Object.assign(this, { box, log });
  }

  show({ run, writer, reading, selected, snapshot }) {
    if (!selected) {
      this.box.replaceChildren(writer.phrase("no_history"));
      return;
    }
    const { steps, texts } = this.log.of(selected, reading.units);
    const current = bisect(steps, snapshot.step + 1) - 1;
    const from = Math.max(0, current - NEARBY);
    const rows = steps.slice(from, current + NEARBY).map((step, i) => {
      const attributes = { type: "button", "data-command": "event", "data-value": step };
      if (from + i === current) attributes["aria-current"] = "step";
      const when = `${step} · ${run.unfilled(step - 1).kind.replace("_", " ")}`;
      return element(
        "li",
        {},
        element("button", attributes, element("span", { class: "quiet" }, when), texts[from + i]),
      );
    });
    const focused = this.box.contains(document.activeElement);
    const heading = writer.phrase("history", { count: steps.length, name: selected });
    this.box.replaceChildren(heading, element("ol", { class: "outline history" }, ...rows));
    const row = this.box.querySelector("[aria-current]");
    if (row) reveal(this.box, row);
    if (focused) row?.focus({ preventScroll: true });
  }
}
