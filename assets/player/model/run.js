// @ts-check
// One run, as viz/schema.py describes it. Nothing here ever changes.
import { bisect } from "../dom.js";
import { filled } from "./forms.js";

/** @typedef {import("schema").Story} Story */

// As many as stage.css has hues for blossoms.
const HUES = 4;

export class Run {
  /** @type {Map<number, Story>} those whose walks were gathered from their events */
  #gathered = new Map();
  /** @type {Map<number, number[]> | undefined} the ids that have each name */
  #named;

  /** @param {import("schema").Presentation} data */
  constructor(data) {
    this.data = data;
    this.blossoms = data.blossoms;
    this.proof = data.proof;
    this.graph = data.graph;
    this.method = data.method;
    this.pieces = data.graph.pieces;
    this.shift = data.graph.shift.map(BigInt);
    this.partEnds = data.parts.map(({ end }) => end);
    this.n = data.graph.labels.length;
    this.size = data.graph.f.length;
    this.ends = data.graph.ends;
    this.f = data.graph.f.map(BigInt);
    this.gadget = this.n > data.graph.askedF.length ? (data.graph.mirrored ? "copy" : "hub") : null;
    this.finest = this.gadget ? "detail" : "moment"; // the level at which each story is told
    this.length = data.changes.length;
    /** @type {number[][]} */
    this.incident = Array.from({ length: this.size }, () => []);
    this.ends.forEach((ends, e) => {
      for (const v of ends) this.incident[v].push(e);
    });
    // For each node, the greatest height of any blossom that is ever around it.
    this.nesting = Array(this.size).fill(0);
    this.addedBlossoms = new Set(); // those that pass through the hub or the copy
    for (const [id, { children }] of this.gadget ? Object.entries(this.blossoms) : []) {
      if (children.some((child) => this.addedNode(child))) this.addedBlossoms.add(Number(id));
    }
    for (const [id, { children, height }] of Object.entries(this.blossoms).reverse()) {
      const node = Number(id);
      if (this.addedBlossoms.has(node)) continue;
      for (const child of children) {
        this.nesting[child] = Math.max(this.nesting[child] ?? 0, this.nesting[node] ?? 0, height);
      }
    }
  }

  /**
   * The same graph with the blossoms and the proof of a student's own play.
   * @param {import("schema").Position} position
   */
  asPlayed({ blossoms, proof }) {
    return new Run({ ...this.data, blossoms, proof });
  }

  /**
   * @param {number} index of an event
   * @returns {import("schema").Change}
   */
  change(index) {
    const sent = this.data.changes[index];
    return Array.isArray(sent) ? filled(this.#form(index).change, sent) : sent;
  }

  /** @param {number} index */
  #filling(index) {
    return /** @type {import("schema").Filling} */ (this.data.changes[index]);
  }

  /** @param {number} index */
  #form(index) {
    return this.data.forms[Number(this.#filling(index)[0])];
  }

  /**
   * @param {number} index
   * @returns {Story}
   */
  story(index) {
    const story = this.data.stories[index] || filled(this.unfilled(index), this.#filling(index));
    if (!story.marks.walksOf) return story;
    const whole = this.#gathered.get(index) ?? this.#withWalks(story);
    this.#gathered.set(index, whole);
    return whole;
  }

  /** @param {Story} story */
  #withWalks(story) {
    const [first, end] = story.marks.walksOf ?? [0, 0];
    const walks = [];
    for (let event = first; event < end; event++) {
      walks.push(...filled(this.unfilled(event).marks.walks ?? [], this.#filling(event)));
    }
    return { ...story, marks: { ...story.marks, walks } };
  }

  /**
   * A story that may lack its numbers: quicker, if only its kind or line is wanted.
   * @param {number} index
   */
  unfilled(index) {
    return this.data.stories[index] || /** @type {Story} */ (this.#form(index).story);
  }

  /** @param {string} reference from anywhere, such as an address */
  has(reference) {
    const [, kind, number] = /^([veEb])(0|[1-9]\d*)$/.exec(reference) ?? [];
    return (
      Number(number) in ({ v: this.f, e: this.ends, E: this.graph.weights }[kind] ?? this.blossoms)
    );
  }

  /**
   * Every blossom with this one's name: on the same vertices, at other times or in the proof.
   * @param {number} id
   */
  namesakes(id) {
    if (!this.#named) {
      this.#named = new Map();
      for (const [other, { number }] of Object.entries(this.blossoms)) {
        if (!this.#named.has(number)) this.#named.set(number, []);
        this.#named.get(number)?.push(Number(other));
      }
    }
    return this.#named.get(this.blossoms[id].number) ?? [];
  }

  /**
   * One reference for all that have the same name.
   * @param {string} reference
   */
  lasting(reference) {
    return reference[0] === "b" ? `b${this.namesakes(Number(reference.slice(1)))[0]}` : reference;
  }

  /** @param {number} node */
  isBlossom(node) {
    return node >= this.size;
  }

  /**
   * Whether the reduction added this vertex, or this edge.
   * @param {number} v
   */
  addedVertex(v) {
    return v < this.n ? v >= this.graph.askedF.length : this.edgeUnder(v) >= this.graph.ownEdges;
  }

  /** @param {number} node */
  addedNode(node) {
    return this.isBlossom(node) ? this.addedBlossoms.has(node) : this.addedVertex(node);
  }

  /** @param {number} e */
  addedEdge(e) {
    return e >= this.pieces * this.graph.ownEdges;
  }

  /**
   * @param {number} e
   * @param {number} v
   */
  other(e, v) {
    return this.ends[e][0] === v ? this.ends[e][1] : this.ends[e][0];
  }

  /**
   * The original edge that an auxiliary vertex lies on.
   * @param {number} v
   */
  edgeUnder(v) {
    return (v - this.n) >> 1;
  }

  /** @param {number} i */
  originalEnds(i) {
    return this.pieces === 1 ? this.ends[i] : [this.ends[3 * i][0], this.ends[3 * i + 2][0]];
  }

  /**
   * The original edge that an edge is a piece of, or is.
   * @param {number} e
   */
  whole(e) {
    return Math.floor(e / this.pieces);
  }

  /** @param {number} i */
  piecesOf(i) {
    return Array.from({ length: this.pieces }, (_, piece) => this.pieces * i + piece);
  }

  /**
   * Whether it joins two auxiliary vertices.
   * @param {number} e
   */
  isMiddle(e) {
    return this.ends[e][0] >= this.n;
  }

  /**
   * Where edges are not split, an original edge has just one name.
   * @param {string} reference
   */
  canonical(reference) {
    return this.pieces === 1 ? reference.replace("E", "e") : reference;
  }

  /**
   * The node and every node inside it. Blossoms nest too deeply for recursion.
   * @param {number} node
   */
  descendants(node) {
    const found = [node];
    for (const inner of found) found.push(...(this.blossoms[inner]?.children ?? []));
    return found;
  }

  /** @param {number} node */
  vertices(node) {
    return this.descendants(node).filter((inner) => !this.isBlossom(inner));
  }

  /** @param {number} id */
  originalsIn(id) {
    const originals = this.vertices(id).filter((v) => v < this.n);
    return originals.sort((a, b) => a - b);
  }

  /**
   * The edges of a blossom's cycle and of all the cycles inside it.
   * @param {number} id
   */
  ownEdges(id) {
    return this.descendants(id).flatMap((inner) => this.blossoms[inner]?.cycle ?? []);
  }

  /** @param {number} id */
  blossomName(id) {
    return `B${this.blossoms[id].number}`;
  }

  /** @param {number} id */
  hue(id) {
    return `hue-${(this.blossoms[id].number - 1) % HUES}`;
  }

  /**
   * The index of the step, at a level, that holds the event `step`.
   * @param {string} level
   * @param {number} step
   */
  indexAt(level, step) {
    return level === "event" ? step - 1 : bisect(this.data.levels[level].ends, step);
  }

  /**
   * The level at which to show a step: a key moment would pass over a routine one.
   * @param {string} level
   * @param {number} step
   */
  levelFor(level, step) {
    if (level !== "moment" || !step) return level;
    /** @param {string} its */
    const endAt = (its) => this.data.levels[its].ends[this.indexAt(its, step)];
    return endAt(this.finest) === endAt(level) ? level : this.finest;
  }

  /**
   * Where a step lies on the timeline and in the charts, counted in key moments.
   * @param {number} step
   */
  position(step) {
    const ends = this.data.levels.moment.ends;
    const i = bisect(ends, step);
    const start = ends[i - 1] ?? 0;
    return i + (step - start) / (ends[i] - start);
  }

  /** @param {number} position */
  stepAt(position) {
    const ends = this.data.levels.moment.ends;
    const i = Math.min(Math.floor(position), ends.length - 1);
    if (position <= 0) return 0;
    const start = ends[i - 1] ?? 0;
    return Math.min(ends[i], Math.ceil(start + (position - i) * (ends[i] - start)));
  }

  /** @param {number} step */
  phaseAt(step) {
    return step ? this.data.phases[this.indexAt("phase", step)] : null;
  }

  /**
   * Such as ["Scale 2 of 9", "Deficiency reduction"].
   * @param {number} step
   */
  crumbs(step) {
    if (!step) return [this.method.opening];
    const names = [this.data.parts[bisect(this.partEnds, step)].name, this.phaseAt(step)?.name];
    // With no scales, the one phase holds all the parts.
    return this.method.levels.includes("phase") ? names : names.reverse();
  }
}
