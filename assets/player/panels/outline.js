// The run's parts, phases and key moments as a list to click. Only the current branch is open.

import { element, reveal } from "../dom.js";
import { definePanel } from "../model/registry.js";

const NEARBY = 40; // moments listed on each side of the current one

class Outline {
  constructor(box, { run, writer, cursor }) {
    Object.assign(this, { box, run, writer });
    const { parts, phases, levels } = run.data;
    const title = (i) => writer.inertTitle(cursor.storyOf("moment", i));
    this.tiers = [
      { key: "part", ends: run.partEnds, label: (i) => parts[i].name },
      { key: "phase", ends: levels.phase.ends, label: (i) => phases[i].name },
      { key: "moment", ends: levels.moment.ends, label: title },
    ].filter(({ key }) => key !== "phase" || run.method.levels.includes("phase"));
  }

  /** The entries of a tier that end after `from` and by `to`. */
  list(depth, from, to, step) {
    const { key, ends, label } = this.tiers[depth];
    const deepest = depth === this.tiers.length - 1;
    const current = ends.findIndex((end) => end >= step);
    const entry = (i) => {
      const start = ends[i - 1] ?? 0;
      const attributes = {
        type: "button",
        "data-command": "go",
        "data-value": deepest ? ends[i] : start + 1,
      };
      const button = element("button", { ...attributes, "data-key": `${key} ${i}` }, label(i));
      const open = step > 0 && i === current;
      if (open) button.setAttribute("aria-current", deepest ? "step" : "true");
      return element(
        "li",
        {},
        button,
        open && !deepest ? this.list(depth + 1, start, ends[i], step) : "",
      );
    };
    const listed = (i) =>
      ends[i] > from && ends[i] <= to && (!deepest || Math.abs(i - current) <= NEARBY);
    return element(
      "ol",
      depth ? {} : { class: "outline" },
      ...[...ends.keys()].filter(listed).map(entry),
    );
  }

  show({ snapshot: { step } }) {
    const { box, run } = this;
    const moment = step ? run.indexAt("moment", step) : -1;
    if (moment === this.moment) return;
    this.moment = moment;
    const focused = box.contains(document.activeElement) && document.activeElement.dataset.key;
    box.replaceChildren(this.list(0, 0, run.length, step));
    box.querySelector(`[data-key="${focused}"]`)?.focus({ preventScroll: true });
    const current = box.querySelector('[aria-current="step"]');
    if (current) reveal(box, current);
  }
}

definePanel({
  name: "outline",
  title: "Outline",
  activities: ["watch"],
  create: (box, tools) => new Outline(box, tools),
});
