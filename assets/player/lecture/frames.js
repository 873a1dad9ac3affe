// Draw steps for a lecture, on a stage of their own that is out of sight and always of one size.
import { element, shape } from "../dom.js";
import { PlayerState } from "../model/state.js";
import { Storyboard } from "../panels/storyboard.js";
import { toPng, withFonts } from "../picture.js";
import { readingTime } from "../playback.js";
import { Geometry } from "../stage/geometry.js";
import { Stage } from "../stage/stage.js";
import { Writer } from "../text.js";
import { FONT, HEIGHT, Slide, STAGE, WIDTH } from "./slide.js";

const FRAME = 70; // ms for each frame of a motion, where the limit on frames allows
const MOST_CHARACTERS = 60_000_000; // of all frames, which must fit in a request
const MAGNIFIED = 1.25;

/** `first` and `last` count from 1, as the page does. */
function range({ first, last }, count, what, least) {
  const [from, to] = [first ?? 1, last ?? count];
  if (from > to && from <= count) throw new Error(`The range ${from} to ${to} runs backwards.`);
  if (from < least || from > to || to > count) {
    throw new Error(`This run has the ${what} ${least} to ${count}, so not ${from} to ${to}.`);
  }
  return Array.from({ length: to - from + 1 }, (_, i) => from + i);
}

function among(value, known, what) {
  if (known.includes(value)) return value;
  throw new Error(`This run has the ${what} ${known.join(", ")}, and not “${value}”.`);
}

export class Lecture {
  /** The pictures take over the choices and the layout of the user's `state`. */
  constructor(root, state) {
    const { run, history } = state;
    Object.assign(this, { root, run, history, chosen: state, writer: Writer.of(run) });
  }

  async offstage(draw) {
    const box = this.root.appendChild(element("div", { class: "offstage", inert: "" }));
    box.style.fontFamily = FONT;
    try {
      return await draw(box);
    } finally {
      box.remove();
    }
  }

  /**
   * Each frame as [svg, milliseconds]. An `order` has a `kind`, "pdf" or "gif", and may have a
   * `level`, a `first` and a `last` step, a `view` and a `speed`. Step 0 is the problem.
   */
  frames(order, report, signal) {
    const { run, history, chosen, writer } = this;
    const level = among(order.level ?? "moment", run.method.levels, "levels");
    const view = among(order.view ?? chosen.view, chosen.views, "views");
    const steps = range(order, run.indexAt(level, run.length) + 1, "steps", 0);
    const speed = order.speed ?? 1;
    if (!(speed >= 0.1 && speed <= 16)) throw new Error("The speed must be from 0.1 to 16.");
    if (steps.length > run.data.mostFrames) {
      throw new Error(
        `That is ${steps.length} steps, and the limit is ${run.data.mostFrames}. Choose fewer, or a coarser level.`,
      );
    }
    const spare = order.kind === "gif" ? Math.floor(run.data.mostFrames / steps.length) - 1 : 0;

    return this.offstage(async (box) => {
      const svg = box.appendChild(shape("svg", { class: "stage" }));
      Object.assign(svg.style, { width: `${WIDTH - 40}px`, height: `${STAGE.height}px` });
      const { arrangement } = chosen;
      const stage = new Stage(svg, { run, history, arrangement }, { moves: () => spare > 0 });
      stage.magnify(MAGNIFIED);
      stage.motion.speed = Math.min(speed, 2);
      const { numbers, units, unfolded, following } = chosen;
      const state = new PlayerState(run, history);
      Object.assign(state, { view, numbers, units, unfolded, following });
      state.on("scene", (forward, prelude) => stage.show(state.scene, forward, prelude));
      const [slide, frames] = [new Slide(box, run.data.name), []];
      let characters = 0;
      const keep = (time, milliseconds) => {
        stage.pose(time);
        frames.push([slide.around(svg), Math.round(milliseconds)]);
        characters += frames.at(-1)[0].length;
      };
      try {
        for (const [i, step] of steps.entries()) {
          report(`Drawing step ${i + 1} of ${steps.length}`);
          await new Promise((resolve) => setTimeout(resolve));
          signal?.throwIfAborted();
          Object.assign(state.cursor, { level, index: step ? step - 1 : state.cursor.first });
          state.moved(i > 0);
          const { scene } = state;
          const text = scene.story.text.flatMap((sentence) => [writer.sentence(sentence), " "]);
          const title = writer.sentence(scene.story.title);
          const hold =
            readingTime([title, ...text].map((it) => it.textContent ?? it).join(" ")) / speed;
          slide.caption({
            crumbs: [run.data.name, ...run.crumbs(scene.snapshot.step)].filter(Boolean).join(" › "),
            title,
            text,
            key: writer.sentences(scene.key()),
            progress: (i + 1) / steps.length,
          });
          const busy = stage.busyFor;
          const count = Math.min(spare, Math.round(busy / FRAME));
          for (let k = 0; k < count; k++) keep((k * busy) / count, busy / count);
          keep(busy, Math.max(600, hold - busy));
          if (characters > MOST_CHARACTERS) {
            throw new Error(`This graph has room for about ${i} steps in one file. Choose fewer.`);
          }
        }
      } finally {
        stage.destroy();
      }
      return frames;
    });
  }

  /** As a Blob. An `order` has a `kind`, "svg" or "png", and may have a `first` and `last` scale. */
  storyboard(order) {
    const { run, history } = this;
    if (!run.data.storyboard.length)
      throw new Error("Only a run of the scaling method has a storyboard.");
    const shown = range(order, run.data.storyboard.length, "panels", 1).map((number) => number - 1);
    return this.offstage((box) => {
      const svg = box.appendChild(shape("svg", { class: "storyboard" }));
      const geometry = new Geometry(run, this.chosen.arrangement);
      const board = new Storyboard(svg, { run, history, geometry });
      board.shown = shown;
      board.draw(WIDTH - 76, HEIGHT - STAGE.top - 24);
      const slide = new Slide(box, run.data.name);
      const key = element("p", { class: "quiet" }, this.writer.sentences(board.key()));
      slide.words = [
        ...slide.paragraph(element("h3", {}, run.data.name || "Scale by scale"), {
          top: 10,
          height: 36,
          size: 26,
        }),
        ...slide.paragraph(key, { top: 49, height: 22, size: 15 }),
      ];
      const text = withFonts(slide.around(svg, STAGE.top + svg.clientHeight + 24));
      return order.kind === "png" ? toPng(text) : new Blob([text], { type: "image/svg+xml" });
    });
  }
}
