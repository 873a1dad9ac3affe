// Predict, then see: the run pauses before key moments and asks what will happen.
import { bisect, element } from "../dom.js";

export class Predict {
  constructor(box, { run, writer, cursor, pause, quiz }) {
    Object.assign(this, { box, run, writer, cursor, pause, quiz });
    this.questions = run.data.questions;
    this.steps = this.questions.map(({ step }) => step);
    this.verdicts = new Map(); // by question; null once asked, until it is answered
    this.commands = { question: () => this.ask(this.next(Number.POSITIVE_INFINITY)) };
  }

  enter() {
    this.cursor.holdsBack = (end) => this.ask(this.next(end));
  }

  leave() {
    this.cursor.holdsBack = null;
  }

  /** The first question not yet asked, after this step and no later than `end`. */
  next(end) {
    const later = this.questions.slice(bisect(this.steps, this.cursor.end + 1));
    return later.find((question) => question.step <= end && !this.verdicts.has(question));
  }

  ask(question) {
    if (!question) return false;
    const { cursor } = this;
    this.pause();
    // Wait at the step before, so that stepping on shows what was asked about.
    const level = cursor.level === "event" ? "event" : "moment";
    cursor.go(level, this.run.indexAt(level, question.step) - 1);
    this.verdicts.set(question, null);
    this.quiz(question, {
      graded: (right) => {
        this.verdicts.set(question, right);
        this.show();
      },
      done: () => cursor.step(1),
    });
    return true;
  }

  show() {
    const { writer } = this;
    const verdicts = [...this.verdicts.values()].filter((verdict) => verdict !== null);
    const score = {
      right: verdicts.filter(Boolean).length,
      asked: verdicts.length,
      all: this.questions.length,
    };
    const [how, tally] = this.box.querySelectorAll("p");
    how.replaceChildren(writer.phrase("predict"));
    tally.replaceChildren(element("span", {}, writer.phrase("score", score)));
    this.box.querySelector("button").ariaDisabled = !this.next(Number.POSITIVE_INFINITY);
  }
}
