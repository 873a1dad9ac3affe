// A scaling run at a glance: one small picture of where each scale ended, all on one layout.
import { clamp, shape, update } from "../dom.js";
import { decimal } from "../model/reading.js";
import { readingOf } from "../model/shown.js";
import { along, boundsOf, closest, coordinates, pathOf } from "../stage/geometry.js";
import { brief } from "../stage/label-places.js";
import { drawRegions, extent, regions } from "../stage/regions.js";
import { box, Space } from "../stage/space.js";

const GAP = 6; // pixels between panels
const LEAST_WIDTH = 132;
const MOST_SLEEVES = 30;

/** The columns that give `count` panels the largest pictures in a box. */
function grid(count, width, height, aspect) {
  const sized = (columns) => {
    const [w, h] = [width / columns, height / Math.ceil(count / columns)];
    return { columns, w, h, room: Math.min(w - 16, (h - 46) * aspect) };
  };
  const most = Math.max(1, Math.min(count, Math.floor(width / LEAST_WIDTH)));
  const all = Array.from({ length: most }, (_, i) => sized(i + 1));
  const best = all.reduce((a, b) => (b.room > a.room ? b : a));
  return { ...best, h: Math.max(best.h, 104) };
}

/** A bound on an error, rounded up to its first few digits, and with no row of zeros. */
export function tolerance(text) {
  if (!/^\d{1,3}\.\d{3}/.test(text)) return brief(text);
  const [whole, tail] = text.split(".");
  const digits = (whole + tail).replace(/^0+/, "");
  const tiny = digits.length - tail.length < -2;
  const dropped = Math.max(0, digits.length - (tiny ? 2 : 3));
  const kept = (BigInt(digits) - 1n) / 10n ** BigInt(dropped) + 1n;
  if (!tiny) return decimal(kept, tail.length - dropped);
  const places = `${kept}`.length - 1;
  const power = [...`${tail.length - dropped - places}`].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit]);
  return `${decimal(kept, places)}·10⁻${power.join("")}`;
}

/** What stands under a panel's picture. `short` is for where `long` has no room. */
function footer({ weight, bound, gap, proved, deficiency }, { worths }) {
  const sums = Object.entries({ [worths ? "worth" : "weight"]: weight, bound }).filter(
    ([, value]) => value !== null,
  );
  return {
    verdict:
      gap === null
        ? `deficiency ${brief(deficiency)}`
        : `gap ${tolerance(gap)}${proved ? " ✓" : ""}`,
    long: sums.map(([what, value]) => `${what} ${brief(value)}`).join(" · "),
    short: bound === null ? "" : `bound ${brief(bound)}`,
  };
}

export class Storyboard {
  /** `open(step)` is called with the last step of the scale that is chosen. */
  constructor(svg, { run, history, geometry, open }) {
    Object.assign(this, { svg, run, history, geometry });
    this.ends = run.data.storyboard.map(({ step }) => step);
    this.shown = [...this.ends.keys()];
    const lengths = run.data.storyboard
      .map((panel) => footer(panel, run.graph))
      .map((it) => `${it.verdict} ${it.long}`.length);
    this.longestFooter = Math.max(...lengths);
    const choose = ({ target }) => {
      const index = target.closest("[data-index]")?.dataset.index;
      if (index) open(this.ends[index]);
    };
    svg.addEventListener("click", choose);
    svg.addEventListener("keydown", (event) => event.key === "Enter" && choose(event));
  }

  /** Fills the box with rows of panels; or, as a `strip`, makes one row that scrolls. */
  draw(width, height, strip = false) {
    const { run, svg, shown } = this;
    this.area = run.data.plane
      ? extent(run.data.plane.points, [this.regions(this.ends.at(-1))])
      : boundsOf(this.geometry.threaded(false).filter((_, v) => !run.addedVertex(v)));
    const [left, top, right, bottom] = this.area;
    const aspect = clamp((right - left) / (bottom - top), 0.7, 2.6);
    const { columns, w, h } = strip
      ? { columns: shown.length, w: LEAST_WIDTH - 8, h: height }
      : grid(shown.length, width, height, aspect);
    const panels = shown.map((index, i) => {
      const panel = this.panel(index, w - GAP, h - GAP, strip);
      const corner = [(i % columns) * w + GAP / 2, Math.floor(i / columns) * h + GAP / 2];
      update(panel, { transform: `translate(${coordinates(corner)})` });
      return panel;
    });
    const size = [columns * w, Math.ceil(shown.length / columns) * h].map(Math.floor);
    update(svg, { width: size[0], height: size[1] });
    svg.replaceChildren(...panels);
    this.show(this.step);
  }

  regions(step) {
    const { run, history } = this;
    return regions(readingOf(run, history.at(step), "input"), run.data.plane.topUps[step]);
  }

  /** How to read it, as phrases. */
  key() {
    const { plane, storyboard, graph } = this.run.data;
    if (plane) return ["storyboard_discs"];
    if (!storyboard[0]?.known.length) return ["storyboard_bare"];
    return [graph.worths ? "storyboard_worth" : "storyboard"];
  }

  /** Marks the scale that holds this step, and brings it into sight. */
  show(step) {
    this.step = step;
    const index = step ? this.ends.findIndex((end) => end >= step) : -1;
    const current = step && index < 0 ? this.ends.length - 1 : index;
    for (const panel of this.svg.children) {
      const here = Number(panel.dataset.index) === current;
      if (here && !panel.ariaCurrent) {
        const [outer, inner] = [this.svg.parentNode, panel.firstChild].map((it) =>
          it.getBoundingClientRect(),
        );
        const off = (low, high) => (inner[low] + inner[high] - outer[low] - outer[high]) / 2;
        this.svg.parentNode.scrollBy(off("left", "right"), off("top", "bottom"));
      }
      update(panel, { "aria-current": here ? "step" : null });
    }
  }

  panel(index, width, height, strip) {
    const { scale, within, gap, proved, bar } = this.run.data.storyboard[index];
    const roomy = !strip && width > 165;
    const size = strip ? 10.5 : clamp(width / 20, 10, 20);
    const text = (style, x, y, words) =>
      shape("text", { class: style, x, y, "font-size": size }, words);
    const name = scale ? `Scale ${scale}` : "Last phase";
    const { verdict, long, short } = footer(this.run.data.storyboard[index], this.run.graph);
    const room = (width - 16) / (0.55 * size); // in characters
    // All panels must agree on this, or their pictures would differ in size.
    const oneLine = strip || this.longestFooter < room;
    const base = height - 11;
    const [head, foot] = [size + 8, base - (oneLine ? 1 : 2) * (size + 1)];
    const barOf = (style, share) =>
      shape("rect", {
        class: style,
        x: 8,
        y: height - 7.5,
        width: (width - 16) * share,
        height: 4,
      });
    const attributes = {
      class: `scale-panel${proved ? " proved" : ""}`,
      [scale ? "data-scale" : "data-last-phase"]: scale ?? "",
      "data-index": index,
      role: "button",
      tabindex: 0,
      "aria-label": `${name}: ${verdict}`,
    };
    const what = this.run.graph.worths ? "worth " : "weights ";
    const read = within ? `${roomy ? what : ""}± ${tolerance(within)}` : "all read";
    const sumsAt = oneLine ? ["sums end", width - 8, base] : ["sums", 8, base - size - 1];
    return shape(
      "g",
      attributes,
      shape("rect", { class: "frame", width, height }),
      this.picture(index, [3, head, width - 6, foot - head], roomy),
      text("heading", 8, size + 4, name),
      text("within end", width - 8, size + 4, read),
      ...(strip ? [] : [text(...sumsAt, long.length <= room + 2 ? long : short)]),
      text("gap", 8, base, verdict),
      ...(gap === null ? [] : [barOf("track", 1), barOf("bar", bar)]),
    );
  }

  /** All have one scale, unless a panel must shrink to show its discs whole. */
  picture(index, [x, y, width, height], roomy) {
    const { run, history } = this;
    const { step, taken, known } = run.data.storyboard[index];
    const { plane } = run.data;
    const discs = plane && this.regions(step);
    const needed = plane ? extent(plane.points, [discs], Infinity) : this.area;
    const [left, top, right, bottom] = this.area.map((side, k) =>
      (k < 2 ? Math.min : Math.max)(side, needed[k]),
    );
    const margin = plane ? 2 : clamp(height / 11, 8, 14);
    const zoom = Math.min(
      (width - 2 * margin) / (right - left),
      (height - 2 * margin) / (bottom - top),
    );
    const place = ([px, py]) => [
      width / 2 + (px - (left + right) / 2) * zoom,
      height / 2 + (py - (top + bottom) / 2) * zoom,
    ];
    const own = (plane?.points ?? this.geometry.originals)
      .slice(0, run.graph.askedF.length)
      .map(place);
    const edges = [...Array(run.graph.ownEdges).keys()];
    // The user's own graph, with an edge bent where the stage bends it.
    const bends = new Map(
      plane ? [] : edges.map((i) => [i, this.geometry.beads[2 * i].slice(1).map((d) => d * zoom)]),
    );
    const drawing = { run: { ends: edges.map((i) => run.originalEnds(i)) }, points: own, bends };
    const r = clamp(
      own.length > 100 ? 1 : closest(own) / 4.2,
      1,
      plane ? 2.6 : Math.min(9, margin - 1),
    );
    const thick = clamp(r * 0.55, 2, 4.5);
    const line = (style, some, stroke) =>
      shape("path", {
        class: style,
        d: pathOf(drawing, some),
        "stroke-width": stroke,
        "data-edges": some.join(" "),
      });

    const state = history.at(step);
    const sleeve = (id) => {
      const whole = new Set(run.ownEdges(id).map((e) => run.whole(e)));
      const path = line(
        `mini-sleeve ${run.hue(id)}`,
        [...whole],
        2 * r + 3 + 3 * Math.min(run.blossoms[id].height, 3),
      );
      update(path, { "data-sleeve": id });
      return path;
    };
    const blossoms = [...state.blossoms.keys()].filter((id) => !run.addedNode(id));
    const behind = plane
      ? drawRegions(run, discs, own, (_, length) => length * zoom)
      : blossoms.slice(-MOST_SLEEVES).reverse().map(sleeve);
    const earlier = new Set(index ? run.data.storyboard[index - 1].taken : taken);
    const now = new Set(taken);
    const space = new Space([0, 0, width, height]);
    const vertex = (at, v) => {
      space.take(box(at, 2 * r, 2 * r));
      const label = run.graph.labels[v];
      const named = r >= 6.5 && [...label].length <= 2;
      return [
        shape("circle", {
          class: named ? "point named" : "point",
          cx: at[0],
          cy: at[1],
          r: named ? r : Math.min(r, 3),
        }),
        ...(named
          ? [
              shape(
                "text",
                {
                  class: "letter",
                  x: at[0],
                  y: at[1],
                  "font-size": (label.length > 1 ? 1.1 : 1.4) * r,
                },
                label,
              ),
            ]
          : []),
      ];
    };
    const vertices = own.flatMap(vertex);
    const number = (value, i) => {
      const size = clamp(height / 9.5, 10, 14);
      const spots = [0.5, 0.38, 0.62].map((share) => along(drawing, i, share));
      const [w, h] = [size * (0.56 * brief(value).length + 0.3), size];
      const at = space.place(spots, w, h);
      if (!at) return [];
      return [
        shape("rect", { class: "plate", x: at[0] - w / 2, y: at[1] - h / 2, width: w, height: h }),
        shape(
          "text",
          {
            class: now.has(i) ? "known strong" : "known",
            x: at[0],
            y: at[1],
            "font-size": size,
            "data-known": i,
          },
          brief(value),
        ),
      ];
    };
    return shape(
      "svg",
      { class: "mini", x, y, width, height },
      ...behind,
      line("idle", edges.length > (plane ? 30 : 300) ? [] : edges, run.graph.dense ? 0.5 : 1),
      line(
        "gained",
        taken.filter((i) => !earlier.has(i)),
        thick + 6,
      ),
      line(
        "lost",
        [...earlier].filter((i) => !now.has(i)),
        0.7 * thick,
      ),
      line("taken", taken, thick),
      ...vertices,
      ...(roomy && !plane ? known.flatMap(number) : []),
    );
  }
}
