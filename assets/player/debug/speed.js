// @ts-check
// Why it is fast: the quantities of each scale, and this run beside another.
import { part } from "../dom.js";
import { definePanel } from "../model/registry.js";
import { Compare } from "./compare.js";
import { Scales } from "./scales.js";

definePanel({
  name: "speed",
  title: "Speed",
  activities: ["debug"],
  create(box, tools) {
    const { draft, analysis, method } = tools.run.data;
    const compare = new Compare(box, { ...tools, draft, own: analysis });
    const scales = new Scales(part(box, "scales"), tools);
    const scaled = !method.without.includes("scales");
    part(box, "scales").hidden = !scaled;
    return {
      commands: { ...compare.commands, ...scales.commands },
      /** @param {any} frame */
      show(frame) {
        compare.show();
        if (scaled) scales.show(frame);
      },
    };
  },
});
