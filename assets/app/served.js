// The start of the Dash app. Dash brings the stored pages, and the server answers requests.
import { fontsLoaded } from "../player/fonts.js";
import { App } from "./app.js";

const PATIENCE = 2000; // ms
const { src, dataset } = document.currentScript;
const awaited = new Map();
let started = false;
let asked = 0;

async function* lines(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let pieces = [];
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const [first, ...rest] = chunk.value.split("\n");
    pieces.push(first);
    for (const next of rest) {
      yield pieces.join("");
      pieces = [next];
    }
  }
}

const server = {
  binds: true,

  page(key) {
    // The count makes it a change to Dash, even if the key is the same.
    window.dash_clientside.set_props("wanted", { data: { key, count: ++asked } });
    return new Promise((resolve, reject) => {
      // Dash tells us nothing when its request fails.
      const lost = () => reject(new Error("The server cannot be reached."));
      const probe = () => fetch(src, { method: "HEAD", cache: "no-store" }).catch(lost);
      const timer = setTimeout(probe, PATIENCE);
      awaited.set(key, (page) => {
        clearTimeout(timer);
        resolve(page);
      });
    });
  },

  async send(body, hear, signal) {
    const fail = (why) => hear(`error\t${why}`);
    const headers = { "Content-Type": "application/json", "Tell-Queue": "1" };
    try {
      const address = new URL("api/run", src);
      const response = await fetch(address, { method: "POST", headers, body, signal });
      if (response.status === 413) fail("the file is larger than the server accepts");
      else if (!response.ok) fail(`the server answered with error ${response.status}`);
      else for await (const line of lines(response)) hear(line);
      fail("the connection to the server was lost");
    } catch {
      fail("the server cannot be reached");
    }
  },
};

/** Dash first calls this, with nothing, once it has drawn the layout. */
function receive(stored) {
  if (!started) fontsLoaded().then(() => new App(server, JSON.parse(dataset.settings)));
  started = true;
  if (stored) awaited.get(stored.key)?.(stored.page);
}

window.dash_clientside = { ...window.dash_clientside, ffactor: { receive } };
