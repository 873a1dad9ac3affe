// Ask one question, grade the answer and explain it, all in the explanation's card.
import { element, signed } from "../dom.js";
import { names, parse } from "../text.js";
import { button, LONG } from "./answer-bar.js";
import { readings } from "./typed-number.js";

const MOST_EXPLAINED = 3;

export class Quiz {
  /**
   * `graded(right)` is called with the verdict, `skipped()` in its place, and then `done()`.
   * With `tells`, skipping shows the answer too, as its explanation may teach something new.
   */
  constructor({ run, writer, bar, interrupt, frame }, question, { graded, skipped, done, tells }) {
    Object.assign(this, { run, writer, bar, interrupt, frame, question, graded, done });
    this.picked = new Set();
    // A lesson's own question is asked over whatever is on the stage.
    this.stageStory = question.inPlace ? frame().story : question.prompt;
    this.ask();
    this.skip = () => {
      skipped();
      if (tells) this.tell();
      else done();
    };
    bar.offer(...this.controls(), button("Skip", this.skip, "link"));
  }

  present(text, marks, onPick) {
    const { stageStory, question } = this;
    const story = {
      ...stageStory,
      title: question.prompt.title,
      text,
      marks: { ...stageStory.marks, changes: false, ...marks },
    };
    this.interrupt({ story, step: question.step - 1, onPick, asks: true });
  }

  ask() {
    const { prompt, reasons } = this.question;
    const picked = [...this.picked];
    const sofar = picked.length
      ? [{ phrase: "picked", values: { names: names("", picked, 8) } }]
      : [];
    this.present(
      [...prompt.text, ...sofar],
      { picked },
      reasons ? (what) => this.toggle(what) : null,
    );
  }

  /** Where blossoms are asked for, a click on a vertex or an edge means the blossom around it. */
  toggle(reference) {
    const { run } = this;
    const { snapshot } = this.frame();
    const [kind, number] = parse(reference ?? " ");
    const around = { v: snapshot.parent.get(number), e: snapshot.cycleOf.get(number) }[kind];
    const meant = [reference && run.canonical(reference), `b${around}`].find(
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
    const input = element("input", {
      "aria-label": "Your answer",
      placeholder: "a number",
      size: 9,
    });
    const check = () => {
      const meant = readings(input.value);
      input.ariaInvalid = !meant.length;
      input.setCustomValidity(meant.length ? "" : "Type a number, such as 4, −2 or 1.5.");
      if (!input.reportValidity()) return;
      this.grade(meant.find((number) => number === signed(this.question.answer)) ?? meant[0]);
    };
    input.addEventListener("input", () => input.setCustomValidity(""));
    input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault(); // or it would also press the button that takes the focus
      check();
    });
    return [input, button("Check", check, "primary")];
  }

  grade(given) {
    const { why, choices, objections = {} } = this.question;
    const answer = choices.length ? this.question.answer : signed(this.question.answer);
    const values = { answer: `=${answer}`, given: `=${given}` };
    const objection = Object.hasOwn(objections, given) ? [objections[given]] : [];
    // Two long choices in one sentence would hide which is which.
    const wrong = given.length > LONG ? "wrong_choice" : "wrong";
    const verdict = { phrase: given === answer ? "right" : wrong, values };
    this.conclude(given === answer, [verdict, ...objection, ...why], {});
  }

  /** A right thing that was missed is marked apart from a wrong thing that was picked. */
  gradePicks() {
    const { answer, reasons, why } = this.question;
    const missed = answer.filter((one) => !this.picked.has(one));
    const wrong = [...this.picked].filter((one) => !answer.includes(one));
    const mistakes = [...wrong, ...missed];
    const list = (phrase, some) =>
      some.length ? [{ phrase, values: { names: names("", some, 6) } }] : [];
    const text = mistakes.length
      ? [{ phrase: "not_quite" }, ...list("picked_wrongly", wrong), ...list("missed", missed)]
      : answer.length
        ? list("all_right", answer)
        : [{ phrase: "none_right" }];
    // A lesson's own question has one explanation for its whole answer.
    text.push(...(why.length ? why : mistakes.slice(0, MOST_EXPLAINED).map((one) => reasons[one])));
    const picked = answer.filter((one) => this.picked.has(one));
    this.conclude(!mistakes.length, text, { picked, missed, wrong, unlabelled: false });
  }

  tell() {
    const { answer, choices, reasons, why } = this.question;
    const written = choices.length ? answer : signed(answer);
    const shown = reasons ? (answer.length ? names("", answer, 8) : "=none") : `=${written}`;
    const text = [{ phrase: "told", values: { answer: shown } }, ...why];
    this.present(text, reasons ? { picked: answer, unlabelled: false } : {});
    this.bar.offer(button("Continue", this.done, "primary"));
  }

  conclude(right, text, marks) {
    this.present(text, { ...marks, verdict: right });
    this.bar.offer(button("Continue", this.done, "primary"));
    this.graded(right);
  }
}
