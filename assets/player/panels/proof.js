// The certificate or the barrier, term by term. Pointing at a term lights what it is about.
import { element } from "../dom.js";

export class Proof {
  constructor(box, { proof, writer }) {
    Object.assign(this, { box, proof, writer });
  }

  term({ about, label, value }) {
    const attributes = about.length ? { "data-about": about.join(" ") } : {};
    return element(
      "li",
      attributes,
      element("span", {}, this.writer.sentence(label)),
      element("b", {}, value),
    );
  }

  group({ heading, terms, total }) {
    // Short terms stand in columns. The label is a template's number, and then its values.
    const short = terms.every(({ label }) => label.length <= 4 && !label.some(Array.isArray));
    return element(
      "section",
      {},
      element(
        "h4",
        {},
        element("span", {}, this.writer.sentence(heading)),
        element("b", {}, total),
      ),
      element(
        "ul",
        { class: short ? "terms short" : "terms" },
        ...terms.map((it) => this.term(it)),
      ),
    );
  }

  show({ story }) {
    const { box, proof, writer } = this;
    const ended = story.kind === "result";
    if (ended === this.ended) return;
    this.ended = ended;
    if (!ended) {
      const onward = { type: "button", class: "link", "data-command": "last" };
      const button = proof ? element("button", onward, "Go there") : "";
      box.replaceChildren(
        element("p", {}, writer.phrase(proof ? "no_proof" : "no_answer"), " ", button),
      );
      return;
    }
    const notes = proof.notes.flatMap((note) => [writer.sentence(note), " "]);
    const edges = (story.marks.answer ?? []).map((i) => `E${i}`);
    const sheet = element(
      "div",
      { class: "sheet", tabindex: 0, role: "group", "aria-label": "The terms of the proof" },
      element("p", { class: "quiet" }, ...notes),
      ...proof.groups.map((group) => this.group(group)),
      // A short factor is already listed in the explanation.
      edges.length > 7 ? element("p", {}, writer.phrase("factor", { edges })) : "",
    );
    const conclusion = proof.conclusion.map((term) => this.term(term));
    box.replaceChildren(sheet, element("ul", { class: "terms conclusion" }, ...conclusion));
  }
}
