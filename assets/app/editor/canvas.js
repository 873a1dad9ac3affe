// The editor's drawing of the graph.
import { clamp, shape, signed, update } from "../../player/dom.js";
import { Camera } from "../../player/stage/camera.js";
import { between, coordinates, ORIGINAL_RADIUS } from "../../player/stage/geometry.js";
import { body, fitsInside, quotaMarks } from "../../player/stage/glyphs.js";
import { shortName } from "../../player/text.js";

const MOST_EDGES = 1500;

export class Canvas {
  /** `editor` has the draft, `selected` and `culprits`, and is told what was picked or moved. */
  constructor(svg, editor) {
    this.svg = svg;
    this.editor = editor;
    this.world = svg.appendChild(shape("g"));
    this.camera = new Camera(svg, this);
    new ResizeObserver(() => svg.clientWidth && this.camera.resize()).observe(svg);
  }

  get drawable() {
    const { vertices, edges } = this.editor.draft;
    return edges.length <= MOST_EDGES && vertices.every(({ at }) => at);
  }

  pixels(v) {
    return this.editor.draft.vertices[v].at.map((value) => value * this.camera.zoom);
  }

  /** Where a vertex or an edge is, from the corner of the canvas. */
  locate({ kind, index }) {
    const { u, v } = kind === "link" ? this.editor.draft.edges[index] : { u: index, v: index };
    return between(this.pixels(u), this.pixels(v), 0.5).map((c, axis) => c + this.camera.pan[axis]);
  }

  toLayout(point) {
    return point.map((c, axis) => Math.round((c - this.camera.pan[axis]) / this.camera.zoom));
  }

  item(kind, index, label, style, ...children) {
    const { selected } = this.editor;
    const chosen = selected?.kind === kind && selected.index === index;
    const attributes = {
      [`data-${kind}`]: index,
      tabindex: 0,
      role: "button",
      "aria-label": label,
    };
    return shape("g", { ...attributes, class: `${style}${chosen ? " chosen" : ""}` }, ...children);
  }

  draw() {
    const { draft, culprits } = this.editor;
    const { vertices, edges } = this.drawable ? draft : { vertices: [], edges: [] };
    const unit = clamp(
      Math.sqrt(30 / Math.max(vertices.length, draft.points ? 0 : edges.length / 2)) *
        this.closeness(),
      0.5,
      1.1,
    );
    const place = (point) => `translate(${coordinates(point)}) scale(${unit})`;
    const inHand = this.editor.selected?.index ?? this.moving;
    const lines = edges.map(({ u, v, weight }, i) => {
      const [from, to] = [this.pixels(u), this.pixels(v)];
      const d = `M${coordinates(from)}L${coordinates(to)}`;
      const width = 9 * weight.length + 12;
      const pill = shape(
        "g",
        { class: "note number whole", transform: place(between(from, to, 0.5)) },
        shape("rect", { x: -width / 2, y: -11, width, height: 22 }),
        shape("text", {}, signed(weight)),
      );
      // Among points, an edge is nothing to edit. Those of the point in hand show their lengths.
      if (draft.points) {
        const held = [u, v].includes(inHand);
        const line = shape("path", { class: held ? "edge" : "edge idle", d });
        return shape("g", { class: "derived" }, line, ...(held ? [pill] : []));
      }
      const label = `Edge ${vertices[u].label} to ${vertices[v].label}, weight ${weight}`;
      const parts = [shape("path", { class: "reach", d }), shape("path", { class: "edge", d })];
      return this.item(
        "link",
        i,
        label,
        "",
        ...parts,
        ...(edges.length <= 120 * this.closeness() ? [pill] : []),
      );
    });
    const discs = vertices.map(({ label, f }, v) => {
      const inside = fitsInside(label);
      const style = inside ? `label long-${[...label].length}` : "outside";
      const node = this.item(
        "vertex",
        v,
        `Vertex ${label}, f = ${f}`,
        `vertex${culprits.has(v) ? " unsaturated" : ""}`,
        shape("circle", { class: "reach", r: ORIGINAL_RADIUS + 9 }),
        shape("circle", { class: "ring", r: ORIGINAL_RADIUS + 5.5 }),
        body(ORIGINAL_RADIUS),
        shape("text", { class: style, y: inside ? -3.5 : -32 }, shortName(label)),
        ...quotaMarks(0, BigInt(f)),
      );
      node.setAttribute("transform", place(this.pixels(v)));
      return node;
    });
    const focused = this.svg.contains(document.activeElement) && document.activeElement.dataset;
    this.world.replaceChildren(...lines, ...discs);
    if (focused) (discs[focused.vertex] ?? lines[focused.link])?.focus();
    this.panned();
  }

  /** How far in the user has zoomed. */
  closeness() {
    return this.camera.zoom / (this.camera.home ?? 1);
  }

  // What the camera asks and tells.

  bounds() {
    const points = [
      [0, 0],
      [760, 420],
      ...this.editor.draft.vertices.flatMap(({ at }) => (at ? [at] : [])),
    ];
    const placed = points.length > 4 ? points.slice(2) : points;
    const [xs, ys] = [0, 1].map((axis) => placed.map((point) => point[axis]));
    const widen = (low, high, least) => [
      (low + high - Math.max(least, high - low)) / 2,
      (low + high + Math.max(least, high - low)) / 2,
    ];
    const [left, right] = widen(Math.min(...xs), Math.max(...xs), 600);
    const [top, bottom] = widen(Math.min(...ys), Math.max(...ys), 300);
    return [left, top, right, bottom];
  }

  margin() {
    return 60;
  }

  zoomed() {
    this.draw();
  }

  panned() {
    update(this.world, { transform: `translate(${coordinates(this.camera.pan)})` });
    this.editor.form.follow();
  }

  dragged(v, dx, dy) {
    this.moving = v;
    this.editor.move(v, dx / this.camera.zoom, dy / this.camera.zoom, this.camera.gesture);
  }

  clicked(target, point) {
    this.moving = null;
    const { vertex, link } = target.closest("[data-vertex], [data-link]")?.dataset ?? {};
    if (vertex) this.editor.pickVertex(Number(vertex));
    else if (link) this.editor.select({ kind: "link", index: Number(link) }, "weight");
    else if (this.drawable) this.editor.pickSpace(this.toLayout(point));
  }
}
