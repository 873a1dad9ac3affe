// Which panels each mode offers. The first is the one that it opens on.
import { Breakpoints } from "./debug/breakpoints.js";
import { Changes } from "./debug/changes.js";
import { Compare } from "./debug/compare.js";
import { Monitor } from "./debug/monitor.js";
import { Scales } from "./debug/scales.js";
import { Tables } from "./debug/tables.js";
import { WhatIf } from "./debug/what-if.js";
import { AttemptPanel } from "./learn/attempt.js";
import { Lessons } from "./learn/lessons.js";
import { Predict } from "./learn/predict.js";
import { Bits } from "./panels/bits.js";
import { Blossoms } from "./panels/blossoms.js";
import { Inspector } from "./panels/inspector.js";
import { Outline } from "./panels/outline.js";
import { Proof } from "./panels/proof.js";
import { Pseudocode } from "./panels/pseudocode.js";

// A panel has show(player). It may have `commands`, and enter() and leave() if it opens a mode.
export const PANELS = {
  pseudocode: Pseudocode,
  inspector: Inspector,
  blossoms: Blossoms,
  bits: Bits,
  outline: Outline,
  proof: Proof,
  lesson: Lessons,
  predict: Predict,
  attempt: AttemptPanel,
  monitor: Monitor,
  breakpoints: Breakpoints,
  history: Changes,
  tables: Tables,
  whatif: WhatIf,
  scales: Scales,
  compare: Compare,
};

export const MODES = {
  watch: ["pseudocode", "inspector", "blossoms", "bits", "outline", "proof"],
  lessons: ["lesson", "pseudocode", "inspector", "bits", "proof"],
  predict: ["predict", "pseudocode", "blossoms"],
  attempt: ["attempt"],
  debug: ["breakpoints", "pseudocode", "inspector", "history", "monitor", "tables", "whatif"],
  speed: ["scales", "compare"],
};

// These make their own use of a selection, so selecting does not swap them for the inspector.
export const KEPT_ON_SELECT = ["bits", "lesson", "breakpoints", "history", "tables", "monitor"];
