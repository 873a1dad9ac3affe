"""A bundle behaves as node's own import of its modules does, or is refused."""

import json
import re
import subprocess

import pytest

from ffactor.viz.html.bundles import bundle
from support.programs import program

LIBRARY = "export const a = 1;\nexport const b = 2;\nexport default 3;\n"
SHOW = 'import * as all from "./it.js"; log(Object.entries(all));'
FROM = 'from "./library.js"'


def exporting(source, **others):
    return {"main": SHOW, "it": source, **others}


# Each is a module `main`, or several by name. All may import `library`.
HANDLED = {
    "aliases": f"import {{ a as b, b as a, default as c }} {FROM}; log(a, b, c);",
    "many lines": f"import {{\n  a, // }} one\n  /* two */ b as as,\n}}\n{FROM};\nlog(a, as);",
    "no spaces or semicolons": "log(0)\nimport{a}from'./library.js'\n[a].map(log)",
    "default": f"import from {FROM}; import c, {{ a }} {FROM}; log(from, c, a);",
    "namespace": f"import c, * as all {FROM}; log(c, Object.keys(all), all.toString);"
    "try { all.a = 5; } catch { log(all.a); }",
    "hoisting": f"log(a); import {{ a }} {FROM}; // and no last line break",
    "side effects, once and in order": {
        "main": 'log("main"); import "./x.js"; import {} from "./y.js"; import "./deep/z.js";',
        "x": 'import "./deep/z.js"; log("x");',
        "y": 'log("y");',
        "deep/z": 'import "../library.js"; log("z");',
    },
    "a list": exporting("export { a, b as c, a as default }; const a = 1, b = 2;"),
    "an import, exported": exporting(f"import {{ a as x }} {FROM}; export {{ x as y }};"),
    "re-exports": exporting(f"export {{ a as x, default }} {FROM}; log(typeof a, typeof x);"),
    "star": exporting(f"export * {FROM}; export const b = 9; export * as all {FROM};"),
    "definitions": exporting(
        "export function $f() {} export async function g() { await 1; }\n"
        "export function *h() {} export async function* i() {} export class J extends Map {}"
    ),
    "default value": exporting("export default { a: 1 }.a + 1\nlog(1)"),
    "default arrow": exporting("export default async (x) => await x;"),
    "default function": exporting("export default function ({ a }) {}\n[1].map(log);"),
    "default named function": exporting("log(f()); export default function f() { return 1; }"),
    "default class": exporting("export default class extends Map {}\n(log)(1);"),
    "declarators": exporting("export const a = [1, 2], b = (x, y) => x < y,\n  c = `,${a},d`;"),
    "declarators with no semicolon": exporting("export const a = 1\nlog(1), log(2)"),
    "destructuring": exporting(
        "export const { a, b: c, d = a ? 1 : 2, ['e']: [f, , g = 7], ...h } = "
        "{ a: 1, b: 2, e: [3], z: 4 }, [i, { j }, ...k] = [5, { j: 6 }, 7];"
    ),
    "text that only looks like it": exporting(
        '/*\nexport const no = 1;\n*/ export const a = `\nimport { x } from "./no.js";\n'
        "export const b = ${`${{ c: '}' }.c}`};`, d = 'import(\"x\")'; // import.meta"
    ),
    "patterns and division": exporting(
        "const n = 8; export const a = n / 2, b = (n) / 4, c = /[/'`{]import(x)/.source;\n"
        "if (a) /[(]/.test('') ; export const d = [n][0] / 2, e = { in: 4 }.in / 2, f = 1 / 2;"
    ),
    "keywords as keys": "const o = { import() { return 1; }, export: 2, await: 3, let: 4 };"
    "log(o.import(), o?.export, o.await); o.export = o.let;",
    "names that a bundle might take": f"import {{ a }} {FROM}; const modules = a, Object = 2;"
    "log(modules, Object, this === undefined);",
    "await in a function": "class A { async f() { for await (const x of []) await x; } } log(A);",
    "a hashbang": "#!/usr/bin/env node\nlog(1);",
}

REFUSED = [
    ("export let a = 1;", "`export let` (a"),
    ("export var a;", "`export var` (a"),
    ("export { b as c };\nlet a = 1, [b] = [2];", "`export let` (b"),
    ('const f = () => `${import("./library.js")}`;', "dynamic `import()`"),
    ("log(import.meta.url);", "`import.meta`"),
    ("async function f() {} if (f) { await f(); }", "top-level `await`"),
    ("for await (const x of []) { log(x); }", "top-level `await`"),
    (f"import {{ a, c as d }} {FROM};", "an import of c, which ./library.js does not export"),
    (f"export {{ c }} {FROM};", "an import of c, which"),
    ('import it from "./starred.js";', "an import of default, which"),
    (f'export * {FROM}; export * from "./starred.js";', "a second `export *` that gives a"),
    ('import "./main.js";', "a cycle: main.js imports it.js imports main.js"),
    ('import "./none.js";', "an import of ./none.js, which does not exist"),
    ('import { a } from "d3";', "an import of d3, which is no relative path"),
    ('import a from "./a.json" with { type: "json" };', "import attributes"),
    (f'import {{ "a" as b }} {FROM};', "a string as the name"),
    (f"import defer * as all {FROM};", "this form of `import`"),
    ("export 1;", "this form of `export`"),
    ("const $modules = 1;", "the name $modules"),
    ("log(1;\n", "a bracket without its partner"),
    ("log(`1);\n", "a template without its end"),
]

BOTH_WAYS = """
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { runInThisContext } from "node:vm";
const shown = (_, x) => (typeof x === "function" ? `${x.constructor.name} ${x.name}` : x);
async function logged(run) {
  const lines = [];
  globalThis.log = (...values) => lines.push(JSON.stringify(values, shown));
  try { await run(); } catch (error) { return String(error); }
  return lines;
}
const results = [];
for (const folder of process.argv.slice(1)) {
  results.push([
    await logged(() => import(pathToFileURL(`${folder}/main.js`))),
    await logged(() => runInThisContext(readFileSync(`${folder}/bundle.txt`, "utf8"))),
  ]);
}
console.log(JSON.stringify(results));
"""


def entry(folder, modules):
    modules = modules if isinstance(modules, dict) else {"main": modules}
    for name, source in {"library": LIBRARY, **modules}.items():
        path = folder / f"{name}.js"
        path.parent.mkdir(exist_ok=True)
        path.write_text(source, "utf-8")
    (folder / "package.json").write_text('{"type": "module"}')
    return folder / "main.js"


def test_a_bundle_does_what_its_modules_do(tmp_path):
    folders = [tmp_path / str(number) for number in range(len(HANDLED))]
    for folder, modules in zip(folders, HANDLED.values(), strict=True):
        (folder / "bundle.txt").write_text(bundle(entry(folder, modules)), "utf-8")
    command = [program("node"), "--input-type=module", "--eval", BOTH_WAYS, *folders]
    results = json.loads(subprocess.check_output(command))
    for name, (imported, bundled) in zip(HANDLED, results, strict=True):
        assert isinstance(imported, list), f"{name}: {imported}"
        assert bundled == imported != [], name


@pytest.mark.parametrize(("source", "construct"), REFUSED)
def test_any_other_construct_is_refused_by_name_file_and_line(source, construct, tmp_path):
    modules = exporting(f"/* one\n   two */\n{source}", starred=f"export * {FROM};")
    with pytest.raises(ValueError, match=re.escape(f"it.js:3: cannot bundle {construct}")):
        bundle(entry(tmp_path, modules))
