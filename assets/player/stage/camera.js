// Zoom, pan and drag, by mouse or touch.
//
// The stage is drawn in pixels, at `zoom` pixels to a layout unit, and then shifted by `pan`.
// Glyphs keep their size as the zoom changes, which is what makes room for more detail.
import { clamp } from "../dom.js";

const DRAG_FROM = 4; // pixels; anything shorter is a click

/** The middle of an area, and its larger side. */
function measured([left, top, right, bottom]) {
  return [[(left + right) / 2, (top + bottom) / 2], Math.max(right - left, bottom - top)];
}

export class Camera {
  /** `listener` is asked for bounds and margin, and told when zoomed, panned, dragged, clicked. */
  constructor(svg, listener) {
    this.svg = svg;
    this.listener = listener;
    this.zoom = 1;
    this.pan = [0, 0];
    this.size = [0, 0];
    this.fitted = true; // until the user takes over, the picture follows the window
    this.pointers = new Map();
    svg.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    svg.addEventListener("pointerdown", (event) => this.press(event));
    svg.addEventListener("pointermove", (event) => this.move(event));
    svg.addEventListener("pointerup", (event) => this.release(event));
    svg.addEventListener("pointercancel", (event) => this.pointers.delete(event.pointerId));
  }

  resize() {
    const framing = this.size.every(Boolean) ? this.framing : null;
    this.size = [this.svg.clientWidth, this.svg.clientHeight];
    this.framing = framing;
    this.listener.zoomed();
  }

  fit() {
    this.goHome();
    this.listener.zoomed();
  }

  /** The zoom at which an area just fits. */
  within([left, top, right, bottom], margin) {
    const [width, height] = this.size;
    return Math.min((width - 2 * margin) / (right - left), (height - 2 * margin) / (bottom - top));
  }

  #fitting(area) {
    return clamp(this.within(area, this.listener.margin(this.within(area, 40))), 0.05, 3);
  }

  /** This and the next two tell the listener nothing. */
  goHome() {
    const area = this.listener.bounds();
    this.home = this.#fitting(area);
    this.centre(area, this.home);
    this.fitted = true;
  }

  centre([left, top, right, bottom], zoom) {
    const [width, height] = this.size;
    this.zoom = zoom;
    this.pan = [(width - zoom * (left + right)) / 2, (height - zoom * (top + bottom)) / 2];
  }

  /**
   * What the user has turned the camera to, in terms that suit a window of any size: the middle as
   * shares of the picture's larger side, and the zoom against the one that fits. null if it is fitted.
   */
  get framing() {
    if (this.fitted) return null;
    const area = this.listener.bounds();
    const [middle, side] = measured(area);
    const share = (axis) =>
      ((this.size[axis] / 2 - this.pan[axis]) / this.zoom - middle[axis]) / side;
    const closer = this.zoom / this.#fitting(area);
    return [share(0), share(1), closer].map((value) => Number(value.toFixed(4)));
  }

  set framing(framing) {
    this.goHome();
    if (!framing) return;
    const [middle, side] = measured(this.listener.bounds());
    const [x, y] = middle.map((value, axis) => value + framing[axis] * side);
    this.centre([x, y, x, y], this.home * clamp(framing[2], 1 / 3, 40));
    this.fitted = false;
  }

  /** Close in on an area, up to `closest`, unless it is well in sight already. */
  follow(area, closest) {
    const zoom = clamp(this.within(area, 90), this.home, Math.max(closest, this.home));
    const [left, top, right, bottom] = this.window();
    const [x0, y0, x1, y1] = area.map((value) => value * this.zoom);
    const inSight = Math.min(x0 - left, y0 - top, right - x1, bottom - y1) > 30;
    if (inSight && this.zoom > 0.75 * zoom) return;
    if (zoom === this.home) this.goHome();
    else this.centre(area, zoom);
    this.fitted = zoom === this.home;
  }

  zoomBy(factor, [x, y] = this.size.map((length) => length / 2)) {
    const ratio = clamp(this.zoom * factor, this.home / 3, this.home * 40) / this.zoom;
    this.zoom *= ratio;
    this.pan = [x - (x - this.pan[0]) * ratio, y - (y - this.pan[1]) * ratio];
    this.fitted = false;
    this.listener.zoomed();
  }

  panBy(dx, dy) {
    this.pan = [this.pan[0] + dx, this.pan[1] + dy];
    this.fitted = false;
    this.listener.panned();
  }

  /** What is in sight, in the pixels that the stage is drawn in. */
  window() {
    const [x, y] = this.pan;
    return [-x, -y, this.size[0] - x, this.size[1] - y];
  }

  locate(event) {
    const box = this.svg.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  /** In a frame, or on a page that scrolls, the bare wheel is the page's. A pinch comes with Ctrl. */
  wheel(event) {
    const { scrollHeight, clientHeight } = document.documentElement;
    const shared = window.top !== window || scrollHeight > clientHeight;
    if (shared && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    this.zoomBy(Math.exp(-clamp(pixels, -150, 150) / 400), this.locate(event));
  }

  press(event) {
    if (event.button) return;
    this.svg.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, this.locate(event));
    this.gesture = { target: event.target, moved: this.pointers.size > 1 };
  }

  move(event) {
    const from = this.pointers.get(event.pointerId);
    if (!from) return;
    const to = this.locate(event);
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    if (!this.gesture.moved && Math.hypot(dx, dy) < DRAG_FROM) return;
    this.gesture.moved = true;
    this.pointers.set(event.pointerId, to);
    const other = [...this.pointers.values()].find((point) => point !== to);
    const vertex = this.gesture.target.closest("[data-vertex]");
    if (other) {
      const reach = ([x, y]) => Math.max(1, Math.hypot(x - other[0], y - other[1]));
      this.zoomBy(reach(to) / reach(from), other);
    } else if (vertex) {
      this.listener.dragged(Number(vertex.dataset.vertex), dx, dy);
    } else {
      this.panBy(dx, dy);
    }
  }

  release(event) {
    if (this.pointers.delete(event.pointerId) && !this.gesture.moved) {
      this.listener.clicked(this.gesture.target, this.locate(event));
    }
  }
}
