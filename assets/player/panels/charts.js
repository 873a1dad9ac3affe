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

export class Charts {
  constructor({ root, run, writer, seek, options }) {
    Object.assign(this, { run, writer, address: options.plotly });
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
    if (!this.box.clientWidth) return;
    let library;
    try {
      library = await plotly(this.address);
    } catch {
      this.plot.replaceChildren(this.writer.phrase("no_charts"));
      return;
    }
    const { clientWidth: width, clientHeight: height } = this.box;
    if (!width || !height) return;
    const { data, layout } = structuredClone(this.run.data.charts[this.name]);
    const font = { ...layout.font, family: getComputedStyle(this.box).fontFamily };
    const config = { displayModeBar: false, doubleClick: false, showTips: false };
    await library.react(this.plot, data, { ...layout, width, height, font }, config);
    this.plot.dataset.chart = this.name;
  }

  show({ snapshot }) {
    this.cursor.style.setProperty("--share", this.run.position(snapshot.step) / this.moments);
  }
}
