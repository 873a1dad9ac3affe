// Python in a worker. It is first sent the runtime's files, and then one request at a time.
// It posts a `status` as it goes, then `ready` or the reply's last `line`; or that it has `failed`.

const FIRST = ["pyodide.wasm.bin", "stdlib.zip", "ffactor.zip"];
const NO_DOWNLOAD = "Python could not be downloaded; check the connection, and try again";
const TOO_OLD = "this browser cannot run Python; a newer one can, and the examples work without it";
let answer = null;

const say = (status) => postMessage({ status });
const megabytes = (bytes) => (bytes / 1e6).toFixed(1);

function downloadAll(files) {
  const total = FIRST.reduce((sum, name) => sum + files[name].size, 0);
  let received = 0;
  const download = async (name) => {
    const response = await fetch(files[name].address);
    if (!response.ok) throw new Error(`${name}: ${response.status}`);
    const [reader, chunks] = [response.body.getReader(), []];
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      chunks.push(chunk.value);
      received += chunk.value.length;
      say(`Loading Python into this browser: ${megabytes(received)} of ${megabytes(total)} MB`);
    }
    const blob = new Blob(chunks);
    const packed = name.endsWith(".bin");
    const bytes = packed ? blob.stream().pipeThrough(new DecompressionStream("gzip")) : blob;
    return new Response(bytes).arrayBuffer();
  };
  const modules = ["pyodide.js", "pyodide.asm.js"].map((name) => import(files[name].address));
  return Promise.all([...FIRST.map(download), ...modules]);
}

/** An import cannot wait for a promise, and a worker may block. */
function downloadNow(python, name, { address, size }) {
  say(`Loading ${name.split(".")[0]}, ${megabytes(size)} MB`);
  const request = new XMLHttpRequest();
  request.open("GET", address, false);
  request.responseType = "arraybuffer";
  try {
    request.send();
  } catch {
    return false;
  }
  if (request.status === 200) python.FS.writeFile(name, new Uint8Array(request.response));
  say("Working");
  return request.status === 200;
}

async function start(files) {
  const downloaded = await downloadAll(files).catch(() => null);
  if (!downloaded) return { failed: NO_DOWNLOAD };
  const [wasm, stdlib, ours, { loadPyodide }, { default: createPyodideModule }] = downloaded;
  say("Starting Python");
  if (!globalThis.WebAssembly?.validate(wasm)) return { failed: TOO_OLD };
  // Pyodide fetches these two itself. From here on it can reach nothing else.
  globalThis.fetch = async (address) =>
    `${address}`.endsWith(".wasm")
      ? new Response(wasm, { headers: { "Content-Type": "application/wasm" } })
      : new Response(stdlib);
  const python = await loadPyodide({
    indexURL: new URL(".", location.href).href,
    lockFileContents: { info: { abi_version: "2026_0", python: "3.14.2" }, packages: {} },
    createPyodideModule,
  });
  python.unpackArchive(ours, "zip");
  const download = (name) => downloadNow(python, name, files[name]);
  answer = python.pyimport("ffactor.viz.site.in_browser").start(download);
  return { ready: true };
}

addEventListener("message", async ({ data }) => {
  try {
    postMessage(answer ? { line: answer(data, say) } : await start(data));
  } catch (error) {
    console.error(error);
    const early = "the run ended early, perhaps for lack of memory; an installed ffactor can go on";
    postMessage({ failed: answer ? early : TOO_OLD });
  }
});
