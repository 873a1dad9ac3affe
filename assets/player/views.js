// @ts-check
// The views, in the order of their buttons and keys. Each file registers its own.
import "./views/original.js";
import "./views/blowup.js";
import "./views/contracted.js";
import "./views/levels.js";
import "./views/discs.js";
