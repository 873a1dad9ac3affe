// The certificate or the barrier, term by term.

import { element } from "../dom.js";
import { definePanel } from "../model/registry.js";
import { term, termGroup } from "./terms.js";

class Proof {
  constructor(box) {
    this.box = box;
  }

  show({ run, writer, story, interlude }) {
    const { box } = this;
    const { proof } = run;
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

definePanel({
  name: "proof",
  title: "Proof",
  activities: ["lessons", "watch", "play", "attempt", "debug"],
  showsDuals: true,
  create: (box) => new Proof(box),
});
