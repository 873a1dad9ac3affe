// The weights in binary, with the bits read so far.

import { element } from "../dom.js";
import { definePanel } from "../model/registry.js";
import { parse } from "../text.js";

const MOST_ROWS = 100;

class Bits {
  constructor(box, { run, writer }) {
    Object.assign(this, { box, run, writer });
  }

  show({ snapshot, selected }) {
    const { graph } = this.run;
    const read = snapshot.phase?.scale ?? 0;
    const [kind, number] = parse(selected ?? " ");
    const chosen = { E: number, e: this.run.whole(number) }[kind];
    if (this.key === `${read} ${chosen}`) return;
    this.key = `${read} ${chosen}`;
    const edges = [...graph.weights.keys()];
    const shown = [...new Set([chosen ?? 0, ...edges.slice(0, MOST_ROWS)])].slice(0, edges.length);
    const more = edges.length - shown.length;
    this.box.replaceChildren(
      this.writer.phrase("bits", { unit: BigInt(graph.unit), read, scales: graph.scales }),
      element("table", { class: "bits" }, ...shown.map((i) => this.row(i, read))),
      more ? this.writer.phrase("more", { more }) : "",
    );
  }

  row(i, read) {
    const { mu, unit, scales } = this.run.graph;
    const bits = (BigInt(mu[3 * i]) * BigInt(unit)).toString(2).padStart(scales, "0");
    const done = Math.max(0, read - 1);
    return element(
      "tr",
      {},
      element("th", { scope: "row" }, this.writer.link(`E${i}`)),
      element("td", {}, mu[3 * i]),
      element(
        "td",
        { class: "binary" },
        element("b", {}, bits.slice(0, done)),
        element("mark", {}, bits.slice(done, read)),
        bits.slice(read),
      ),
    );
  }
}

definePanel({
  name: "bits",
  title: "Bits",
  activities: ["lessons"],
  usesSelection: true,
  create: (box, tools) => new Bits(box, tools),
});
