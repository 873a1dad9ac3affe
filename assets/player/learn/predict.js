// Predict, then see: the run pauses before key moments and asks what will happen.

import { bisect, element } from "../dom.js";
import { definePanel } from "../model/registry.js";

class Predict {
  constructor(box, { run, writer, cursor, pause, quiz }) {
    Object.assign(this, { box, run, writer, cursor, pause, quiz });
    this.questions = run.data.questions;
    this.steps = this.questions.map(({ step }) => step);
    this.outcomes = new Map(); // by question: "right", "wrong" or "skipped"
    this.commands = {
      question: (index) => this.ask(this.questions[index] ?? this.next(Infinity) ?? this.open()[0]),
    };
  }

  /** Stepping on does not pass a question: it has to be answered or skipped. */
  enter() {
    this.cursor.holdsBack = (end) => this.asking || this.ask(this.next(end));
  }

  leave() {
    this.cursor.holdsBack = null;
  }

  /** The first question not yet dealt with, after this step and no later than `end`. */
  next(end) {
    const later = this.questions.slice(bisect(this.steps, this.cursor.end + 1));
    return later.find((question) => question.step <= end && !this.outcomes.has(question));
  }

  open() {
    return this.questions.filter(
      (question) => (this.outcomes.get(question) ?? "skipped") === "skipped",
    );
  }

  ask(question) {
    if (!question) return false;
    const { cursor, outcomes } = this;
    this.pause();
    // Wait at the step before, so that stepping on shows what was asked about.
    const level = cursor.level === "event" ? "event" : "moment";
    cursor.go(level, this.run.indexAt(level, question.step) - 1);
    // Only the first answer counts, as the feedback gives the right one away.
    const settle = (outcome) => {
      if ((outcomes.get(question) ?? "skipped") === "skipped") outcomes.set(question, outcome);
      this.asking = null;
      this.show();
    };
    this.quiz(question, {
      graded: (right) => settle(right ? "right" : "wrong"),
      skipped: () => settle("skipped"),
      done: () => cursor.step(1),
    });
    this.asking = question;
    this.show();
    return true;
  }

  /** Any other move of the cursor puts the question away, still open. */
  moved() {
    this.asking = null;
  }

  show() {
    const { box, writer, questions, outcomes } = this;
    const count = (outcome) => [...outcomes.values()].filter((its) => its === outcome).length;
    const [right, skipped] = [count("right"), count("skipped")];
    const score = { right, asked: right + count("wrong"), all: questions.length, skipped };
    const [how, tally] = box.querySelectorAll("p");
    how.replaceChildren(writer.phrase(questions.length ? "predict" : "no_questions"));
    tally.replaceChildren(
      questions.length ? writer.phrase(skipped ? "score_skipped" : "score", score) : "",
    );
    const dot = (question, i) => {
      const outcome = outcomes.get(question) ?? "open";
      const attributes = {
        type: "button",
        class: outcome,
        "data-command": "question",
        "data-value": i,
        "aria-label": `Question ${i + 1}: ${outcome}`,
        "aria-current": question === this.asking,
      };
      return element(
        "li",
        {},
        element("button", attributes, { right: "✓", wrong: "✗", skipped: "–" }[outcome] ?? i + 1),
      );
    };
    box.querySelector("ol").replaceChildren(...questions.map(dot));
    box.querySelector(".primary").hidden = Boolean(this.asking) || !this.open().length;
  }
}

definePanel({
  name: "predict",
  title: "Questions",
  activities: ["predict"],
  create: (box, tools) => new Predict(box, tools),
});
