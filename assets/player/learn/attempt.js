// Pick edges of the original graph, and see how far they are from the optimum. This needs no Python.

import { alternatingWalks } from "../model/alternating-walks.js";
import { decimal, undecimal } from "../model/reading.js";
import { names, parse } from "../text.js";
import { button } from "./answer-bar.js";

/** The user's weights as whole multiples of one power of ten, and a way back to text. */
function exactWeights(texts) {
  const places = texts.reduce((most, text) => Math.max(most, text.split(".")[1]?.length ?? 0), 0);
  const write = (value) => `=${decimal(value, places)}`;
  return [texts.map((text) => undecimal(text, places)), write];
}

export class Attempt {
  /**
   * `more` are further controls to offer, and `solved()` gives those for when nothing is better.
   * With `holdsStage`, the run cannot be stepped meanwhile.
   */
  constructor({ run, bar, interrupt }, chosen, { more = [], holdsStage = false, solved } = {}) {
    const { data } = run;
    Object.assign(this, { run, bar, interrupt, holdsStage, solved });
    this.chosen = new Set(chosen);
    this.ends = Array.from({ length: run.graph.ownEdges }, (_, i) => run.originalEnds(i));
    [this.weights, this.write] = exactWeights(run.graph.weights);
    this.objective = run.graph.objective;
    this.largest = this.objective.endsWith("largest");
    const { answer, barrier } = data.stories[run.length - 1].marks;
    [this.best, this.infeasible] = [answer && new Set(answer), Boolean(barrier)];
    const clear = () => {
      this.chosen.clear();
      this.show();
    };
    const hint = () => this.show(this.hint());
    this.aids = [
      ...(this.best ? [button("Hint", hint, more.length ? "" : "primary")] : []),
      button("Clear", clear),
    ];
    this.controls = [...more, ...this.aids];
  }

  toggle(i) {
    if (!this.chosen.delete(i)) this.chosen.add(i);
    this.show();
  }

  weight(edges) {
    return [...edges].reduce((sum, i) => sum + this.weights[i], 0n);
  }

  /** The vertices with too few edges, and those with too many. */
  faults() {
    const excess = this.run.graph.askedF.map((f) => -BigInt(f));
    for (const i of this.chosen) for (const v of this.ends[i]) excess[v]++;
    const where = (test) => [...excess.keys()].filter((v) => test(excess[v]));
    return [
      where((amount) => amount < 0n && this.objective !== "max" && !this.largest),
      where((amount) => amount > 0n && this.objective !== "min-cover"),
    ];
  }

  /** How many edges it has too few, if their number comes before the weight. */
  missing() {
    return this.largest ? this.best.size - this.chosen.size : 0;
  }

  /** Where the attempt and the optimum differ, one of the alternating walks must help. */
  hint() {
    const side = (i) => this.best.has(i) - this.chosen.has(i);
    const sense = this.objective.startsWith("min") ? -1n : 1n;
    const faulty = new Set(this.faults().flat());
    const walks = alternatingWalks(this.ends, side).map((walk) => {
      const gain = walk.edges.reduce((sum, i) => sum + BigInt(side(i)) * this.weights[i], 0n);
      return {
        ...walk,
        gain: sense * gain,
        grows: walk.edges.reduce((sum, i) => sum + side(i), 0) > 0,
        cycle: walk.start === walk.end && walk.edges.length % 2 === 0,
      };
    });
    const few = this.missing() > 0;
    const helps = ({ start, end, cycle, gain, grows }) => {
      if (faulty.size) return !cycle && (faulty.has(start) || faulty.has(end));
      return few ? grows : gain > 0n;
    };
    const walk = walks.find(helps);
    const better = walk?.cycle ? "hint_cycle" : "hint_path";
    const phrase = faulty.size ? "hint_mend" : few ? "hint_grow" : better;
    const ends =
      walk &&
      names(
        "v",
        [...new Set([walk.start, walk.end])].filter((v) => faulty.has(v)),
      );
    return (
      walk && {
        edges: walk.edges,
        sentence: { phrase, values: { gain: this.write(walk.gain), ends } },
      }
    );
  }

  verdict(faulty) {
    if (!this.best) return { phrase: this.infeasible ? "attempt_none" : "attempt_unknown" };
    const gap = this.weight(this.best) - this.weight(this.chosen);
    const values = {
      optimum: this.write(this.weight(this.best)),
      gap: this.write(gap < 0n ? -gap : gap),
      size: this.chosen.size,
      most: this.best.size,
    };
    if (faulty) return { phrase: this.largest ? "attempt_far_largest" : "attempt_far", values };
    return {
      phrase: this.missing() ? "attempt_few" : gap ? "attempt_gap" : "attempt_best",
      values,
    };
  }

  show(hint = null) {
    const [short, over] = this.faults();
    const list = (phrase, found) =>
      found.length ? [{ phrase, values: { vertices: names("v", found, 6) } }] : [];
    const weight = {
      phrase: "attempt_weight",
      values: { weight: this.write(this.weight(this.chosen)) },
    };
    const verdict = this.verdict(short.length + over.length);
    const text = [
      this.chosen.size ? weight : { phrase: "attempt_how" },
      ...list("attempt_short", short),
      ...list("attempt_over", over),
      hint?.sentence ?? verdict,
    ];
    const marks = {
      view: "original",
      asked: true,
      answer: [...this.chosen],
      edges: hint?.edges.flatMap((i) => this.run.piecesOf(i)),
      short,
      wrong: over.map((v) => `v${v}`),
    };
    const controls = verdict.phrase === "attempt_best" ? this.solved?.() : null;
    this.present({ kind: "attempt", title: { phrase: "attempt" }, text, marks }, controls);
  }

  /** `controls` take the place of the usual ones. */
  present(story, controls = null) {
    const onPick = (reference) => {
      const [kind, number] = parse(reference ?? " ");
      if ("eE".includes(kind)) this.toggle(kind === "e" ? this.run.whole(number) : number);
    };
    this.interrupt({ story, step: 0, onPick, crumbs: "", holdsStage: this.holdsStage });
    this.bar.offer(...(controls ? [...controls, this.aids.at(-1)] : this.controls));
  }
}
