// Blossoms: as sleeves along their own edges, or as nodes in the contracted view.
import { shape, signed, update } from "../dom.js";
import { between, coordinates, NODE_RADIUS, pathOf } from "./geometry.js";
import { body } from "./glyphs.js";

// Sleeves widen for this many levels. A deeper nest would bury the graph.
const LEVELS = 4;

/** Half the width of a sleeve with this many levels of blossoms in it, its own included. */
export function sleeveReach(height) {
  return 16 + 6.5 * Math.min(height, LEVELS + 1);
}

export function sleeveWidth(run, id, unit) {
  return 2 * sleeveReach(run.blossoms[id].height) * unit * (run.graph.dense ? 0.6 : 1);
}

/** A blossom drawn from nothing but its edges, for those that no longer exist too. */
export function sleevePath(scene, id) {
  const { run, snapshot, points } = scene;
  const buried = run.blossoms[id].height > LEVELS && snapshot.parent.has(id);
  return pathOf(run, points, buried ? run.blossoms[id].cycle : run.ownEdges(id));
}

function buildSleeve(id) {
  const parts = ["tongue rim", "rim", "tongue cloth", "cloth"].map((name) =>
    shape("path", { class: name }),
  );
  return shape("g", { "data-blossom": id, "data-reference": `b${id}` }, ...parts);
}

function buildNode(run, id) {
  return shape(
    "g",
    { "data-node": id, "data-reference": `b${id}` },
    shape("circle", { class: "ring", r: NODE_RADIUS + 10 }),
    body(NODE_RADIUS + 5, "collar"),
    body(NODE_RADIUS - 2),
    shape("text", { class: "label", y: -7 }, run.blossomName(id)),
    shape("text", { class: "z", y: 9 }),
  );
}

/** Keep one element for each id, in this order, leaving in place those that already are. */
function reconcile(layer, known, ids, build) {
  const wanted = new Set(ids);
  for (const [id, node] of known) {
    if (!wanted.has(id)) {
      node.remove();
      known.delete(id);
    }
  }
  let next = layer.firstChild;
  for (const id of ids) {
    if (!known.has(id)) known.set(id, build(id));
    if (known.get(id) === next) next = next.nextSibling;
    else layer.insertBefore(known.get(id), next);
  }
}

export class Sleeves {
  constructor(run, layers) {
    this.run = run;
    this.layers = layers;
    this.sleeves = new Map();
    this.nodes = new Map();
  }

  paint(scene) {
    const { run } = this;
    const { snapshot, points, unit } = scene;
    const drawn = new Set(scene.sleeves());
    const outermostFirst = [...snapshot.blossoms.keys()].reverse();
    reconcile(this.layers.sleeves, this.sleeves, outermostFirst, buildSleeve);
    for (const [id, group] of this.sleeves) {
      const heavy = snapshot.isHeavy(id);
      const look = `${heavy ? " heavy" : ""}${drawn.has(id) ? "" : " hidden"}`;
      const nested = snapshot.parent.has(id) ? " nested" : "";
      const z = String(snapshot.blossoms.get(id).z);
      update(group, { class: `sleeve ${run.hue(id)}${look}${nested}`, "data-z": z });
      const shapeKey = `${scene.layoutKey} ${heavy} ${nested}`;
      if (drawn.has(id) && group.shapeKey !== shapeKey) this.shapeSleeve(scene, id, group, heavy);
      if (drawn.has(id)) group.shapeKey = shapeKey;
    }

    const roots = scene.view === "contracted" ? [...new Set(snapshot.roots.values())] : [];
    reconcile(this.layers.nodes, this.nodes, roots, (id) => buildNode(run, id));
    for (const [id, group] of this.nodes) {
      const { base, z } = snapshot.blossoms.get(id);
      const look = `${scene.label(base)}${snapshot.isHeavy(id) ? " heavy" : ""}`;
      const needy = snapshot.unsaturated(base) ? " unsaturated" : "";
      update(group, {
        class: `vertex node ${run.hue(id)} ${look}${needy}`,
        transform: `translate(${coordinates(points[base])}) scale(${unit.toFixed(2)})`,
      });
      update(group.lastChild, { text: `z = ${signed(z)}` });
    }
  }

  /** The tongues reach along the edges of I(B), which count the blossom's z though they leave it. */
  shapeSleeve(scene, id, group, heavy) {
    const { run, points, unit } = scene;
    const { I, height } = run.blossoms[id];
    const [tongueRim, rim, tongueCloth, cloth] = group.children;
    const tongue = (e) => {
      const [inside, outside] = run.ends[e].map((v) => points[v]);
      return `M${coordinates(inside)}L${coordinates(between(inside, outside, 0.9))}`;
    };
    const tongues = height > LEVELS && scene.snapshot.parent.has(id) ? "" : I.map(tongue).join("");
    const [d, width] = [sleevePath(scene, id), sleeveWidth(run, id, unit)];
    const narrow = (11 + 6 * Math.min(height, LEVELS + 1)) * unit;
    const border = (heavy ? 7 : 2.6) * Math.max(unit, 0.7);
    update(tongueRim, { d: tongues, "stroke-width": narrow + 2.6 });
    update(tongueCloth, { d: tongues, "stroke-width": narrow });
    update(rim, { d, "stroke-width": width + border });
    update(cloth, { d, "stroke-width": width });
  }
}
