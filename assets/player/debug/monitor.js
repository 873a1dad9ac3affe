// Each invariant in the form that is in force, and who breaks it.

import { element } from "../dom.js";
import { INVARIANTS } from "../model/invariants.js";
import { definePanel } from "../model/registry.js";
import { parse } from "../text.js";

const MOST_OFFENDERS = 6;

class Monitor {
  constructor(box) {
    this.box = box;
  }

  show({ run, writer, snapshot, reading, offences }) {
    // Rounding could hide an offence, so converted numbers are followed by those that were judged.
    const converted = reading.units !== run.method.units[0];
    const offender = ([, name]) => {
      const [kind, e] = parse(name);
      if (kind !== "e" || reading.proof)
        return element("li", {}, writer.phrase("offence", { name }));
      const [yz, weight] = [reading.yz(e), reading.weight(e)].map((it) => `=${reading.text(it)}`);
      const held = ["as_held", { yz: snapshot.yz(e), weight: snapshot.weight[e] }];
      const phrases = [["offence yz", { name, yz, weight }], ...(converted ? [held] : [])];
      return element("li", {}, writer.sentences(phrases));
    };
    const row = (invariant) => {
      const found = offences.filter(([which]) => which === invariant);
      return element(
        "li",
        { class: found.length ? "broken" : "holds", "data-invariant": invariant },
        element(
          "b",
          { role: "img", "aria-label": found.length ? "Broken" : "Holds" },
          found.length ? "✗" : "✓",
        ),
        writer.phrase(invariant === "dominance" ? `dominance ${snapshot.form}` : invariant),
        element("ul", {}, ...found.slice(0, MOST_OFFENDERS).map(offender)),
      );
    };
    this.box.replaceChildren(
      writer.sentences([
        ["form", { form: `=${snapshot.form}` }],
        ...(reading.proof ? ["judged_last"] : converted ? ["judged_held"] : []),
      ]),
      element("ul", { class: "monitor" }, ...INVARIANTS.map(row)),
    );
  }
}

definePanel({
  name: "monitor",
  title: "Monitor",
  activities: ["debug"],
  usesSelection: true,
  create: (box) => new Monitor(box),
});
