// The player: it holds what the user has chosen, and keeps every part on the same step.
import { Controls } from "./controls.js";
import { Cursor } from "./cursor.js";
import { offences } from "./debug/invariants.js";
import { Lives } from "./debug/lives.js";
import { part } from "./dom.js";
import { History } from "./history.js";
import { offer } from "./learn/answer-bar.js";
import { KEPT_ON_SELECT, MODES, PANELS } from "./modes.js";
import { Charts } from "./panels/charts.js";
import { Explanation } from "./panels/explanation.js";
import { follow } from "./place.js";
import { Playback } from "./playback.js";
import { Run } from "./run.js";
import { Snapshot } from "./snapshot.js";
import { Scene } from "./stage/scene.js";
import { Stage } from "./stage/stage.js";
import { Writer } from "./text.js";
import { restoreTheme } from "./theme.js";
import { Timeline } from "./timeline.js";

const PRESENTATION_BOOST = 1.3;

export class Player {
  /** The app passes `options`: `plotly`, where to load it from; `host`, see Share; and `onMove`. */
  constructor(root, data, options = {}) {
    restoreTheme();
    root.innerHTML = data.shell;
    Object.assign(this, { root, data, options });
    this.run = new Run(data);
    this.history = new History(this.run);
    this.writer = new Writer(this.run);
    this.cursor = new Cursor(this.run, (forward) => this.moved(forward));
    this.view = "blowup";
    this.viewOfStep = null; // the user's choice at a step that has a view of its own
    this.numbers = "auto";
    this.panel = "pseudocode";
    this.selected = null;
    this.mode = root.dataset.mode = "watch";
    this.moves = 0;
    this.lives = new Lives(this);
    root.classList.remove("with-chart");
    this.select = this.select.bind(this);
    this.seek = this.seek.bind(this);

    this.stage = new Stage(part(root, "stage"), this.run, this.writer, (reference) =>
      (this.interlude?.onPick ?? this.select)(reference),
    );
    this.playback = new Playback(this.cursor, this.stage.motion, () => this.controls.show());
    this.explanation = new Explanation(this);
    this.panels = Object.fromEntries(
      Object.entries(PANELS).map(([name, Panel]) => [name, new Panel(this)]),
    );
    this.charts = new Charts(this);
    this.timeline = new Timeline(this);
    this.lifetime = new AbortController();
    this.controls = new Controls(this, this.lifetime.signal);
    this.moved(false);
    this.togglePresentation(root.classList.contains("presenting"));
  }

  destroy() {
    this.playback.pause();
    this.lifetime.abort();
    for (const child of [this.stage, this.charts, this.timeline]) child.destroy();
  }

  seek(step) {
    this.playback.pause();
    this.cursor.seek(step);
  }

  /** Go to the place that an address names. */
  goTo(address) {
    follow(this, address);
  }

  moved(forward, view = null) {
    const { cursor, history } = this;
    this.moves++;
    this.interlude = null;
    offer(this.root);
    this.load(cursor.story, cursor.end);
    if (this.story.marks.changes) this.before = history.at(cursor.start);
    this.viewOfStep = view;
    // The ending opens its proof, and gives the panel back afterwards.
    if (this.story.kind === "result" && this.mode === "watch" && this.panel !== "proof") {
      [this.panel, this.borrowedFrom] = ["proof", this.panel];
    } else if (this.story.kind !== "result" && this.borrowedFrom) {
      [this.panel, this.borrowedFrom] = [this.borrowedFrom, null];
    }
    this.showStage(forward);
    for (const child of [this.timeline, this.charts, this.controls]) child.show(this);
    this.showPanel();
  }

  load(story, step) {
    this.story = story;
    this.before = this.snapshot = new Snapshot(this.run, this.history.at(step));
    this.offences = offences(this.run, this.snapshot);
    this.stage.pointed = null;
  }

  /** Show another story until the cursor next moves. `onPick` then gets the stage's clicks. */
  interrupt(interlude) {
    if (!this.interlude) this.viewOfStep = null;
    this.interlude = interlude;
    this.load(interlude.story, interlude.step);
    this.showStage();
    this.controls.show();
    this.showPanel();
  }

  offers(panel) {
    return MODES[this.mode].includes(panel) && (panel !== "whatif" || Boolean(this.options.host));
  }

  setMode(mode, panel = MODES[mode][0]) {
    if (mode !== this.mode) {
      this.playback.pause();
      this.panels[MODES[this.mode][0]].leave?.();
      this.mode = this.root.dataset.mode = mode;
      [this.panel, this.borrowedFrom] = ["pseudocode", null];
      this.moved(false, this.interlude ? null : this.viewOfStep);
      this.panels[MODES[mode][0]].enter?.();
    }
    this.openPanel(panel);
    this.controls.show();
  }

  showStage(forward = false) {
    const view = this.viewOfStep ?? this.story.marks.view ?? this.view;
    const { snapshot, before, story, numbers } = this;
    const offenders = this.offences.map(([, reference]) => reference);
    const choices = { before, story, view, numbers, offenders };
    this.scene = new Scene(this.run, { ...choices, snapshot });
    const walking = forward && ["walk", "augmentation"].includes(story.kind);
    const prelude = walking && new Scene(this.run, { ...choices, snapshot: this.beforeWalk() });
    this.stage.show(this.scene, forward, prelude);
    this.explanation.show(this);
    this.options.onMove?.();
  }

  /** The trees as they stand when this step's first walk is found. The duals are already final. */
  beforeWalk() {
    let step = this.cursor.start;
    while (!this.run.data.changes[step].flip) step++;
    return new Snapshot(this.run, { ...this.history.at(step), y: this.snapshot.y });
  }

  /** Only the open panel is kept up to date. */
  showPanel() {
    for (const panel of this.root.querySelectorAll("[data-panel]")) {
      panel.hidden = panel.dataset.panel !== this.panel;
    }
    this.panels[this.panel].show(this);
  }

  setView(view) {
    this.view = this.viewOfStep = view;
    this.showStage();
  }

  setNumbers(numbers) {
    this.numbers = numbers;
    this.showStage();
  }

  openPanel(name) {
    [this.panel, this.borrowedFrom] = [name, null];
    this.root.classList.remove("tall-chart");
    this.showPanel();
  }

  select(reference) {
    this.selected = reference;
    this.stage.point(reference, null);
    const swap = reference && this.offers("inspector") && !KEPT_ON_SELECT.includes(this.panel);
    if (swap) this.openPanel("inspector");
    else this.showPanel();
    this.controls.show();
  }

  point(reference) {
    if ((reference ?? null) !== this.stage.pointed)
      this.stage.point(this.selected, reference ?? null);
  }

  togglePresentation(on = !this.root.classList.contains("presenting")) {
    const boost = on ? PRESENTATION_BOOST : 1;
    if (boost === this.stage.boost) return;
    this.root.classList.toggle("presenting", on);
    this.stage.boost = boost;
    this.stage.camera.resize();
    this.explanation.fit();
    this.showPanel();
    this.controls.show();
  }
}
