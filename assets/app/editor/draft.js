// The graph being edited, with its undo history. Every change is saved in this browser.
//
// A draft is { name, objective, c, large_from, vertices: [{ label, f, at }], edges: [{ u, v,
// weight }], typed, points }. Numbers are text. `typed` is what the text view holds while it cannot be
// read. With `points`, the edges follow from the vertices' places.
import { distance } from "../../player/stage/geometry.js";
import { storage } from "../../player/theme.js";

const KEY = "ffactor-draft-1";
export const MOST_POINTS = 55; // the drawing has room for so many points' edges
const MOST_UNDOS = 200;
const SAVED_CHARACTERS = 1_500_000;

export const EMPTY = {
  name: "Your graph",
  objective: "max-perfect",
  c: "4",
  large_from: "",
  method: "scaling",
  vertices: [],
  edges: [],
  typed: null,
  points: false,
};

function joinAll(draft) {
  const edge = (u, v) => {
    const length = distance(draft.vertices[u].at, draft.vertices[v].at);
    return { u, v, weight: String(Math.round(length)) };
  };
  const all = [...draft.vertices.keys()];
  draft.edges = all.flatMap((u) => all.slice(u + 1).map((v) => edge(u, v)));
}

export class Drafts {
  constructor() {
    const saved = storage((store) => JSON.parse(store.getItem(KEY)));
    this.versions = saved?.length ? saved : [JSON.stringify(EMPTY)];
    this.go(this.versions.length - 1);
    this.unrun = storage((store) => store.getItem(`${KEY}-unrun`)) === "true";
  }

  /** Whether the draft holds work that has not been run, and so is in no link. */
  setUnrun(unrun) {
    this.unrun = unrun;
    storage((store) => store.setItem(`${KEY}-unrun`, unrun));
  }

  go(index) {
    this.index = index;
    this.current = JSON.parse(this.versions[index]);
    this.merging = null;
  }

  /** Changes that follow each other with the same `gesture` are undone as one. */
  change(edit, gesture = null) {
    edit(this.current);
    if (this.current.points) joinAll(this.current);
    const version = JSON.stringify(this.current);
    if (version === this.versions[this.index]) return;
    const merged = gesture !== null && gesture === this.merging;
    const earlier = this.versions.slice(0, this.index + (merged ? 0 : 1));
    this.versions = [...earlier.slice(-MOST_UNDOS), version];
    this.index = this.versions.length - 1;
    this.merging = gesture;
    this.setUnrun(true);
    this.save();
  }

  can(direction) {
    return this.index + direction in this.versions;
  }

  travel(direction) {
    if (!this.can(direction)) return;
    this.go(this.index + direction);
    this.save();
  }

  /** The current version, and as many earlier ones as there is room for. */
  save() {
    const kept = [this.versions[this.index]];
    let room = SAVED_CHARACTERS;
    for (let i = this.index - 1; i >= 0 && this.versions[i].length < room; i--) {
      room -= this.versions[i].length;
      kept.unshift(this.versions[i]);
    }
    this.saved = storage((store) => store.setItem(KEY, JSON.stringify(kept)) ?? true) ?? false;
  }
}

export function freeLabel({ vertices }) {
  const taken = new Set(vertices.map(({ label }) => label));
  for (let i = 0; ; i++) {
    const label = i < 26 ? String.fromCharCode(97 + i) : `v${i + 1}`;
    if (!taken.has(label)) return label;
  }
}

export function removeVertex(draft, gone) {
  const renumber = (v) => (v > gone ? v - 1 : v);
  draft.vertices.splice(gone, 1);
  draft.edges = draft.edges
    .filter(({ u, v }) => u !== gone && v !== gone)
    .map(({ u, v, weight }) => ({ u: renumber(u), v: renumber(v), weight }));
}

/** The instance JSON. It is written out here, as JSON.stringify would round long numbers. */
export function toText({ name, objective, vertices, edges }) {
  const quoted = vertices.map(({ label }) => JSON.stringify(label));
  const rows = (items) => `\n${items.map((item) => `    ${item}`).join(",\n")}\n  `;
  const positions = vertices.flatMap(({ at }, v) =>
    at ? [`${quoted[v]}: [${at[0]}, ${-at[1]}]`] : [],
  );
  return `{
  "name": ${JSON.stringify(name)},
  "objective": "${objective}",
  "f": {${rows(vertices.map(({ f }, v) => `${quoted[v]}: ${f}`))}},
  "edges": [${rows(edges.map(({ u, v, weight }) => `[${quoted[u]}, ${quoted[v]}, ${weight}]`))}],
  "positions": {${rows(positions)}}
}
`;
}

/** Reasons, seen at a glance, why there can be no answer; and the vertices at fault. */
export function obstacles({ objective, vertices, edges }) {
  const degree = vertices.map(() => 0);
  for (const { u, v } of edges) {
    degree[u]++;
    degree[v]++;
  }
  const atMost = objective === "max" || objective.endsWith("largest");
  const needy = (v) => !atMost && BigInt(vertices[v].f) > degree[v];
  const culprits = [...vertices.keys()].filter(needy);
  const reasons = culprits.slice(0, 2).map((v) => {
    const { label, f } = vertices[v];
    return `${label} needs f = ${f} but has degree ${degree[v]}.`;
  });
  if (culprits.length > 2) reasons.push(`Also short of edges: ${culprits.length - 2} more.`);
  const total = vertices.reduce((sum, { f }) => sum + BigInt(f), 0n);
  if (objective.endsWith("perfect") && total % 2n) {
    reasons.push(`The f add up to ${total}, which is odd, but each edge has two ends.`);
  }
  if (reasons.length) {
    reasons.push(`The objective ${objective.slice(0, 3)}-largest has an answer.`);
  }
  return { reasons, culprits: new Set(culprits) };
}
