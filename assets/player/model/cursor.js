// The one source of the current position: a level, and a step at that level.
import { bisect, clamp } from "../dom.js";

const FINER = {
  scale: "phase",
  phase: "search",
  search: "event",
  moment: "detail",
  detail: "event",
};
const COARSER = {
  event: "moment",
  detail: "moment",
  moment: "phase",
  search: "phase",
  phase: "scale",
};

export class Cursor {
  constructor(run, onMove) {
    this.run = run;
    this.onMove = onMove;
    this.level = "moment";
    this.first = -run.data.opening.length; // negative indices are the steps before any event
    this.index = this.first;
    this.trail = []; // the levels that were stepped into from
    this.left = []; // the steps that were stepped out of, until the cursor moves otherwise
    this.byKind = {};
    for (let i = 0; i < run.length; i++) {
      const { kind } = run.unfilled(i);
      const key = kind === "walk" ? "augmentation" : kind;
      this.byKind[key] ??= [];
      this.byKind[key].push(i + 1);
    }
  }

  get last() {
    return this.run.indexAt(this.level, this.run.length);
  }

  /** Events applied before this step, and after it. */
  get start() {
    return this.endOf(this.level, this.index - 1);
  }

  get end() {
    return this.endOf(this.level, this.index);
  }

  /** Where the step's story starts: a key moment says nothing of the routine before it. */
  get toldFrom() {
    const { run, level, end } = this;
    if (level !== "moment" || !end || this.story.kind === "routine") return this.start;
    return this.endOf(run.finest, run.indexAt(run.finest, end) - 1);
  }

  /** How many routine moments it passes over. */
  get passed() {
    const at = (step) => this.run.indexAt(this.run.finest, step + 1);
    return at(this.toldFrom) - at(this.start);
  }

  get story() {
    return this.storyOf(this.level, this.index);
  }

  endOf(level, index) {
    if (index < 0) return 0;
    return level === "event" ? index + 1 : this.run.data.levels[level].ends[index];
  }

  storyOf(level, index) {
    const { opening, levels } = this.run.data;
    if (index < 0) return this.run.story(opening.at(index));
    return this.run.story(level === "event" ? index : levels[level].stories[index]);
  }

  /** `forward` says that the step is arrived at by its own action, which may then be animated. */
  go(level, index, forward = false) {
    const from = [this.level, this.index];
    this.left = [];
    this.level = level;
    this.index = clamp(index, this.first, this.last);
    if (this.level !== from[0] || this.index !== from[1]) this.onMove(forward);
  }

  /** Take a place without telling anyone. `opening` counts the steps before the first event. */
  set(level, step, opening = 0) {
    this.level = this.run.levelFor(level, step);
    this.index = step ? this.run.indexAt(this.level, step) : Math.min(this.first + opening, -1);
  }

  /** `holdsBack(end)`, if set, may stop a step forward to ask a question first. */
  step(direction) {
    const next = Math.min(this.index + 1, this.last);
    if (direction > 0 && this.holdsBack?.(this.endOf(this.level, next))) return;
    this.go(this.level, this.index + direction, direction > 0);
  }

  seek(step, level = this.level, forward = false) {
    this.go(level, step ? this.run.indexAt(level, step) : this.first, forward);
  }

  setLevel(level) {
    this.trail = [];
    if (this.index < 0) this.go(level, this.index);
    else this.seek(this.end, level);
  }

  get canEnter() {
    return this.end - this.start > 1 || this.left.length > 0;
  }

  /** Open up the current step, down to the first level at which it has several parts. */
  into() {
    if (!this.canEnter) return;
    const { start, end, left } = this;
    if (left.length) {
      this.trail.push(this.level);
      this.go(...left.pop());
      this.left = left;
      return;
    }
    const whole = (its) =>
      (its === "detail" && !this.run.gadget) ||
      this.run.indexAt(its, start + 1) === this.run.indexAt(its, end);
    let level = FINER[this.level];
    while (whole(level)) level = FINER[level];
    this.trail.push(this.level);
    this.seek(start + 1, level, true);
  }

  get canLeave() {
    return this.level !== this.run.method.levels[0] && this.index >= 0;
  }

  out() {
    if (!this.canLeave) return;
    const left = [...this.left, [this.level, this.index]];
    const { levels } = this.run.method;
    const coarser = levels.includes(COARSER[this.level]) ? COARSER[this.level] : levels[0];
    this.seek(this.end, this.trail.pop() ?? coarser);
    this.left = left;
  }

  /** The nearest event of a kind before or after this step, if there is one. */
  nearest(kind, direction) {
    const steps = this.byKind[kind] ?? [];
    let i = direction > 0 ? bisect(steps, this.end + 1) : bisect(steps, this.start + 1) - 1;
    while (i in steps && this.level === "moment" && this.isRoutine(steps[i])) i += direction;
    return steps[i];
  }

  isRoutine(step) {
    const { run } = this;
    const routine = () => this.storyOf("moment", run.indexAt("moment", step)).kind === "routine";
    return Boolean(run.gadget) && (run.levelFor("moment", step) !== "moment" || routine());
  }

  /** Land on an event, at a level fine enough to show it. */
  show(step) {
    const fine = ["event", "detail"].includes(this.level);
    this.seek(step, fine ? this.level : this.run.levelFor("moment", step), true);
  }

  jump(kind, direction) {
    const step = this.nearest(kind, direction);
    if (step && kind === "scaling") this.seek(step, this.level, true);
    else if (step) this.show(step);
  }
}
