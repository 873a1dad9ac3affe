// @ts-check
// Give each registered view its button, and each panel its tab, its box and its tools.
import { element, part } from "./dom.js";
import { AnswerBar } from "./learn/answer-bar.js";
import { Attempt } from "./learn/attempt.js";
import { Quiz } from "./learn/quiz.js";
import { ChangeLog } from "./model/change-log.js";
import { panels, views } from "./model/registry.js";
import { Writer } from "./text.js";

/**
 * @param {string} command
 * @param {string} value
 * @param {string} title
 */
function button(command, value, title, more = {}) {
  const attributes = { type: "button", "data-command": command, "data-value": value, ...more };
  return element("button", attributes, title);
}

/** @param {HTMLElement} root */
export function listViews(root) {
  const all = [...views.values()];
  for (const { name, title, hint, key } of all) {
    const tip = key ? `${hint} (${key})` : hint;
    part(root, "views").append(button("view", name, title, { title: tip }));
  }
  const keyed = all.filter(({ key }) => key);
  const [keys, meaning] = part(root, "view-keys").children;
  keys.append(...keyed.flatMap(({ key }) => [element("kbd", {}, key), " "]));
  meaning.append(new Intl.ListFormat("en-GB").format(keyed.map(({ name }) => name)));
}

/**
 * A panel has show(frame). It may have `commands`, and if it runs an activity: enter(), leave(),
 * moved(), commandFor(key), and receive(pasted). None of them knows the state: each takes from
 * `tools` just what it needs.
 * @param {HTMLElement} root
 * @param {import("./model/state.js").PlayerState} state
 * @param {object} more the tools that only the player has
 * @returns {Record<string, any>} by name
 */
export function buildPanels(root, state, more) {
  const { run, history, cursor } = state;
  const writer = Writer.of(run);
  const bar = new AnswerBar(part(root, "answer"));
  state.on("move", () => bar.offer());
  const [interrupt, frame] = [state.interrupt.bind(state), () => state.frame];
  /** @type {Record<string, any>} */
  const built = {};
  const tools = {
    ...{ root, run, history, cursor, writer, bar, interrupt, frame },
    ...more,
    log: new ChangeLog(history, (v) => writer.plainName(`v${v}`)),
    select: state.select.bind(state),
    keep: state.keep.bind(state),
    openPanel: state.openPanel.bind(state),
    stepAgain: () => state.moved(false),
    panel: (/** @type {string} */ name) => built[name],
    // These two are in the address.
    record: {
      get: () => state.record,
      set: (/** @type {string} */ record) => Object.assign(state, { record }),
    },
    lessonPage: {
      get: () => state.lessonPage,
      set: (/** @type {number | null} */ lessonPage) => Object.assign(state, { lessonPage }),
    },
    /** @type {(chosen: number[], how: object) => Attempt} */
    attempt: (chosen, how) => new Attempt({ run, bar, interrupt }, chosen, how),
    /** @type {(question: import("schema").QuestionView, outcome: any) => Quiz} */
    quiz: (question, outcome) =>
      new Quiz({ run, writer, bar, interrupt, frame }, question, outcome),
    /** @type {typeof state.goTo} */
    turnTo: (place, forward) => {
      state.goTo(place, forward);
      // On a phone, the page has been scrolled down to the lesson's button.
      part(root, "stage").scrollIntoView({ block: "nearest" });
    },
  };
  for (const { name, title, create } of panels.values()) {
    const tabs = part(root, "tabs");
    tabs.append(button("panel", name, title));
    const bare = { class: "panel", "data-panel": name, tabindex: 0, role: "group" };
    const box =
      root.querySelector(`[data-panel="${name}"]`) ??
      tabs.parentNode.appendChild(element("div", { ...bare, "aria-label": title }));
    built[name] = create(box, tools);
  }
  return built;
}
