// @ts-check
// The first rows of a table, coloured by role, with a control wherever a role can be changed.
import { element } from "../player/dom.js";
import { givingRole, givingRowRole, rolesFor, rolesForRow } from "./roles.js";

/** @typedef {import("./roles.js").Reading} Reading */
/** @typedef {(changes: import("./roles.js").Changes, control: string) => void} Choose */

/** @type {Record<string, string>} */
const WORDS = { "first end": "from", "second end": "to", "both ends": "from–to" };

/** @param {string} role */
const styleOf = (role) => `role-${role.includes("end") ? "end" : role.replace("?", "open")}`;

/**
 * @param {Reading} reading
 * @param {Choose} choose is also told which control was used, to give it the focus again
 */
export function tableGrid(reading, choose) {
  const { rows, size } = reading;
  const width = Math.max(reading.columns.length, ...rows.map(([, , cells]) => cells.length));
  const columns = [...Array(width).keys()];
  const heads = columns.map((k) => element("th", { scope: "col" }, columnMenu(reading, k, choose)));
  const shown = `${rows.length} of ${size[0].toLocaleString("en")} rows`;
  const part = size[1] > width ? `${shown}, and ${width} of ${size[1]} columns` : shown;
  return element(
    "table",
    { class: "grid" },
    element("caption", {}, `${part}. Each menu changes a role.`),
    element("thead", {}, element("tr", {}, element("td"), ...heads)),
    element("tbody", {}, ...rows.map((_, i) => gridRow(reading, i, columns, choose))),
  );
}

/**
 * @param {Reading} reading
 * @param {number} k
 * @param {Choose} choose
 */
function columnMenu(reading, k, choose) {
  const roles = [reading.columns[k] ?? "?", ...rolesFor(reading, k)];
  const control = `column ${k + 1}`;
  return menu(roles, control, (role) => choose(givingRole(reading, k, role), control));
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
