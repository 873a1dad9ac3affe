// Python's Plotly figures. The cursor is an overlay, as moving it through Plotly costs a redraw.
import { element, part } from "../dom.js";

let loading = null;

/** Plotly is large, so it loads after the first screen is up. */
function plotly(address) {
  loading ??= new Promise((resolve, reject) => {
    if (window.Plotly) return resolve(window.Plotly);
    const script = element("script", { src: address });
    script.onload = () => resolve(window.Plotly);
    script.onerror = () => {
      loading = null;
      reject();
    };
    document.head.append(script);
  });
  return loading;
}

/** Fill a box with a figure, and say whether that could be done. */
export async function drawFigure(plot, figure, address) {
  if (!plot.clientWidth) return false;
  const library = await plotly(address).catch(() => null);
  const { clientWidth: width, clientHeight: height } = plot.parentNode;
  if (!library) plot.textContent = "The charts could not be loaded. The rest works without them.";
  if (!library || !width || !height) return false;
  const { data, layout } = structuredClone(figure);
  const font = { ...layout.font, family: getComputedStyle(plot).fontFamily };
  const config = { displayModeBar: false, doubleClick: false, showTips: false };
  await library.react(plot, data, { ...layout, width, height, font }, config);
  return true;
}

export class Charts {
  constructor(root, { run, seek, plotly: address }) {
    Object.assign(this, { run, address });
    this.box = part(root, "chart");
    this.plot = part(root, "plot");
    this.cursor = part(root, "chart-cursor");
    this.name = "total";
    const { margin, xaxis } = run.data.charts[this.name].layout;
    this.moments = xaxis.range[1];
    for (const side of "lrtb") this.box.style.setProperty(`--${side}`, `${margin[side]}px`);
    this.box.addEventListener("click", (event) => {
      const { left, width } = this.box.getBoundingClientRect();
      const share = (event.clientX - left - margin.l) / (width - margin.l - margin.r);
      seek(run.stepAt(share * this.moments));
    });
    this.observer = new ResizeObserver(() => this.draw());
    this.observer.observe(this.box);
  }

  destroy() {
    this.observer.disconnect();
    window.Plotly?.purge(this.plot);
  }

  choose(name) {
    this.name = name;
    this.draw();
  }

  async draw() {
    const { name } = this;
    const drawn = await drawFigure(this.plot, this.run.data.charts[name], this.address);
    if (drawn) this.plot.dataset.chart = name;
  }

  show(step) {
    this.cursor.style.setProperty("--share", this.run.position(step) / this.moments);
  }
}
