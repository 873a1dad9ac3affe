// The stage as a file. The page's stylesheet does not travel, so each style is written out.
import { shape } from "./dom.js";
import { fontRules } from "./fonts.js";

const STROKE = "stroke stroke-width stroke-dasharray stroke-linecap stroke-linejoin stroke-opacity";
const STYLES = `fill fill-opacity opacity paint-order ${STROKE}`.split(" ");
// What an SVG file takes for granted.
const USUAL = {
  opacity: "1",
  "fill-opacity": "1",
  "stroke-opacity": "1",
  "paint-order": "normal",
  "stroke-dasharray": "none",
};
const TEXT_STYLES = "font-family font-size text-anchor dominant-baseline".split(" ");

/** Other programs read neither light-dark() nor color(), so a canvas turns each into rgb(). */
export function plainColours() {
  const pen = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  const known = new Map([["none", "none"]]);
  return (colour) => {
    if (!known.has(colour)) {
      pen.clearRect(0, 0, 1, 1);
      pen.fillStyle = colour;
      pen.fillRect(0, 0, 1, 1);
      const [red, green, blue, alpha] = pen.getImageData(0, 0, 1, 1).data;
      known.set(colour, alpha ? `rgb(${red}, ${green}, ${blue})` : "none");
    }
    return known.get(colour);
  };
}

function freeze(node, plain) {
  if (node.nodeType === Node.TEXT_NODE || node.matches("title")) return [node.cloneNode(true)];
  const style = getComputedStyle(node);
  if (style.opacity === "0" || style.display === "none" || node.getAttribute("d") === "") return [];
  const copy = node.cloneNode();
  for (const name of copy.getAttributeNames()) {
    if (/^(class|style|role|tabindex|pathLength|aria-|data-)/.test(name))
      copy.removeAttribute(name);
  }
  const written = node.matches("text, tspan") ? TEXT_STYLES : [];
  for (const name of node.matches("g, svg") ? ["opacity"] : [...STYLES, ...written]) {
    const value = style.getPropertyValue(name);
    const idle = value === USUAL[name] || (name.startsWith("stroke-") && style.stroke === "none");
    if (!idle) copy.setAttribute(name, ["fill", "stroke"].includes(name) ? plain(value) : value);
  }
  if (written.length) copy.setAttribute("font-weight", style.fontWeight > 500 ? "bold" : "normal");
  if (node.matches("rect")) {
    const side = Math.min(node.width.baseVal.value, node.height.baseVal.value);
    copy.setAttribute("rx", Math.min(Number.parseFloat(style.rx) || 0, side / 2));
  }
  // What follows is caught in the middle of a motion.
  if (node.hasAttribute("pathLength")) {
    const [length, hidden] = [node.getTotalLength(), Number.parseFloat(style.strokeDashoffset)];
    copy.setAttribute("stroke-dasharray", `${length * (1 - hidden)} ${2 * length}`);
  }
  if (
    [style.scale, style.translate, style.offsetPath].some((it) => it !== "none") ||
    node.matches(".stage > g, .ring")
  ) {
    const { a, b, c, d, e, f } = node.parentNode
      .getScreenCTM()
      .inverse()
      .multiply(node.getScreenCTM());
    copy.setAttribute("transform", `matrix(${[a, b, c, d, e, f].map((it) => it.toFixed(3))})`);
  }
  copy.append(...[...node.childNodes].flatMap((child) => freeze(child, plain)));
  return [copy];
}

/** A copy of an svg element as it looks just now, which needs no stylesheet. */
export function frozen(svg, plain) {
  const [copy] = freeze(svg, plain);
  copy.setAttribute("width", svg.clientWidth);
  copy.setAttribute("height", svg.clientHeight);
  return copy;
}

/**
 * A label or a name may have characters that XML forbids. All text of every saved picture passes
 * through here, the title of a PDF too.
 */
export function serialise(svg) {
  return new XMLSerializer().serializeToString(svg).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
}

export function toSvg(stage) {
  for (const animation of stage.getAnimations({ subtree: true })) animation.finish();
  const plain = plainColours();
  const copy = frozen(stage, plain);
  const [width, height] = [stage.clientWidth, stage.clientHeight];
  copy.setAttribute("viewBox", `0 0 ${width} ${height}`);
  const fill = plain(getComputedStyle(document.body).backgroundColor);
  copy.prepend(shape("rect", { width, height, fill }));
  return withFonts(serialise(copy));
}

/** The text of an SVG file that is then the same on any machine. */
export function withFonts(svg) {
  return svg.replace(/<\/svg>$/, () => `<style>${fontRules()}</style></svg>`);
}

/** From the text of an SVG file. */
export async function toPng(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(2, 16_000 / image.height); // no canvas is taller
  const canvas = new OffscreenCanvas(scale * image.width, scale * image.height);
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export function toBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split("base64,")[1] ?? "");
    reader.onerror = () => reject(new Error(`${blob.name}: cannot read the file.`));
    reader.readAsDataURL(blob);
  });
}
