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
const REOPENED = { ends: "", weight: "", unweighted: false };

/** @param {Reading} reading */
const isListed = ({ columns }) => columns.some((role) => role.includes("end"));

/**
 * Whether it is a table of costs, all of whose columns are shown and so can be listed.
 * @param {Reading} reading
 */
const canPickCosts = (reading) =>
  reading.options.format === "costs" &&
  !isListed(reading) &&
  reading.size[1] <= reading.columns.length;

/**
 * The roles that options can give a column.
 * @param {Reading} reading
 * @param {number} k
 */
export function rolesFor(reading, k) {
  const { columns } = reading;
  const [listed, costs] = [isListed(reading), canPickCosts(reading)];
  const roles = [...(k || columns.includes("names") ? [] : ["names"]), ...ENDS];
  if (listed || !k || !columns.length || (costs && columns[k] === "ignored")) roles.push("weight");
  if ((listed || costs) && columns[k] === "weight") roles.push("ignored");
  return roles;
}

/**
 * @param {Reading} reading
 * @param {number} k
 * @param {string} role one of `rolesFor`
 * @returns {Changes}
 */
export function givingRole(reading, k, role) {
  const { columns, options } = reading;
  const listed = isListed(reading);
  if (role === "names") return { ...REOPENED, row_names: "yes" };
  if (canPickCosts(reading) && [role, columns[k]].includes("ignored") && !ENDS.includes(role)) {
    const costs = [...columns.keys()].filter((j) => (j === k ? role : columns[j]) === "weight");
    const { format, header, row_names: names } = options;
    return { format, header, row_names: names, weight: references(costs) };
  }
  if (role === "ignored") return { weight: "", unweighted: true };
  /** @type {Changes} */
  const changes = { ...(k ? {} : { row_names: "no" }), header: options.header ?? "" };
  if (role === "weight" && !listed && columns.length) return changes;
  const ends = ENDS.map((end) => columns.indexOf(end));
  if (role === "weight") {
    // An end that becomes the weight leaves its place to the column that was the weight.
    const moved = ends.map((end) => (end === k ? columns.indexOf("weight") : end));
    /** @type {Changes} */
    const named = moved.includes(-1) ? {} : { ends: references(moved) };
    return { ...changes, ...named, weight: references([k]), unweighted: false };
  }
  const own = ENDS.indexOf(role);
  if (ends[1 - own] === k) ends[1 - own] = ends[own];
  ends[own] = k;
  if (ends[1 - own] < 0) ends[1 - own] = own && k ? k - 1 : k + 1;
  /** @type {Changes} */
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
  return { header: role === "header" ? "no" : "yes" };
}

/**
 * What sets one reading apart from others of its kind, to follow its description.
 * @param {Changes} options
 */
export function particulars({ header, row_names: names, ends, weight }) {
  const words = [
    header && `the top row as ${header === "yes" ? "a header" : "data"}`,
    names && `the first column as ${names === "yes" ? "names" : "data"}`,
    ends && `the ends in ${inWords(ends)}`,
    weight && `the weights in ${inWords(weight)}`,
  ].filter(Boolean);
  return words.length ? `, with ${words.join(" and ")}` : "";
}

/** @param {string | boolean} columns by their names or numbers, parted by commas */
function inWords(columns) {
  return `${columns}`.replace(/(^|,)(\d+)(?=,|$)/g, "$1column $2").replace(",", " and ");
}
