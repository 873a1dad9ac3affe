// The laboratory of a static site, which shows stored results.
import { element } from "../player/dom.js";
import { restoreTheme, toggleTheme } from "../player/theme.js";

const { dataset } = document.currentScript;
const presets = JSON.parse(dataset.presets);
const byId = (id) => document.getElementById(id);

function showView(view) {
  for (const radio of document.getElementsByName("view")) {
    radio.checked = radio.value === view;
    byId(`${radio.value}-view`).hidden = !radio.checked;
  }
  for (const plot of byId(`${view}-view`).querySelectorAll("[data-figure]")) {
    const { data, layout, config } = JSON.parse(plot.dataset.figure);
    window.Plotly.react(plot, data, layout, { ...config, responsive: true });
  }
}

function save({ content, filename, type }) {
  const href = `data:${type};charset=utf-8,${encodeURIComponent(content)}`;
  element("a", { href, download: filename }).click();
}

async function route() {
  const { search } = location;
  const {
    preset = dataset.first,
    view,
    ...fields
  } = Object.fromEntries(new URLSearchParams(search));
  const stored = Object.hasOwn(presets, preset) && !Object.keys(fields).length;
  const response = stored && (await fetch(presets[preset]).catch(() => null));
  const page = response?.ok && (await response.json());
  if (search !== location.search) return;
  for (const name in presets) byId(`preset-${name}`).ariaPressed = Boolean(page) && name === preset;
  document.querySelector("main").outerHTML = page ? page.markup : "<main></main>";
  const why = stored
    ? "The results could not be downloaded."
    : "This address asks for a run that is not stored.";
  byId("error").textContent = page ? "" : `${why} Choose one of the questions.`;
  if (!page) return;
  byId("view").onchange = ({ target }) => showView(target.value);
  byId("download").onclick = () => save(page.files[byId("view").querySelector(":checked").value]);
  showView(Object.hasOwn(page.files, view) ? view : page.view);
}

for (const name in presets) {
  byId(`preset-${name}`).onclick = () => {
    history.pushState(null, "", `?preset=${name}`);
    route();
  };
}
restoreTheme();
byId("theme").onclick = toggleTheme;
addEventListener("popstate", route);
route();
