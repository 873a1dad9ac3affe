// @ts-check
// The views and the panels. Each registers itself, and menus, keys, addresses and exports follow.

/**
 * @typedef {import("./run.js").Run} Run
 *
 * @typedef {object} View
 * @property {string} name in addresses and lessons; its file in views/ has the same name
 * @property {string} title on its button
 * @property {string} hint its button's tooltip
 * @property {any} Scene the class that decides what shows: stage/scene.js, or a subclass
 * @property {any} [Picture] the class that places the vertices and draws behind them, if not
 *   stage/geometry.js. It is given { run, history, geometry, layer }.
 * @property {(run: Run) => unknown} [suits] whether a run has it; if left out, every run does
 * @property {boolean} [ofDuals] it pictures the duals, so the ending and a change of method keep it
 *
 * @typedef {object} Panel
 * @property {string} name in addresses, and as the `data-panel` of its markup if it has any
 * @property {string} title on its tab
 * @property {string[]} activities that offer it. The first panel of an activity runs it.
 * @property {(box: HTMLElement, tools: any) => any} create see `buildPanels` in panels.js
 * @property {boolean} [showsDuals] so at the result, the stage must show the proof's beside it
 * @property {boolean} [usesSelection] so selecting does not swap it for the inspector
 * @property {boolean} [needsApp]
 * @property {string} [remembers] a key of the address. The panel sets its text with the tool `keep`,
 *   and finds it in `frame.kept`.
 */

/** @type {Map<string, View & { key: string }>} */
export const views = new Map();

/** @type {Map<string, Panel>} */
export const panels = new Map();

/**
 * The first nine get the digits as their keys.
 * @param {View} view
 */
export function defineView(view) {
  views.set(view.name, { ...view, key: views.size < 9 ? `${views.size + 1}` : "" });
}

/** @param {Panel} panel */
export function definePanel(panel) {
  panels.set(panel.name, panel);
}

/**
 * The names of a run's views. The first is the one that its method searches in.
 * @param {Run} run
 */
export function viewsOf(run) {
  const suited = [...views.values()].filter(({ suits }) => !suits || suits(run));
  return [...new Set([run.method.view, ...suited.map(({ name }) => name)])];
}

/** @param {string} activity */
export function panelsOf(activity) {
  return [...panels.keys()].filter((name) => panels.get(name)?.activities.includes(activity));
}
