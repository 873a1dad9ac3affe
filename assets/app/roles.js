// @ts-check
// What a click on a table's grid asks of the reader. Nothing here touches the page.

/**
 * @typedef {object} Reading see engine/model/reading.py
 * @property {Record<string, string | boolean>} options
 * @property {[number, string, string[]][]} rows each has its line, its role and its cells
 * @property {string[]} columns their roles; empty if the table has not been read
 * @property {[number, number]} size
 * @property {string[]} sheets
 * @property {number} blamed the line that an error is about, or 0
 *
 * @typedef {Record<string, string | boolean>} Changes to the dialog's fields; "" leaves one open
 */

const ENDS = ["first end", "second end"];
const UNPICKED = ["ignored", "?"];
const REOPENED = { ends: "", weight: "", unweighted: false, f_from: "" };

/** @param {Reading} reading */
const isListed = ({ columns }) => columns.some((role) => role.includes("end"));

/** @param {Reading} reading */
const isOfNumbers = (reading) =>
  ["matrix", "costs"].includes(`${reading.options.format}`) && !isListed(reading);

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
  if ((listed || costs) && ["weight", "?"].includes(columns[k])) roles.push("ignored");
  if (isOfNumbers(reading) && columns[k] === "weight") roles.push("f");
  if (columns[k] === "f" && reading.options.f_from) roles.push("weight");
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
  /** @param {number[]} its */
  const references = (its) => its.map((j) => reference(reading, j)).join(",");
  if (role === "names") return { ...REOPENED, row_names: "yes" };
  if (isOfNumbers(reading) && !ENDS.includes(role) && columns[k] !== "names") {
    const roleOf = (/** @type {number} */ j) => (j === k ? role : columns[j]);
    const costs = [...columns.keys()].filter((j) => ["weight", "?"].includes(roleOf(j)));
    const picks = "weight" in options || [role, columns[k]].some((its) => UNPICKED.includes(its));
    const { format, header, row_names: names } = options;
    return {
      ...{ format, header, row_names: names },
      weight: picks && canPickCosts(reading) ? references(costs) : "",
      f_from: role === "f" ? references([k]) : columns[k] === "f" ? "" : (options.f_from ?? ""),
    };
  }
  if (role === "ignored" && columns[k] === "?") {
    const others = [...columns.keys()].filter((j) => j !== k && columns[j] === "?");
    if (others.length) return { weight: references(others.slice(0, 1)), unweighted: false };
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
    f_from: "",
    format: listed ? options.format : "edges",
  };
}

/**
 * A column's name if that is a plain word of its own, and else its number.
 * @param {Reading} reading
 * @param {number} k
 */
function reference({ rows, size, columns }, k) {
  const header = rows.find(([, role]) => role === "header")?.[2] ?? [];
  const name = header[k] ?? "";
  const alone = header.filter((other) => other.toLowerCase() === name.toLowerCase()).length === 1;
  const allSeen = size[1] <= columns.length;
  return alone && allSeen && /^[A-Za-z]\w{0,29}$/.test(name) ? name : `column ${k + 1}`;
}

/**
 * The roles that options can give a row, by its place in `rows`.
 * @param {Reading} reading
 * @param {number} i
 */
export function rolesForRow(reading, i) {
  const { rows, options } = reading;
  const [line, role] = rows[i];
  if (skippedLines(reading).includes(line)) return ["data"];
  const alone = rows.filter(([other]) => other === line).length === 1;
  const ignored = alone && role !== "ignored" && role !== "title" ? ["ignored"] : [];
  if (i === rows.findIndex(([, its]) => its === "header" || its === "data")) {
    return ["header", "data", ...ignored];
  }
  if (role === "f" && options.f_from) return ["data", ...ignored];
  const named = isOfNumbers(reading) && role === "data" && rowName(reading, i);
  return [...(named ? ["f"] : []), ...ignored];
}

/**
 * @param {Reading} reading
 * @param {number} i
 * @param {string} role one of `rolesForRow`
 * @returns {Changes}
 */
export function givingRowRole(reading, i, role) {
  const [line, now] = reading.rows[i];
  const skipped = skippedLines(reading);
  if (skipped.includes(line)) return { skip: skipped.filter((its) => its !== line).join(",") };
  /** @type {Changes} */
  const freed = now === "f" ? { f_from: "" } : {};
  if (role === "ignored") return { ...freed, skip: [...skipped, line].join(",") };
  if (role === "f") return { f_from: rowName(reading, i) };
  return now === "f" ? freed : { header: role === "header" ? "yes" : "no" };
}

/** @param {Reading} reading */
function skippedLines({ options }) {
  return options.skip ? `${options.skip}`.split(",").map(Number) : [];
}

/**
 * @param {Reading} reading
 * @param {number} i
 */
function rowName({ rows, columns }, i) {
  return rows[i][2].filter((_, k) => columns[k] === "names").join(" ");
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
  const names = `${columns}`.split(",").map((its) => (/^\d+$/.test(its) ? `column ${its}` : its));
  return new Intl.ListFormat("en-GB").format(names);
}
