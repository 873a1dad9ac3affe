// Try it yourself: pick edges of the original graph, and see how far they are from the optimum.
import { element, signed } from "../dom.js";
import { names, parse } from "../text.js";
import { alternatingTrails } from "../trails.js";
import { button, offer } from "./answer-bar.js";

/** The user's weights as whole multiples of one power of ten, and a way back to text. */
function exactWeights(texts) {
  const parts = texts.map((text) => text.split("."));
  const places = parts.reduce((most, [, tail = ""]) => Math.max(most, tail.length), 0);
  const write = (value) => {
    const digits = String(value < 0n ? -value : value).padStart(places + 1, "0");
    const tail = digits.slice(digits.length - places).replace(/0+$/, "");
    return `=${value < 0n ? "−" : ""}${digits.slice(0, digits.length - places)}${tail && `.${tail}`}`;
  };
  return [parts.map(([whole, tail = ""]) => BigInt(whole + tail.padEnd(places, "0"))), write];
}

export class Attempt {
  constructor(player, chosen = [], onChange = null) {
    const { run, data } = player;
    Object.assign(this, { player, run, onChange });
    this.chosen = new Set(chosen);
    this.ends = Array.from({ length: run.graph.ownEdges }, (_, i) => run.originalEnds(i));
    [this.weights, this.write] = exactWeights(run.graph.weights);
    this.objective = data.draft.objective;
    const { answer, barrier } = data.stories[run.length - 1].marks;
    [this.best, this.infeasible] = [answer && new Set(answer), Boolean(barrier)];
  }

  start() {
    this.show();
    const clear = () => {
      this.chosen.clear();
      this.show();
    };
    const hint = this.best ? [button("Hint", () => this.show(this.hint()), "primary")] : [];
    offer(this.player.root, ...hint, button("Clear", clear));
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
      where((amount) => amount < 0n && this.objective !== "max"),
      where((amount) => amount > 0n && this.objective !== "min-cover"),
    ];
  }

  /** Where the attempt and the optimum differ, one of the alternating walks must help. */
  hint() {
    const side = (i) => this.best.has(i) - this.chosen.has(i);
    const sense = this.objective.startsWith("min") ? -1n : 1n;
    const faulty = new Set(this.faults().flat());
    const trails = alternatingTrails(this.ends, side).map((trail) => {
      const gain = trail.edges.reduce((sum, i) => sum + BigInt(side(i)) * this.weights[i], 0n);
      return {
        ...trail,
        gain: sense * gain,
        cycle: trail.start === trail.end && trail.edges.length % 2 === 0,
      };
    });
    const helps = ({ start, end, cycle, gain }) =>
      faulty.size ? !cycle && (faulty.has(start) || faulty.has(end)) : gain > 0n;
    const trail = trails.find(helps);
    const phrase = faulty.size ? "hint_mend" : trail?.cycle ? "hint_cycle" : "hint_path";
    const ends =
      trail &&
      names(
        "v",
        [...new Set([trail.start, trail.end])].filter((v) => faulty.has(v)),
      );
    return (
      trail && {
        edges: trail.edges,
        sentence: { phrase, values: { gain: this.write(trail.gain), ends } },
      }
    );
  }

  verdict(faulty) {
    if (!this.best) return { phrase: this.infeasible ? "attempt_none" : "attempt_unknown" };
    const gap = this.weight(this.best) - this.weight(this.chosen);
    const values = {
      optimum: this.write(this.weight(this.best)),
      gap: this.write(gap < 0n ? -gap : gap),
    };
    return { phrase: faulty ? "attempt_far" : gap ? "attempt_gap" : "attempt_best", values };
  }

  show(hint = null) {
    const [short, over] = this.faults();
    const list = (phrase, found) =>
      found.length ? [{ phrase, values: { vertices: names("v", found, 6) } }] : [];
    const weight = {
      phrase: "attempt_weight",
      values: { weight: this.write(this.weight(this.chosen)) },
    };
    const text = [
      this.chosen.size ? weight : { phrase: "attempt_how" },
      ...list("attempt_short", short),
      ...list("attempt_over", over),
      hint?.sentence ?? this.verdict(short.length + over.length),
    ];
    const marks = {
      view: "original",
      asked: true,
      answer: [...this.chosen],
      edges: hint?.edges.map((i) => 3 * i + 1),
      short,
      wrong: over.map((v) => `v${v}`),
    };
    const story = { kind: "attempt", title: { phrase: "attempt" }, text, marks };
    const onPick = (reference) => {
      const [kind, number] = parse(reference ?? " ");
      if (kind === "E") this.toggle(number);
    };
    this.player.interrupt({ story, step: 0, onPick });
    this.onChange?.();
  }
}

/** The same edges as a list, for the keyboard. */
export class AttemptPanel {
  constructor(player) {
    this.player = player;
    this.panel = player.root.querySelector('[data-panel="attempt"] ul');
    this.panel.addEventListener("change", ({ target }) => {
      this.attempt.toggle(Number(target.value));
      this.attempt.start();
    });
    this.commands = { attempt: () => this.attempt.start() };
  }

  enter() {
    const { player } = this;
    if (!this.attempt) {
      this.attempt = new Attempt(player, [], () => this.show());
      const row = (_, i) => {
        const box = element("input", { type: "checkbox", value: i });
        const weight = element("span", { class: "quiet" }, signed(player.run.graph.weights[i]));
        return element("li", {}, element("label", {}, box, ...player.writer.name(`E${i}`), weight));
      };
      this.panel.append(...this.attempt.ends.map(row));
    }
    this.attempt.start();
  }

  show() {
    for (const box of this.panel.querySelectorAll("input")) {
      box.checked = this.attempt.chosen.has(Number(box.value));
    }
    this.panel.previousElementSibling.hidden = Boolean(this.player.interlude);
  }
}
