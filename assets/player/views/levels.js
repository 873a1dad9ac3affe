// The duals as heights: each vertex keeps to a column of its own.
import { clamp, shape, signed } from "../dom.js";
import { defineView } from "../model/registry.js";
import { between, coordinates, foldSpokes, ORIGINAL_RADIUS } from "../stage/geometry.js";
import { radius } from "../stage/glyphs.js";
import { brief, textWidth } from "../stage/label-places.js";
import { finite, Ranges, ticks } from "../stage/level-axis.js";
import { Scene } from "../stage/scene.js";
import { shortName } from "../text.js";

const PAD = { left: 58, right: 26, top: 44, bottom: 34 }; // pixels around the columns
const NAME_ROOM = 58; // more at the bottom, for names that stand upright
const BEAD_SHARE = 0.62; // of an original vertex's column, for an auxiliary one
const MOST_LINES = 5;
const MOST_COLUMNS = 56; // with more, the auxiliary vertices are left out

class LevelScene extends Scene {
  constructor(run, choices) {
    super(run, choices);
    this.heights = this.heightsOf(this.snapshot);
    const earlier = choices.earlier();
    this.formerHeights = earlier.step ? this.heightsOf(earlier) : this.heights;
    if (this.marks.numbers) this.litEdges = []; // they are lit for their weights, which are not here
    this.busy = this.busyEdges();
    this.busyOnly = true;
    this.floor = (this.reading.held && this.snapshot.phase?.floor) || null;
  }

  /** In the units on show. */
  heightsOf(state) {
    const reading = this.read(state, this.reading.units);
    return state.y.map((_, v) => {
      const y = state.step ? reading.y(v) : null;
      return y === null ? 0 : reading.number(y);
    });
  }

  hidesBeads() {
    const { askedF, ownEdges } = this.run.graph;
    return Boolean(this.proof) || askedF.length + 2 * ownEdges > MOST_COLUMNS;
  }

  chooseNumbers(chosen, units) {
    super.chooseNumbers(chosen === "auto" ? "y" : chosen, units);
    this.readIn(units);
  }

  /** With every edge drawn, the heights would be lost in a tangle. */
  showsEdge(e) {
    const idle = this.edgeFades(e) && !this.thick(e);
    return super.showsEdge(e) && !idle;
  }

  vertexFades(v) {
    return this.subgraph.size > 0 && !this.subgraphVertices.has(v);
  }

  key() {
    if (this.proof) return ["levels_proof"];
    const restarts = this.reading.held && this.run.graph.scales > 1;
    return [
      "levels",
      ...(restarts ? ["levels_held"] : []),
      ...(this.folded ? ["levels_folded"] : []),
    ];
  }

  sleeves() {
    return [];
  }

  ghost() {
    return undefined;
  }

  outermost() {
    const { proof, reading } = this;
    if (!proof) return super.outermost();
    return reading.blossoms().filter((id) => reading.parent(id) === undefined);
  }
}

/** A level edge is lifted in the middle, or it would seem to join the vertices that it passes. */
function arch([ax, ay], [bx, by], column) {
  const span = Math.abs(ax - bx);
  return Math.abs(ay - by) < 6 && span > 1.05 * column ? -Math.min(38, 20 + span / 12) : 0;
}

class Levels {
  constructor({ run, history, geometry, layer }) {
    Object.assign(this, { run, geometry });
    this.group = layer.appendChild(shape("g", { class: "levels" }));
    this.ranges = new Ranges(run, history);
  }

  bounds(_, [width, height]) {
    this.size = [width, height];
    return [0, 0, width, height];
  }

  margin() {
    return 0;
  }

  key(scene) {
    return `${scene.numbersKey} ${this.labelled(scene)} ${scene.heights} ${this.ranges.of(scene)}`;
  }

  arrange(scene, { zoom }, boost) {
    const { run } = this;
    const laid = this.geometry.threaded(false);
    const order = [...run.f.keys()].filter((v) => scene.shows(v));
    order.sort((a, b) => laid[a][0] - laid[b][0] || laid[a][1] - laid[b][1]);
    const share = (v) => (v < run.n ? 1 : BEAD_SHARE);
    const [width, height] = this.size.map((length) => length * zoom);
    const column = (width - PAD.left - PAD.right) / order.reduce((sum, v) => sum + share(v), 0);
    const vertexUnit = clamp((column - 2) / 2 / ORIGINAL_RADIUS, 0.05, 0.95 * boost);
    const unit = clamp(vertexUnit, Math.min(0.45, column / 22), 0.85 * boost);
    const longest = Math.max(
      ...order.map((v) => (v < run.n ? [...run.graph.labels[v]].length : 0)),
    );
    this.namesItself = vertexUnit < 0.45 || longest > (unit < 0.59 ? 2 : 3);

    const [low, high] = this.ranges.of(scene);
    const floor = height - PAD.bottom - (this.namesItself ? Math.min(NAME_ROOM, 8 * longest) : 0);
    const pixel = (y) => floor - ((finite(y) - low) / (high - low)) * (floor - PAD.top);
    const columns = new Map();
    let x = PAD.left;
    for (const v of order) {
      columns.set(v, { x: x + (column * share(v)) / 2, width: column * share(v) });
      x += column * share(v);
    }
    const axis = { low, high, pixel, columns, column, right: x, floor, foot: floor + 24, height };
    const sizes = { unit, vertexUnit, textUnit: clamp(unit, 0.85 * boost, boost) };
    const points = this.points(scene, scene.heights, axis, sizes);
    const arched = (_, e) => [e, [0, arch(...run.ends[e].map((v) => points[v]), column)]];
    return {
      ...sizes,
      axis,
      points,
      bends: new Map(scene.folded ? [] : run.ends.map(arched).filter(([, [, rise]]) => rise)),
      roomy: column > 34,
    };
  }

  points(scene, heights, { columns, column, pixel }, sizes) {
    const { run } = this;
    const placed = (v) => [columns.get(v)?.x ?? PAD.left, pixel(heights[v])];
    const middle = (v) => {
      const ends = run.originalEnds(run.edgeUnder(v)).map(placed);
      const [x, y] = between(...ends, 0.5);
      return [x, y + arch(...ends, column)];
    };
    const points = heights.map((_, v) => (v < run.n || columns.has(v) ? placed(v) : middle(v)));
    foldSpokes(scene, { points, ...sizes }, Math.PI / 2);
    return points;
  }

  /** A step starts from the heights before it, measured on its own axis. */
  startOf(scene, previous) {
    const alike = previous.numbersKey === scene.numbersKey && previous.gadget === scene.gadget;
    return (
      alike && {
        points: this.points(scene, previous.heights, scene.axis, scene),
        sizes: previous.heights,
      }
    );
  }

  reserve({ axis }, space) {
    space.take([0, 0, PAD.left - 4, axis.foot]);
    if (this.namesItself) space.take([PAD.left, axis.foot - 4, axis.right, axis.foot + NAME_ROOM]);
  }

  /** One vertex for each height at which unsaturated ones stand, if those are few. */
  levels(scene) {
    const { snapshot, heights } = scene;
    const inside = (v) => !scene.subgraph.size || scene.subgraphVertices.has(v);
    const needy = [...heights.keys()].filter((v) => snapshot.unsaturated(v) && inside(v));
    const distinct = [...new Map(needy.map((v) => [heights[v], v])).values()];
    return snapshot.step && !scene.proof && distinct.length <= MOST_LINES ? distinct : [];
  }

  /** Those of them whose line has a label: all of one line, or the steps down to the floor. */
  labelled(scene) {
    const levels = this.levels(scene);
    return levels.length === 1 || scene.floor !== null ? levels : [];
  }

  /** Whether such a label gives a vertex's y, so that a row of equal numbers can be spared. */
  says(scene, v) {
    scene.said ??= new Set(this.labelled(scene).map((it) => scene.heights[it]));
    return scene.said.has(scene.heights[v]);
  }

  paint(scene) {
    const { axis, points, from, share, formerHeights } = scene;
    const { pixel, columns, right, floor } = axis;
    const gliding = share !== undefined && Array.isArray(from);
    const heights = scene.heights.map((y, v) => (gliding ? from[v] + (y - from[v]) * share : y));
    const across = (y, style, more = {}) =>
      shape("path", { class: style, d: `M${PAD.left} ${pixel(y).toFixed(2)}H${right}`, ...more });
    const grid = ticks(axis.low, axis.high).flatMap((y) => [
      across(y, y ? "grid" : "grid zero", { "data-y": y }),
      shape(
        "text",
        { class: "tick", x: PAD.left - 8, y: pixel(y) },
        Math.abs(y) < 1e6 ? signed(y) : signed(y.toExponential(1)),
      ),
    ]);
    const bands = scene.outermost().map((id) => {
      const strips = scene.run
        .vertices(id)
        .filter((v) => columns.has(v))
        .map((v) => {
          const { x, width } = columns.get(v);
          return shape("rect", {
            x: x - width / 2,
            y: PAD.top - 22,
            width: width + 0.4,
            height: floor - PAD.top + 44,
          });
        });
      return shape(
        "g",
        { class: `band ${scene.run.hue(id)}`, "data-reference": `b${id}` },
        ...strips,
      );
    });
    // Each vertex that moved leaves a trail from where it stood.
    const trails = [...columns.keys()]
      .filter((v) => formerHeights[v] !== scene.heights[v] && !scene.vertexFades(v))
      .map((v) => {
        const start = [points[v][0], pixel(formerHeights[v])];
        const way = scene.marks.limit === undefined ? "free" : scene.label(v);
        const d = `M${coordinates(start)}L${coordinates(points[v])}`;
        return shape("path", {
          class: `trail ${way}`,
          d,
          "stroke-width": 0.9 * radius(scene, v),
          "data-trail": v,
        });
      });
    this.group.replaceChildren(
      ...bands,
      ...grid,
      shape("text", { class: "tick axis", x: PAD.left - 8, y: PAD.top - 30 }, "y"),
      ...trails,
      ...(scene.floor === null ? [] : [across(scene.floor, "floor")]),
      ...this.levels(scene).map((v) =>
        across(heights[v], "waterline", { "data-level": scene.dual(v) }),
      ),
      ...(this.namesItself ? this.names(scene) : []),
    );
    return heights;
  }

  /** Upright beneath the columns, where there is room for type that can be read. */
  names({ axis: { columns, column, foot, height }, font }) {
    const { run } = this;
    const size = Math.min(12, column);
    const width = (text) => textWidth(text, `bold ${size}px ${font}`);
    const name = ([v, { x }]) => {
      const label = run.graph.labels[v];
      const upright = width(shortName(label, 9)) > column - 2;
      const fits = (text) => !upright || width(text) < height - foot;
      const text = [9, 8, 7, 6, 5].map((most) => shortName(label, most)).find(fits);
      const attributes = {
        class: `column-name${upright ? " upright" : ""}`,
        transform: `translate(${coordinates([x, foot + (upright ? 0 : 6)])})${upright ? " rotate(-90)" : ""}`,
        "font-size": size,
        "data-name": v,
      };
      return shape("text", attributes, text ?? shortName(label, 4));
    };
    return column < 7 ? [] : [...columns].filter(([v]) => v < run.n).map(name);
  }

  annotate(notes) {
    const { scene } = notes;
    const { run, axis } = scene;
    const along = (y) => (width, height) =>
      Array.from(
        { length: 12 },
        (_, i) => axis.right - width / 2 - (i * (axis.right - PAD.left - width)) / 11,
      ).flatMap((x) =>
        [1, -1, 2.2, -2.2].map((side) => [x, axis.pixel(y) + side * (height / 2 + 3)]),
      );
    for (const v of this.labelled(scene)) {
      notes.frame(
        `level ${scene.dual(v)}`,
        "level",
        `unsaturated at y = ${brief(scene.dual(v))}`,
        along(scene.heights[v]),
        11,
      );
    }
    if (scene.floor !== null)
      notes.frame("floor", "called", `down to ${scene.floor}`, along(scene.floor), 12);
    for (const id of scene.outermost()) {
      const xs = run
        .vertices(id)
        .filter((v) => axis.columns.has(v))
        .map((v) => axis.columns.get(v).x);
      const tops = () => [PAD.top - 33, axis.floor + 22].flatMap((y) => xs.map((x) => [x, y]));
      notes.frame(
        `tag ${id}`,
        `tag ${run.hue(id)}`,
        `${run.blossomName(id)}  z = ${brief(scene.sleeveOf(id).z)}`,
        tops,
        11,
      );
    }
  }
}

defineView({
  name: "levels",
  title: "Levels",
  hint: "Each y as a height",
  Scene: LevelScene,
  Picture: Levels,
  ofDuals: true,
});
