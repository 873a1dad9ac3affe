// The start of an exported page. Its address can choose the step, and hide the side panels.
import { fontsLoaded } from "./fonts.js";
import { Overview } from "./overview.js";
import { toBase64 } from "./picture.js";
import { Player } from "./player.js";

const root = document.getElementById("player");
const data = JSON.parse(document.getElementById("presentation").textContent);
const address = new URLSearchParams(location.hash.slice(1));

document.title = `${data.name} · ffactor`;
const panels = address.has("panels") ? address.get("panels") !== "0" : data.panels !== false;
root.classList.toggle("bare", !panels);
let player = null;

function show(page, place = new URLSearchParams()) {
  player?.destroy();
  player = new (page.kind === "overview" ? Overview : Player)(root, page, { swap: show });
  player.goTo(place);
}
// An address that names no place leaves the page where it was exported.
const placed = [...address.keys()].some((key) => key !== "panels");
const shown = fontsLoaded().then(() =>
  show(data, placed ? address : new URLSearchParams(data.place)),
);

/** `ffactor export` has its pictures drawn here. */
async function draw(order, report) {
  await shown;
  const { lecture } = player;
  try {
    if (!lecture) throw new Error("This graph is too large to draw.");
    const drawn = ["svg", "png"].includes(order.kind)
      ? await toBase64(await lecture.storyboard(order))
      : await lecture.frames(order, report);
    return { drawn };
  } catch (error) {
    return { error: error.message };
  }
}
window.ffactor = { draw };
