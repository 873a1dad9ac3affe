// Why it is fast: three quantities of each scale, beside the paper's bounds.
import { element } from "../dom.js";
import { Snapshot } from "../snapshot.js";
import { alternatingTrails } from "../trails.js";

export class Scales {
  constructor(player) {
    this.player = player;
    this.panel = player.root.querySelector('[data-panel="scales"]');
    this.commands = { walks: (scale) => this.showWalks(Number(scale)) };
  }

  measure() {
    const { run, history, data } = this.player;
    const ends = data.levels.scale.ends.filter((_, i) => /^\d/.test(data.parts[i].short));
    const final = data.stories[run.length - 1].marks.answer && history.at(run.length).matched;
    return ends.map((step, i) => {
      const snapshot = new Snapshot(run, history.at(step));
      const earlier = i ? snapshot.previous : final;
      const side = (e) => earlier[e] - snapshot.matched[e];
      const walks = earlier ? alternatingTrails(run.ends, side) : null;
      const augmenting = walks?.filter(({ edges }) => side(edges[0]) > 0 && side(edges.at(-1)) > 0);
      const large = [...snapshot.blossoms].filter(([id]) => run.blossoms[id].large);
      const z = large.reduce((sum, [, blossom]) => sum + blossom.z, 0n);
      return { step, walks, augmenting, z, deficiency: snapshot.deficiency() };
    });
  }

  showWalks(scale) {
    const { player } = this;
    const { step, walks, augmenting } = this.rows[scale - 1];
    player.seek(step);
    if (!walks) return;
    const text = [
      { phrase: "walks", values: { all: walks.length, augmenting: augmenting.length } },
      { phrase: scale === 1 ? "walks_first" : "walks_why" },
    ];
    const strands = walks.map((walk) => ({ ...walk, augmenting: augmenting.includes(walk) }));
    const title = { phrase: "walks_title", values: { t: scale } };
    player.interrupt({
      story: { kind: "strands", title, text, marks: { view: "blowup", numbers: "none", strands } },
      step,
    });
  }

  show({ writer, data, snapshot }) {
    if (!this.rows) {
      this.rows = this.measure();
      const { bounds } = data;
      const cell = (value, bound) =>
        element(
          "td",
          {},
          `${value ?? "–"}${value > bound ? " ⚠" : ""} `,
          element("span", { class: "quiet" }, `(${Math.floor(bound)})`),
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
      this.panel
        .querySelector("p")
        .append(writer.phrase(this.rows.length ? "scales" : "no_scales"));
      this.panel.querySelector("table").hidden = !this.rows.length;
      this.panel.querySelector("tbody").append(...this.rows.map(row));
    }
    [...this.panel.querySelector("tbody").children].forEach((row, i) => {
      row.ariaCurrent = i + 1 === snapshot.phase?.scale ? "step" : null;
    });
  }
}
