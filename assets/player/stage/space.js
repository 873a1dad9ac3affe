// A map of the pixels that are taken, for placing labels where they cover nothing.

const CELL = 48;

function* cells([left, top, right, bottom]) {
  for (let x = Math.floor(left / CELL); x <= right / CELL; x++) {
    for (let y = Math.floor(top / CELL); y <= bottom / CELL; y++) yield x * 65536 + y;
  }
}

function overlap(a, b) {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}

export function box([x, y], width, height) {
  return [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
}

/** The centre of a width × height label that lies `gap` away from a point, at an angle. */
export function beside([x, y], angle, gap, width, height) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const reach = gap + (Math.abs(cos) * width + Math.abs(sin) * height) / 2;
  return [x + cos * reach, y + sin * reach];
}

export class Space {
  /** Whatever `under` holds counts as taken too, and is left as it is. */
  constructor(window, under = null) {
    this.window = window;
    this.under = under;
    this.grid = new Map();
  }

  /** A label may never cover what costs Infinity, and would rather not cover the rest. */
  take(area, cost = Infinity) {
    if (!overlap(area, this.window)) return;
    for (const key of cells(area)) {
      if (!this.grid.has(key)) this.grid.set(key, []);
      this.grid.get(key).push([...area, cost]);
    }
  }

  takeLine(from, to, width, cost) {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const samples = Math.min(60, Math.ceil(length / Math.max(7, width / 2)));
    for (let i = 0; i <= samples; i++) {
      const at = from.map((start, axis) => start + ((to[axis] - start) * i) / (samples || 1));
      this.take(box(at, width, width), cost);
    }
  }

  takeRoute(corners, width, cost) {
    for (let i = 1; i < corners.length; i++) this.takeLine(corners[i - 1], corners[i], width, cost);
  }

  cost(area) {
    const [left, top, right, bottom] = this.window;
    if (area[0] < left || area[1] < top || area[2] > right || area[3] > bottom) return Infinity;
    let worst = this.under?.cost(area) ?? 0;
    for (const key of cells(area)) {
      for (const taken of this.grid.get(key) ?? []) {
        if (taken[4] > worst && overlap(area, taken)) worst = taken[4];
      }
    }
    return worst;
  }

  /** Take the first of the cheapest centres, and return it; or null if none is free. */
  place(centres, width, height) {
    let [best, least] = [null, Infinity];
    for (const centre of centres) {
      const cost = this.cost(box(centre, width, height));
      if (cost < least) [best, least] = [centre, cost];
      if (least === 0) break;
    }
    if (best) this.take(box(best, width, height));
    return best;
  }
}
