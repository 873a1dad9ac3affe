// The nested blossoms as a tree.

import { element } from "../dom.js";
import { definePanel } from "../model/registry.js";
import { names } from "../text.js";

const MOST_ROWS = 80;

function row({ run, writer, snapshot, reading }, id) {
  const members = names("v", run.originalsIn(id), 6);
  const values = { name: `b${id}`, z: `=${reading.text(reading.z(id))}`, members };
  if (reading.proof) return writer.phrase("proof_blossom_row", values);
  const { base } = snapshot.blossoms.get(id);
  const label = snapshot.forest.get(id)?.label;
  const kinds = `=${snapshot.kinds(id)}${label ? `, ${label}` : ""}`;
  return writer.phrase("blossom_row", { ...values, kinds, base: `v${base}` });
}

class Blossoms {
  constructor(box) {
    this.box = box;
  }

  show(frame) {
    const { run, writer, reading } = frame;
    const outermostFirst = reading.blossoms().reverse();
    if (!outermostFirst.length) {
      this.box.replaceChildren(writer.phrase(reading.proof ? "no_proof_blossoms" : "no_blossoms"));
      return;
    }
    const top = element("ul", { class: "blossom-tree" });
    const lists = new Map();
    for (const id of outermostFirst.slice(0, MOST_ROWS)) {
      const item = element("li", { class: run.hue(id) }, row(frame, id));
      if (run.blossoms[id].height > 1) lists.set(id, item.appendChild(element("ul")));
      (lists.get(reading.parent(id)) ?? top).prepend(item);
    }
    const more = outermostFirst.length - MOST_ROWS;
    this.box.replaceChildren(top, more > 0 ? writer.phrase("more", { more }) : "");
  }
}

definePanel({
  name: "blossoms",
  title: "Blossoms",
  activities: ["watch", "predict"],
  showsDuals: true,
  create: (box) => new Blossoms(box),
});
