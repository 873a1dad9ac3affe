// The lesson that came with this run, page by page.

import { element, part } from "../dom.js";
import { definePanel } from "../model/registry.js";
import { button } from "./answer-bar.js";
import { showContents } from "./contents.js";
import { progress, saveProgress } from "./progress.js";

const TURNS = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

class Lessons {
  constructor(box, tools) {
    const { run, writer, host, panel, lessonPage, turnTo, showChart, setGuided } = tools;
    const { attempt, quiz, swap, openPanel, stepAgain } = tools;
    const { data } = run;
    Object.assign(this, { box, run, writer, panel, lessonPage, turnTo, showChart, setGuided });
    Object.assign(this, { attempt, quiz, swap, openPanel, stepAgain });
    [this.lesson, this.visit] = [data.lesson, host?.visit];
    this.listing = !this.lesson;
    // A teacher's own lessons are listed before the course.
    const own = host?.lessons ?? [];
    this.course = [...own.map((its) => ({ ...its, slug: its.key })), ...data.course];
    this.commands = {
      turn: (direction) => this.open(this.state.page + Number(direction)),
      // An arrow key waits at an exercise. A clicker has no other key, so there it skips.
      onward: (skips) => {
        if (this.settled) this.open(this.state.page + 1);
        else if (skips) this.skip();
      },
      unskip: () => this.open(this.state.skipped[0]),
      again: () => {
        this.save({ checks: {} });
        this.open(0);
      },
      explore: () => this.guide(false),
      course: () => {
        this.listing = true;
        this.leave();
        this.stepAgain();
        this.openPanel("lesson");
      },
      lesson: (slug) => {
        const { id, key } = this.course.find((entry) => entry.slug === slug);
        if (id === this.lesson?.id) this.open(this.state.page);
        else this.visit(`?${key ?? `lesson=${slug}`}`);
      },
    };
  }

  get play() {
    return this.panel("play");
  }

  get state() {
    return progress(this.lesson.id);
  }

  save(changes) {
    saveProgress(this.lesson.id, changes);
  }

  enter() {
    if (!this.lesson) return;
    this.open(Math.min(this.lessonPage.get() ?? this.state.page, this.lesson.pages.length - 1));
  }

  leave() {
    this.lessonPage.set(null);
    this.play.leave();
    this.showChart(null);
    this.guide(false);
  }

  /** While a page guides, it has the side to itself, and the keys turn pages. */
  guide(on) {
    this.guiding = on;
    this.setGuided(on);
    part(this.box, "explore").hidden = !on || !this.explorable;
  }

  commandFor(key) {
    const playing = this.play.task && !this.play.task.done && this.play.commandFor(key);
    if (playing) return playing;
    // Where the arrows step through the run, a clicker still turns pages.
    const clicks = this.lesson?.guided && !this.listing && key.startsWith("Page");
    if (!(this.guiding || clicks) || !TURNS[key]) return undefined;
    return TURNS[key] > 0 ? ["onward", key === "PageDown"] : ["turn", -1];
  }

  open(index) {
    const { lesson, state } = this;
    const over = index >= lesson.pages.length;
    const finished = state.finished || !state.skipped.length;
    this.save(over ? { page: 0, finished } : { page: Math.max(0, index) });
    this.listing = over;
    this.play.leave();
    const page = lesson.pages[this.state.page];
    this.lessonPage.set(this.state.page);
    if (over) this.commands.course();
    else if (lesson.runs[page.run]) this.moveTo(page.run);
    else this.turnToPage(page, index > state.page);
  }

  /** The lesson is handed on to its other run. This player must first finish what it is doing. */
  moveTo(index) {
    const { lesson, run } = this;
    const own = { ...run.data, lesson: null };
    const runs = lesson.runs.map((other, i) => (i === index ? null : (other ?? own)));
    const next = lesson.runs[index];
    const { shell } = [next, ...runs].find(
      (its) => its?.shell && its.method.name === next.method.name,
    );
    this.leaving = true;
    queueMicrotask(() => this.swap({ ...next, shell, lesson: { ...lesson, runs } }));
  }

  turnToPage(page, forward) {
    const { run } = this;
    // A question about an event waits at the event before it.
    const step = page.question && !page.question.inPlace ? page.step - 1 : page.step;
    // A key moment also tidies up after its event, but one that sums up many would blur the point.
    const moments = run.data.levels[run.finest];
    const index = run.indexAt(run.finest, step);
    const exact = !this.lesson.guided || moments.ends[index] === step;
    const own = moments.stories[index] === step - 1 && exact;
    const level = (own && !page.question) || !step ? "moment" : "event";
    const setsWork = this.setsWork(page);
    this.explorable = !setsWork && !page.attempt && !page.chart && page.step > 0;
    this.guide(!page.explore);
    this.anchor = null; // the next frame is this page's own
    this.showChart(page.chart, this.guiding);
    this.turnTo({ ...page, level, step }, forward);
    this.settled = !setsWork;
    this.setWork(page);
    this.openPanel("lesson");
  }

  /** Whether the only ways on are to do what the page asks, or to skip it. */
  setsWork({ question, task, attempt }) {
    const solvable = this.run.data.proof?.duals;
    return Boolean(
      question || (task && this.play.possible) || (attempt && this.lesson.guided && solvable),
    );
  }

  setWork(page) {
    const here = this.state.page;
    const others = this.state.skipped.filter((number) => number !== here);
    const done = () => this.open(here + 1);
    const skipped = () => {
      // It has now been shown the answer, so it can no longer be right at the first try.
      const { checks } = this.state;
      const spoilt = page.check && page.question ? { [here]: false, ...checks } : checks;
      this.settled = true;
      this.save({ skipped: [...others, here].sort((a, b) => a - b), checks: spoilt });
    };
    const graded = (right) => {
      const { checks } = this.state;
      this.settled = true;
      this.save({ skipped: others, checks: page.check ? { [here]: right, ...checks } : checks });
    };
    this.skip = () => {
      skipped();
      done();
    };
    const solved = (right = true) => {
      graded(right);
      const onward = button("Continue", done, "primary");
      if (!page.task) return [onward];
      const verdict = right ? "✓ Done, with no move refused." : "Done, but a move was refused.";
      const again = button("Try again", () => this.open(here));
      return [element("p", { class: right ? "verdict clean" : "verdict" }, verdict), onward, again];
    };
    const work = this.setsWork(page) ? { more: [button("Skip", this.skip, "link")], solved } : {};
    if (page.attempt) this.attempt(page.attempt, page.question ? {} : work).show();
    if (page.task && this.play.possible) this.play.begin(page.task, work);
    const tells = this.lesson.guided;
    if (page.question) this.skip = this.quiz(page.question, { graded, skipped, done, tells }).skip;
  }

  show({ moves }) {
    const { box, writer, lesson } = this;
    if (this.leaving) return;
    this.anchor ??= moves;
    part(box, "course").hidden = !this.listing;
    part(box, "page").hidden = this.listing;
    if (this.listing) {
      showContents(box, this.visit ? this.course : [], lesson);
      return;
    }
    const index = Math.min(this.state.page, lesson.pages.length - 1);
    const page = lesson.pages[index];
    if (lesson.runs[page.run]) return;
    // A step of the run brings its explanation and its controls with it.
    if (moves !== this.anchor) {
      this.guide(false);
      if (this.play.task) this.play.leave();
    }
    part(box, "resume").hidden = moves === this.anchor && this.guiding !== page.explore;
    if (this.shown === index) return;
    this.shown = index;
    part(box, "page-number").textContent =
      `${lesson.title} · ${index + 1} of ${lesson.pages.length}`;
    part(box, "page-progress").style.width = `${(100 * (index + 1)) / lesson.pages.length}%`;
    const unplayable = page.task && !this.play.possible ? [{ phrase: "play_elsewhere" }] : [];
    part(box, "page-text").replaceChildren(
      page.check ? element("p", { class: "badge" }, "Check") : "",
      element("h3", {}, writer.sentence(page.title)),
      ...[...page.text, ...unplayable].map((words) => element("p", {}, writer.sentence(words))),
    );
    part(box, "page-text").scrollTop = 0;
    part(box, "laboratory").hidden = !page.laboratory || !this.visit;
    part(box, "laboratory").href = `lab/?preset=${page.laboratory}`;
    part(box, "page-next").textContent = index + 1 < lesson.pages.length ? "Continue" : "Finish";
    part(box, "page-next").hidden = this.setsWork(page);
    part(box, "page-back").ariaDisabled = !index;
  }
}

definePanel({
  name: "lesson",
  title: "Lesson",
  activities: ["lessons"],
  usesSelection: true,
  create: (box, tools) => new Lessons(box, tools),
});
