// What the user has chosen, and the frame that follows from it. Nothing here touches the page:
// player.js connects each view to the topics that it needs.
import { Cursor } from "./cursor.js";
import { offences } from "./invariants.js";
import { ACTIVITIES, KEPT_ON_SELECT } from "./modes.js";
import { Snapshot } from "./snapshot.js";
import { DiscScene } from "../stage/disc-scene.js";
import { LevelScene } from "../stage/level-scene.js";
import { ProofScene } from "../stage/proof-scene.js";
import { Scene } from "../stage/scene.js";

// These views show the duals themselves, so the ending does not swap them for the graph.
const DUAL_VIEWS = { discs: DiscScene, levels: LevelScene };

/**
 * Topics: "move", the cursor has moved; "scene" (forward, prelude), the picture has changed;
 * "panel", the open panel or the selection has; "point"; "chart"; and "leave" and "enter", an activity.
 */
export class PlayerState {
  #listeners = new Map();
  #borrowedFrom = null; // the panel that the ending's proof has replaced

  /** `without` lists the panels that this page cannot offer. */
  constructor(run, history, without) {
    Object.assign(this, { run, history, without });
    this.cursor = new Cursor(run, (forward) => this.moved(forward));
    this.activity = "watch";
    this.record = ""; // of the student's own play
    this.lessonPage = null; // the index that an address asks for
    this.panel = "pseudocode";
    this.view = run.method.views[0];
    this.viewOfStep = null; // the user's choice at a step that has a view of its own
    this.numbers = "auto";
    this.units = run.method.units[0];
    this.unfolded = false; // whether the hub or the mirrored copy is drawn
    this.following = false; // whether the camera follows the action
    this.charts = ["storyboard", "total", "held", "bound", "deficiency", "lifetimes"].filter(
      (name) => !without.includes(name),
    );
    this.chart = this.charts[0];
    this.enlarged = false; // whether the chart fills the stage
    this.selected = null;
    this.pointed = [];
    this.interlude = null;
    this.moves = 0;
  }

  on(topic, listener) {
    this.#listeners.set(topic, [...(this.#listeners.get(topic) ?? []), listener]);
  }

  #tell(topic, ...details) {
    for (const listener of this.#listeners.get(topic) ?? []) listener(...details);
  }

  /** All that a panel may show. */
  get frame() {
    const { scene, offences, selected, pointed, interlude, moves, activity } = this;
    const { story, snapshot, reading } = scene;
    return {
      passed: interlude ? 0 : this.cursor.passed,
      story,
      snapshot,
      reading,
      scene,
      offences,
      selected,
      pointed,
      interlude,
      moves,
      activity,
    };
  }

  /**
   * Take a place at once, as an address or a lesson's page gives it. `marks` are added to those of
   * the step or, with `still`, replace them.
   */
  goTo({ level, step, opening, view, numbers, units, marks, still }, forward = false) {
    this.cursor.set(level, step, opening);
    this.view = this.run.method.views[0];
    this.numbers = numbers;
    this.units = units ?? this.run.method.units[0];
    const { story } = this.cursor;
    // These two would be lit beside the edges that were asked for.
    const unlit = marks?.edges && { limit: undefined, walks: undefined };
    const kept = still ? {} : { ...story.marks, ...unlit };
    const marked = marks && { ...story, marks: { ...kept, ...marks } };
    this.moved(forward && !still, view, marked);
  }

  moved(forward, view = null, story = this.cursor.story) {
    const { toldFrom, end } = this.cursor;
    this.moves++;
    this.interlude = null;
    this.viewOfStep = view;
    // The ending opens its proof, and gives the panel back afterwards.
    if (story.kind === "result" && this.activity === "watch" && this.panel !== "proof") {
      [this.panel, this.#borrowedFrom] = ["proof", this.panel];
    } else if (story.kind !== "result" && this.#borrowedFrom) {
      [this.panel, this.#borrowedFrom] = [this.#borrowedFrom, null];
    }
    this.#load(story, this.history.at(end), () => this.history.at(toldFrom));
    this.#tell("move");
    this.#compose(forward);
  }

  /**
   * Show another story until the cursor next moves: over a `step` of the run, or over a `state` of
   * its own, perhaps with the one `before` it. `onPick` then gets the stage's clicks, and `crumbs`
   * stand above it. With `holdsStage`, the run cannot be stepped meanwhile.
   */
  interrupt(interlude, forward = false) {
    if (!this.interlude) this.viewOfStep = null;
    this.interlude = interlude;
    const state = interlude.state ?? this.history.at(interlude.step);
    this.#load(interlude.story, state, () => interlude.before ?? state);
    this.#compose(forward);
  }

  /** `earlier()` gives the state before the step, which only some scenes need. */
  #load(story, state, earlier) {
    const snapshot = new Snapshot(this.run, state);
    const before = story.marks.changes ? new Snapshot(this.run, earlier()) : snapshot;
    this.shown = { story, snapshot, before, earlier };
    this.offences = offences(this.run, snapshot);
    // A pointer that rests on the stage goes on following its edge or vertex.
    if (!this.resting) this.pointed = [];
  }

  #compose(forward = false) {
    const { run, shown, numbers, units, unfolded, following } = this;
    const { story } = shown;
    const stays = story.kind === "result" && this.view in DUAL_VIEWS;
    const wanted = this.viewOfStep ?? (stays ? this.view : (story.marks.view ?? this.view));
    const view = run.method.views.includes(wanted) ? wanted : run.method.views[0];
    const offenders = this.offences.map(([, reference]) => reference);
    const choices = { ...shown, view, numbers, units, offenders, unfolded, following };
    const asked = this.panel === "proof" || ["y", "both"].includes(numbers);
    const due = story.marks.proof || (story.kind === "result" && asked);
    const proving = due && view === "original" && run.proof?.duals;
    const priced = proving || (story.marks.prices && view === "original");
    const ViewScene = DUAL_VIEWS[view] ?? Scene;
    this.scene = new (priced ? ProofScene : ViewScene)(run, choices);
    const walking =
      forward &&
      ViewScene === Scene &&
      ["walk", "augmentation"].includes(story.kind) &&
      story.marks.walks;
    const prelude = walking && new Scene(run, { ...choices, snapshot: this.#beforeWalk() });
    this.#tell("scene", forward, prelude);
    this.#tell("panel");
  }

  /** The trees as they stand when this step's first walk is found. The duals are already final. */
  #beforeWalk() {
    if (this.interlude) return new Snapshot(this.run, this.shown.earlier());
    let step = this.cursor.toldFrom;
    while (this.run.unfilled(step).marks.walks === undefined) step++;
    return new Snapshot(this.run, { ...this.history.at(step), y: this.shown.snapshot.y });
  }

  offers(panel) {
    return ACTIVITIES[this.activity].includes(panel) && !this.without.includes(panel);
  }

  setActivity(activity, panel = ACTIVITIES[activity][0]) {
    if (activity !== this.activity) {
      this.#tell("leave");
      if (this.interlude) [this.selected, this.pointed] = [null, []]; // they may be of its own making
      this.activity = activity;
      this.showChart(this.chart, false);
      [this.panel, this.#borrowedFrom] = ["pseudocode", null];
      this.moved(false, this.interlude ? null : this.viewOfStep);
      this.#tell("enter");
    }
    // In Watch, the ending has just opened its proof.
    if (!this.#borrowedFrom) this.openPanel(panel);
  }

  openPanel(name) {
    if (!this.offers(name)) return;
    const showsProof = [name, this.panel].includes("proof") && this.shown.story.kind === "result";
    [this.panel, this.#borrowedFrom] = [name, null];
    if (showsProof) this.#compose();
    else this.#tell("panel");
  }

  setView(view) {
    if (!this.run.method.views.includes(view)) return;
    this.view = this.viewOfStep = view;
    this.#compose();
  }

  setNumbers(numbers) {
    this.numbers = numbers;
    this.#compose();
  }

  setUnits(units) {
    this.units = units;
    this.#compose();
  }

  /** `choice` is "unfolded" or "following". */
  toggle(choice, on = !this[choice]) {
    this[choice] = on;
    this.#compose();
  }

  showChart(name, enlarged = this.enlarged) {
    if (!this.charts.includes(name)) return;
    [this.chart, this.enlarged] = [name, enlarged];
    this.#tell("chart");
  }

  select(reference) {
    this.selected = reference && this.run.canonical(reference);
    this.pointed = [];
    this.#tell("point");
    // The proof is what its numbers on the stage belong to, so it stays open while they show.
    const kept = KEPT_ON_SELECT.includes(this.panel) || this.scene instanceof ProofScene;
    if (reference && this.offers("inspector") && !kept) this.openPanel("inspector");
    else this.#tell("panel");
  }

  point(references, resting = false) {
    this.resting = resting && !references.some((reference) => reference[0] === "b");
    if (String(references) === String(this.pointed)) return;
    this.pointed = references;
    this.#tell("point");
  }
}
