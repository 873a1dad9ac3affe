// One page of a PDF, or one frame of an animation: a picture with its title and its sentence.
import { element, shape } from "../dom.js";
import { frozen, plainColours, serialise } from "../picture.js";
import { textWidth } from "../stage/label-places.js";

export const WIDTH = 1280;
export const HEIGHT = 720;
export const STAGE = { top: 78, height: 492 };
// Typst has our fonts too. The others are for the characters of names that those lack.
export const FONT = '"ffactor Sans", "ffactor Symbols", "ffactor Math", Arial, "DejaVu Sans"';
const MARGIN = 44;

/** The words of an element, each as a list of runs of one style. */
function words(node, plain) {
  const found = [[]];
  const walker = document.createTreeWalker(node, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const { nodeValue, parentNode } = walker.currentNode;
    const { color, fontWeight } = getComputedStyle(parentNode);
    const style = {
      fill: plain(color),
      weight: Number(fontWeight) > 500 ? "bold" : "normal",
      slant: parentNode.closest("i") ? "italic" : "normal",
      shift: { SUB: 1, SUP: -1.6 }[parentNode.closest("sub, sup")?.tagName] ?? 0,
      bar: parentNode.matches(".bar"), // not every font has the combining one
    };
    // A formula or a name stays on one line.
    const pieces = parentNode.closest(".math, .name") ? [nodeValue] : nodeValue.split(" ");
    pieces.forEach((piece, i) => {
      if (i) found.push([]);
      if (piece) found.at(-1).push({ ...style, text: piece });
    });
  }
  return found.filter((word) => word.length);
}

function wrap(all, size, room) {
  const width = ({ text, slant, weight, shift }) =>
    textWidth(text, `${slant} ${weight} ${shift ? 0.72 * size : size}px ${FONT}`);
  const lines = [];
  let left = 0;
  for (const word of all) {
    const needed = word.reduce((sum, run) => sum + width(run), 0.28 * size);
    if (needed > left) {
      lines.push([...word]);
      left = room;
    } else {
      const [first, ...rest] = word;
      const spaced = first.bar
        ? [{ ...first, bar: false, text: " " }, first]
        : [{ ...first, text: ` ${first.text}` }];
      lines.at(-1).push(...spaced, ...rest);
    }
    left -= needed;
  }
  return lines;
}

export class Slide {
  /** `box` is an element in the page, in which text takes the page's styles. `name` is the graph's. */
  constructor(box, name) {
    this.box = box;
    this.name = name;
    this.plain = plainColours();
  }

  colour(name) {
    const sample = this.box.appendChild(element("span", { style: `color: var(--${name})` }));
    const { color } = getComputedStyle(sample);
    sample.remove();
    return this.plain(color);
  }

  /** In the largest size, up to `size`, at which it takes no more than `height`. */
  paragraph(content, { top, height, size, room = WIDTH - 2 * MARGIN - 20 }) {
    const all = words(this.box.appendChild(content), this.plain);
    content.remove();
    while (size > 9 && wrap(all, size, room).length * 1.3 * size > height) size--;
    const span = ({ text, fill, weight, slant, shift, bar }) => {
      const raised = shift
        ? { "baseline-shift": -0.2 * shift * size, "font-size": 0.72 * size }
        : {};
      const font = { "font-weight": weight, "font-style": slant, ...raised };
      return shape("tspan", { fill, ...font, ...(bar && { "text-decoration": "overline" }) }, text);
    };
    const line = (runs, i) =>
      shape(
        "text",
        { x: MARGIN, y: top + size * (1 + 1.3 * i), "font-size": size },
        ...runs.map(span),
      );
    return wrap(all, size, room).map(line);
  }

  /** `progress` runs from 0 to 1. `key` is a line on how to read the picture. */
  caption({ crumbs, title, text, key, progress }) {
    const quiet = (...content) => element("p", { class: "quiet" }, ...content);
    this.words = [
      ...this.paragraph(quiet(crumbs), { top: 14, height: 22, size: 16 }),
      ...this.paragraph(element("h3", {}, title), { top: 35, height: 40, size: 30 }),
      ...this.paragraph(quiet(key), { top: STAGE.top + STAGE.height, height: 40, size: 17 }),
      ...this.paragraph(element("p", {}, ...text), { top: 613, height: 92, size: 23 }),
      shape("rect", {
        y: HEIGHT - 5,
        width: WIDTH * progress,
        height: 5,
        fill: this.colour("outer"),
      }),
    ];
  }

  /** The text of an SVG file. `picture` is an svg element in the page. */
  around(picture, height = HEIGHT) {
    const copy = frozen(picture, this.plain);
    copy.setAttribute("y", STAGE.top);
    copy.setAttribute("x", (WIDTH - copy.getAttribute("width")) / 2);
    const size = { width: WIDTH, height };
    const page = shape(
      "svg",
      { ...size, viewBox: `0 0 ${WIDTH} ${height}`, "font-family": FONT },
      shape("title", {}, this.name),
      shape("rect", { ...size, fill: this.colour("paper") }),
      copy,
      ...this.words,
    );
    return serialise(page);
  }
}
