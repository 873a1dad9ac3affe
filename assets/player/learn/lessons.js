// The course, and the lesson that came with this run. Progress is kept in this browser.
import { element, part } from "../dom.js";
import { storage } from "../theme.js";

function progress(id) {
  const saved = storage((store) => JSON.parse(store.getItem(`ffactor-lesson-${id}`)));
  return { page: 0, finished: false, skipped: [], ...saved };
}

export class Lessons {
  constructor(box, needs) {
    const { data } = needs.run;
    Object.assign(this, { box, ...needs, lesson: data.lesson });
    this.listing = !this.lesson;
    if (this.lesson) this.state = progress(this.lesson.id);
    this.commands = {
      turn: (direction) => this.open(this.state.page + Number(direction)),
      unskip: () => this.open(this.state.skipped[0]),
      course: () => {
        this.listing = true;
        this.reopen();
      },
      lesson: (slug) => {
        const [, , id] = data.course.find(([other]) => other === slug);
        if (id === this.lesson?.id) this.open(this.state.page);
        else this.visit(`?lesson=${slug}`);
      },
    };
  }

  enter() {
    if (this.lesson) this.open(this.state.page);
  }

  leave() {
    this.showChart(null);
  }

  save(changes) {
    Object.assign(this.state, changes);
    storage((store) =>
      store.setItem(`ffactor-lesson-${this.lesson.id}`, JSON.stringify(this.state)),
    );
  }

  open(index) {
    const { run, lesson, state } = this;
    const over = index >= lesson.pages.length;
    const forward = index > state.page;
    const finished = state.finished || !state.skipped.length;
    this.save(over ? { page: 0, finished } : { page: Math.max(0, index) });
    this.listing = over;
    this.leave();
    if (over) {
      this.stepAgain();
      return;
    }
    const page = lesson.pages[state.page];
    // A question about an event waits at the event before it.
    const step = page.question && !page.question.inPlace ? page.step - 1 : page.step;
    // A key moment also tidies up after its event, but one that sums up many would blur the point.
    const own = run.data.levels[run.finest].stories[run.indexAt(run.finest, step)] === step - 1;
    const level = (own && !page.question) || !step ? "moment" : "event";
    this.turnTo({ ...page, level, step }, forward);
    this.showChart(page.chart);
    if (page.attempt) this.attempt(page.attempt).show();
    const others = state.skipped.filter((number) => number !== state.page);
    if (page.question) {
      this.quiz(page.question, {
        graded: () => this.save({ skipped: others }),
        skipped: () => this.save({ skipped: [...others, state.page].sort((a, b) => a - b) }),
        done: () => this.open(state.page + 1),
      });
    }
    this.anchor = null; // the next frame is this page's own
    this.reopen();
  }

  show({ moves }) {
    const { box, writer, lesson, state } = this;
    this.anchor ??= moves;
    part(box, "course").hidden = !this.listing;
    part(box, "page").hidden = this.listing;
    if (this.listing) {
      const entry = ([slug, title, id]) => {
        const { page, finished, skipped } = id === lesson?.id ? state : progress(id);
        const note = element(
          "span",
          { class: "quiet" },
          page ? "resume" : finished ? "✓ done" : skipped.length ? `${skipped.length} skipped` : "",
        );
        const attributes = { type: "button", "data-command": "lesson", "data-value": slug };
        return element("li", {}, element("button", attributes, element("span", {}, title), note));
      };
      part(box, "finished").hidden = !state?.finished || state.page > 0;
      const left = state?.finished || state?.page ? 0 : (state?.skipped.length ?? 0);
      part(box, "unfinished").hidden = !left;
      part(box, "skipped").textContent = left === 1 ? "a question" : `${left} questions`;
      part(box, "no-course").hidden = Boolean(this.visit || lesson);
      part(box, "lessons").replaceChildren(...(this.visit ? this.run.data.course.map(entry) : []));
      return;
    }
    part(box, "resume").hidden = moves === this.anchor;
    if (this.shown === state.page) return;
    this.shown = state.page;
    const { title, text } = lesson.pages[state.page];
    part(box, "page-number").textContent =
      `${lesson.title} · ${state.page + 1} of ${lesson.pages.length}`;
    const paragraphs = text.map((sentence) => element("p", {}, writer.sentence(sentence)));
    part(box, "page-text").replaceChildren(
      element("h3", {}, writer.sentence(title)),
      ...paragraphs,
    );
    const onward = state.page + 1 < lesson.pages.length ? "Continue" : "Finish";
    part(box, "page-next").textContent = onward;
    // The only ways past a question are beside it: to answer, or to skip.
    part(box, "page-next").hidden = Boolean(lesson.pages[state.page].question);
    part(box, "page-back").ariaDisabled = !state.page;
  }
}
