// Where a number on the stage comes from. Each function gives phrases, as [name, values].
import { element, signed } from "./dom.js";
import { parse } from "./text.js";

const MOST_BLOSSOMS = 3; // more are added up as Σz

/** y(u) + y(v) + z(B) = 2 + (−1) + 3 = 4. Each term is a symbol, a reference and its text. */
function sum(writer, terms, total, exact = true) {
  const named = ([symbol, reference]) =>
    reference ? [element("i", {}, symbol), "(", writer.link(reference), ")"] : [symbol];
  const value = ([, , text], i) => (i && text[0] === "−" ? `(${text})` : text);
  const symbols = terms.flatMap((term, i) => [...(i ? [" + "] : []), ...named(term)]);
  const values = {
    terms: element("span", {}, ...symbols),
    values: `=${terms.map(value).join(" + ")}`,
    equals: exact ? "==" : "=≈",
    yz: `=${total}`,
  };
  return ["yz", values];
}

function termsOf(reading, ends, blossoms) {
  const y = ends.map((v) => ["y", `v${v}`, reading.text(reading.y(v))]);
  if (blossoms.length <= MOST_BLOSSOMS) {
    return [...y, ...blossoms.map((id) => ["z", `b${id}`, reading.text(reading.z(id))])];
  }
  const held = blossoms.reduce((total, id) => total + reading.state.blossoms.get(id).z, 0n);
  return [...y, ["Σz", null, reading.text(reading.amount(held))]];
}

function* ofEdge(run, writer, { snapshot, reading }, e) {
  const terms = termsOf(reading, run.ends[e], snapshot.paying(e));
  const written = (value) => `=${reading.text(value)}`;
  yield sum(writer, terms, reading.text(reading.yz(e)), reading.exact);
  // Eligibility is decided on the numbers as held, so a converted sum is followed by those.
  const converted = reading.units !== run.method.units[0];
  yield [converted ? "share" : "against", { weight: written(reading.weight(e)) }];
  if (converted) yield ["as_held", { yz: snapshot.yz(e), weight: snapshot.weight[e] }];
  const [slack, short] = [1n, -1n].map((sign) =>
    converted ? sign * snapshot.slack(e) : written(sign * reading.slack(e)),
  );
  yield [eligibility(snapshot, e), { slack, short, blossom: `b${snapshot.cycleOf.get(e)}` }];
}

function eligibility(snapshot, e) {
  if (snapshot.onCycle(e)) return "eligible_blossom";
  if (snapshot.matched[e] && snapshot.slack(e) < 0n) return "underpaid";
  const rule = snapshot.tolerance && !snapshot.matched[e] ? "approximate" : "tight";
  return `${snapshot.gap(e) ? "slack" : "eligible"}_${rule}`;
}

/** An edge of the user's graph that the run has split: the duals restated as the proof will be. */
function* ofWholeEdge(run, writer, { snapshot, reading: shown }, i) {
  const reading = shown.converted();
  const { paying, yz, weight, slack } = reading.whole(i);
  const written = (value) => `=${reading.text(value)}`;
  const terms = termsOf(reading, run.originalEnds(i), paying);
  yield sum(writer, terms, reading.text(yz), reading.exact);
  const values = { weight: written(weight), slack: written(slack) };
  yield [run.graph.worths ? "converted_worth" : "converted", values];
  yield ["by_pieces", { slacks: run.piecesOf(i).map((e) => snapshot.slack(e)) }];
}

function* ofVertex(run, _, { snapshot, reading: shown }, v) {
  if (!run.method.units.includes("held")) return;
  const reading = shown.converted();
  const fraction = ([top, bottom]) => (bottom === 1n ? `${top}` : `(${top}/${bottom})`);
  const offset = snapshot.offset[v];
  yield [
    offset ? "traced" : "traced_simply",
    {
      v: `v${v}`,
      y: snapshot.y[v],
      offset: offset < 0n ? `=(${signed(offset)})` : offset,
      unit: `=${fraction(snapshot.perUnit)}`,
      shift: v < run.n && run.shift[0] ? `= − ${fraction(run.shift)}` : "=",
      equals: reading.exact ? "==" : "=≈",
      input: `=${reading.text(reading.y(v))}`,
    },
  ];
}

function* inProof(run, writer, { proof, marks }, kind, number) {
  const { y, z, paying, w, yz, u } = proof;
  if (kind === "v" && number in y && !marks.prices) {
    yield [
      "proof_vertex",
      { v: `v${number}`, y: `=${y[number]}`, f: `=${run.graph.askedF[number]}` },
    ];
  }
  const i = kind === "e" ? run.whole(number) : number;
  if (!"eE".includes(kind) || !(i in w)) return;
  const terms = [
    ...run.originalEnds(i).map((v) => ["y", `v${v}`, y[v]]),
    ...paying[i].map((id) => ["z", `b${id}`, z[id]]),
  ];
  yield sum(writer, terms, yz[i]);
  const negated = run.graph.objective.startsWith("min");
  const against = negated ? "proof_against_negated" : "proof_against";
  yield [run.graph.worths ? "proof_against_worth" : against, { w: `=${w[i]}` }];
  if (marks.topUps === false) return; // not taught yet, or the student's to find
  yield [u[i] === "0" ? "proof_paid" : "proof_underpaid", { u: `=${u[i]}` }];
}

/** Empty if the thing has no numbers to add up at this step. */
export function arithmetic({ run, writer, scene }, reference) {
  const [kind, number] = parse(run.canonical(reference));
  if (scene.proof) return [...inProof(run, writer, scene, kind, number)];
  const explain =
    scene.snapshot.step &&
    !scene.asked &&
    !scene.reading.proof &&
    { v: ofVertex, e: ofEdge, E: ofWholeEdge }[kind];
  return explain ? [...explain(run, writer, scene, number)] : [];
}
