// What the laboratory's page needs besides Dash. The theme is the main app's: one choice serves both.
import { restoreTheme, toggleTheme } from "../../assets/player/theme.js";
import { holdFailedCallbacks } from "./connection.js";

/** Dash dresses its radio buttons and checkboxes as a list box, which hides them from screen readers. */
function bareChoices() {
  for (const node of document.querySelectorAll("[role=listbox], label[aria-selected]")) {
    node.removeAttribute("role");
    node.removeAttribute("aria-selected");
  }
}

const { patience } = document.querySelector("script[data-patience]").dataset;
holdFailedCallbacks(document.getElementById("connection"), 1000 * Number(patience));
restoreTheme();
document.getElementById("theme").addEventListener("click", toggleTheme);
bareChoices();
new MutationObserver(bareChoices).observe(document.body, {
  subtree: true,
  childList: true,
  attributeFilter: ["aria-selected"],
});
