// All that one frame of the stage depends on, and the decisions about what to show in it.
import { parse } from "../text.js";

const MOST_NAMED = 5;
const MOST_WRONG = 40;
// In these steps the user's graph is the picture, with none of the algorithm's marks.
const GRAPH_ONLY = new Set(["problem", "reduction", "blowup", "attempt"]);

export class Scene {
  /** `choices` come from `sceneOf` in model/shown.js. With a `proof`, its duals are drawn. */
  constructor(run, choices) {
    const { snapshot, before, story, view, following, numbers, units, offenders } = choices;
    /** @type {import("../model/run.js").Run} */
    this.run = run;
    this.snapshot = snapshot;
    this.before = before;
    /** @type {import("schema").Story} */
    this.story = story;
    this.view = view;
    this.following = following;
    this.proof = choices.proof;
    this.read = choices.read;
    this.marks = story.marks;
    this.wrong = [...offenders, ...(story.marks.wrong ?? [])].slice(0, MOST_WRONG);
    const ending = story.kind === "result";
    this.graphOnly = ending
      ? view === "original" || Boolean(this.proof)
      : GRAPH_ONLY.has(story.kind);
    // The first and the last step show the problem as it was asked, before any reduction.
    this.asked = this.graphOnly && Boolean(this.marks.asked);
    this.answer = new Set(this.marks.answer);
    this.halves = new Set(this.marks.halves);
    // The original view of a blowup graph hides the auxiliary vertices, and so the search.
    this.folded = run.pieces > 1 && this.hidesBeads();
    // A question's answer may lie at the hub, and so may the walks between two scales.
    const needed = choices.unfolded || ["question", "strands"].includes(story.kind);
    const wanted = this.marks.gadget || (needed && !this.folded && !this.proof);
    this.gadget = Boolean(run.gadget && wanted);
    this.chooseNumbers(numbers, units);

    this.litEdges = [...(this.marks.edges ?? []), ...(this.marks.walks ?? []).flatMap(edgesOf)];
    this.flipped = [...(this.marks.add ?? []), ...(this.marks.remove ?? [])];
    this.litVertices = (this.marks.nodes ?? []).flatMap((node) => run.vertices(node));
    this.subgraph = new Set(snapshot.subgraph);
    this.subgraphVertices = new Set(snapshot.subgraph.flatMap((e) => run.ends[e]));
    this.busy =
      run.graph.dense && (snapshot.step || story.kind === "attempt") ? this.busyEdges() : null;
    const { limit, singles } = this.marks;
    if (limit !== undefined && !singles && !snapshot.gap(limit)) {
      const opened = (e) => !snapshot.gap(e) && before.gap(e) > 0n;
      this.litEdges.push(...[...run.ends.keys()].filter(opened));
    }
  }

  hidesBeads() {
    return this.view === "original";
  }

  /** Whether an edge is out of sight with the hub or the copy. A stub stands for a spoke. */
  foldsAway(e) {
    return !this.gadget && this.run.addedEdge(e) && this.run.addedVertex(this.run.ends[e][0]);
  }

  /** How much of a vertex's degree goes to the folded hub or copy. */
  unused(v) {
    const { run } = this;
    if (!run.gadget || this.gadget || !this.shows(v)) return 0;
    return run.incident[v].filter((e) => run.addedEdge(e) && this.thick(e)).length;
  }

  /** Whether the explanation names something that is folded away. */
  speaksOfGadget() {
    const { run } = this;
    const added = ([kind, number]) =>
      kind === "e" ? run.addedEdge(number) : "vb".includes(kind) && run.addedNode(number);
    return Boolean(run.gadget) && !this.gadget && this.named().some(added);
  }

  /** The vertices that this step is about, for a camera that follows. */
  focus() {
    const { run, marks } = this;
    const blossom = marks.formed ?? marks.dissolved;
    const ends = this.litEdges.filter((e) => !this.foldsAway(e)).flatMap((e) => run.ends[e]);
    const all = [...this.litVertices, ...ends, ...(blossom ? run.vertices(blossom) : [])];
    return all.filter((v) => this.gadget || !run.addedVertex(v));
  }

  /** Sets `duals`, whether y shows; `numbers`, what edges show; and the `reading` of both. */
  chooseNumbers(chosen, units) {
    const { run, marks, folded, graphOnly, proof } = this;
    const given = this.view === "original" && (graphOnly || (folded && !marks.changes));
    const needed = marks.numbers ?? (given ? "input" : run.method.numbers);
    // Before the run starts, there are no duals to choose from.
    this.waiting = graphOnly && !proof && !["auto", "none"].includes(chosen);
    const ofTheRun = chosen === "auto" || this.waiting ? needed : chosen;
    const numbers = proof ? this.inProof(chosen) : ofTheRun;
    this.duals = proof
      ? chosen !== "none"
      : numbers === "y" || (numbers === "both" && (!folded || chosen === "both"));
    const weighs = ["both", "weight"].includes(numbers);
    this.numbers = weighs ? (folded || proof ? "input" : "weight") : numbers;
    // Else a crowded graph has numbers only on the edges that play a part.
    this.everyNumber = chosen !== "auto" || Boolean(marks.playing);
    // A whole edge has numbers only in the input's units, and duals beside them must agree.
    const forced = this.numbers === "input" ? this.duals : folded && this.numbers === "slack";
    const asked = this.story.kind === "question" && run.method.units[0];
    this.unitsFixed = Boolean(asked || forced);
    this.readIn(asked || (forced ? "input" : units));
  }

  readIn(units) {
    this.reading = this.read(this.snapshot, units);
    this.earlier = this.read(this.before, units);
    this.numbersKey = this.proof ? `proof ${this.proof.y}` : this.reading.units;
  }

  /** What edges show beside a proof's duals. On the user's graph, it takes their weights to check. */
  inProof(chosen) {
    if (["none", "slack"].includes(chosen) || (chosen === "y" && this.marks.prices)) return chosen;
    return this.view === "original" || ["weight", "both"].includes(chosen) ? "both" : "y";
  }

  /** The text of a vertex's y, or null if it has none. */
  dual(v) {
    const y = this.reading.y(v);
    return y === null ? null : this.reading.text(y);
  }

  dualChange(v) {
    const { reading, earlier, snapshot, before } = this;
    if (reading.proof) return 0n;
    // Equal changes should read the same, whichever way each y was rounded.
    const alike = snapshot.offset === before.offset && snapshot.perUnit === before.perUnit;
    return alike ? reading.amount(snapshot.y[v] - before.y[v]) : reading.y(v) - earlier.y(v);
  }

  /** The characters to keep free for it, so that it need never move. */
  dualWidth(v) {
    const { graph, method } = this.run;
    if (this.proof) return this.dual(v).length;
    return this.reading.units === method.units[0] ? graph.yWidth[v] : graph.inputWidth;
  }

  /** Whether an edge of the user's graph has one number, on its middle piece, and not three. */
  get numbersWhole() {
    return this.run.pieces > 1 && (this.folded || Boolean(this.proof));
  }

  edgeNumber(e) {
    const { run, reading, numbers, proof } = this;
    const { weights, worths } = run.graph;
    if (proof || (numbers === "slack" && this.folded)) {
      return reading.text(reading.whole(run.whole(e))[numbers === "slack" ? "slack" : "weight"]);
    }
    if (numbers === "input") return (this.asked ? weights : (worths ?? weights))[run.whole(e)];
    if (numbers === "mu") return run.graph.mu[this.folded ? e - 1 : e];
    return reading.text(reading[numbers](e));
  }

  /** The answer's total is of the user's weights, which a worth alone would hide. */
  bracketed(e) {
    const { worths, weights } = this.run.graph;
    const i = this.run.whole(e);
    const hidden = this.proof && worths && this.numbers === "input" && this.answer.has(i);
    return hidden ? weights[i] : null;
  }

  named() {
    const { title, text } = this.story;
    const values = (sentence) => (Array.isArray(sentence) ? sentence.slice(1).flat() : []);
    // A lesson's page stands in for the step's own words, though not for the feedback on an answer.
    const { named } = this.marks;
    const told = named && !("verdict" in this.marks) ? [] : [title, ...text].flatMap(values);
    return [...told, ...(named ?? [])].map(parse);
  }

  /** The auxiliary vertices that the explanation names, alone or as the ends of an edge. */
  namedAuxiliaries() {
    const { run } = this;
    const named = this.named().flatMap(([kind, number]) => {
      if (kind === "v") return [number];
      return kind === "e" ? run.ends[number] : [];
    });
    return [...new Set(named)].filter((v) => v >= run.n && this.shows(v)).slice(0, MOST_NAMED);
  }

  /** The original edges that play a part. In a dense graph, the others fade. */
  busyEdges() {
    const { run, snapshot } = this;
    const busy = new Uint8Array(run.ends.length / run.pieces);
    const mark = (e) => {
      busy[this.run.whole(e)] = 1;
    };
    for (const e of run.ends.keys()) if (!run.isMiddle(e) && this.thick(e)) mark(e);
    for (const i of [...this.flipped, ...this.halves]) busy[i] = 1;
    // Any edge may be the one that the student wants.
    if (this.story.kind === "attempt" && !this.marks.proof) return busy.fill(1);
    if (this.graphOnly) return busy;
    // Where edges are not split, few are eligible, and those are the ones to watch.
    for (const e of run.pieces === 1 ? run.ends.keys() : []) if (!snapshot.gap(e)) mark(e);
    // Nearly every middle edge is matched, or is about to be: that is no news.
    const news = this.litEdges.filter((e) => !run.isMiddle(e) || e === this.marks.limit);
    if (news.length < 4 * run.n) news.forEach(mark);
    for (const { edges } of this.marks.strands ?? []) edges.forEach(mark);
    for (const [kind, e] of [...this.wrong, ...(this.marks.missed ?? [])].map(parse))
      if (kind === "e") mark(e);
    if (this.story.kind === "question") this.litEdges.forEach(mark);
    for (const [e, id] of snapshot.cycleOf) if (this.gadget || !run.addedNode(id)) mark(e);
    for (const { edge } of snapshot.forest.values()) if (edge !== null) mark(edge);
    if (this.marks.singles || (this.story.kind !== "scaling" && this.litEdges.length <= 3))
      this.litEdges.forEach(mark);
    return busy;
  }

  /** A question about labels hides them. */
  label(v) {
    return (!this.marks.unlabelled && this.snapshot.label(v)) || "free";
  }

  /** @returns {number[]} the blossoms that are drawn as single nodes */
  nodes() {
    return [];
  }

  /** Whether a vertex is inside one of those. */
  swallowed(_v) {
    return false;
  }

  /** The outermost blossom in sight around a vertex, or the vertex itself. */
  node(v) {
    const { run, snapshot } = this;
    if (this.gadget || !run.gadget) return snapshot.node(v);
    let node = v;
    while (snapshot.parent.has(node) && !run.addedNode(snapshot.parent.get(node))) {
      node = snapshot.parent.get(node);
    }
    return node;
  }

  /** The blossoms in sight, inner ones first. One through a folded hub shows only as it forms. */
  blossoms() {
    const inSight = (id) => this.gadget || !this.run.addedNode(id) || id === this.marks.formed;
    return [...this.snapshot.blossoms.keys()].filter(inSight);
  }

  outermost() {
    const { run, snapshot } = this;
    const own = this.blossoms().filter((id) => this.gadget || !run.addedNode(id));
    return own.filter((id) => this.node(snapshot.blossoms.get(id).base) === id);
  }

  shows(v) {
    if (this.swallowed(v)) return false;
    return this.run.addedVertex(v) ? this.gadget : v < this.run.n || !this.folded;
  }

  showsEdge(e) {
    if (this.run.addedEdge(e) && !this.gadget) return false;
    if (this.folded && this.run.isMiddle(e) && !this.run.addedEdge(e)) return false;
    const [u, v] = this.run.ends[e];
    return !this.swallowed(u) || this.node(u) !== this.node(v);
  }

  thick(e) {
    if (!this.asked) return Boolean(this.snapshot.matched[e]);
    // Blown up, an answer has the end pieces of its edges, and the middle pieces of the others.
    const middle = this.story.kind === "result" && !this.folded && this.run.isMiddle(e);
    return this.answer.has(this.run.whole(e)) !== middle;
  }

  dotted(e) {
    return !this.graphOnly && !this.folded && this.snapshot.gap(e) > 0n;
  }

  /** How many edges an original vertex has, and how many it should have. */
  quota(v) {
    const { run } = this;
    const f = this.asked ? BigInt(run.graph.askedF[v] ?? 0) : run.f[v];
    const count = (test) => run.incident[v].filter(test).length;
    return [count((e) => this.thick(e)) + count((e) => this.halves.has(run.whole(e))) / 2, f];
  }

  /** The gadget is drawn quietly, but for its edges that this step is about. */
  quiet(e) {
    this.stirred ??= new Set(
      this.litEdges.length > 24 ? [] : this.litEdges.map((lit) => this.run.whole(lit)),
    );
    const stirred =
      this.stirred.has(this.run.whole(e)) && !this.marks.numbers && !this.marks.changes;
    return this.run.addedEdge(e) && !this.marks.gadget && !stirred && !this.snapshot.cycleOf.has(e);
  }

  edgeFades(e) {
    if (this.subgraph.size) return !this.subgraph.has(e) && !this.wrong.includes(`e${e}`);
    return this.quiet(e) || (Boolean(this.busy) && !this.busy[this.run.whole(e)]);
  }

  vertexFades(v) {
    if (this.subgraph.size) return !this.subgraphVertices.has(v);
    if (v < this.run.n) return this.run.graph.mirrored && this.run.addedVertex(v);
    // What is left of the deficiency is the point of a search, wherever it is.
    const rare = this.snapshot.unsaturated(v) && this.fewUnsaturated();
    return !rare && this.edgeFades(3 * this.run.edgeUnder(v));
  }

  fewUnsaturated() {
    this.few ??= this.snapshot.step > 0 && this.snapshot.deficiency() <= 8n;
    return this.few;
  }

  /** @returns {number[]} the blossoms that are drawn as sleeves, inner ones first */
  sleeves() {
    if (this.proof) return this.reading.blossoms();
    return this.graphOnly ? [] : this.blossoms();
  }

  /** How to read the picture, as phrases, where the legend does not say. */
  key() {
    return [];
  }

  /** The blossom whose sleeve fades in this step, if any. */
  ghost() {
    return this.marks.dissolved;
  }

  /** How a blossom's sleeve and tag look. One that has just dissolved is shown as it was. */
  sleeveOf(id) {
    const { run, snapshot, reading } = this;
    if (this.proof && id in this.proof.z) {
      const { I } = run.blossoms[id];
      const detail = I.length ? `${I.length} in I` : "I is empty";
      return { z: reading.z(id), heavy: false, nested: reading.parent(id) !== undefined, detail };
    }
    const alive = snapshot.blossoms.has(id);
    const z = alive ? reading.z(id) : (this.earlier.z(id) ?? 0n);
    return {
      z: z === null ? null : reading.text(z), // the proof may do without it
      heavy: alive && snapshot.isHeavy(id),
      nested: snapshot.parent.has(id),
      detail: alive ? snapshot.kinds(id) : "dissolved",
    };
  }
}

/** A walk is its first vertex, followed by its edges. */
export function edgesOf(walk) {
  return walk.slice(1);
}
