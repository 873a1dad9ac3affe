// The start of an exported page. Its address can choose the step, and hide the side panels.
import { Overview } from "./overview.js";
import { Player } from "./player.js";

const root = document.getElementById("player");
const data = JSON.parse(document.getElementById("presentation").textContent);
const address = new URLSearchParams(location.hash.slice(1));

document.title = `${data.name} · ffactor`;
const panels = address.has("panels") ? address.get("panels") !== "0" : data.panels !== false;
root.classList.toggle("bare", !panels);
new (data.kind === "overview" ? Overview : Player)(root, data).goTo(address);
