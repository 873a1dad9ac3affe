// The certificate or the barrier, term by term. Pointing at a term lights what it is about.
import { element } from "../dom.js";

function term(writer, { about, label, value }) {
  const attributes = about.length ? { "data-about": about.join(" ") } : {};
  return element(
    "li",
    attributes,
    element("span", {}, writer.sentence(label)),
    element("b", {}, value),
  );
}

export function termGroup(writer, { heading, terms, total }, columns = true) {
  // Short terms stand in columns. A label is a template, and then its values.
  const short =
    columns && terms.every(({ label }) => label.length <= 4 && !label.some(Array.isArray));
  return element(
    "section",
    { class: "term-group" },
    element("h4", {}, element("span", {}, writer.sentence(heading)), element("b", {}, total)),
    element(
      "ul",
      { class: short ? "terms short" : "terms" },
      ...terms.map((it) => term(writer, it)),
    ),
  );
}

export class Proof {
  constructor(box, { run, writer }) {
    Object.assign(this, { box, run, writer });
  }

  show({ story, interlude }) {
    const { box, writer } = this;
    const { proof } = this.run;
    const ended = story.kind === "result" || story.marks.proof;
    if (story === this.story) return;
    this.story = story;
    if (!ended && interlude?.holdsStage) {
      box.replaceChildren(element("p", {}, writer.phrase("proof_later")));
      return;
    }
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
      ...proof.groups.map((group) => termGroup(writer, group)),
      // A short factor is already listed in the explanation.
      edges.length > 7 ? element("p", {}, writer.phrase("factor", { edges })) : "",
    );
    const conclusion = proof.conclusion.map((it) => term(writer, it));
    box.replaceChildren(sheet, element("ul", { class: "terms conclusion" }, ...conclusion));
  }
}
