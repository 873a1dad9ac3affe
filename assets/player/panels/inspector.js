// Everything about one vertex, edge or blossom at this step.
import { element, part, signed } from "../dom.js";
import { names, parse } from "../text.js";

// Each of these lists phrases, as [name, values].

function* vertexFacts(run, snapshot, v) {
  const degree = snapshot.degree[v];
  if (v < run.n) {
    yield ["original_vertex", { degree, f: run.f[v] }];
  } else {
    const i = run.edgeUnder(v);
    const near = `v${run.originalEnds(i)[(v - run.n) % 2]}`;
    yield ["auxiliary_vertex", { degree, near, edge: `E${i}` }];
  }
  yield ["vertex_dual", { y: snapshot.y[v] }];
  yield [snapshot.label(v) ?? "unlabelled"];
  if (snapshot.parent.has(v)) yield ["inside", { blossoms: names("b", snapshot.ancestors(v)) }];
  if (run.incident[v].length) yield ["vertex_edges", { edges: names("e", run.incident[v]) }];
}

function* edgeFacts(run, snapshot, e) {
  const [u, v] = run.ends[e];
  yield [snapshot.matched[e] ? "matched" : "unmatched", { edge: `E${Math.floor(e / 3)}` }];
  if (!snapshot.step) return;
  const term = (value) => (value < 0n ? `=(−${-value})` : value);
  const [yu, yv, z] = [snapshot.y[u], term(snapshot.y[v]), snapshot.zSum(e)];
  yield ["against", { weight: snapshot.weight[e] }];
  yield ["yz", { u: `v${u}`, v: `v${v}`, yu, yv, z, yz: snapshot.yz(e) }];
  const inside = new Set(snapshot.ancestors(v));
  const paying = snapshot
    .ancestors(u)
    .filter((id) => inside.has(id) || run.blossoms[id].I.includes(e));
  if (paying.length) yield ["yz_blossoms", { blossoms: names("b", paying) }];
  const rule = snapshot.tolerance && !snapshot.matched[e] ? "approximate" : "tight";
  const slack = snapshot.slack(e);
  if (snapshot.cycleOf.has(e) && !snapshot.stale)
    yield ["eligible_blossom", { blossom: `b${snapshot.cycleOf.get(e)}` }];
  else if (slack) yield [`slack_${rule}`, { target: snapshot.target(e), slack }];
  else yield [`eligible_${rule}`];
}

function* originalEdgeFacts(run, snapshot, i) {
  const pieces = [3 * i, 3 * i + 1, 3 * i + 2];
  yield ["original_edge", { weight: `=${signed(run.graph.weights[i])}` }];
  yield [
    ["not_taken", "half_taken", "taken"][snapshot.matched[3 * i] + snapshot.matched[3 * i + 2]],
  ];
  yield ["pieces", { edges: names("e", pieces) }];
}

function* blossomFacts(run, snapshot, id) {
  if (!snapshot.blossoms.has(id)) {
    yield ["blossom_gone"];
    return;
  }
  const { z, base, eta } = snapshot.blossoms.get(id);
  const { I, children } = run.blossoms[id];
  const members = names("v", run.originalsIn(id));
  yield ["blossom", { kinds: `=${snapshot.kinds(id)}`, members, z }];
  yield [eta === null ? "blossom_root" : "blossom_base", { base: `v${base}`, eta: `e${eta}` }];
  yield I.length ? ["blossom_I", { edges: names("e", I) }] : ["blossom_no_I"];
  const nested = children.filter((child) => run.isBlossom(child));
  if (nested.length) yield ["blossom_children", { blossoms: names("b", nested) }];
  if (snapshot.parent.has(id)) yield ["inside", { blossoms: names("b", snapshot.ancestors(id)) }];
  else yield [snapshot.label(base) ?? "unlabelled"];
}

const FACTS = { v: vertexFacts, e: edgeFacts, E: originalEdgeFacts, b: blossomFacts };

export class Inspector {
  constructor({ root, run, writer, select }) {
    Object.assign(this, { run, writer });
    this.facts = part(root, "facts");
    this.subject = part(root, "subject");
    this.subject.addEventListener("change", () => select(this.subject.value || null));
  }

  options(kind, numbers) {
    const option = (reference) => new Option(this.writer.plainName(reference), reference);
    return numbers.map((number) => option(kind + number));
  }

  /** Built on first use: a large graph has thousands of entries. */
  buildChoices() {
    const { run } = this;
    const group = (label, kind, numbers) =>
      element("optgroup", { label }, ...this.options(kind, numbers));
    const vertices = [...run.f.keys()];
    this.blossomChoices = group("Blossoms", "b", []);
    this.subject.append(
      new Option("Choose what to inspect…", ""),
      this.blossomChoices,
      group("Original vertices", "v", vertices.slice(0, run.n)),
      group("Original edges", "E", [...run.graph.weights.keys()]),
      group("Auxiliary vertices", "v", vertices.slice(run.n)),
      group("Blowup edges", "e", [...run.ends.keys()]),
    );
  }

  show({ snapshot, selected }) {
    if (!this.blossomChoices) this.buildChoices();
    const [kind, number] = parse(selected ?? " ");
    const ids = [...new Set([...snapshot.blossoms.keys(), ...(kind === "b" ? [number] : [])])];
    if (String(ids) !== this.listed) this.blossomChoices.replaceChildren(...this.options("b", ids));
    this.listed = String(ids);
    this.subject.value = selected ?? "";
    const facts = selected ? [...FACTS[kind](this.run, snapshot, number)] : [["nothing"]];
    const line = ([name, values]) => {
      const phrase = this.writer.phrase(name, values);
      return name === "yz" ? [element("div", { class: "equation" }, phrase)] : [phrase, " "];
    };
    this.facts.replaceChildren(...facts.flatMap(line));
  }
}
