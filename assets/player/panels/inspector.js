// Everything about one vertex, edge or blossom at this step.

import { arithmetic } from "../arithmetic.js";
import { Changes } from "../debug/changes.js";
import { element, part, signed } from "../dom.js";
import { definePanel } from "../model/registry.js";
import { names, parse } from "../text.js";

// Each of these lists phrases, as [name, values].

function* inside(reading, node) {
  const around = [];
  for (let id = reading.parent(node); id !== undefined; id = reading.parent(id)) around.push(id);
  if (around.length) yield ["inside", { blossoms: names("b", around) }];
}

function* vertexFacts(run, scene, v) {
  const { snapshot, reading } = scene;
  const degree = snapshot.degree[v];
  // The run's own f and F may be those of a reduction, such as the complement of a cover.
  if (scene.asked && v < run.graph.askedF.length) {
    const [chosen, f] = scene.quota(v);
    yield ["asked_vertex", { chosen, f }];
  } else if (v < run.n) {
    yield ["original_vertex", { degree, f: run.f[v] }];
  } else {
    const i = run.edgeUnder(v);
    const near = `v${run.originalEnds(i)[(v - run.n) % 2]}`;
    yield ["auxiliary_vertex", { degree, near, edge: `E${i}` }];
  }
  const y = reading.y(v);
  yield y === null ? ["not_in_proof"] : ["vertex_dual", { y: `=${reading.text(y)}` }];
  if (!reading.proof) yield [snapshot.label(v) ?? "unlabelled"];
  yield* inside(reading, v);
  if (run.incident[v].length) yield ["vertex_edges", { edges: names("e", run.incident[v]) }];
}

function* edgeFacts(run, { snapshot }, e) {
  yield [snapshot.matched[e] ? "matched" : "unmatched", { edge: `E${run.whole(e)}` }];
  if (run.pieces === 1 && (!snapshot.step || run.graph.worths)) yield* weightFacts(run, e);
}

function* weightFacts({ graph }, i) {
  yield ["original_edge", { weight: `=${signed(graph.weights[i])}` }];
  if (graph.worths && i < graph.ownEdges) yield ["edge_worth", { worth: `=${graph.worths[i]}` }];
}

function* originalEdgeFacts(run, { snapshot, asked, answer }, i) {
  const pieces = run.piecesOf(i);
  yield* weightFacts(run, i);
  if (asked) {
    yield [answer.has(i) ? "chosen" : "not_chosen"];
    return;
  }
  yield [
    ["not_taken", "half_taken", "taken"][snapshot.matched[pieces[0]] + snapshot.matched[pieces[2]]],
  ];
  yield ["pieces", { edges: names("e", pieces) }];
}

function* blossomFacts(run, { snapshot, reading }, id) {
  if (reading.proof) {
    const [members, z] = [names("v", run.originalsIn(id)), reading.z(id)];
    yield z === null ? ["not_in_proof"] : ["proof_blossom", { members, z: `=${z}` }];
    if (z !== null) yield* inside(reading, id);
    return;
  }
  if (!snapshot.blossoms.has(id)) {
    yield ["blossom_gone"];
    return;
  }
  const { base, eta } = snapshot.blossoms.get(id);
  const z = `=${reading.text(reading.z(id))}`;
  const { I, children } = run.blossoms[id];
  const members = names("v", run.originalsIn(id));
  yield ["blossom", { kinds: `=${snapshot.kinds(id)}`, members, z }];
  yield [eta === null ? "blossom_root" : "blossom_base", { base: `v${base}`, eta: `e${eta}` }];
  yield I.length ? ["blossom_I", { edges: names("e", I) }] : ["blossom_no_I"];
  const nested = children.filter((child) => run.isBlossom(child));
  if (nested.length) yield ["blossom_children", { blossoms: names("b", nested) }];
  if (snapshot.parent.has(id)) yield* inside(reading, id);
  else yield [snapshot.label(base) ?? "unlabelled"];
}

const FACTS = { v: vertexFacts, e: edgeFacts, E: originalEdgeFacts, b: blossomFacts };

class Inspector {
  constructor(box, { select, log }) {
    this.changes = new Changes(part(box, "history"), log);
    this.facts = part(box, "facts");
    this.subject = part(box, "subject");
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
    const groups =
      run.pieces === 1
        ? [group("Vertices", "v", vertices), group("Edges", "e", [...run.ends.keys()])]
        : [
            group("Original vertices", "v", vertices.slice(0, run.n)),
            group("Original edges", "E", [...run.graph.weights.keys()]),
            group("Auxiliary vertices", "v", vertices.slice(run.n)),
            group("Blowup edges", "e", [...run.ends.keys()]),
          ];
    this.subject.append(new Option("Choose what to inspect…", ""), this.blossomChoices, ...groups);
  }

  show(frame) {
    const { run, writer, reading, scene, selected, activity } = frame;
    if (run !== this.run) this.listed = null;
    Object.assign(this, { run, writer });
    if (!this.blossomChoices) this.buildChoices();
    const [kind, number] = parse(selected ?? " ");
    const ids = [...new Set([...reading.blossoms(), ...(kind === "b" ? [number] : [])])];
    if (String(ids) !== this.listed) this.blossomChoices.replaceChildren(...this.options("b", ids));
    this.listed = String(ids);
    this.subject.value = selected ?? "";
    const facts = selected ? [...FACTS[kind](run, scene, number)] : [["nothing"]];
    const sum = selected ? arithmetic(frame, selected) : [];
    this.facts.replaceChildren(
      writer.sentences(facts),
      element("div", { class: "equation" }, writer.sentences(sum)),
    );
    this.changes.box.hidden = activity !== "debug";
    if (activity === "debug") this.changes.show(frame);
  }
}

definePanel({
  name: "inspector",
  title: "Inspector",
  activities: ["lessons", "watch", "debug"],
  showsDuals: true,
  create: (box, tools) => new Inspector(box, tools),
});
