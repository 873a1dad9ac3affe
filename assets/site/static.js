// The start of the static site. Stored pages are files, and Python in the browser answers requests.
import { App } from "../app/app.js";
import { fontsLoaded } from "../player/fonts.js";
import { Python } from "./python.js";

const settings = JSON.parse(document.currentScript.dataset.settings);
for (const file of Object.values(settings.python))
  file.address = new URL(file.address, location.href).href;
const python = new Python(settings.python, settings.seconds);

async function page(key) {
  if (location.protocol === "file:")
    throw new Error("A site needs a web server. In its folder, run: python -m http.server");
  const response = await fetch(settings.pages[key]).catch(() => null);
  if (!response?.ok) throw new Error("It could not be downloaded. Check the connection.");
  return response.text();
}

/** A link to one of the stored pages needs no Python. */
async function linked(link) {
  const [, key] = Object.entries(settings.links).find(([end]) => link.endsWith(end)) ?? [];
  const data = key && JSON.parse(await page(key));
  return data?.link === link ? data : null;
}

const send = (...request) => python.send(...request);
fontsLoaded().then(() => new App({ binds: false, page, linked, send }, settings));
