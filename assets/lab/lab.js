// The theme is the main app's, so that one choice serves both pages.
import { restoreTheme, toggleTheme } from "../../assets/player/theme.js";

restoreTheme();
document.getElementById("theme").addEventListener("click", toggleTheme);
