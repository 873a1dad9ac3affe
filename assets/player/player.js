// The player: it holds what the user has chosen, and keeps every part on the same step.
import { Controls } from "./controls.js";
import { Cursor } from "./cursor.js";
import { clamp, part } from "./dom.js";
import { History } from "./history.js";
import { Bits } from "./panels/bits.js";
import { Blossoms } from "./panels/blossoms.js";
import { Charts } from "./panels/charts.js";
import { Explanation } from "./panels/explanation.js";
import { Inspector } from "./panels/inspector.js";
import { Outline } from "./panels/outline.js";
import { Proof } from "./panels/proof.js";
import { Pseudocode } from "./panels/pseudocode.js";
import { Playback } from "./playback.js";
import { Run } from "./run.js";
import { Snapshot } from "./snapshot.js";
import { Scene } from "./stage/scene.js";
import { Stage } from "./stage/stage.js";
import { Writer } from "./text.js";
import { restoreTheme } from "./theme.js";
import { Timeline } from "./timeline.js";

const PANELS = {
  pseudocode: Pseudocode,
  inspector: Inspector,
  blossoms: Blossoms,
  bits: Bits,
  outline: Outline,
  proof: Proof,
};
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
    this.select = this.select.bind(this);
    this.seek = this.seek.bind(this);

    this.stage = new Stage(part(root, "stage"), this.run, this.writer, this.select);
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

  /** Where the player is, as pairs for an address. */
  place() {
    const { cursor, numbers } = this;
    const opening = cursor.index < 0 ? cursor.index - cursor.first : 0;
    const usual = {
      step: 0,
      opening: 0,
      level: "moment",
      view: this.story.marks.view ?? "blowup",
      numbers: "auto",
    };
    const now = { step: cursor.end, opening, level: cursor.level, view: this.scene.view, numbers };
    return Object.entries(now).filter(([key, value]) => value !== usual[key]);
  }

  /** Go to a place from an address. Whatever makes no sense in it is ignored. */
  goTo(address) {
    const { cursor, root } = this;
    const offered = (selector, key, otherwise) => {
      const values = [...root.querySelectorAll(selector)].map(
        (node) => node.dataset.value ?? node.value,
      );
      return values.includes(address.get(key)) ? address.get(key) : otherwise;
    };
    const number = (key, most) => clamp(Number.parseInt(address.get(key), 10) || 0, 0, most);
    const level = offered('[data-choice="level"] option', "level", "moment");
    const step = number("step", this.run.length);
    if (step) cursor.seek(step, level);
    else cursor.go(level, cursor.first + number("opening", -cursor.first - 1));
    const view = offered('[data-command="view"]', "view", null);
    if (view) this.setView(view);
    const numbers = offered('[data-choice="numbers"] option', "numbers", "auto");
    if (numbers !== this.numbers) this.setNumbers(numbers);
    this.controls.show();
  }

  moved(forward) {
    const { cursor, history } = this;
    this.story = cursor.story;
    this.snapshot = new Snapshot(this.run, history.at(cursor.end));
    this.before = this.story.marks.changes ? history.at(cursor.start) : this.snapshot;
    this.viewOfStep = null;
    this.stage.pointed = null;
    // The ending opens its proof, and gives the panel back afterwards.
    if (this.story.kind === "result" && this.panel !== "proof") {
      [this.panel, this.borrowedFrom] = ["proof", this.panel];
    } else if (this.story.kind !== "result" && this.borrowedFrom) {
      [this.panel, this.borrowedFrom] = [this.borrowedFrom, null];
    }
    this.showStage(forward);
    for (const child of [this.timeline, this.charts, this.controls]) child.show(this);
    this.showPanel();
  }

  showStage(forward = false) {
    const view = this.viewOfStep ?? this.story.marks.view ?? this.view;
    const { snapshot, before, story, numbers } = this;
    this.scene = new Scene(this.run, { snapshot, before, story, view, numbers });
    const walking = forward && ["walk", "augmentation"].includes(story.kind);
    const choices = { before, story, view, numbers };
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
    if (reference && this.panel !== "bits") this.openPanel("inspector");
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
