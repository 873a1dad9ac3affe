// What happened in this step, and why.
import { element, part } from "../dom.js";
import { unrollLabel } from "../unrolling.js";

export class Explanation {
  constructor(root, { run, writer }) {
    this.root = root;
    part(root, "name").textContent = run.data.name;
    part(root, "about").textContent = run.data.about;
    part(root, "banner").hidden = !run.data.omitted;
    if (run.data.omitted)
      part(root, "banner").append(writer.phrase("experiment", { omitted: `=${run.data.omitted}` }));
    const skip = root.querySelector('[data-command="landmark"]');
    skip.hidden = !run.data.landmark;
    if (run.data.landmark === run.length) skip.textContent = "Skip to the result";
  }

  show({ run, writer, story, snapshot, scene, offences, interlude, activity, passed }) {
    const { root } = this;
    const first = story.kind === "problem" && activity === "watch" && !interlude;
    const another = story !== this.story;
    if (another) {
      this.story = story;
      part(root, "headline").replaceChildren(writer.sentence(story.title));
      const sentences = story.text.map((words) => element("span", {}, writer.sentence(words), " "));
      part(root, "text").replaceChildren(...sentences);
    }
    part(root, "crumbs").textContent = interlude?.crumbs ?? run.crumbs(snapshot.step).join(" › ");
    if (passed) part(root, "crumbs").append(` · after ${passed} routine`);
    if (!scene.graphOnly && scene.reading.units !== run.method.units[0]) {
      part(root, "crumbs").append(" · this text is in held units");
    }
    const unroll = part(root, "unroll");
    unroll.textContent = unrollLabel(story.marks);
    unroll.hidden = !unroll.textContent || Boolean(interlude);
    part(root, "start").hidden = !first;
    part(root, "caption").hidden = !(first && run.data.about);
    const key = scene.key();
    part(root, "key").hidden = !key.length || (first && Boolean(run.data.about));
    part(root, "key").replaceChildren(writer.sentences(key));
    part(root, "legend").hidden = key.length > 0 || (first && Boolean(run.data.about));
    const fold = part(root, "fold");
    fold.hidden = !run.gadget || scene.graphOnly;
    fold.classList.toggle("urgent", scene.speaksOfGadget());
    part(root, "stub").hidden = fold.hidden || scene.gadget;
    const weighed = scene.numbers === "input" || (run.pieces === 1 && scene.numbers === "weight");
    part(root, "worth").hidden = !(run.graph.worths && (scene.proof || (weighed && !scene.asked)));
    part(root, "bracketed").hidden = !scene.proof;
    fold.textContent = scene.speaksOfGadget()
      ? `Uses the ${run.gadget}: show it`
      : `${scene.gadget ? "Fold" : "Show"} the ${run.gadget}`;
    part(root, "legend").classList.toggle("proving", Boolean(scene.proof));
    const blossomKey = part(root, "legend").querySelector(".key-blossom").closest("li");
    blossomKey.classList.toggle("due", scene.sleeves().length > 0);
    part(root, "thick").textContent = scene.asked ? "chosen" : "in F";
    part(root, "legend").dataset.mode = scene.graphOnly
      ? "graph"
      : scene.folded
        ? "folded"
        : "search";
    const status = writer.phrase("status", { deficiency: snapshot.deficiency() });
    part(root, "status").replaceChildren(scene.graphOnly ? "" : status);
    const health = part(root, "health");
    health.hidden = scene.graphOnly;
    health.className = `link ${offences.length ? "broken" : "holds"}`;
    health.replaceChildren(writer.phrase(offences.length ? "broken" : "hold"));
    part(root, "words").dataset.verdict = story.marks.verdict;
    part(root, "words").classList.toggle("asking", Boolean(interlude?.asks));
    this.fit();
    // Last, as it makes the browser lay out the page.
    if (another) part(root, "words").scrollTop = 0;
  }

  /** The card keeps its size, so that nothing below it moves. A long text gives way instead. */
  fit() {
    const words = part(this.root, "words");
    for (const size of ["", "0.93em", "0.86em", "0.8em"]) {
      words.style.fontSize = size;
      if (words.scrollHeight <= words.clientHeight + 1) break;
    }
  }
}
