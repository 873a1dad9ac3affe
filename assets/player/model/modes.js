// The four modes, and the activities in each.
export const MODES = {
  learn: ["lessons"],
  watch: ["watch"],
  practise: ["play", "predict", "attempt", "homework"],
  debug: ["debug"],
};

export const ACTIVITIES = Object.values(MODES).flat();

export function modeOf(activity) {
  return Object.keys(MODES).find((mode) => MODES[mode].includes(activity));
}
