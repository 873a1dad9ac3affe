// Each invariant in the form that is in force, and who breaks it.
import { element } from "../dom.js";
import { parse } from "../text.js";

const INVARIANTS = ["dominance", "tightness", "maturity", "laminarity", "parity", "sign"];
const MOST_OFFENDERS = 6;

export class Monitor {
  constructor(box, { writer }) {
    Object.assign(this, { box, writer });
  }

  show({ snapshot, offences }) {
    const { writer } = this;
    const offender = ([, name]) => {
      const [kind, e] = parse(name);
      const numbers = kind === "e" && { name, yz: snapshot.yz(e), weight: snapshot.weight[e] };
      return element(
        "li",
        {},
        numbers ? writer.phrase("offence yz", numbers) : writer.phrase("offence", { name }),
      );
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
      writer.phrase("form", { form: `=${snapshot.form}` }),
      element("ul", { class: "monitor" }, ...INVARIANTS.map(row)),
    );
  }
}
