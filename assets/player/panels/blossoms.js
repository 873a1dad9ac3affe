// The nested blossoms as a tree.
import { element } from "../dom.js";
import { names } from "../text.js";

const MOST_ROWS = 80;

export class Blossoms {
  constructor(box, { run, writer }) {
    Object.assign(this, { box, run, writer });
  }

  show({ snapshot, reading }) {
    if (!snapshot.blossoms.size) {
      this.box.replaceChildren(this.writer.phrase("no_blossoms"));
      return;
    }
    const top = element("ul", { class: "blossom-tree" });
    const lists = new Map();
    const outermostFirst = [...snapshot.blossoms.keys()].reverse();
    for (const id of outermostFirst.slice(0, MOST_ROWS)) {
      const parent = snapshot.parent.get(id);
      const item = element("li", { class: this.run.hue(id) }, this.row(snapshot, reading, id));
      if (this.run.blossoms[id].height > 1) lists.set(id, item.appendChild(element("ul")));
      (lists.get(parent) ?? top).prepend(item);
    }
    const more = outermostFirst.length - MOST_ROWS;
    this.box.replaceChildren(top, more > 0 ? this.writer.phrase("more", { more }) : "");
  }

  row(snapshot, reading, id) {
    const { base } = snapshot.blossoms.get(id);
    const label = snapshot.forest.get(id)?.label;
    const kinds = `=${snapshot.kinds(id)}${label ? `, ${label}` : ""}`;
    const members = names("v", this.run.originalsIn(id), 6);
    return this.writer.phrase("blossom_row", {
      name: `b${id}`,
      z: `=${reading.text(reading.z(id))}`,
      kinds,
      members,
      base: `v${base}`,
    });
  }
}
