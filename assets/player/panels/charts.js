// Python's Plotly figures, and the storyboard, in a card that can fill the stage. The cursor is an
// overlay, as moving it through Plotly costs a redraw.
import { bisect, element, part, signed } from "../dom.js";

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
  plot.ariaBusy = !window.Plotly; // the stylesheet says so
  const library = await plotly(address).catch(() => null);
  plot.ariaBusy = false;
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
  constructor(root, { run, writer, storyboard, seek, plotly: address }) {
    Object.assign(this, { root, run, writer, storyboard, address });
    this.card = root.querySelector(".charts");
    [this.box, this.plot, this.cursor] = ["chart", "plot", "chart-cursor"].map((name) =>
      part(root, name),
    );
    this.moments = run.data.levels.moment.ends.length;
    this.box.addEventListener("click", (event) => {
      const { left, width } = this.box.getBoundingClientRect();
      const { l, r } = this.margin;
      seek(run.stepAt(((event.clientX - left - l) / (width - l - r)) * this.moments));
    });
    this.observer = new ResizeObserver(() => this.draw());
    this.observer.observe(this.card);
  }

  destroy() {
    this.observer.disconnect();
    window.Plotly?.purge(this.plot);
  }

  choose(name, large) {
    const { root, card, writer } = this;
    if (name === this.name && large === this.large) return;
    const focused = card.contains(document.activeElement) && document.activeElement;
    if (large !== this.large) root.querySelector(large ? ".theatre" : ".side").append(card);
    if (focused) focused.focus({ preventScroll: true });
    Object.assign(this, { name, large, chart: this.run.data.charts[name], drawn: null });
    root.classList.toggle("large-chart", large);
    [this.box.hidden, part(root, "board").hidden] = [!this.chart, Boolean(this.chart)];
    part(root, "notice").replaceChildren(
      this.chart?.notice ?? writer.sentences(this.storyboard.key()),
    );
    this.draw();
    this.show(this.step ?? 0);
  }

  async draw() {
    const { name, chart, box, card } = this;
    const size = `${card.clientWidth} ${card.clientHeight}`;
    if (!name || !card.clientWidth || size === this.drawn) return;
    this.drawn = size;
    if (!chart) {
      const board = part(this.root, "board");
      this.storyboard.draw(board.clientWidth, board.clientHeight, !this.large);
      return;
    }
    const large = this.large && card.clientWidth > 600; // a phone has no room for large type
    const layout = { ...chart.layout, ...(large && chart.large) };
    const bolder = (trace) => ({
      ...trace,
      line: { ...trace.line, width: 1.7 * trace.line.width },
    });
    this.margin = layout.margin;
    for (const side of "lrtb") box.style.setProperty(`--${side}`, `${layout.margin[side]}px`);
    const { data: lines } = chart;
    const data = large ? lines.map(bolder) : lines;
    if (await drawFigure(this.plot, { data, layout }, this.address)) this.plot.dataset.chart = name;
    else this.drawn = null;
  }

  show(step) {
    this.step = step;
    if (!this.name) return;
    if (!this.chart) {
      this.storyboard.show(step);
      return;
    }
    const position = this.run.position(step);
    this.box.style.setProperty("--share", position / this.moments);
    // A value is written only where this very step was sampled.
    const { data: lines, follows } = this.chart;
    const line = lines.find(({ name }) => name === follows);
    const i = line ? bisect(line.x, position - 0.002) : -1;
    const sampled = Math.abs(line?.x[i] - position) < 0.002;
    const value = sampled && Number(line.y[i].toPrecision(5));
    const words = sampled ? `${line.name} ${value === line.y[i] ? "=" : "≈"} ${signed(value)}` : "";
    this.cursor.firstChild.textContent = words;
    this.cursor.classList.toggle("late", position > 0.7 * this.moments);
  }
}
