// @ts-check
// What the user has chosen. shown.js derives the frame from it, and address.js the address.
// Nothing here touches the page: player.js connects each view to the topics that it needs.
import { Arrangement } from "./arrangement.js";
import { Cursor } from "./cursor.js";
import { offences } from "./invariants.js";
import { panels, panelsOf, views, viewsOf } from "./registry.js";
import { frameOf, sceneOf } from "./shown.js";
import { Snapshot } from "./snapshot.js";

/**
 * @typedef {import("schema").Story} Story
 *
 * @typedef {"move" | "scene" | "panel" | "point" | "chart" | "leave" | "enter" | "address"} Topic
 *   The cursor has moved; the picture has changed (forward, prelude); the open panel or the
 *   selection has; what is pointed at; the chart; an activity ends or begins; something else
 *   has changed that an address holds.
 *
 * @typedef {object} Interlude a story that is no step of the run
 * @property {Story} story
 * @property {number} [step] of the run that it is told over
 * @property {any} [state] in place of a step
 * @property {any} [before] the state before that
 * @property {import("./run.js").Run} [run] if that state has blossoms of its own
 * @property {(reference: string | null) => void} [onPick] gets the stage's clicks
 * @property {string} [crumbs] stand above it
 * @property {boolean} [holdsStage] whether the run cannot be stepped meanwhile
 */

const CHARTS = ["storyboard", "total", "held", "bound", "deficiency", "lifetimes"];

export class PlayerState {
  /** @type {Map<Topic, Function[]>} */
  #listeners = new Map();
  /** @type {string | null} the panel that the ending's proof has replaced */
  #replaced = null;
  /** @type {import("./shown.js").Moment} */
  #moment = /** @type {any} */ (null); // until the first move
  /** @type {string | null} */
  #selected = null;
  #resting = false; // whether the pointer rests on the stage

  /**
   * @param {import("./run.js").Run} run
   * @param {import("./history.js").History} history
   * @param {boolean} inApp whether Python can be asked
   */
  constructor(run, history, inApp = false) {
    this.run = run;
    this.history = history;
    this.inApp = inApp;
    this.views = viewsOf(run);
    this.charts = CHARTS.filter((name) => !run.method.without.includes(name));
    this.cursor = new Cursor(run, (/** @type {boolean} */ forward) => this.moved(forward));
    this.activity = "watch";
    this.record = ""; // of the student's own play
    /** @type {number | null} an index; null while no page is open */
    this.lessonPage = null;
    this.panel = panelsOf("watch")[0];
    /** @type {Record<string, string>} what panels remember, by their key */
    this.kept = {};
    this.view = run.method.view;
    /** @type {string | null} */
    this.viewOfStep = null;
    this.numbers = "auto";
    this.units = run.method.units[0];
    this.unfolded = false;
    this.following = false;
    this.chart = this.charts[0];
    this.enlarged = false; // whether the chart fills the stage
    this.arrangement = new Arrangement(run);
    /** @type {number[] | null} see `framing` in stage/camera.js */
    this.framing = null;
    /** @type {string[]} */
    this.pointed = [];
    /** @type {Interlude | null} */
    this.interlude = null;
    this.moves = 0;
    /** @type {any} */
    this.scene = null;
  }

  /**
   * @param {Topic} topic
   * @param {Function} listener
   */
  on(topic, listener) {
    this.#listeners.set(topic, [...(this.#listeners.get(topic) ?? []), listener]);
  }

  /**
   * @param {Topic} topic
   * @param {unknown[]} details
   */
  #tell(topic, ...details) {
    for (const listener of this.#listeners.get(topic) ?? []) listener(...details);
  }

  /** All that a panel may show. */
  get frame() {
    const { pointed, interlude, moves, activity, kept } = this;
    return {
      ...frameOf(this.#moment, this.scene, this.#selected),
      ...{ pointed, interlude, moves, activity, kept },
      passed: interlude ? 0 : this.cursor.passed,
    };
  }

  get selected() {
    return this.#selected && this.frame.selected;
  }

  /**
   * Take a place at once, as an address or a lesson's page gives it. `marks` are added to those of
   * the step or, with `still`, replace them.
   * @param {Partial<import("schema").LessonPage> & { level: string, step: number }} place
   */
  goTo({ level, step, opening, view, numbers, units, marks, still }, forward = false) {
    this.cursor.set(level, step, opening);
    this.view = this.run.method.view;
    this.numbers = numbers ?? "auto";
    this.units = this.run.method.units.find((its) => its === units) ?? this.run.method.units[0];
    const { story } = this.cursor;
    // These two would be lit beside the edges that were asked for.
    const unlit = marks?.edges && { limit: undefined, walks: undefined };
    const kept = still ? {} : { ...story.marks, ...unlit };
    const marked = marks && { ...story, marks: { ...kept, ...marks } };
    this.moved(forward && !still, view, marked);
  }

  /**
   * @param {boolean} forward
   * @param {string | null} view
   * @param {Story} story
   */
  moved(forward, view = null, story = this.cursor.story) {
    const { toldFrom, end } = this.cursor;
    this.moves++;
    this.interlude = null;
    this.viewOfStep = view;
    // The ending opens its proof, and gives the panel back afterwards.
    if (story.kind === "result" && this.activity === "watch" && this.panel !== "proof") {
      [this.panel, this.#replaced] = ["proof", this.panel];
    } else if (story.kind !== "result" && this.#replaced) {
      [this.panel, this.#replaced] = [this.#replaced, null];
    }
    this.#load(this.run, story, this.history.at(end), () => this.history.at(toldFrom));
    this.#tell("move");
    this.#compose(forward);
  }

  /**
   * Show another story until the cursor next moves.
   * @param {Interlude} interlude
   */
  interrupt(interlude, forward = false) {
    if (!this.interlude) this.viewOfStep = null;
    this.interlude = interlude;
    const state = interlude.state ?? this.history.at(interlude.step);
    this.#load(interlude.run ?? this.run, interlude.story, state, () => interlude.before ?? state);
    this.#compose(forward);
  }

  /**
   * @param {import("./run.js").Run} run
   * @param {Story} story
   * @param {any} state
   * @param {() => any} earlier
   */
  #load(run, story, state, earlier) {
    // Another play, or none, gives the same id to another blossom.
    const strange = this.#moment && this.#moment.run !== run;
    if (strange && this.#selected?.[0] === "b") this.#selected = null;
    const snapshot = new Snapshot(run, state);
    const before = story.marks.changes ? new Snapshot(run, earlier()) : snapshot;
    this.#moment = { run, story, snapshot, before, earlier, offences: offences(run, snapshot) };
    // A pointer that rests on the stage goes on following its edge or vertex.
    if (!this.#resting) this.pointed = [];
  }

  #compose(forward = false) {
    const moment = this.#moment;
    const { kind, marks } = moment.story;
    this.scene = sceneOf(moment, this);
    const walks = forward && ["walk", "augmentation"].includes(kind) && marks.walks;
    const traced = walks && !views.get(this.scene.view)?.ofDuals;
    const prelude = traced && sceneOf({ ...moment, snapshot: this.#beforeWalk() }, this);
    this.#tell("scene", forward, prelude);
    this.#tell("panel");
  }

  /** The trees as they stand when this step's first walk is found. The duals are already final. */
  #beforeWalk() {
    const { run, earlier, snapshot } = this.#moment;
    if (this.interlude) return new Snapshot(run, earlier());
    let step = this.cursor.toldFrom;
    while (run.unfilled(step).marks.walks === undefined) step++;
    return new Snapshot(run, { ...this.history.at(step), y: snapshot.y });
  }

  /** @param {string} name of a panel */
  offers(name) {
    const panel = panels.get(name);
    if (!panel?.activities.includes(this.activity)) return false;
    return !this.run.method.without.includes(name) && (this.inApp || !panel.needsApp);
  }

  /** The panel that this activity would have open here, had the user chosen none. */
  get usualPanel() {
    if (this.activity === "watch" && this.cursor.story.kind === "result") return "proof";
    return panelsOf(this.activity)[0];
  }

  /** @param {string} activity */
  setActivity(activity, panel = panelsOf(activity)[0]) {
    if (activity !== this.activity) {
      this.#tell("leave");
      if (this.interlude) [this.#selected, this.pointed] = [null, []]; // they may be of its own making
      this.activity = activity;
      this.showChart(this.chart, false);
      [this.panel, this.#replaced] = [panelsOf("watch")[0], null];
      this.moved(false, this.interlude ? null : this.viewOfStep);
      this.#tell("enter");
    }
    // In Watch, the ending has just opened its proof.
    if (!this.#replaced) this.openPanel(panel);
  }

  /** @param {string} name */
  openPanel(name) {
    if (!this.offers(name)) return;
    [this.panel, this.#replaced] = [name, null];
    if (this.#moment.story.kind === "result")
      this.#compose(); // whether the duals show may change
    else this.#tell("panel");
  }

  /** @param {string} view */
  setView(view) {
    if (!this.views.includes(view)) return;
    this.view = this.viewOfStep = view;
    this.#compose();
  }

  /** @param {string} numbers */
  setNumbers(numbers) {
    this.numbers = numbers;
    this.#compose();
  }

  /** @param {import("./reading.js").Units} units */
  setUnits(units) {
    this.units = units;
    this.#compose();
  }

  /** @param {"unfolded" | "following"} choice */
  toggle(choice, on = !this[choice]) {
    this[choice] = on;
    this.#compose();
  }

  /** @param {string} name */
  showChart(name, enlarged = this.enlarged) {
    if (!this.charts.includes(name)) return;
    [this.chart, this.enlarged] = [name, enlarged];
    this.#tell("chart");
  }

  /**
   * The stage has moved a vertex of `arrangement`, or its camera.
   * @param {number[] | null} framing
   */
  arranged(framing) {
    this.framing = framing;
    this.#tell("address");
  }

  /**
   * @param {string} key
   * @param {string} text
   */
  keep(key, text) {
    this.kept[key] = text;
    this.#tell("address");
  }

  /** @param {string | null} reference */
  select(reference) {
    this.#selected = reference && this.run.canonical(reference);
    this.pointed = [];
    this.#tell("point");
    // The proof is what its numbers on the stage belong to, so it stays open while they show.
    const kept = panels.get(this.panel)?.usesSelection || this.scene.proof;
    if (reference && this.offers("inspector") && !kept) this.openPanel("inspector");
    else this.#tell("panel");
  }

  /** @param {string[]} references */
  point(references, resting = false) {
    this.#resting = resting && !references.some((reference) => reference[0] === "b");
    if (String(references) === String(this.pointed)) return;
    this.pointed = references;
    this.#tell("point");
  }
}
