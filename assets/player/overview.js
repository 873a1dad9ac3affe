// The page for a graph that is too large to step through.
import { element, part } from "./dom.js";
import { drawFigure } from "./panels/charts.js";
import { Share } from "./share.js";
import { restoreTheme, toggleTheme } from "./theme.js";

export class Overview {
  constructor(root, data, options = {}) {
    restoreTheme();
    Object.assign(this, { root, data });
    root.innerHTML = data.shell;
    Object.assign(root.dataset, { mode: "overview", activity: "", open: "", story: "" });
    for (const [name, text] of Object.entries({ ...data.texts, name: data.name })) {
      part(root, name).textContent = text;
    }
    const row = ([label, value]) =>
      element("tr", {}, element("th", { scope: "row" }, label), element("td", {}, value));
    part(root, "proof").append(...data.sums.map(row));
    const edge = ([u, v, weight]) =>
      element("li", {}, `${u}–${v} `, element("span", { class: "quiet" }, weight));
    part(root, "edges").append(...data.edges.map(edge));
    part(root, "answer").hidden = !data.edges.length;

    part(root, "plots").hidden = !data.figures.length;
    const plots = data.figures.map(() => element("div", { class: "plot" }));
    part(root, "plots").append(
      ...plots.map((plot) => element("div", { class: "card chart" }, plot)),
    );
    this.observer = new ResizeObserver(() => {
      plots.forEach((plot, i) => {
        drawFigure(plot, data.figures[i], options.plotly);
      });
    });
    this.observer.observe(part(root, "plots"));

    const share = new Share(root, { data, host: options.host });
    const commands = {
      theme: toggleTheme,
      share: () => share.open(),
      close: () => share.sheet.close(),
      copy: () => share.copyLink(),
      save: (file) => share.save(file),
    };
    this.lifetime = new AbortController();
    const click = ({ target }) => {
      const { command, value } = target.closest("[data-command]")?.dataset ?? {};
      commands[command]?.(value);
    };
    root.addEventListener("click", click, { signal: this.lifetime.signal });
  }

  /** There are no steps to go to. */
  goTo() {}

  place() {
    return [];
  }

  pause() {}

  destroy() {
    this.lifetime.abort();
    this.observer.disconnect();
  }
}
