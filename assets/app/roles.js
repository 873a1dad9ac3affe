// @ts-check
// What a click on a table's grid asks of the reader. Nothing here touches the page.

/**
 * @typedef {object} Reading see engine/reading.py
 * @property {Record<string, string | boolean>} options
 * @property {[number, string, string[]][]} rows each has its line, its role and its cells
 * @property {string[]} columns their roles; empty if the table has not been read
 * @property {[number, number]} size
 * @property {string[]} sheets
 *
 * @typedef {Record<string, string | boolean>} Changes to the dialog's fields; "" leaves one open
 */

const ENDS = ["first end", "second end"];
// Columns go by their numbers or by their names, so these mean nothing once the header changes.
const REOPENED = { ends: "", weight: "", unweighted: false };

/**
 * The roles that options can give a column.
 * @param {Reading} reading
 * @param {number} k
 */
export function rolesFor({ columns }, k) {
  const listed = columns.some((role) => role.includes("end"));
  const roles = [...(k ? [] : ["names"]), ...ENDS];
  if (listed || !k || !columns.length) roles.push("weight");
  if (listed && columns[k] === "weight") roles.push("ignored");
  return roles;
}

/**
 * @param {Reading} reading
 * @param {number} k
 * @param {string} role one of `rolesFor`
 * @returns {Changes}
 */
export function givingRole({ columns, options }, k, role) {
  const listed = columns.some((its) => its.includes("end"));
  if (role === "names") return { ...REOPENED, row_names: "yes" };
  if (role === "ignored") return { weight: "", unweighted: true };
  const changes = { ...(k ? {} : { row_names: "no" }), header: options.header ?? "" };
  if (role === "weight" && !listed && !k) return changes;
  const ends = ENDS.map((end) => columns.indexOf(end));
  if (role === "weight") {
    // An end that becomes the weight leaves its place to the column that was the weight.
    const moved = ends.map((end) => (end === k ? columns.indexOf("weight") : end));
    const named = moved.includes(-1) ? {} : { ends: references(moved) };
    return { ...changes, ...named, weight: references([k]), unweighted: false };
  }
  const own = ENDS.indexOf(role);
  if (ends[1 - own] === k) ends[1 - own] = ends[own];
  ends[own] = k;
  if (ends[1 - own] < 0) ends[1 - own] = own && k ? k - 1 : k + 1;
  const weighs = columns[k] === "weight" ? { weight: "" } : {};
  return {
    ...changes,
    ...weighs,
    ends: references(ends),
    format: listed ? options.format : "edges",
  };
}

/** @param {number[]} columns */
function references(columns) {
  return columns.map((k) => `column ${k + 1}`).join(",");
}

/**
 * The one row that may be a header or not, by its place in `rows`.
 * @param {Reading} reading
 */
export function switchableRow({ rows }) {
  return rows.findIndex(([, role]) => role === "header" || role === "data");
}

/**
 * @param {string} role the row's at present
 * @returns {Changes}
 */
export function switchingHeader(role) {
  return { ...REOPENED, header: role === "header" ? "no" : "yes" };
}

/**
 * What sets one reading apart from others of its kind, to follow its description.
 * @param {Changes} options
 */
export function particulars({ header, row_names: names, ends, weight }) {
  const words = [
    header && `the top row as ${header === "yes" ? "a header" : "data"}`,
    names && `the first column as ${names === "yes" ? "names" : "data"}`,
    ends && `the ends in ${ends}`,
    weight && `the weights in ${weight}`,
  ].filter(Boolean);
  return words.length ? `, with ${words.join(" and ")}` : "";
}
