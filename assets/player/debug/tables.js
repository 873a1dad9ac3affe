// All vertices, edges or blossoms at this step, in a table that sorts by any column.

import { element, part } from "../dom.js";
import { definePanel } from "../model/registry.js";

const PAGE = 60;
const IN_UNITS = ["y", "weight", "yz", "slack", "u", "z"];

const around = ({ run, reading }, node) =>
  reading.parent(node) === undefined ? "" : run.blossomName(reading.parent(node));

// For each table: the letter of its references, its rows, and each column's value for a row.
const OF_A_STEP = {
  vertices: ({ run, snapshot, reading }) => [
    "v",
    reading.vertices(),
    {
      y: (v) => reading.y(v),
      f: (v) => run.f[v],
      lacks: (v) => run.f[v] - BigInt(snapshot.degree[v]),
      label: (v) => snapshot.label(v) ?? "",
      in: (v) => around({ run, reading }, v),
    },
  ],
  edges: ({ run, snapshot, reading }) => [
    "e",
    [...run.ends.keys()],
    {
      "in F": (e) => (snapshot.matched[e] ? "yes" : ""),
      weight: (e) => reading.weight(e),
      yz: (e) => reading.yz(e),
      slack: (e) => reading.slack(e),
      eligible: (e) => (snapshot.gap(e) ? "" : "yes"),
    },
  ],
  blossoms: ({ run, snapshot, reading }) => [
    "b",
    reading.blossoms(),
    {
      z: (id) => reading.z(id),
      kind: (id) => snapshot.kinds(id),
      "|I|": (id) => run.blossoms[id].I.length,
      label: (id) => snapshot.forest.get(id)?.label ?? "",
    },
  ],
};

const OF_A_PROOF = {
  vertices: ({ run, reading }) => [
    "v",
    reading.vertices(),
    {
      y: (v) => reading.y(v),
      f: (v) => BigInt(run.graph.askedF[v]),
      in: (v) => around({ run, reading }, v),
    },
  ],
  edges: ({ run, reading, scene }) => [
    run.canonical("E"),
    [...reading.proof.w.keys()],
    {
      chosen: (i) => (scene.answer.has(i) ? "yes" : ""),
      weight: (i) => reading.whole(i).weight,
      yz: (i) => reading.whole(i).yz,
      slack: (i) => reading.whole(i).slack,
      u: (i) => reading.whole(i).u,
    },
  ],
  blossoms: ({ run, reading }) => [
    "b",
    reading.blossoms(),
    {
      z: (id) => reading.z(id),
      "|I|": (id) => run.blossoms[id].I.length,
      in: (id) => around({ run, reading }, id),
    },
  ],
};

class Tables {
  constructor(panel, { keep }) {
    this.box = part(panel, "table");
    this.menu = part(panel, "table-of");
    this.limit = PAGE;
    const choose = (...words) => {
      keep("table", words.join("_").replace(/^vertices$/, ""));
      this.show(this.frame);
    };
    this.menu.addEventListener("change", () => {
      this.limit = PAGE;
      choose(this.menu.value);
    });
    this.commands = {
      sort: (column) => {
        const falling = column === this.column && this.direction > 0;
        choose(this.menu.value, column, ...(falling ? ["down"] : []));
      },
      more: () => {
        this.limit *= 4;
        this.show(this.frame);
      },
    };
  }

  show(frame) {
    this.frame = frame;
    const { writer, reading } = frame;
    const tables = reading.proof ? OF_A_PROOF : OF_A_STEP;
    const [table, column, falling] = frame.kept.table?.split("_") ?? [];
    this.menu.value = Object.hasOwn(tables, table) ? table : "vertices";
    const [kind, numbers, columns] = tables[this.menu.value](frame);
    this.column = Object.hasOwn(columns, column) ? column : "name";
    this.direction = falling ? -1 : 1;
    const named = (number) => (kind === "b" ? frame.run.blossoms[number].number : number);
    const value = columns[this.column] ?? named;
    const inText = reading.proof && IN_UNITS.includes(this.column);
    const keyed = numbers.map((number) => [
      inText ? reading.number(value(number)) : value(number),
      number,
    ]);
    keyed.sort(([a], [b]) => this.direction * ((a > b) - (a < b)));
    const heading = (column) => {
      const sorted = column === this.column;
      const arrow = sorted ? (this.direction > 0 ? " ▴" : " ▾") : "";
      const order = sorted ? (this.direction > 0 ? "ascending" : "descending") : "none";
      const sort = element(
        "button",
        { type: "button", "data-command": "sort", "data-value": column },
        column + arrow,
      );
      return element("th", { scope: "col", "aria-sort": order }, sort);
    };
    const row = ([, number]) =>
      element(
        "tr",
        {},
        element("th", { scope: "row" }, writer.link(kind + number)),
        ...Object.entries(columns).map(([name, cell]) =>
          element(
            "td",
            {},
            IN_UNITS.includes(name) ? reading.text(cell(number)) : String(cell(number)),
          ),
        ),
      );
    const rest = keyed.length - this.limit;
    const focused = this.box.contains(document.activeElement);
    this.box.replaceChildren(
      element(
        "table",
        { class: "grid" },
        element("thead", {}, element("tr", {}, ...["name", ...Object.keys(columns)].map(heading))),
        element("tbody", {}, ...keyed.slice(0, this.limit).map(row)),
      ),
      rest > 0
        ? element(
            "button",
            { type: "button", "data-command": "more" },
            `Show more of the other ${rest}`,
          )
        : "",
    );
    if (focused)
      this.box.querySelector(':not([aria-sort="none"]) > [data-command="sort"]')?.focus();
  }
}

definePanel({
  name: "tables",
  title: "Tables",
  activities: ["debug"],
  showsDuals: true,
  usesSelection: true,
  remembers: "table",
  create: (box, tools) => new Tables(box, tools),
});
