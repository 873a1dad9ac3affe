// The course, and the lesson that came with this run. Progress is kept in this browser.
import { element, part } from "../dom.js";
import { storage } from "../theme.js";
import { Attempt } from "./attempt.js";
import { Quiz } from "./quiz.js";

function progress(id) {
  const saved = storage((store) => JSON.parse(store.getItem(`ffactor-lesson-${id}`)));
  return { page: 0, finished: false, ...saved };
}

export class Lessons {
  constructor(player) {
    const { root, data, options } = player;
    Object.assign(this, { player, root, host: options.host, lesson: data.lesson });
    this.listing = !this.lesson;
    if (this.lesson) this.state = progress(this.lesson.id);
    this.commands = {
      turn: (direction) => this.open(this.state.page + Number(direction)),
      course: () => {
        this.listing = true;
        player.showPanel();
      },
      lesson: (slug) => {
        const [, , id] = data.course.find(([other]) => other === slug);
        if (id === this.lesson?.id) this.open(this.state.page);
        else this.host.visit(`?lesson=${slug}`);
      },
    };
  }

  enter() {
    if (this.lesson) this.open(this.state.page);
  }

  leave() {
    this.root.classList.remove("with-chart");
  }

  open(index) {
    const { player, lesson, state } = this;
    const { cursor } = player;
    const over = index >= lesson.pages.length;
    const forward = index > state.page;
    Object.assign(state, over ? { page: 0, finished: true } : { page: Math.max(0, index) });
    storage((store) => store.setItem(`ffactor-lesson-${lesson.id}`, JSON.stringify(state)));
    this.listing = over;
    this.leave();
    if (over) {
      player.moved(false);
      return;
    }
    const page = lesson.pages[state.page];
    // A question about an event waits at the event before it.
    const step = page.question && !page.question.inPlace ? page.step - 1 : page.step;
    // A key moment also tidies up after its event, but one that sums up many would blur the point.
    const own = player.data.levels.moment.stories[player.run.indexAt("moment", step)] === step - 1;
    [player.view, player.numbers] = ["blowup", page.numbers];
    cursor.set((own && !page.question) || !step ? "moment" : "event", step, page.opening);
    player.moved(forward, page.view);
    this.root.classList.toggle("with-chart", Boolean(page.chart));
    if (page.chart) player.charts.choose(page.chart);
    // On a phone, the page has been scrolled down to the lesson's button.
    player.stage.svg.scrollIntoView({ block: "nearest" });
    if (page.attempt) new Attempt(player, page.attempt).start();
    if (page.question) new Quiz(player, page.question, { done: () => this.open(state.page + 1) });
    this.anchor = player.moves;
    player.openPanel("lesson");
    player.controls.show();
  }

  show({ writer, data, moves }) {
    const { root, lesson, state } = this;
    part(root, "course").hidden = !this.listing;
    part(root, "page").hidden = this.listing;
    if (this.listing) {
      const entry = ([slug, title, id]) => {
        const { page, finished } = id === lesson?.id ? state : progress(id);
        const note = element(
          "span",
          { class: "quiet" },
          page ? "resume" : finished ? "✓ done" : "",
        );
        const attributes = { type: "button", "data-command": "lesson", "data-value": slug };
        return element("li", {}, element("button", attributes, element("span", {}, title), note));
      };
      part(root, "finished").hidden = !state?.finished || state.page > 0;
      part(root, "lessons").replaceChildren(...(this.host ? data.course.map(entry) : []));
      return;
    }
    part(root, "resume").hidden = moves === this.anchor;
    if (this.shown === state.page) return;
    this.shown = state.page;
    const { title, text } = lesson.pages[state.page];
    part(root, "page-number").textContent =
      `${lesson.title} · ${state.page + 1} of ${lesson.pages.length}`;
    const paragraphs = text.map((sentence) => element("p", {}, writer.sentence(sentence)));
    part(root, "page-text").replaceChildren(
      element("h3", {}, writer.sentence(title)),
      ...paragraphs,
    );
    const onward = state.page + 1 < lesson.pages.length ? "Continue" : "Finish";
    // With a question, the main way on is under the stage, with the answer.
    part(root, "page-next").textContent = onward;
    part(root, "page-next").classList.toggle("primary", !lesson.pages[state.page].question);
    part(root, "page-back").ariaDisabled = !state.page;
  }
}
