// The axis of the levels view. It must stand still for a vertex to be seen to move.
import { clamp } from "../dom.js";

const MOST_SAMPLES = 120; // steps of a phase that are looked at for its range

/** Round values, some five of them, between two. */
export function ticks(low, high) {
  const rough = (high - low) / 6;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map((k) => k * power).find((size) => size >= rough);
  const first = Math.ceil(low / step);
  const length = clamp(Math.floor(high / step) - first + 1, 0, 12);
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(10)));
}

export const finite = (value) => clamp(value, -1e300, 1e300);

export class Ranges {
  constructor(run, history) {
    Object.assign(this, { run, history, known: new Map() });
  }

  /** One axis serves a phase and the state before it. A scale's first two phases share one. */
  of(scene) {
    const { run, history } = this;
    const { phases, levels } = run.data;
    const index = run.indexAt("phase", scene.snapshot.step);
    // The result changes nothing, so it keeps the axis that it finds.
    let [from, to] = Array(2).fill(phases[index].id === "result" ? Math.max(0, index - 1) : index);
    while (phases[from].stale && phases[from - 1]?.stale) from--;
    while (phases[to].stale && phases[to + 1]?.stale) to++;
    const key = `${from} ${scene.numbersKey} ${scene.gadget}`;
    const span = (lists, [low, high]) => {
      for (const heights of lists) {
        heights.forEach((height, v) => {
          if (scene.shows(v))
            [low, high] = [Math.min(low, finite(height)), Math.max(high, finite(height))];
        });
      }
      return [low, high];
    };
    if (scene.proof) this.known.set(key, [Infinity, -Infinity]);
    if (!this.known.has(key)) {
      const [first, last] = [levels.phase.ends[from - 1] ?? 1, levels.phase.ends[to]];
      const steps = levels[run.finest].ends.filter((end) => end >= first && end <= last);
      const some = steps.filter(
        (_, i) => i < 6 || i % Math.ceil(steps.length / MOST_SAMPLES) === 0,
      );
      const lists = [first, ...some, last].map((step) => scene.heightsOf(history.at(step)));
      this.known.set(key, span(lists, [scene.floor ?? Infinity, scene.floor ?? -Infinity]));
    }
    const [low, high] = span([scene.heights, scene.formerHeights], this.known.get(key));
    const least = Math.max(scene.reading.held ? 2 : 0.5, Math.abs(high) / 1e9);
    return high - low < least / 1e3 ? [low - least, high + least] : [low, high];
  }
}
