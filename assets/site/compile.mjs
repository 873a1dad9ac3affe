// Run by `ffactor site`, under Node.js: replace the source in each named archive by bytecode.
import { readFileSync, writeFileSync } from "node:fs";
import { argv } from "node:process";

const { loadPyodide } = await import(new URL("pyodide.mjs", import.meta.url));
const python = await loadPyodide();
python.unpackArchive(new Uint8Array(readFileSync("ffactor.zip")), "zip");
const { compile_archive: compile } = python.pyimport("ffactor.viz.site.in_browser");
for (const name of argv.slice(2)) {
  python.FS.writeFile(name, readFileSync(name));
  compile(name);
  writeFileSync(name, python.FS.readFile(name));
}
