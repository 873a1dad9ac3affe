// The writing on the stage. What matters most in this step is placed first; what finds no room
// is left to the inspector, or to a closer zoom.
import { shape, update } from "../dom.js";
import { parse } from "../text.js";
import { along, between, coordinates, distance, toSegment } from "./geometry.js";
import { radius, stubTip } from "./glyphs.js";
import { around, brief, measure, sides } from "./label-places.js";
import { beside, Space } from "./space.js";
import { writeTags } from "./tags.js";

const MOST_AMOUNTS = 3;
const MOST_BADGES = 10; // with more, the auxiliary vertices go without

export class Notes {
  constructor(layer, writer) {
    this.layer = layer;
    this.writer = writer;
    this.drawn = new Map();
    this.lines = layer.appendChild(shape("path", { class: "leaders" }));
  }

  /** `picture` may have notes of its own. */
  paint(scene, places, picture) {
    const { duals } = scene;
    this.scene = scene;
    this.space = new Space(scene.window, duals ? places.withDuals : places.graph);
    this.wanted = new Set();
    this.leaders = []; // from a vertex to a name that found no room next to it
    this.names(places);
    if (duals) this.duals(places);
    this.barrier();
    this.crosses();
    picture.annotate?.(this);
    writeTags(this, places);
    this.unusedCounts();
    this.bases();
    if (!["y", "none"].includes(scene.numbers)) this.edgeNumbers();
    this.limit();
    this.flips();
    this.halves();
    if (scene.proof && duals && scene.marks.topUps !== false) this.topUps();
    if (scene.marks.changes && duals) this.changes(places);
    this.auxiliaryNames(places);
    for (const [key, note] of this.drawn) {
      if (!this.wanted.has(key)) {
        note.remove();
        this.drawn.delete(key);
      }
    }
  }

  /** `size` puts a frame of that size behind the text. */
  write(key, style, text, at, size = null) {
    if (!at) return null;
    this.wanted.add(key);
    // Another view may write the same thing in another shape.
    const shaped = `${Boolean(size)} ${this.scene.view}`;
    if (this.drawn.get(key)?.shaped !== shaped) {
      this.drawn.get(key)?.remove();
      const parts = size ? [shape("path"), shape("rect"), shape("text")] : [shape("text")];
      this.drawn.set(key, this.layer.appendChild(shape("g", { "data-note": key }, ...parts)));
    }
    const note = this.drawn.get(key);
    Object.assign(note, { at, size, shaped });
    update(note, { class: `note ${style}`, transform: `translate(${coordinates(at)})` });
    update(note.querySelector("text"), { text });
    if (size) {
      const [width, height] = size;
      update(note.children[1], { x: -width / 2, y: -height / 2, width, height });
    }
    return note;
  }

  /** `centres(width, height)` lists the places to try, best first. */
  frame(key, style, text, centres, fontSize = 12) {
    const [width, height] = measure(this.scene, [...text].length, fontSize);
    const size = [Math.max(width + 4, height + 2), height + 2];
    return this.write(key, style, text, this.space.place(centres(...size), ...size), size);
  }

  alongside(e, width, height, gaps = [7, 16]) {
    const { scene } = this;
    return gaps.flatMap((gap) =>
      [0.58, 0.75, 0.42].flatMap((share) =>
        sides(scene, e)
          .toReversed()
          .map((angle) => beside(along(scene, e, share), angle, gap * scene.unit, width, height)),
      ),
    );
  }

  names(places) {
    const { scene } = this;
    for (const [v, { text, at, size }] of places.names) {
      this.write(`name ${v}`, "vertex-name", text, at);
      const gap = at && distance(at, scene.points[v]) - radius(scene, v) - Math.hypot(...size) / 2;
      if (gap > 8)
        this.leaders.push([
          scene.points[v],
          between(scene.points[v], at, (gap + radius(scene, v)) / distance(at, scene.points[v])),
        ]);
    }
    update(this.lines, {
      d: this.leaders.map((ends) => `M${ends.map(coordinates).join("L")}`).join(""),
    });
  }

  /** One stub stands for all of a vertex's unused degree, so more than 1 is written. */
  unusedCounts() {
    const { scene } = this;
    for (const v of scene.run.gadget && !scene.tiny ? scene.run.graph.askedF.keys() : []) {
      if (scene.unused(v) < 2) continue;
      const [[x, y], tip] = [scene.points[v], stubTip(scene, v)];
      const outward = Math.atan2(tip[1] - y, tip[0] - x);
      const centres = (w, h) => [0, 1.2, -1.2].map((turn) => beside(tip, outward + turn, 4, w, h));
      this.frame(`unused ${v}`, "unused", `×${scene.unused(v)}`, centres, 11);
    }
  }

  duals(places) {
    const { run, marks } = this.scene;
    for (const [v, at] of places.duals) {
      if (this.scene.vertexFades(v)) continue;
      const strong = marks.changes && this.scene.dualChange(v) ? " strong" : "";
      const style = `dual ${v < run.n ? "major" : "minor"} ${this.scene.graphOnly ? "final" : this.scene.label(v)}${strong}`;
      this.write(`y ${v}`, style, brief(this.scene.dual(v)), at);
    }
  }

  auxiliaryNames(places) {
    const { scene } = this;
    for (const v of scene.namedAuxiliaries()) {
      const [near, far] = this.writer.name(`v${v}`);
      const length = near.length + 0.8 * far.textContent.length;
      if (length > 8) continue;
      const [width, height] = measure(scene, length, 13);
      const size = [width + 4, height + 4];
      // Its line must not run through the vertex's y.
      const y = scene.duals && places.duals.get(v);
      const clear = (at) => !y || toSegment(y, scene.points[v], at) > 11 * scene.unit;
      const at = this.space.place(around(scene, v, ...size, [6.5, 16, 28]).filter(clear), ...size);
      const note = this.write(`called ${v}`, "called", near, at, size);
      this.lead(note, at && between(scene.points[v], at, 9 / distance(scene.points[v], at)));
      const text = note?.lastChild;
      if (text && !text.children.length) text.append(shape("tspan", { dy: 3 }, far.textContent));
    }
  }

  /** Badges help while they say one or two things. Of a sum of many moves, bold y says enough. */
  changes(places) {
    const { scene } = this;
    const amounts = new Set([...places.duals.keys()].map((v) => scene.dualChange(v)));
    if (scene.marks.singles || scene.heights || amounts.size > MOST_AMOUNTS + amounts.has(0n))
      return;
    const crowded =
      [...places.duals.keys()].filter((v) => scene.dualChange(v)).length > MOST_BADGES;
    for (const [v, at] of places.duals) {
      const amount = scene.dualChange(v);
      if (crowded && v >= scene.run.n) continue;
      if (!amount || !at || scene.vertexFades(v)) continue;
      // Across an edge from its y, a change is easiest to tell from it.
      const farthest = (a, b) => (v < scene.run.n ? 0 : distance(b, at) - distance(a, at));
      const centres = (w, h) =>
        [6.5, 13].flatMap((gap) => around(scene, v, w, h, [gap]).sort(farthest));
      this.changeChip(`change ${v}`, amount, centres);
    }
  }

  changeChip(key, amount, centres, subject = "") {
    const [style, sign] = amount > 0n ? ["change up", "+"] : ["change down", ""];
    this.frame(key, style, subject + sign + brief(this.scene.reading.text(amount)), centres, 11);
  }

  limit() {
    const { marks, snapshot, reading, folded, duals } = this.scene;
    if (marks.limit === undefined || folded || !duals || reading.proof) return;
    if (this.scene.foldsAway(marks.limit)) return;
    const slack = brief(reading.text(reading.slack(marks.limit)));
    const centres = (width, height) => this.alongside(marks.limit, width, height, [8, 24, 38]);
    const note = this.frame(
      "limit",
      "limit",
      snapshot.gap(marks.limit) ? `slack ${slack}` : "eligible",
      centres,
    );
    this.lead(note, along(this.scene, marks.limit, this.scene.run.pieces === 1 ? 0.7 : 0.58));
  }

  /** The u of each edge that the proof's duals underpay. */
  topUps() {
    this.scene.proof.u.forEach((u, i) => {
      if (u !== "0" && this.scene.showsEdge(this.scene.run.pieces * i))
        this.besideWhole(`u ${i}`, "change", `u = ${brief(u)}`, i);
    });
  }

  halves() {
    for (const i of this.scene.marks.halves ?? [])
      this.besideWhole(`half ${i}`, "change", "x = ½", i);
  }

  /** A thin line from a note to what it speaks of. */
  lead(note, to) {
    if (!note) return;
    const [x, y] = to;
    const [left, top] = note.at;
    this.space.takeLine(note.at, [x, y], 4, 2);
    update(note.firstChild, { d: `M0 0L${coordinates([x - left, y - top])}` });
  }

  edgeNumbers() {
    const { scene } = this;
    const { run, snapshot, points, folded } = scene;
    const whole = folded || run.pieces === 1;
    const lit = new Set(scene.litEdges);
    const edges = [...run.ends.keys()].filter((e) => {
      if (run.addedEdge(e) || (scene.numbersWhole && !run.isMiddle(e))) return false;
      if (!folded && !scene.showsEdge(e)) return false;
      return scene.roomy
        ? !scene.edgeFades(e) || !scene.subgraph.size
        : whole && (scene.everyNumber ? !scene.tiny : scene.busy && !scene.edgeFades(e));
    });
    const rank = (e) => 2 * lit.has(e) + scene.thick(folded ? e - 1 : e) - scene.edgeFades(e);
    const unplaced = [];
    for (const e of edges.sort((a, b) => rank(b) - rank(a))) {
      const i = run.whole(e);
      const [u, v] = run.ends[e];
      const length = distance(points[u], points[v]) || 1;
      const share = 0.5 + (radius(scene, u) - radius(scene, v)) / length / 2;
      const [a, b] = run.originalEnds(i).map((end) => points[end]);
      const onEdge = folded
        ? [0, 0.25, 0.5].flatMap((shift) => [a, b].map((end) => between(points[u], end, shift)))
        : (whole ? [0, -0.12, 0.12, -0.25, 0.25] : [0]).map((shift) =>
            along(scene, e, share + shift),
          );
      const taken = run.piecesOf(i).every((piece) => run.isMiddle(piece) || scene.thick(piece));
      const large = whole && (scene.roomy || !scene.edgeFades(e));
      const style = `number${large ? " whole" : ""}${lit.has(e) || (whole && taken) ? " strong" : ""}`;
      const second = scene.bracketed(e);
      const text = brief(scene.edgeNumber(e)) + (second ? ` (${brief(second)})` : "");
      const write = (centres) => this.frame(`edge ${e}`, style, text, centres, large ? 14 : 11);
      // Arrowheads sit on the pieces of tree edges, so while a forest stands, numbers keep aside.
      const aside = (width, height) => this.alongside(e, width, height);
      const note = write(!whole && snapshot.forest.size ? aside : () => onEdge);
      const placed = note ?? (folded ? null : write(aside));
      if (placed) update(placed.firstChild, { d: "" });
      else if (scene.roomy) unplaced.push([e, write]);
    }
    // Farther out, with a line to the edge; but only once the others have their near places.
    for (const [e, write] of unplaced) {
      const note = write((width, height) => this.alongside(e, width, height, [7, 16, 28, 42]));
      this.lead(note, along(scene, e, 0.58));
    }
  }

  /** β at the base and η on the base edge of each root blossom. */
  bases() {
    const { scene } = this;
    for (const id of scene.graphOnly ? [] : scene.outermost()) {
      const { base, eta } = scene.snapshot.blossoms.get(id);
      const style = `greek ${scene.run.hue(id)}`;
      if (scene.shows(base)) {
        this.frame(`base ${id}`, style, "β", (w, h) => around(scene, base, w, h, [5, 12]));
      }
      if (eta !== null && !scene.folded && scene.showsEdge(eta)) {
        this.frame(`eta ${id}`, style, "η", (w, h) => this.alongside(eta, w, h));
      }
    }
  }

  /** What is wrong, and what was only missed, is marked in writing as well as by its colour. */
  crosses() {
    const { scene } = this;
    const mark = (reference, name, style, text) => {
      const [kind, number] = parse(reference);
      const v = kind === "b" ? scene.snapshot.blossoms.get(number).base : number;
      const centres = (w, h) =>
        kind === "e"
          ? this.alongside(number, w, h, [13, 24, 36])
          : around(scene, v, w, h, [6.5, 16, 28]);
      this.frame(`${name} ${reference}`, style, text, centres);
    };
    for (const reference of scene.wrong) mark(reference, "wrong", "greek wrong", "✗");
    for (const reference of scene.marks.missed ?? []) mark(reference, "missed", "change", "missed");
  }

  /** Beside each edge of the walk that improves an answer, what to do with it. */
  flips() {
    const { scene } = this;
    for (const i of scene.flipped) {
      const text = scene.marks.add.includes(i) ? "take" : "drop";
      this.besideWhole(`flip ${i}`, `greek ${text}`, text, i);
    }
  }

  besideWhole(key, style, text, i) {
    const { run } = this.scene;
    const halves = run.piecesOf(i).filter((e) => !run.isMiddle(e));
    const centres = (w, h) =>
      [8, 20].flatMap((gap) => halves.flatMap((e) => this.alongside(e, w, h, [gap])));
    this.frame(key, style, text, centres, 11);
  }

  barrier() {
    const { scene } = this;
    const { S, T, odd } = scene.marks.barrier ?? { S: [], T: [], odd: [] };
    const named = [
      ...S.map((v) => [v, "S", "inner"]),
      ...T.map((v) => [v, "T", "outer"]),
      ...odd.map((component) => [component[0], " odd ", "hue-0"]),
    ];
    for (const [v, text, style] of scene.graphOnly ? named : []) {
      const centres = (width, height) => around(scene, v, width, height, [14, 24]);
      this.frame(`barrier ${v}`, `side-of-barrier ${style}`, text, centres, 15);
    }
  }
}
