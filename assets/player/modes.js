// Which panels each mode offers. The first is the one that it opens on, and that runs it.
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
