// All that one frame of the stage depends on, and the decisions about what to show in it.
import { Snapshot } from "../snapshot.js";
import { parse } from "../text.js";

const MOST_NAMED = 5;
const MOST_WRONG = 40;
// In these steps the user's graph is the picture, with none of the algorithm's marks.
const PLAIN = new Set(["problem", "reduction", "blowup", "result", "attempt"]);

export class Scene {
  constructor(run, { snapshot, before, story, view, numbers, offenders = [] }) {
    Object.assign(this, { run, snapshot, before, story, view });
    this.marks = story.marks;
    this.wrong = [...offenders, ...(story.marks.wrong ?? [])].slice(0, MOST_WRONG);
    this.plain = PLAIN.has(story.kind) && (story.kind !== "result" || view === "original");
    // The first and the last step show the problem as it was asked, before any reduction.
    this.asked = this.plain && Boolean(this.marks.asked);
    this.answer = new Set(this.marks.answer);
    this.gadget = view !== "original" || Boolean(this.marks.gadget);
    const needed =
      this.marks.numbers ?? (view === "original" && !this.marks.changes ? "input" : "y");
    this.numbers = numbers === "auto" || (this.plain && numbers !== "none") ? needed : numbers;
    this.duals = this.numbers === "y" || (this.numbers === "both" && view !== "original");
    if (this.numbers === "both") this.numbers = "weight";
    if (view === "original" && ["weight", "slack"].includes(this.numbers)) this.numbers = "input";

    this.litEdges = [...(this.marks.edges ?? []), ...(this.marks.walks ?? []).flatMap(edgesOf)];
    this.litVertices = (this.marks.nodes ?? []).flatMap((node) => run.vertices(node));
    this.subgraph = new Set(snapshot.subgraph);
    this.subgraphVertices = new Set(snapshot.subgraph.flatMap((e) => run.ends[e]));
    this.busy = run.graph.dense && snapshot.step ? this.busyEdges() : null;
    if (this.marks.limit !== undefined && !snapshot.slack(this.marks.limit)) {
      const earlier = new Snapshot(run, before);
      const opened = (e) => !snapshot.slack(e) && earlier.slack(e) > 0n;
      this.litEdges.push(...[...run.ends.keys()].filter(opened));
    }
  }

  /** The auxiliary vertices that the explanation names, alone or as the ends of an edge. */
  namedAuxiliaries() {
    const { run, story } = this;
    const values = [story.title, ...story.text].flatMap((sentence) =>
      sentence.phrase ? [] : sentence.slice(1).flat(),
    );
    const named = values.map(parse).flatMap(([kind, number]) => {
      if (kind === "v") return [number];
      return kind === "e" ? run.ends[number] : [];
    });
    return [...new Set(named)].filter((v) => v >= run.n && this.shows(v)).slice(0, MOST_NAMED);
  }

  /** The original edges that play a part. In a dense graph, the others fade. */
  busyEdges() {
    const { run, snapshot } = this;
    const busy = new Uint8Array(run.ends.length / 3);
    const mark = (e) => {
      busy[wholeEdge(e)] = 1;
    };
    for (const e of run.ends.keys()) if (e % 3 !== 1 && this.thick(e)) mark(e);
    if (this.story.kind === "attempt") return busy.fill(1);
    if (this.plain) return busy;
    // Nearly every middle edge is matched, or is about to be: that is no news.
    const news = this.litEdges.filter((e) => e % 3 !== 1 || e === this.marks.limit);
    if (news.length < 4 * run.n) news.forEach(mark);
    for (const { edges } of this.marks.strands ?? []) edges.forEach(mark);
    for (const [kind, e] of this.wrong.map(parse)) if (kind === "e") mark(e);
    if (this.story.kind === "question") this.litEdges.forEach(mark);
    for (const e of snapshot.cycleOf.keys()) mark(e);
    for (const { edge } of snapshot.forest.values()) if (edge !== null) mark(edge);
    if (this.story.kind !== "scaling" && this.litEdges.length <= 3) this.litEdges.forEach(mark);
    return busy;
  }

  /** A question about labels hides them. */
  label(v) {
    return (!this.marks.unlabelled && this.snapshot.label(v)) || "free";
  }

  /** Whether a vertex is inside a node of the contracted view. */
  swallowed(v) {
    return this.view === "contracted" && this.snapshot.parent.has(v);
  }

  shows(v) {
    if (this.swallowed(v)) return false;
    return this.run.addedVertex(v) ? this.gadget : v < this.run.n || this.view !== "original";
  }

  showsEdge(e) {
    if (this.run.addedEdge(e) && !this.gadget) return false;
    const collapsed = this.view === "original" && e % 3 === 1 && !this.run.addedEdge(e);
    return !collapsed && !this.swallowed(this.run.ends[e][1]);
  }

  thick(e) {
    return this.asked ? this.answer.has(wholeEdge(e)) : Boolean(this.snapshot.matched[e]);
  }

  dotted(e) {
    return !this.plain && this.view !== "original" && this.snapshot.slack(e) > 0n;
  }

  /** How many edges an original vertex has, and how many it should have. */
  quota(v) {
    const { run } = this;
    const f = this.asked ? BigInt(run.graph.askedF[v] ?? 0) : run.f[v];
    return [run.incident[v].filter((e) => this.thick(e)).length, f];
  }

  /** The gadget is drawn quietly, but for its edges that this step is about. */
  quiet(e) {
    this.stirred ??= new Set(this.litEdges.length > 24 ? [] : this.litEdges.map(wholeEdge));
    const stirred = this.stirred.has(wholeEdge(e)) && !this.marks.numbers && !this.marks.changes;
    return this.run.addedEdge(e) && !this.marks.gadget && !stirred && !this.snapshot.cycleOf.has(e);
  }

  edgeFades(e) {
    if (this.subgraph.size) return !this.subgraph.has(e) && !this.wrong.includes(`e${e}`);
    return this.quiet(e) || (Boolean(this.busy) && !this.busy[wholeEdge(e)]);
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

  /** The blossoms that are drawn as sleeves. */
  sleeves() {
    return this.plain || this.view === "contracted" ? [] : [...this.snapshot.blossoms.keys()];
  }
}

/** A walk is its first vertex, followed by its edges. */
export function edgesOf(walk) {
  return walk.slice(1);
}

/** The original edge that an edge of the blowup graph is a piece of. */
function wholeEdge(e) {
  return Math.floor(e / 3);
}
