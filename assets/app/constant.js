// @ts-check
// Which C an address asks for. New runs have the paper's, but a step was counted in one run, and
// addresses had steps before they had a `c`.

/** In place of a C: the run that such an address means. */
const UNSAID = "";

/**
 * @typedef {object} Page see Presentation in viz/schema.py
 * @property {{ c: string, released: { c: string, order: string } | null } | null} [constant]
 */

/**
 * @param {URLSearchParams} place
 * @param {URLSearchParams} query
 * @returns {string | null} null if the page's own will do
 */
export function constantIn(place, query) {
  return place.get("c") || query.get("c") || (place.has("step") ? UNSAID : null);
}

/**
 * The settings that turn a page's run into the one that is wanted, or null if it is that run.
 * @param {Page} page
 * @param {string | null} wanted
 */
export function changesFor({ constant }, wanted) {
  if (!constant || wanted === null || wanted === constant.c) return null;
  return wanted === UNSAID ? constant.released : withConstant(wanted);
}

/**
 * Another C makes another run, so it need not keep an earlier order of events.
 * @param {string} c
 */
export function withConstant(c) {
  return { c, order: "" };
}

/**
 * The `c` that the address of a stored page needs, or null if it opens that run without one.
 * @param {Page} page
 * @param {URLSearchParams} place
 * @param {boolean} usual whether the page is the one that opens with no `c`, and was asked for with none
 */
export function constantToName({ constant }, place, usual) {
  return constant && (!usual || (place.has("step") && constant.released)) ? constant.c : null;
}
