// The nested blossoms as a tree.
import { element } from "../dom.js";
import { names } from "../text.js";

const MOST_ROWS = 80;

export class Blossoms {
  constructor({ root, run, writer }) {
    Object.assign(this, { run, writer });
    this.panel = root.querySelector('[data-panel="blossoms"]');
  }

  show({ snapshot }) {
    if (!snapshot.blossoms.size) {
      this.panel.replaceChildren(this.writer.phrase("no_blossoms"));
      return;
    }
    const top = element("ul", { class: "blossom-tree" });
    const lists = new Map();
    const outermostFirst = [...snapshot.blossoms.keys()].reverse();
    for (const id of outermostFirst.slice(0, MOST_ROWS)) {
      const parent = snapshot.parent.get(id);
      const item = element("li", { class: this.run.hue(id) }, this.row(snapshot, id));
      if (this.run.blossoms[id].height > 1) lists.set(id, item.appendChild(element("ul")));
      (lists.get(parent) ?? top).prepend(item);
    }
    const more = outermostFirst.length - MOST_ROWS;
    this.panel.replaceChildren(top, more > 0 ? this.writer.phrase("more", { more }) : "");
  }

  row(snapshot, id) {
    const { z, base } = snapshot.blossoms.get(id);
    const label = snapshot.forest.get(id)?.label;
    const kinds = `=${snapshot.kinds(id)}${label ? `, ${label}` : ""}`;
    const members = names("v", this.run.originalsIn(id), 6);
    return this.writer.phrase("blossom_row", {
      name: `b${id}`,
      z,
      kinds,
      members,
      base: `v${base}`,
    });
  }
}
