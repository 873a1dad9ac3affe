// Why it is fast: three quantities of each scale, beside the paper's bounds.

import { element } from "../dom.js";
import { alternatingWalks } from "../model/alternating-walks.js";
import { Snapshot } from "../model/snapshot.js";

export class Scales {
  constructor(box, { run, history, writer, cursor, pause, interrupt }) {
    Object.assign(this, { box, run, history, writer, cursor, pause, interrupt });
    this.commands = { walks: (scale) => this.showWalks(Number(scale)) };
  }

  measure() {
    const { run, history } = this;
    const { data } = run;
    const final = data.stories[run.length - 1].marks.answer && history.at(run.length).matched;
    return data.analysis.scaleEnds.map((step, i) => {
      const snapshot = new Snapshot(run, history.at(step));
      const earlier = i ? snapshot.previous : final;
      const side = (e) => earlier[e] - snapshot.matched[e];
      const walks = earlier ? alternatingWalks(run.ends, side) : null;
      const augmenting = walks?.filter(({ edges }) => side(edges[0]) > 0 && side(edges.at(-1)) > 0);
      const large = [...snapshot.blossoms].filter(([id]) => run.blossoms[id].size === "large");
      const z = large.reduce((sum, [, blossom]) => sum + blossom.z, 0n);
      return { step, walks, augmenting, z, deficiency: snapshot.deficiency() };
    });
  }

  showWalks(scale) {
    const { step, walks, augmenting } = this.rows[scale - 1];
    this.pause();
    this.cursor.seek(step);
    if (!walks) return;
    const text = [
      { phrase: "walks", values: { all: walks.length, augmenting: augmenting.length } },
      { phrase: scale === 1 ? "walks_first" : "walks_why" },
    ];
    const strands = walks.map((walk) => ({ ...walk, augmenting: augmenting.includes(walk) }));
    const title = { phrase: "walks_title", values: { t: scale } };
    this.interrupt({
      story: { kind: "strands", title, text, marks: { view: "blowup", numbers: "none", strands } },
      step,
    });
  }

  show({ snapshot }) {
    if (!this.rows) {
      this.rows = this.measure();
      const { bounds } = this.run.data.analysis;
      const cell = (value, bound) =>
        element(
          "td",
          {},
          `${value ?? "–"}${value > bound ? " ⚠" : ""} `,
          element("span", { class: "quiet" }, `(${Math.floor(bound).toLocaleString("en")})`),
        );
      const row = ({ walks, augmenting, deficiency, z }, i) => {
        const attributes = {
          type: "button",
          class: "link",
          "data-command": "walks",
          "data-value": i + 1,
        };
        return element(
          "tr",
          {},
          element("th", { scope: "row" }, element("button", attributes, `Scale ${i + 1}`)),
          element("td", {}, String(walks?.length ?? "–")),
          cell(augmenting?.length, bounds.walks),
          cell(deficiency, bounds.deficiency * (i + 1)),
          cell(z, bounds.z),
        );
      };
      this.box.querySelector("p").append(this.writer.phrase("scales"));
      this.box.querySelector("tbody").append(...this.rows.map(row));
    }
    [...this.box.querySelector("tbody").children].forEach((row, i) => {
      row.ariaCurrent = i + 1 === snapshot.phase?.scale ? "step" : null;
    });
  }
}
