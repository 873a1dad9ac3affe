// Ask one question on the stage, grade the answer, and explain it.
import { element, signed } from "../dom.js";
import { decimal } from "../reading.js";
import { names, parse } from "../text.js";
import { button } from "./answer-bar.js";

const MOST_EXPLAINED = 3;

export class Quiz {
  /** `graded(right)` is called with the verdict, and `done()` when the student moves on. */
  constructor({ run, writer, bar, interrupt, frame }, question, { graded, done }) {
    Object.assign(this, { run, writer, bar, interrupt, frame, question, graded, done });
    this.picked = new Set();
    // A lesson's own question is asked over whatever is on the stage.
    this.stageStory = question.inPlace ? frame().story : question.prompt;
    this.ask();
    bar.offer(...this.controls(), button("Skip", done, "link"));
  }

  present({ title, text }, marks, onPick) {
    const { stageStory, question } = this;
    const story = {
      ...stageStory,
      title,
      text,
      marks: { ...stageStory.marks, changes: false, ...marks },
    };
    this.interrupt({ story, step: question.step - 1, onPick });
  }

  ask() {
    const { prompt, reasons } = this.question;
    this.present(
      prompt,
      { picked: [...this.picked] },
      reasons ? (what) => this.toggle(what) : null,
    );
  }

  /** Where blossoms are asked for, a click on a vertex or an edge means the blossom around it. */
  toggle(reference) {
    const { run } = this;
    const { snapshot } = this.frame();
    const [kind, number] = parse(reference ?? " ");
    const v = { v: number, e: run.ends[number]?.[1] }[kind];
    const meant = [reference, `b${snapshot.parent.get(v)}`].find(
      (one) => one in this.question.reasons,
    );
    if (!meant) return;
    if (!this.picked.delete(meant)) this.picked.add(meant);
    this.ask();
  }

  controls() {
    const { choices, reasons } = this.question;
    if (choices.length) return choices.map((choice) => button(choice, () => this.grade(choice)));
    if (reasons) {
      const option = (reference) => new Option(this.writer.plainName(reference), reference);
      const options = Object.keys(reasons).map(option);
      const menu = element(
        "select",
        { "aria-label": "Pick by name" },
        new Option("Pick by name…", ""),
        ...options,
      );
      menu.addEventListener("change", () => {
        this.toggle(menu.value);
        menu.value = "";
      });
      return [menu, button("Check", () => this.gradePicks(), "primary")];
    }
    const input = element("input", { "aria-label": "The slack", placeholder: "slack", size: 6 });
    const check = () => {
      const typed = input.value.trim().replace("−", "-");
      const [, sign, whole, tail = ""] =
        /^([+-]?)(?=[.,]?\d)(\d*)(?:[.,](\d*))?$/.exec(typed) ?? [];
      input.ariaInvalid = whole === undefined;
      if (whole !== undefined)
        this.grade(decimal(BigInt(sign + whole + tail), tail.length).replace("−", "-"));
    };
    input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault(); // or it would also press the button that takes the focus
      check();
    });
    return [input, button("Check", check, "primary")];
  }

  grade(given) {
    const { answer, why } = this.question;
    const correction = { phrase: "the_answer", values: { answer: `=${signed(answer)}` } };
    this.conclude(given === answer, given === answer ? why : [correction, ...why], {});
  }

  gradePicks() {
    const { answer, reasons } = this.question;
    const mistakes = Object.keys(reasons).filter(
      (one) => this.picked.has(one) !== answer.includes(one),
    );
    const praise = answer.length
      ? { phrase: "all_right", values: { names: names("", answer, 6) } }
      : { phrase: "none_right" };
    const text = mistakes.length
      ? mistakes.slice(0, MOST_EXPLAINED).map((one) => reasons[one])
      : [praise];
    const more = mistakes.length - MOST_EXPLAINED;
    if (more > 0) text.push({ phrase: "more", values: { more } });
    this.conclude(!mistakes.length, text, { picked: answer, wrong: mistakes, unlabelled: false });
  }

  conclude(right, text, marks) {
    this.present(
      { title: { phrase: right ? "right" : "wrong" }, text },
      { ...marks, verdict: right },
    );
    this.bar.offer(button("Continue", this.done, "primary"));
    this.graded?.(right);
  }
}
