// All that one frame of the stage depends on, and the decisions about what to show in it.

// In these steps the user's graph is the picture, with none of the algorithm's marks.
const PLAIN = new Set(["problem", "reduction", "blowup", "result"]);

export class Scene {
  constructor(run, { snapshot, before, story, view, numbers }) {
    Object.assign(this, { run, snapshot, before, story, view });
    this.marks = story.marks;
    this.plain = PLAIN.has(story.kind) && (story.kind !== "result" || view === "original");
    this.blank = this.plain && Boolean(this.marks.barrier); // a partial F would only distract
    const needed = this.marks.numbers ?? (view === "original" ? "input" : "y");
    this.numbers = numbers === "auto" || (this.plain && numbers !== "none") ? needed : numbers;
    if (view === "original" && ["weight", "slack"].includes(this.numbers)) this.numbers = "input";

    this.litEdges = [...(this.marks.edges ?? []), ...(this.marks.walks ?? []).flatMap(edgesOf)];
    this.litVertices = (this.marks.nodes ?? []).flatMap((node) => run.vertices(node));
    this.subgraph = new Set(snapshot.subgraph);
    this.subgraphVertices = new Set(snapshot.subgraph.flatMap((e) => run.ends[e]));
    this.busy = run.graph.dense && snapshot.step ? this.busyEdges() : null;
  }

  /** The original edges that play a part. In a dense graph, the others fade. */
  busyEdges() {
    const { run, snapshot } = this;
    const busy = new Uint8Array(run.ends.length / 3);
    const mark = (e) => {
      busy[Math.floor(e / 3)] = 1;
    };
    snapshot.matched.forEach((matched, e) => {
      if (matched && e % 3 !== 1 && !this.blank) mark(e);
    });
    if (this.plain) return busy;
    // Nearly every middle edge is matched, or is about to be: that is no news.
    const news = this.litEdges.filter((e) => e % 3 !== 1 || e === this.marks.limit);
    if (news.length < 4 * run.n) news.forEach(mark);
    for (const e of snapshot.cycleOf.keys()) mark(e);
    for (const { edge } of snapshot.forest.values()) if (edge !== null) mark(edge);
    if (this.story.kind !== "scaling" && this.litEdges.length <= 3) this.litEdges.forEach(mark);
    return busy;
  }

  /** Whether a vertex is inside a node of the contracted view. */
  swallowed(v) {
    return this.view === "contracted" && this.snapshot.parent.has(v);
  }

  shows(v) {
    return !this.swallowed(v) && (v < this.run.n || this.view !== "original");
  }

  edgeFades(e) {
    if (this.subgraph.size) return !this.subgraph.has(e);
    return Boolean(this.busy) && !this.busy[Math.floor(e / 3)];
  }

  vertexFades(v) {
    if (this.subgraph.size) return !this.subgraphVertices.has(v);
    return v >= this.run.n && this.edgeFades(3 * this.run.edgeUnder(v));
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
