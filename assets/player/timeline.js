// The run from left to right, cut into its parts and phases, with a mark for each key moment.
import { bisect, clamp, element, part, shape, update } from "./dom.js";
import { pathOf } from "./stage/geometry.js";

const HEIGHT = 40;
// A shape of its own for each kind, drawn from its centre; and the height that it sits at.
const MARKS = {
  dual_adjustment: ["m-3-1h6v2h-6z", 29],
  augmentation: ["m0-2.5 2.5 5h-5z", 28],
  walk: ["m0-4.5 4.5 8h-9z", 27],
  blossom_formation: ["m0-5 4.3 2.5v5l-4.3 2.5-4.3-2.5v-5z", 24],
  dissolution: ["m-3.5-3.5 7 7m0-7-7 7", 24],
};

export class Timeline {
  constructor(root, { run, writer, cursor, history, geometry, seek }) {
    Object.assign(this, { run, writer, cursor, history, geometry });
    this.box = part(root, "timeline");
    this.track = part(root, "track");
    this.playhead = part(root, "playhead");
    this.preview = part(root, "preview");
    this.moments = run.data.levels.moment.ends.length;
    this.box.setAttribute("aria-valuemax", run.length);
    this.box.addEventListener("pointerdown", (event) => {
      this.box.setPointerCapture(event.pointerId);
      seek(this.stepUnder(event));
    });
    this.box.addEventListener("pointermove", (event) => {
      if (this.box.hasPointerCapture(event.pointerId)) seek(this.stepUnder(event));
      this.showPreview(event);
    });
    this.box.addEventListener("pointerleave", () => {
      this.preview.hidden = true;
    });
    this.observer = new ResizeObserver(() => this.draw());
    this.observer.observe(this.box);
  }

  destroy() {
    this.observer.disconnect();
  }

  stepUnder(event) {
    const { left, width } = this.box.getBoundingClientRect();
    const x = event.clientX - left;
    return x < 2 ? 0 : this.run.stepAt((x / width) * this.moments);
  }

  draw() {
    const { run, cursor } = this;
    const pixels = this.box.clientWidth / this.moments;
    const extent = (ends, i) => [i - 1, i].map((j) => run.position(ends[j] ?? 0) * pixels);
    this.scales = run.data.parts.map(({ short }, i) => {
      const [left, right] = extent(run.partEnds, i);
      const width = Math.max(1, right - left - 2);
      const name = width > 8 * short.length + 6 ? short : "";
      return shape(
        "g",
        { class: "scale" },
        shape("rect", { x: left, width, height: HEIGHT, rx: 5 }),
        shape("text", { x: left + 5, y: 13 }, name),
      );
    });
    const phases = run.data.phases.map(({ id }, i) => {
      const [left, right] = extent(run.data.levels.phase.ends, i);
      const width = Math.max(0.5, right - left - 2);
      return shape("rect", {
        class: `phase ${id}`,
        x: left,
        y: HEIGHT - 4,
        width,
        height: 4,
        rx: 2,
      });
    });
    const paths = {};
    const lastAt = {};
    for (let i = 0; i < this.moments; i++) {
      const { kind } = cursor.storyOf("moment", i);
      const x = (i + 0.5) * pixels;
      if (!MARKS[kind] || x - lastAt[kind] < 5) continue;
      lastAt[kind] = x;
      paths[kind] = `${paths[kind] ?? ""}M${x.toFixed(1)} ${MARKS[kind][1]}${MARKS[kind][0]}`;
    }
    const marks = Object.keys(MARKS).map((kind) =>
      shape("path", { class: `mark ${kind}`, d: paths[kind] ?? "" }),
    );
    this.track.replaceChildren(...this.scales, ...phases, ...marks);
    this.show();
  }

  show() {
    const { run, cursor } = this;
    const { start, end } = cursor;
    const [left, right] = [start, end].map((step) => (100 * run.position(step)) / this.moments);
    Object.assign(this.playhead.style, { left: `${left}%`, width: `${right - left}%` });
    const current = end ? bisect(run.partEnds, end) : -1;
    this.scales?.forEach((scale, i) => {
      update(scale, { class: i === current ? "scale current" : "scale" });
    });
    update(this.box, { "aria-valuenow": end, "aria-valuetext": run.crumbs(end).join(", ") });
  }

  showPreview(event) {
    const { run, cursor, preview } = this;
    const step = Math.max(1, this.stepUnder(event));
    const index = run.indexAt("moment", step);
    if (index !== this.previewed) {
      this.previewed = index;
      preview.replaceChildren(
        this.thumbnail(this.history.at(cursor.endOf("moment", index))),
        element("small", {}, run.crumbs(step).join(" › ")),
        element("strong", {}, this.writer.inertTitle(cursor.storyOf("moment", index))),
      );
    }
    preview.hidden = false;
    const { left, width } = this.box.getBoundingClientRect();
    const half = preview.offsetWidth / 2;
    preview.style.left = `${clamp(event.clientX - left, half, width - half) - half}px`;
  }

  /** F and the blossoms, in small. */
  thumbnail(state) {
    const { run, geometry } = this;
    const drawing = { run, ...geometry.layout(false, 1), foldsAway: (e) => run.addedEdge(e) };
    const [left, top, right, bottom] = geometry.bounds({ gadget: false });
    const edges = [...run.ends.keys()];
    const line = (style, chosen) => shape("path", { class: style, d: pathOf(drawing, chosen) });
    const sleeves = [...state.blossoms.keys()].filter((id) => !run.addedNode(id)).slice(-30);
    const ends = (e) => !run.graph.dense || !run.isMiddle(e);
    return shape(
      "svg",
      { viewBox: `${left - 40} ${top - 40} ${right - left + 80} ${bottom - top + 80}` },
      ...sleeves.map((id) => line(`sleeve ${run.hue(id)}`, run.blossoms[id].cycle)),
      line("all", run.graph.dense ? [] : edges),
      line(
        "factor",
        edges.filter((e) => state.matched[e] && ends(e)),
      ),
    );
  }
}
