// @ts-check
// The side panels, in the order of their tabs. Each file registers its own.
import "./learn/lessons.js";
import "./learn/play.js";
import "./learn/predict.js";
import "./learn/check.js";
import "./learn/homework.js";
import "./debug/breakpoints.js";
import "./panels/pseudocode.js";
import "./panels/inspector.js";
import "./panels/blossoms.js";
import "./panels/bits.js";
import "./panels/outline.js";
import "./panels/proof.js";
import "./debug/monitor.js";
import "./debug/tables.js";
import "./debug/what-if.js";
import "./debug/speed.js";
