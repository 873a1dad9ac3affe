// The four modes, and the activities in each.
export const MODES = {
  learn: ["lessons"],
  watch: ["watch"],
  practise: ["play", "predict", "attempt", "homework"],
  debug: ["debug"],
};

// The panels of each activity. The first is the one that it opens on, and that runs it.
export const ACTIVITIES = {
  lessons: ["lesson", "pseudocode", "inspector", "bits", "proof"],
  watch: ["pseudocode", "inspector", "blossoms", "outline", "proof"],
  play: ["play", "pseudocode", "proof"],
  predict: ["predict", "pseudocode", "blossoms"],
  attempt: ["attempt", "proof"],
  homework: ["homework"],
  debug: [
    "breakpoints",
    "pseudocode",
    "inspector",
    "proof",
    "monitor",
    "tables",
    "whatif",
    "speed",
  ],
};

// These make their own use of a selection, so selecting does not swap them for the inspector.
export const KEPT_ON_SELECT = ["bits", "lesson", "breakpoints", "tables", "monitor"];

export function modeOf(activity) {
  return Object.keys(MODES).find((mode) => MODES[mode].includes(activity));
}
