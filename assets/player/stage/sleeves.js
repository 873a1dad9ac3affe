// Blossoms: as sleeves along their own edges, or as nodes in the contracted view.
import { shape, update } from "../dom.js";
import { along, coordinates, NODE_RADIUS, pathOf } from "./geometry.js";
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

export function tongueWidth(run, id, unit) {
  return ((run.pieces === 1 ? 21 : 11) + 6 * Math.min(run.blossoms[id].height, LEVELS + 1)) * unit;
}

/** A blossom drawn from nothing but its edges, for those that no longer exist too. */
export function sleevePath(scene, id) {
  const { run, snapshot } = scene;
  const buried = run.blossoms[id].height > LEVELS && snapshot.parent.has(id);
  return pathOf(scene, buried ? run.blossoms[id].cycle : run.ownEdges(id));
}

function buildSleeve(id, inProof) {
  const parts = ["tongue rim", "rim", "tongue cloth", "cloth"].map((name) =>
    shape("path", { class: name }),
  );
  return shape(
    "g",
    { [inProof ? "data-proof-blossom" : "data-blossom"]: id, "data-reference": `b${id}` },
    ...parts,
  );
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
  constructor(layers) {
    this.layers = layers;
    this.sleeves = new Map();
    this.nodes = new Map();
  }

  paint(scene) {
    const { run, snapshot, points, unit } = scene;
    // In a student's play, one id can stand for another blossom after an undo.
    if (this.catalogue !== run.blossoms) {
      reconcile(this.layers.sleeves, this.sleeves, []);
      reconcile(this.layers.nodes, this.nodes, []);
    }
    this.catalogue = run.blossoms;
    const drawn = new Set(scene.sleeves());
    const outermostFirst = [...new Set([...snapshot.blossoms.keys(), ...drawn])].reverse();
    const build = (id) => buildSleeve(id, !snapshot.blossoms.has(id));
    reconcile(this.layers.sleeves, this.sleeves, outermostFirst, build);
    for (const [id, group] of this.sleeves) {
      const alive = snapshot.blossoms.get(id);
      const { heavy, nested } = alive
        ? { heavy: snapshot.isHeavy(id), nested: snapshot.parent.has(id) }
        : scene.sleeveOf(id);
      const look = `${heavy ? " heavy" : ""}${nested ? " nested" : ""}${drawn.has(id) ? "" : " hidden"}`;
      update(group, {
        class: `sleeve ${run.hue(id)}${look}`,
        "data-z": alive ? String(alive.z) : null,
      });
      const shapeKey = `${scene.layoutKey} ${heavy} ${nested}`;
      if (drawn.has(id) && group.shapeKey !== shapeKey) this.shapeSleeve(scene, id, group, heavy);
      if (drawn.has(id)) group.shapeKey = shapeKey;
    }

    const roots = scene.nodes();
    reconcile(this.layers.nodes, this.nodes, roots, (id) => buildNode(run, id));
    for (const [id, group] of this.nodes) {
      const { base } = snapshot.blossoms.get(id);
      const look = `${scene.label(base)}${snapshot.isHeavy(id) ? " heavy" : ""}`;
      const needy = snapshot.unsaturated(base) ? " unsaturated" : "";
      update(group, {
        class: `vertex node ${run.hue(id)} ${look}${needy}`,
        transform: `translate(${coordinates(points[base])}) scale(${unit.toFixed(2)})`,
      });
      const { z } = scene.sleeveOf(id);
      update(group.lastChild, { text: z === null ? "" : `z = ${z}` });
    }
  }

  /** The tongues reach along the edges of I(B), which count the blossom's z though they leave it. */
  shapeSleeve(scene, id, group, heavy) {
    const { run, unit } = scene;
    const { I, height } = run.blossoms[id];
    const [tongueRim, rim, tongueCloth, cloth] = group.children;
    // On an unsplit edge, either end may be the one inside, and the other may have a tongue too.
    const members = run.pieces === 1 && new Set(run.vertices(id));
    const tongue = (e) => {
      const shares = !members ? [0, 0.9] : members.has(run.ends[e][0]) ? [0, 0.38] : [1, 0.62];
      return `M${shares.map((share) => coordinates(along(scene, e, share))).join("L")}`;
    };
    const tongues =
      height > LEVELS && scene.snapshot.parent.has(id)
        ? ""
        : I.filter((e) => !scene.foldsAway(e))
            .map(tongue)
            .join("");
    const [d, width] = [sleevePath(scene, id), sleeveWidth(run, id, unit)];
    const narrow = tongueWidth(run, id, unit);
    const border = (heavy ? 7 : 2.6) * Math.max(unit, 0.7);
    update(tongueRim, { d: tongues, "stroke-width": narrow + 2.6 });
    update(tongueCloth, { d: tongues, "stroke-width": narrow });
    update(rim, { d, "stroke-width": width + border });
    update(cloth, { d, "stroke-width": width });
  }
}
