// Fill Python's templates. Values go in as text, so a label can never become markup.
import { element, signed } from "./dom.js";

/**
 * A reference is a letter and a number: v a vertex, e an edge, E an original edge, b a blossom.
 * @returns {[string, number]}
 */
export function parse(reference) {
  return [reference[0], Number(reference.slice(1))];
}

/** References to the first few of a kind, and how many more there are. */
export function names(kind, numbers, most = 12) {
  const shown = numbers.slice(0, most).map((number) => kind + number);
  return numbers.length > most ? [...shown, `=${numbers.length - most} more`] : shown;
}

/** Names often differ only in how they end, so a shortened one keeps its last letter. */
export function shortName(label, most = 18) {
  const letters = [...label];
  return letters.length > most
    ? `${letters
        .slice(0, most - 2)
        .join("")
        .trim()}…${letters.at(-1)}`
    : label;
}

const writers = new WeakMap();
const parsed = new Map(); // templates, by their HTML

export class Writer {
  /** @returns {Writer} */
  static of(run) {
    if (!writers.has(run)) writers.set(run, new Writer(run));
    return writers.get(run);
  }

  constructor(run) {
    this.run = run;
  }

  /** From Python, a template or its number, and its values; from the player, { phrase, values }. */
  sentence(sentence) {
    if (sentence.phrase) return this.phrase(sentence.phrase, sentence.values);
    const [template, ...values] = sentence;
    return this.fill(this.run.data.templates[template] ?? template, values);
  }

  /** A value is a reference, a BigInt or number, text after "=", a node, or a list of these. */
  phrase(name, values = {}) {
    return this.fill(this.run.data.phrases[name], values);
  }

  /** Several phrases in a row. Each is a name, or [name, values]. */
  sentences(phrases) {
    const written = phrases.flatMap((phrase) => [this.phrase(...[phrase].flat()), " "]);
    return element("span", {}, ...written);
  }

  fill(html, values) {
    if (!parsed.has(html)) {
      const template = element("template");
      template.innerHTML = html;
      parsed.set(html, template.content);
    }
    const fragment = document.importNode(parsed.get(html), true);
    for (const slot of fragment.querySelectorAll("[data-slot]")) {
      slot.replaceWith(...this.value(values[slot.dataset.slot]));
    }
    return fragment;
  }

  value(value) {
    if (value instanceof Node) return [value];
    if (Array.isArray(value)) {
      const joint = (i) => (i === value.length - 1 ? " and " : ", ");
      return value.flatMap((item, i) => [...(i ? [joint(i)] : []), ...this.value(item)]);
    }
    if (typeof value !== "string") return [signed(value)];
    return [value[0] === "=" ? value.slice(1) : this.link(value)];
  }

  link(reference) {
    const [kind, number] = parse(reference);
    const style = kind === "b" ? `name blossom-name ${this.run.hue(number)}` : "name";
    const attributes = { href: "#", class: style, "data-reference": reference };
    return element("a", attributes, ...this.name(reference));
  }

  name(reference) {
    const { run } = this;
    const [kind, number] = parse(reference);
    if (kind === "b") return [run.blossomName(number)];
    if (kind !== "v") {
      const ends = kind === "E" ? run.originalEnds(number) : run.ends[number];
      return [...this.name(`v${ends[0]}`), "–", ...this.name(`v${ends[1]}`)];
    }
    if (number < run.n) return [run.graph.labels[number]];
    const ends = run.originalEnds(run.edgeUnder(number)).map((v) => run.graph.labels[v]);
    const [near, far] = (number - run.n) % 2 ? ends.reverse() : ends;
    // The hub's loops are told apart by their edge's number, and their two beads by a letter.
    const loop = `${run.edgeUnder(number)}${"ab"[(number - run.n) % 2]}`;
    if (near === far) return [near, element("sub", {}, loop)];
    return [shortName(near, 9), element("sub", {}, shortName(far, 9))];
  }

  /** For places that take no markup, where a subscript becomes a(b). */
  plainName(reference) {
    const pieces = this.name(reference);
    return pieces.map((piece) => (piece.textContent ? `(${piece.textContent})` : piece)).join("");
  }

  /** A story's title with nothing in it to click. */
  inertTitle(story) {
    const title = this.sentence(story.title);
    for (const link of title.querySelectorAll("a")) link.replaceWith(...link.childNodes);
    return title;
  }
}
