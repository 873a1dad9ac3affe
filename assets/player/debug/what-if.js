// Run this graph, or one that is sure to break, with a step left out.

import { part } from "../dom.js";
import { definePanel } from "../model/registry.js";

class WhatIf {
  constructor(box, { run, writer, host }) {
    const { omitted } = run.data;
    box.querySelector('[data-command="omit"][data-value=""]').hidden = !omitted;
    const note = part(box, "what-if-note");
    note.replaceChildren(writer.phrase("what_if"));
    const rerun = (omit) =>
      host.rerun({ omit, method: "scaling" }, "debug").catch((error) => {
        note.textContent = error.message;
      });
    this.commands = { omit: rerun, breaking: (omit) => host.visit(`?what-if=${omit}`) };
  }

  show() {}
}

definePanel({
  name: "whatif",
  title: "What if",
  activities: ["debug"],
  needsApp: true,
  create: (box, tools) => new WhatIf(box, tools),
});
