// @ts-check
// The first rows of a table, coloured by role, with a control wherever a role can be changed.
import { element } from "../player/dom.js";
import { givingRole, rolesFor, switchableRow, switchingHeader } from "./roles.js";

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
  const heads = columns.map((k) => element("th", { scope: "col" }, roleMenu(reading, k, choose)));
  const shown = `${rows.length} of ${size[0].toLocaleString("en")} rows`;
  const part = size[1] > width ? `${shown}, and ${width} of ${size[1]} columns` : shown;
  return element(
    "table",
    { class: "grid" },
    element("caption", {}, `${part}. The menus and the button change the roles.`),
    element("thead", {}, element("tr", {}, element("td"), ...heads)),
    element("tbody", {}, ...rows.map((_, i) => gridRow(reading, i, columns, choose))),
  );
}

/**
 * @param {Reading} reading
 * @param {number} k
 * @param {Choose} choose
 */
function roleMenu(reading, k, choose) {
  const role = reading.columns[k] ?? "?";
  const roles = new Set([role, ...rolesFor(reading, k)]);
  const menu = element(
    "select",
    { class: styleOf(role), "aria-label": `Role of column ${k + 1}`, "data-control": k },
    ...[...roles].map((its) => new Option(WORDS[its] ?? its, its)),
  );
  menu.addEventListener("change", () => choose(givingRole(reading, k, menu.value), `${k}`));
  return menu;
}

/**
 * @param {Reading} reading
 * @param {number} i
 * @param {number[]} columns
 * @param {Choose} choose
 */
function gridRow(reading, i, columns, choose) {
  const [line, role, cells] = reading.rows[i];
  const settled = reading.columns.length > 0;
  let label = role === "data" ? "" : role;
  if (i === switchableRow(reading)) {
    const title = role === "header" ? "Read this row as data" : "Read this row as a header";
    const attributes = { type: "button", title, "data-control": "header" };
    const button = element("button", attributes, settled ? role : "header?");
    button.addEventListener("click", () => choose(switchingHeader(role), "header"));
    label = button;
  }
  /** @param {number} k */
  const cell = (k) => {
    const its = role === "data" ? (reading.columns[k] ?? "?") : role;
    return element("td", { class: styleOf(its), title: cells[k] ?? "" }, cells[k] ?? "");
  };
  const head = element("th", { scope: "row" }, element("span", {}, `${line}`), label);
  return element("tr", {}, head, ...columns.map(cell));
}
