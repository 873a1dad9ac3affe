// A page to read: the front door, with a graph to try by hand, or the teachers' page.
import "../player/views.js";
import { part } from "../player/dom.js";
import { AnswerBar } from "../player/learn/answer-bar.js";
import { Attempt } from "../player/learn/attempt.js";
import { nextLesson, progress, standing } from "../player/learn/progress.js";
import { History } from "../player/model/history.js";
import { Run } from "../player/model/run.js";
import { PlayerState } from "../player/model/state.js";
import { reducedMotion } from "../player/stage/motion.js";
import { Stage } from "../player/stage/stage.js";
import { Writer } from "../player/text.js";
import { restoreTheme, toggleTheme } from "../player/theme.js";

const BEAT = 1100; // ms between two edges, while the picture plays by itself

export class Sheet {
  constructor(root, data) {
    restoreTheme();
    Object.assign(this, { root, data });
    root.innerHTML = data.shell;
    root.classList.remove("guided", "held", "presenting");
    Object.assign(root.dataset, { mode: "sheet", activity: "", open: "", story: "" });
    this.lifetime = new AbortController();
    const click = (event) => {
      if (event.target.closest('[data-command="theme"]')) toggleTheme();
    };
    root.addEventListener("click", click, { signal: this.lifetime.signal });
    if (!data.picture) return;
    this.offerCourse(data.course);
    this.offerPicture(new Run(data.picture), data.sample);
  }

  offerCourse(course) {
    const next = course.find(({ id, listed }) => listed && progress(id).page) ?? nextLesson(course);
    if (!next || !course.some(({ id, listed }) => listed && standing(id))) return;
    const link = part(this.root, "take-course");
    link.setAttribute("href", `?lesson=${next.slug}`);
    link.querySelector("strong").textContent = "Go on with the course";
    link.querySelector("span").textContent = next.title;
  }

  /** It fills in a poor answer, edge by edge, until the visitor takes over. */
  offerPicture(run, sample) {
    const { root } = this;
    const state = new PlayerState(run, new History(run));
    const writer = Writer.of(run);
    state.on("scene", () => this.stage.show(state.scene, false));
    const interrupt = (interlude) => {
      const { story } = interlude;
      state.interrupt(interlude);
      if (!this.touched) return;
      const words = story.text.flatMap((sentence) => [writer.sentence(sentence), " "]);
      part(root, "verdict").replaceChildren(...words);
      for (const link of part(root, "verdict").querySelectorAll("a")) link.replaceWith(link.text);
    };
    const pick = (reference) => state.interlude.onPick(reference);
    this.stage = new Stage(part(root, "picture"), state, { pick, point() {} });
    const attempt = new Attempt({ run, bar: new AnswerBar(part(root, "aids")), interrupt }, []);
    attempt.show();
    const waiting = [...sample];
    const take = () => {
      attempt.toggle(waiting.shift());
      if (waiting.length) return;
      this.pause();
      const weight = attempt.write(attempt.weight(sample)).slice(1);
      part(root, "verdict").textContent =
        `This perfect factor weighs ${weight}. Can you beat it? Click edges to take or drop them.`;
    };
    if (reducedMotion()) while (waiting.length) take();
    else this.timer = setInterval(take, BEAT);
    const takeOver = () => {
      this.touched = true;
      this.pause();
    };
    for (const type of ["pointerdown", "focusin"])
      root.querySelector("figure").addEventListener(type, takeOver);
  }

  /** There are no steps to go to. */
  goTo() {}

  place() {
    return [];
  }

  pause() {
    clearInterval(this.timer);
  }

  destroy() {
    this.pause();
    this.lifetime.abort();
    this.stage?.destroy();
  }
}
