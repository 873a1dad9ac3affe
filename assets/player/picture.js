// The stage as a file. The page's stylesheet does not travel, so each style is written out.
import { shape } from "./dom.js";

const STYLES = [
  ..."fill stroke stroke-width stroke-dasharray stroke-linecap stroke-linejoin".split(" "),
  ..."stroke-opacity opacity paint-order".split(" "),
];
const TEXT_STYLES = "font-family font-size font-weight text-anchor dominant-baseline".split(" ");

/** Other programs read neither light-dark() nor color(), so a canvas turns each into rgb(). */
function plainColours() {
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

function freeze(node, copy, plain) {
  const style = getComputedStyle(node);
  if (style.opacity === "0" || style.display === "none" || node.getAttribute("d") === "") {
    copy.remove();
    return;
  }
  for (const name of copy.getAttributeNames()) {
    if (/^(class|style|role|aria-|data-)/.test(name)) copy.removeAttribute(name);
  }
  const written = node.matches("text, tspan");
  for (const name of node.matches("g, svg")
    ? ["opacity"]
    : [...STYLES, ...(written ? TEXT_STYLES : [])]) {
    const value = style.getPropertyValue(name);
    copy.setAttribute(name, ["fill", "stroke"].includes(name) ? plain(value) : value);
  }
  if (node.matches("rect")) {
    const side = Math.min(node.width.baseVal.value, node.height.baseVal.value);
    copy.setAttribute("rx", Math.min(Number.parseFloat(style.rx) || 0, side / 2));
  }
  if (style.scale !== "none") copy.setAttribute("transform", `scale(${style.scale})`);
}

export function toSvg(stage) {
  for (const animation of stage.getAnimations({ subtree: true })) animation.finish();
  const copy = stage.cloneNode(true);
  const plain = plainColours();
  const copies = [copy, ...copy.querySelectorAll(":not(title)")];
  [stage, ...stage.querySelectorAll(":not(title)")].forEach((node, i) => {
    freeze(node, copies[i], plain);
  });
  const [width, height] = [stage.clientWidth, stage.clientHeight];
  for (const [name, value] of Object.entries({
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
  })) {
    copy.setAttribute(name, value);
  }
  const fill = plain(getComputedStyle(document.body).backgroundColor);
  copy.prepend(shape("rect", { width, height, fill }));
  // XML cannot hold control characters at all, and a label might.
  return new XMLSerializer().serializeToString(copy).replace(/\p{Cc}/gu, " ");
}

export async function toPng(stage) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(toSvg(stage))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(2 * image.width, 2 * image.height);
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
