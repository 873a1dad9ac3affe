// What the menus of Open…'s grid offer, and what each choice asks of the reader.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  followingEdit,
  givingRole,
  givingRowRole,
  rolesFor,
  rolesForRow,
} from "../../assets/app/roles.js";

/** The first line is a header. `roles` gives those of other lines, by number. */
function reading(text, columns, options, { roles = {}, costs = [] } = {}) {
  const rows = text
    .split("/")
    .map((line, i) => [i + 1, roles[i + 1] ?? (i ? "data" : "header"), line.split(","), 0]);
  const size = [rows.length, rows[0][2].length];
  return { options, rows, columns, size, sheets: [], blamed: 0, as_costs: costs };
}

const COSTS = { format: "costs", header: "yes", row_names: "yes" };
const NAMED = ["names", "weight", "weight"];
const SHIFTS = "Name,Mon,Tue,Shifts/Ann,1,2,1/Bob,2,5,2/Needed,2,1,";

test("a column and a row give f together, and each can be taken back", () => {
  const column = reading(SHIFTS, [...NAMED, "f"], { ...COSTS, f_from: "Shifts" });
  assert.equal(givingRowRole(column, 3, "f").f_from, "Shifts,Needed");
  const roles = { 4: "f" };
  const row = reading(SHIFTS, [...NAMED, "weight"], { ...COSTS, f_from: "Needed" }, { roles });
  assert.equal(givingRole(row, 3, "f").f_from, "Needed,Shifts");
  const both = reading(SHIFTS, [...NAMED, "f"], { ...COSTS, f_from: "Shifts,Needed" }, { roles });
  assert.equal(givingRole(both, 3, "weight").f_from, "Needed");
  assert.equal(givingRole(both, 2, "f").f_from, "Needed,Tue");
  assert.equal(givingRowRole(both, 3, "data").f_from, "Shifts");
  assert.deepEqual(givingRowRole(both, 3, "ignored"), { f_from: "Shifts", skip: "4" });
});

test("a row whose name could be a column's gives f by its line", () => {
  const numbered = reading(",1,2/1,4,5/2,1,1", NAMED, COSTS);
  assert.equal(givingRowRole(numbered, 2, "f").f_from, "line 3");
});

test("an ignored line follows its row through an edit, or is dropped", () => {
  const lines = (text) => text.replaceAll("/", "\n");
  for (const [after, skip] of [
    ["h/a,1/b,2/c,3/d,4", "3"],
    ["h/z,0/a,1/b,2/c,3", "4"],
    ["h/b,2/c,3", "2"],
    ["h/a,1/b,25/c,3", "3"],
    ["h/c,3/a,9/z,0/b,2", "5"],
    ["h/a,1/c,3", ""],
    ["h/a,1//c,3", ""],
    ["h/a,1/z,2/c,3", ""],
    ["h/p,1/q,2/r,3", ""],
  ]) {
    const chosen = { skip: "3", f_from: "Shifts,line 3" };
    assert.deepEqual(
      followingEdit(chosen, lines("h/a,1/b,2/c,3"), lines(after)),
      { skip, f_from: skip ? `Shifts,line ${skip}` : "Shifts" },
      after,
    );
  }
});

test("names on the side turn a list back into whatever fits", () => {
  const columns = ["ignored", "first end", "second end", "weight"];
  const list = reading("Worker,Wash,Cook,Shop/Ann,4,1,3/Bo,2,0,5", columns, { format: "edges" });
  const { format, ends, row_names: names } = givingRole(list, 0, "names");
  assert.deepEqual([format, ends, names], ["", "", "yes"]);
});

test("a further column of a matrix can give f or be ignored", () => {
  const text = "km,Rome,Oslo,Visits/Rome,0,20,2/Oslo,20,0,2";
  const matrix = { ...COSTS, format: "matrix" };
  for (const role of ["?", "ignored"]) {
    const table = reading(text, [...NAMED, role], matrix);
    assert.ok(rolesFor(table, 3).includes("f"));
    assert.deepEqual(givingRole(table, 3, "f"), { ...matrix, weight: "", f_from: "Visits" });
  }
  const giving = reading(text, [...NAMED, "f"], { ...matrix, f_from: "Visits" });
  assert.ok(rolesFor(giving, 3).includes("ignored"));
  assert.deepEqual(givingRole(giving, 3, "ignored"), { ...matrix, weight: "", f_from: "" });
});

const STAFF = "Staff no,Name,Rate,Wash,Cook/101,Ann,12,4,1/102,Bo,14,2,0";

test("while the kind is open, names are offered where they land, and costs can be ignored", () => {
  const open = reading(STAFF, [], {}, { costs: ["ignored", ...NAMED, "weight"] });
  const offering = (role) => [0, 1, 2, 3, 4].filter((k) => rolesFor(open, k).includes(role));
  assert.deepEqual(offering("names"), [1]);
  assert.deepEqual(offering("ignored"), [2, 3, 4]);
  const { format, weight } = givingRole(open, 2, "ignored");
  assert.deepEqual([format, weight], ["costs", "Wash,Cook"]);
});

test("numbers name the rows of a list only as long as it stays one", () => {
  const columns = ["first end", "second end", "weight", "ignored", "ignored"];
  const list = reading(STAFF, columns, { format: "edges" });
  assert.equal(givingRole(list, 0, "names").format, "edges");
});

test("an ignored row is not promised to come back as data", () => {
  const table = reading(SHIFTS, [], { skip: "1,4" }, { roles: { 1: "ignored", 4: "ignored" } });
  assert.deepEqual(rolesForRow(table, 0), ["not ignored"]);
  assert.deepEqual(givingRowRole(table, 0, "not ignored"), { skip: "4" });
});

test("a header that was made data, and so became a title, can be the header again", () => {
  const roles = { 1: "title" };
  const denied = reading(SHIFTS, [...NAMED, "weight"], { ...COSTS, header: "no" }, { roles });
  assert.deepEqual(rolesForRow(denied, 0), ["header"]);
  assert.ok(!rolesForRow(denied, 1).includes("header"));
  assert.deepEqual(givingRowRole(denied, 0, "header"), { header: "yes" });
});
