// Predict, then see: the run pauses before key moments and asks what will happen.
import { bisect, element } from "../dom.js";
import { Quiz } from "./quiz.js";

export class Predict {
  constructor(player) {
    this.player = player;
    this.panel = player.root.querySelector('[data-panel="predict"]');
    this.questions = player.data.questions;
    this.steps = this.questions.map(({ step }) => step);
    this.verdicts = new Map(); // by question; null once asked, until it is answered
    this.commands = { question: () => this.ask(this.next(Number.POSITIVE_INFINITY)) };
  }

  enter() {
    const { cursor } = this.player;
    cursor.holdsBack = (end) => this.ask(this.next(end));
  }

  leave() {
    this.player.cursor.holdsBack = null;
  }

  /** The first question not yet asked, after this step and no later than `end`. */
  next(end) {
    const later = this.questions.slice(bisect(this.steps, this.player.cursor.end + 1));
    return later.find((question) => question.step <= end && !this.verdicts.has(question));
  }

  ask(question) {
    if (!question) return false;
    const { player } = this;
    const { cursor } = player;
    player.playback.pause();
    // Wait at the step before, so that stepping on shows what was asked about.
    const level = cursor.level === "event" ? "event" : "moment";
    cursor.go(level, player.run.indexAt(level, question.step) - 1);
    this.verdicts.set(question, null);
    new Quiz(player, question, {
      graded: (right) => {
        this.verdicts.set(question, right);
        player.showPanel();
      },
      done: () => cursor.step(1),
    });
    return true;
  }

  show({ writer }) {
    const verdicts = [...this.verdicts.values()].filter((verdict) => verdict !== null);
    const score = {
      right: verdicts.filter(Boolean).length,
      asked: verdicts.length,
      all: this.questions.length,
    };
    const [how, tally] = this.panel.querySelectorAll("p");
    how.replaceChildren(writer.phrase("predict"));
    tally.replaceChildren(element("span", {}, writer.phrase("score", score)));
    this.panel.querySelector("button").ariaDisabled = !this.next(Number.POSITIVE_INFINITY);
  }
}
