// Light behind things: what this step is about, what is pointed at, and what is selected.
import { shape, update } from "../dom.js";
import { parse } from "../text.js";
import { coordinates, pathOf } from "./geometry.js";
import { radius } from "./glyphs.js";
import { sleevePath, sleeveWidth, tongueWidth } from "./sleeves.js";

function discs(scene, vertices, extra) {
  const disc = (v) => {
    const r = radius(scene, v) + extra * scene.unit;
    const [x, y] = scene.points[v];
    return `M${coordinates([x - r, y])}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  };
  return vertices.map(disc).join("");
}

function tongueWidths(scene) {
  const { run, unit } = scene;
  const widths = (id) => run.blossoms[id].I.map((e) => [e, tongueWidth(run, id, unit)]);
  return new Map(scene.sleeves().flatMap(widths));
}

class Halo {
  constructor({ halos: layer, underSleeves }, name) {
    this.lines = shape("path", { class: "lines" });
    this.discs = shape("path", { class: "discs" });
    this.group = layer.appendChild(shape("g", { class: `halo ${name}` }, this.lines, this.discs));
    this.under = underSleeves.appendChild(shape("path", { class: `glow ${name}` }));
  }

  paint(scene, edges, vertices, width = 17) {
    // Over a tongue, the light would hide it. So there it shines out from underneath.
    const tongues = edges.length ? tongueWidths(scene) : new Map();
    const [tongued, bare] = [true, false].map((has) => edges.filter((e) => tongues.has(e) === has));
    const widest = tongued.reduce((most, e) => Math.max(most, tongues.get(e)), 0);
    update(this.lines, { d: pathOf(scene, bare), "stroke-width": width * scene.unit });
    update(this.under, {
      d: pathOf(scene, tongued),
      "stroke-width": widest + (width - 3) * scene.unit,
    });
    update(this.discs, { d: discs(scene, vertices, width > 25 ? 12 : 9) });
  }

  paintReferences(scene, references, width = 19) {
    const { run } = scene;
    const parsed = references.filter(Boolean).map(parse);
    const edgesOf = {
      e: (e) => [e],
      E: (i) => run.piecesOf(i),
      b: (id) => run.ownEdges(id),
    };
    const verticesOf = { v: (v) => [v], b: (id) => run.vertices(id) };
    const gather = (table) => parsed.flatMap(([kind, number]) => table[kind]?.(number) ?? []);
    this.paint(
      scene,
      gather(edgesOf),
      gather(verticesOf).filter((v) => !scene.run.addedVertex(v) || scene.gadget),
      width,
    );
    update(this.group, { "data-lit": references.join(" ") });
  }
}

export class Halos {
  constructor(layers) {
    this.ghost = layers.ghost.appendChild(shape("path"));
    this.components = new Halo(layers, "components");
    // These two are the widest and lie beneath, so that they hide no other.
    this.selected = new Halo(layers, "selected");
    this.pointed = new Halo(layers, "pointed");
    this.step = new Halo(layers, "step");
    this.strands = layers.halos.appendChild(shape("g"));
    this.halves = new Halo(layers, "halves");
    this.picked = new Halo(layers, "picked");
    this.missed = new Halo(layers, "missed");
    this.taken = new Halo(layers, "taken");
    this.dropped = new Halo(layers, "dropped");
    this.wrong = new Halo(layers, "wrong");
  }

  paint(scene) {
    const { run, marks } = scene;
    // In the original view a middle piece has no length, so its whole edge stands for it.
    const shown = (e) =>
      scene.folded && run.isMiddle(e) && !run.addedEdge(e) ? [e - 1, e + 1] : [e];
    const lit = [...new Set(scene.litEdges.flatMap(shown))].filter((e) =>
      scene.showsEdge(e) ? !scene.edgeFades(e) : run.addedEdge(e) && scene.shows(run.ends[e][0]),
    );
    const [walk, ...more] = marks.walks ?? [];
    const ends =
      walk && !more.length
        ? [walk[0], walk.slice(1).reduce((v, e) => run.other(e, v), walk[0])]
        : [];
    this.step.paint(
      scene,
      lit,
      [...scene.litVertices, ...ends].filter((v) => scene.shows(v) || scene.swallowed(v)),
    );

    this.halves.paintReferences(
      scene,
      [...scene.halves].map((i) => `E${i}`),
      9,
    );
    this.picked.paintReferences(scene, marks.picked ?? []);
    this.missed.paintReferences(scene, marks.missed ?? []);
    this.taken.paintReferences(
      scene,
      (marks.add ?? []).map((i) => `E${i}`),
    );
    this.dropped.paintReferences(
      scene,
      (marks.remove ?? []).map((i) => `E${i}`),
    );
    this.wrong.paintReferences(scene, scene.wrong);
    // Two tints in turn keep walks that touch apart, and an augmenting one is the wider.
    const strand = ({ edges, augmenting }, i) =>
      shape("path", {
        class: `strand ${augmenting ? "augmenting" : i % 2 ? "other" : ""}`,
        d: pathOf(scene, edges),
        "stroke-width": (augmenting ? 26 : 17) * scene.unit,
      });
    this.strands.replaceChildren(...(marks.strands ?? []).map(strand));

    const odd = new Set(scene.graphOnly ? marks.barrier?.odd.flat() : []);
    const within = (e) => run.originalEnds(run.whole(e)).every((v) => odd.has(v));
    this.components.paint(scene, odd.size ? [...run.ends.keys()].filter(within) : [], [...odd], 52);

    const id = scene.ghost();
    update(this.ghost, { d: id === undefined ? "" : sleevePath(scene, id) });
    if (id !== undefined) {
      const width = sleeveWidth(run, id, scene.unit);
      update(this.ghost, { class: `ghost ${run.hue(id)}`, "stroke-width": width });
    }
  }

  point(scene, selected, pointed) {
    this.selected.paintReferences(scene, [selected], 28);
    this.pointed.paintReferences(scene, pointed, 28);
  }
}
