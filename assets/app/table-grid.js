// @ts-check
// The rows of a table, coloured by role, with a control wherever a role can be changed.
import { element } from "../player/dom.js";
import { givingRole, givingRowRole, rolesFor, rolesForRow } from "./roles.js";

/** @typedef {import("./roles.js").Reading} Reading */
/** @typedef {import("./roles.js").Changes} Changes */
/** @typedef {(changes: Changes, control: string, former?: string) => void} Choose */
/** @typedef {{ control: string, role: string, settings: Changes }} Undo as before a choice */

/** @type {Record<string, string>} */
const WORDS = { "first end": "from", "second end": "to", "both ends": "from–to" };

/** @param {string} role */
const styleOf = (role) => `role-${role.includes("end") ? "end" : role.replace("?", "open")}`;

/**
 * @param {Reading} reading
 * @param {Choose} choose is also told which control was used, to give it the focus again, and the
 *   role that a column had
 * @param {Undo} [undo] of the last choice for a column
 */
export function tableGrid(reading, choose, undo) {
  const { rows, size } = reading;
  const width = Math.max(reading.columns.length, ...rows.map(([, , cells]) => cells.length));
  const columns = [...Array(width).keys()];
  const heads = columns.map((k) =>
    element("th", { scope: "col" }, columnMenu(reading, k, choose, undo)),
  );
  const all = `${size[0].toLocaleString("en")} row${size[0] === 1 ? "" : "s"}`;
  const shown = rows.length < size[0] ? `${rows.length} of ${all}` : all;
  const body = rows.flatMap(([, , , unseen], i) => [
    ...(unseen ? [gap(unseen, width)] : []),
    gridRow(reading, i, columns, choose),
  ]);
  const part = size[1] > width ? `${shown}, and ${width} of ${size[1]} columns` : shown;
  return element(
    "table",
    { class: "grid" },
    element("caption", {}, `${part}. Each menu changes a role.`),
    element("thead", {}, element("tr", {}, element("td"), ...heads)),
    element("tbody", {}, ...body),
  );
}

/**
 * @param {number} unseen
 * @param {number} width
 */
function gap(unseen, width) {
  const text = `⋮ ${unseen.toLocaleString("en")} more row${unseen === 1 ? "" : "s"}`;
  return element("tr", { class: "gap" }, element("td", { colspan: width + 1 }, text));
}

/**
 * One choice may change the kind of table, so the former role brings back all the former settings.
 * @param {Reading} reading
 * @param {number} k
 * @param {Choose} choose
 * @param {Undo} [undo]
 */
function columnMenu(reading, k, choose, undo) {
  const [now, control] = [reading.columns[k] ?? "?", `column ${k + 1}`];
  const back = undo?.control === control && undo.role !== "?" ? undo : null;
  const roles = [now, ...rolesFor(reading, k), ...(back ? [back.role] : [])];
  return menu(roles, control, (role) => {
    if (role === back?.role) choose(back.settings, control);
    else choose(givingRole(reading, k, role), control, back?.role ?? now);
  });
}

/**
 * @param {string[]} roles the present one comes first
 * @param {string} control
 * @param {(role: string) => void} give
 */
function menu(roles, control, give) {
  const select = element(
    "select",
    { class: styleOf(roles[0]), "aria-label": `Role of ${control}`, "data-control": control },
    ...[...new Set(roles)].map((role) => new Option(WORDS[role] ?? role, role)),
  );
  select.addEventListener("change", () => give(select.value));
  return select;
}

/**
 * @param {Reading} reading
 * @param {number} i
 * @param {number[]} columns
 * @param {Choose} choose
 */
function gridRow(reading, i, columns, choose) {
  const [line, role, cells] = reading.rows[i];
  const [roles, control] = [rolesForRow(reading, i), `line ${line}`];
  // Until the table has been read, nothing says that its top row is data.
  const undecided = roles.includes("header") && role === "data" && !reading.columns.length;
  const label = roles.length
    ? menu([undecided ? "?" : role, ...roles], control, (its) =>
        choose(givingRowRole(reading, i, its), control),
      )
    : role;
  /** @param {number} k */
  const cell = (k) => {
    const its = role === "data" ? (reading.columns[k] ?? "?") : role;
    return element("td", { class: styleOf(its), title: cells[k] ?? "" }, cells[k] ?? "");
  };
  const head = element("th", { scope: "row" }, element("span", {}, `${line}`), label);
  return element(
    "tr",
    { class: line === reading.blamed ? "blamed" : "" },
    head,
    ...columns.map(cell),
  );
}
