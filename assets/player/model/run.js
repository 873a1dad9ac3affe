// One run, as viz/schema.py describes it. Nothing here changes from step to step.
import { bisect, signed } from "../dom.js";

// As many as stage.css has hues for blossoms.
const HUES = 4;

/** A part of a form, with each −k in it replaced by the k-th of the numbers. */
function filled(part, numbers) {
  if (typeof part === "number") return part < 0 ? numbers[-part] : part;
  if (Array.isArray(part)) return part.map((inner) => filled(inner, numbers));
  if (typeof part === "string") {
    return part.replace(/^([ve=])[-−](\d+)$/, (_, kind, k) => kind + signed(numbers[k]));
  }
  const whole = {};
  for (const key in part) whole[key] = filled(part[key], numbers);
  return whole;
}

export class Run {
  constructor(data) {
    this.data = data;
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
    this.borrow(null);
    this.length = data.changes.length;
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
      if (this.addedBlossoms.has(Number(id))) continue;
      for (const child of children) {
        this.nesting[child] = Math.max(this.nesting[child] ?? 0, this.nesting[id] ?? 0, height);
      }
    }
  }

  /** A student's own play has blossoms and a proof of its own. null gives the run's back. */
  borrow(position) {
    const { blossoms, proof } = position ?? this.data;
    Object.assign(this, { blossoms, proof });
  }

  /** The run with its own blossoms and proof, whatever it borrows meanwhile. */
  unborrowed() {
    const own = Object.create(this);
    own.borrow(null);
    return own;
  }

  /** Of the event with this index. */
  change(index) {
    const sent = this.data.changes[index];
    return Array.isArray(sent) ? filled(this.data.forms[sent[0]].change, sent) : sent;
  }

  story(index) {
    const { stories, changes } = this.data;
    const story = stories[index] || filled(this.unfilled(index), changes[index]);
    const [first, end] = story.marks.walks ? [] : (story.marks.walksOf ?? []);
    for (let event = first; event < end; event++) {
      story.marks.walks ??= [];
      story.marks.walks.push(...filled(this.unfilled(event).marks.walks ?? [], changes[event]));
    }
    return story;
  }

  /** A story that may lack its numbers: quicker, if only its kind or line is wanted. */
  unfilled(index) {
    return this.data.stories[index] || this.data.forms[this.data.changes[index][0]].story;
  }

  isBlossom(node) {
    return node >= this.size;
  }

  /** Whether the reduction added this vertex, or this edge. */
  addedVertex(v) {
    return v < this.n ? v >= this.graph.askedF.length : this.edgeUnder(v) >= this.graph.ownEdges;
  }

  addedNode(node) {
    return this.isBlossom(node) ? this.addedBlossoms.has(node) : this.addedVertex(node);
  }

  addedEdge(e) {
    return e >= this.pieces * this.graph.ownEdges;
  }

  other(e, v) {
    return this.ends[e][0] === v ? this.ends[e][1] : this.ends[e][0];
  }

  /** The original edge that an auxiliary vertex lies on. */
  edgeUnder(v) {
    return (v - this.n) >> 1;
  }

  originalEnds(i) {
    return this.pieces === 1 ? this.ends[i] : [this.ends[3 * i][0], this.ends[3 * i + 2][0]];
  }

  /** The original edge that an edge is a piece of, or is. */
  whole(e) {
    return Math.floor(e / this.pieces);
  }

  piecesOf(i) {
    return Array.from({ length: this.pieces }, (_, piece) => this.pieces * i + piece);
  }

  /** Whether it joins two auxiliary vertices. */
  isMiddle(e) {
    return this.ends[e][0] >= this.n;
  }

  /** Where edges are not split, an original edge has just one name. */
  canonical(reference) {
    return this.pieces === 1 ? reference.replace("E", "e") : reference;
  }

  /** The node and every node inside it. Blossoms nest too deeply for recursion. */
  descendants(node) {
    const found = [node];
    for (const inner of found) found.push(...(this.blossoms[inner]?.children ?? []));
    return found;
  }

  vertices(node) {
    return this.descendants(node).filter((inner) => !this.isBlossom(inner));
  }

  originalsIn(id) {
    const originals = this.vertices(id).filter((v) => v < this.n);
    return originals.sort((a, b) => a - b);
  }

  /** The edges of a blossom's cycle and of all the cycles inside it. */
  ownEdges(id) {
    return this.descendants(id).flatMap((inner) => this.blossoms[inner]?.cycle ?? []);
  }

  blossomName(id) {
    return `B${this.blossoms[id].number}`;
  }

  hue(id) {
    return `hue-${(this.blossoms[id].number - 1) % HUES}`;
  }

  /** The index of the step, at a level, that holds the event `step`. */
  indexAt(level, step) {
    return level === "event" ? step - 1 : bisect(this.data.levels[level].ends, step);
  }

  /** The level at which to show a step: a key moment would pass over a routine one. */
  levelFor(level, step) {
    if (level !== "moment" || !step) return level;
    const endAt = (its) => this.data.levels[its].ends[this.indexAt(its, step)];
    return endAt(this.finest) === endAt(level) ? level : this.finest;
  }

  /** Where a step lies on the timeline and in the charts, counted in key moments. */
  position(step) {
    const ends = this.data.levels.moment.ends;
    const i = bisect(ends, step);
    const start = ends[i - 1] ?? 0;
    return i + (step - start) / (ends[i] - start);
  }

  stepAt(position) {
    const ends = this.data.levels.moment.ends;
    const i = Math.min(Math.floor(position), ends.length - 1);
    if (position <= 0) return 0;
    const start = ends[i - 1] ?? 0;
    return Math.min(ends[i], Math.ceil(start + (position - i) * (ends[i] - start)));
  }

  phaseAt(step) {
    return step ? this.data.phases[this.indexAt("phase", step)] : null;
  }

  /** Such as ["Scale 2 of 9", "Deficiency reduction"]. */
  crumbs(step) {
    if (!step) return [this.method.opening];
    const names = [this.data.parts[bisect(this.partEnds, step)].name, this.phaseAt(step).name];
    // With no scales, the one phase holds all the parts.
    return this.method.levels.includes("phase") ? names : names.reverse();
  }
}
