// @ts-check
// What a click on a table's grid asks of the reader. Nothing here touches the page.

/**
 * @typedef {object} Reading see engine/model/reading.py
 * @property {Record<string, string | boolean>} options
 * @property {[number, string, string[], number][]} rows each has its line, its role, its cells, and
 *   how many rows just above it are not shown
 * @property {string[]} columns their roles; empty if the table has not been read
 * @property {[number, number]} size
 * @property {string[]} sheets
 * @property {number} blamed the line that an error is about, or 0
 * @property {string[]} as_costs the columns' roles, if costs are one of several kinds that fit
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
 * While the kind is open, only a table of costs can ignore a column or take f from it.
 * @param {Reading} reading
 * @returns {Reading}
 */
function takenAsCosts(reading) {
  const { as_costs: columns, options } = reading;
  if (!columns.length) return reading;
  return { ...reading, columns, as_costs: [], options: { ...options, format: "costs" } };
}

/**
 * @param {Reading} reading
 * @param {number} k
 */
function holdsWords({ rows }, k) {
  const cells = rows.flatMap(([, role, its]) => (role === "data" && its[k] ? [its[k]] : []));
  return 2 * cells.filter((cell) => /^\p{L}/u.test(cell)).length > cells.length;
}

/**
 * A table of numbers takes its names from the first column of words, and a list from its first.
 * @param {Reading} reading
 */
const hasNumbersBeforeWords = (reading) =>
  !holdsWords(reading, 0) && reading.rows.at(-1)?.[2].some((_, k) => holdsWords(reading, k));

/**
 * The column that would name the rows if asked to, or -1.
 * @param {Reading} reading
 */
function namesColumn(reading) {
  if (reading.columns.includes("names")) return -1;
  if (reading.as_costs.includes("names")) return reading.as_costs.indexOf("names");
  return isListed(reading) || !hasNumbersBeforeWords(reading) ? 0 : -1;
}

/**
 * The roles that options can give a column.
 * @param {Reading} reading
 * @param {number} k
 */
export function rolesFor(reading, k) {
  const [listed, table] = [isListed(reading), takenAsCosts(reading)];
  const [now, costs] = [table.columns[k], canPickCosts(table)];
  const roles = [...(k === namesColumn(reading) ? ["names"] : []), ...ENDS];
  const couldWeigh = !k || !reading.columns.length || (costs && now === "ignored");
  if (listed || (couldWeigh && !holdsWords(reading, k))) roles.push("weight");
  const weighs = ["weight", "?"].includes(now);
  if (weighs && (listed || costs || (isOfNumbers(table) && now === "?"))) roles.push("ignored");
  if (isOfNumbers(table) && (weighs || isFurther(table, k))) roles.push("f");
  if (now === "f" && givesF(table, reference(table, k))) {
    roles.push(table.options.format === "matrix" ? "ignored" : "weight");
  }
  return roles;
}

/**
 * Whether it is a column of numbers beside a matrix, and not that of a vertex which is left out.
 * @param {Reading} reading
 * @param {number} k
 */
function isFurther(reading, k) {
  const { rows, columns, options } = reading;
  const name = headerOf(reading)[k];
  const leftOut = rows.some(([, role], i) => role === "ignored" && rowName(reading, i) === name);
  const spare = options.format === "matrix" && columns[k] === "ignored";
  return spare && Boolean(name) && !leftOut && !holdsWords(reading, k);
}

/**
 * What the user has named for f: at most a column and a row.
 * @param {Reading} reading
 */
const sourcesOfF = ({ options }) => (options.f_from ? `${options.f_from}`.split(",") : []);

/**
 * @param {Reading} reading
 * @param {string} name
 */
const givesF = (reading, name) => sourcesOfF(reading).some((its) => isSame(its, name));

/**
 * The reader writes a column's number bare.
 * @param {string} source
 * @param {string} name
 */
const isSame = (source, name) => [source, `column ${source}`].includes(name);

/**
 * A new column replaces the old one and leaves the row alone, and the other way round.
 * @param {Reading} reading
 * @param {string} old
 * @param {string} now
 */
function replacingF(reading, old, now) {
  const kept = sourcesOfF(reading).filter((its) => !isSame(its, old));
  return [...kept, now].filter(Boolean).join(",");
}

/**
 * @param {Reading} reading of a matrix or a table of costs
 * @param {number} k
 * @param {string} role
 * @returns {Changes}
 */
function givingRoleAmongNumbers(reading, k, role) {
  const { columns, options } = reading;
  const roleOf = (/** @type {number} */ j) => (j === k ? role : columns[j]);
  // A column that gives up f holds costs again.
  const freed = role === "f" ? columns.indexOf("f") : -1;
  const costs = [...columns.keys()].filter((j) => ["weight", "?"].includes(roleOf(j)));
  const all = [...costs, ...(freed < 0 ? [] : [freed])].sort((a, b) => a - b);
  const picks = "weight" in options || [role, columns[k]].some((its) => UNPICKED.includes(its));
  const old = columns[k] === "f" ? k : freed;
  const [was, now] = [old < 0 ? "" : reference(reading, old), reference(reading, k)];
  return {
    format: options.format,
    header: options.header ?? "",
    row_names: options.row_names ?? "",
    weight: picks && canPickCosts(reading) ? all.map((j) => reference(reading, j)).join(",") : "",
    f_from: replacingF(reading, was, role === "f" ? now : ""),
  };
}

/**
 * Names on the side may make it a table of numbers, so the kind is open again.
 * @param {Reading} reading
 * @returns {Changes}
 */
function givingNames(reading) {
  const { as_costs: costs, options } = reading;
  const changes = { ...REOPENED, row_names: "yes" };
  if (costs.includes("names")) return { ...changes, format: "costs" };
  if (options.format !== "edges") return changes;
  return { ...changes, format: hasNumbersBeforeWords(reading) ? "edges" : "" };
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
  if (role === "names") return givingNames(reading);
  const table = ["ignored", "f"].includes(role) ? takenAsCosts(reading) : reading;
  if (isOfNumbers(table) && !ENDS.includes(role) && columns[k] !== "names") {
    return givingRoleAmongNumbers(table, k, role);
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
function reference(reading, k) {
  const [{ size, columns }, header] = [reading, headerOf(reading)];
  const name = header[k] ?? "";
  const alone = header.filter((other) => other.toLowerCase() === name.toLowerCase()).length === 1;
  const allSeen = size[1] <= columns.length;
  return alone && allSeen && /^[A-Za-z]\w{0,29}$/.test(name) ? name : `column ${k + 1}`;
}

/** @param {Reading} reading */
function headerOf({ rows }) {
  return rows.find(([, role]) => role === "header")?.[2] ?? [];
}

/**
 * A row's name if that could be no column's, and else its line.
 * @param {Reading} reading
 * @param {number} i
 */
function rowReference(reading, i) {
  const name = rowName(reading, i);
  const taken = headerOf(reading).some((other) => other.toLowerCase() === name.toLowerCase());
  return !taken && /^\p{L}[\p{L} ]{0,29}$/u.test(name) ? name : `line ${reading.rows[i][0]}`;
}

/**
 * The roles that options can give a row, by its place in `rows`.
 * @param {Reading} reading
 * @param {number} i
 */
export function rolesForRow(reading, i) {
  const { rows } = reading;
  const [line, role] = rows[i];
  // Once it is back, the reader may find it to be the header, or to give f.
  if (skippedLines(reading).includes(line)) return ["not ignored"];
  const alone = rows.filter(([other]) => other === line).length === 1;
  const ignored = alone && role !== "ignored" && role !== "title" ? ["ignored"] : [];
  if (i === possibleHeader(reading)) {
    return role === "title" ? ["header"] : ["header", "data", ...ignored];
  }
  if (role === "f" && givesF(reading, rowReference(reading, i))) return ["data", ...ignored];
  const table = takenAsCosts(reading);
  const named = isOfNumbers(table) && role === "data" && rowName(table, i);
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
  const freed = now === "f" ? { f_from: replacingF(reading, rowReference(reading, i), "") } : {};
  if (role === "ignored") return { ...freed, skip: [...skipped, line].join(",") };
  if (role === "f") {
    const table = takenAsCosts(reading);
    const old = table.rows.findIndex(([, its]) => its === "f");
    const from = replacingF(table, old < 0 ? "" : rowReference(table, old), rowReference(table, i));
    return { f_from: from, ...(table === reading ? {} : { format: "costs" }) };
  }
  return now === "f" ? freed : { header: role === "header" ? "yes" : "no" };
}

/**
 * The top row. But words above numbers are no data, so a header that is denied becomes a title.
 * @param {Reading} reading
 */
function possibleHeader({ rows }) {
  const top = rows.findIndex(([, role]) => role === "header" || role === "data");
  const [above, own] = [rows[top - 1], rows[top]];
  const denied = own?.[1] === "data" && above?.[1] === "title";
  return denied && above[2].length >= Math.max(2, own[2].length - 1) ? top - 1 : top;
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
 * The choices that go by line, after the text is edited. Each follows its row, or is dropped.
 * @param {{ skip: string, f_from: string }} chosen
 * @param {string} before
 * @param {string} after
 * @returns {Changes}
 */
export function followingEdit({ skip, f_from: from }, before, after) {
  const [old, now] = [before.split("\n"), after.split("\n")];
  const lines = skip.split(",").map((line) => line && movedLine(Number(line), old, now));
  const sources = from.split(",").map((source) => {
    const line = source.match(/^line (\d+)$/)?.[1];
    const moved = line && movedLine(Number(line), old, now);
    return line ? moved && `line ${moved}` : source;
  });
  return { skip: lines.filter(Boolean).join(","), f_from: sources.filter(Boolean).join(",") };
}

/**
 * Its new number, or 0 if there is no telling.
 * @param {number} line
 * @param {string[]} old
 * @param {string[]} now
 */
function movedLine(line, old, now) {
  const [i, grown] = [line - 1, now.length - old.length];
  if (old.slice(0, line).every((text, j) => text === now[j])) return line;
  if (old.slice(i).every((text, j) => text === now[i + j + grown])) return line + grown;
  const name = (/** @type {string} */ text) => text.match(/[^\s,;|]+/)?.[0];
  const retyped = !grown && old.every((text, j) => j === i || text === now[j]);
  if (retyped) return name(old[i]) === name(now[i]) ? line : 0;
  const found = now.indexOf(old[i]);
  return found === now.lastIndexOf(old[i]) ? found + 1 : 0;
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
