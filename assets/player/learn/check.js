// Check my answer: click it, paste it or open it, and Python says what is wrong with it.

import { element, part, signed } from "../dom.js";
import { definePanel } from "../model/registry.js";
import { termGroup } from "../panels/terms.js";
import { button } from "./answer-bar.js";

class Check {
  constructor(box, { run, writer, host, openPanel, attempt }) {
    Object.assign(this, { box, run, writer, host, openPanel, begin: attempt });
    this.list = box.querySelector(".checklist");
    this.text = box.querySelector("textarea");
    this.asked = 0;
    this.list.addEventListener("change", ({ target }) => this.attempt.toggle(Number(target.value)));
    box.querySelector("[type=file]").addEventListener("change", ({ target }) => {
      if (target.files.length) this.submit({ upload: target.files[0] });
      target.value = "";
    });
    this.commands = { verdict: () => this.submit({ text: this.text.value }) };
  }

  enter() {
    const { run, writer, host } = this;
    this.active = true;
    if (!this.attempt) {
      const check = () => this.submit({ edges: [...this.attempt.chosen] });
      this.attempt = this.begin([], {
        more: host ? [button("Check", check, "primary")] : [],
        holdsStage: true,
      });
      const row = (_, i) => {
        const tick = element("input", { type: "checkbox", value: i });
        const weight = element("span", { class: "quiet" }, signed(run.graph.weights[i]));
        return element("li", {}, element("label", {}, tick, ...writer.name(`E${i}`), weight));
      };
      this.list.append(...this.attempt.ends.map(row));
    }
    this.attempt.show();
  }

  leave() {
    this.active = false;
  }

  /** While this is open, what is pasted or dropped on the page is an answer and not a graph. */
  receive({ upload, text }) {
    if (!this.active) return false;
    if (!upload) this.text.value = text;
    this.submit(upload ? { upload } : { text });
    return true;
  }

  async submit(answer) {
    const number = ++this.asked;
    const complaint = part(this.box, "check-error");
    complaint.textContent = "";
    const blossoms = Object.keys(this.run.proof?.duals?.z ?? {}).map(Number);
    try {
      const review = await this.host.review({ ...answer, blossoms });
      if (this.active && number === this.asked) this.present(review);
    } catch (error) {
      complaint.textContent = error.message;
      if (!this.active) return;
      this.attempt.show(); // an earlier verdict would seem to be about this answer
      this.openPanel("attempt");
    }
  }

  present({ story, waste }) {
    const { attempt, writer } = this;
    const { answer, add = [], remove = [], verdict } = story.marks;
    attempt.chosen = new Set(answer);
    const improve = () => {
      const kept = answer.filter((i) => !remove.includes(i));
      this.submit({ edges: [...kept, ...add] });
    };
    this.reviewed = story;
    part(this.box, "waste").replaceChildren(...(waste ? [termGroup(writer, waste, false)] : []));
    attempt.present(story, story.marks.add ? [button("Flip the walk", improve, "primary")] : null);
    this.openPanel(verdict && story.marks.proof ? "proof" : "attempt");
    this.box.scrollTop = 0;
  }

  show({ story }) {
    for (const tick of this.list.querySelectorAll("input")) {
      tick.checked = this.attempt.chosen.has(Number(tick.value));
    }
    part(this.box, "waste").hidden = story !== this.reviewed;
  }
}

definePanel({
  name: "attempt",
  title: "Your edges",
  activities: ["attempt"],
  create: (box, tools) => new Check(box, tools),
});
