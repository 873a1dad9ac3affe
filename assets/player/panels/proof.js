// The arithmetic of the certificate or of the barrier.
import { element } from "../dom.js";

export class Proof {
  constructor({ root, run, writer }) {
    Object.assign(this, { run, writer });
    this.panel = root.querySelector('[data-panel="proof"]');
  }

  show({ story }) {
    const { run, writer } = this;
    if (story.kind !== "result") {
      this.panel.replaceChildren(writer.phrase("no_proof"));
      return;
    }
    const rows = run.data.proof.map(([label, value]) =>
      element(
        "tr",
        {},
        element("th", { scope: "row" }, writer.sentence(label)),
        element("td", {}, value),
      ),
    );
    const edges = (story.marks.answer ?? []).map((i) => `E${i}`);
    this.panel.replaceChildren(
      element("table", { class: "proof" }, ...rows),
      // A short factor is already listed in the explanation.
      edges.length > 7 ? element("p", {}, writer.phrase("factor", { edges })) : "",
    );
  }
}
