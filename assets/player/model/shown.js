// @ts-check
// What is on show, derived once from the moment and the user's choices. The stage, every panel and
// the address read the frame that this makes, and none of them works out a number for itself.
import { parse, Writer } from "../text.js";
import { ProofReading } from "./proof-reading.js";
import { Reading } from "./reading.js";
import { panels, views, viewsOf } from "./registry.js";

/**
 * @typedef {import("./run.js").Run} Run
 * @typedef {import("./reading.js").Units} Units
 *
 * @typedef {object} Moment a story, and the state that it is told over
 * @property {Run} run with the blossoms and the proof that the story speaks of
 * @property {import("schema").Story} story
 * @property {any} snapshot
 * @property {any} before the snapshot before the step, if it changes the duals
 * @property {() => any} earlier the bare state before the step, which only some scenes need
 * @property {[string, string][]} offences
 *
 * @typedef {object} Choices
 * @property {string} view
 * @property {string | null} viewOfStep the user's choice at a step that has a view of its own
 * @property {string} numbers
 * @property {Units} units
 * @property {string} panel
 * @property {boolean} unfolded whether the hub or the mirrored copy is drawn
 * @property {boolean} following whether the camera follows the action
 */

export const NUMBERS = ["auto", "y", "weight", "both", "slack", "none"];

/**
 * @param {Moment} moment
 * @param {Choices} choices
 */
function viewOf({ run, story }, { view, viewOfStep }) {
  const stays = story.kind === "result" && views.get(view)?.ofDuals;
  const wanted = viewOfStep ?? (stays ? view : (story.marks.view ?? view));
  return viewsOf(run).includes(wanted) ? wanted : run.method.view;
}

/**
 * The duals that take the place of the run's own. At the result those are the proof's in any view.
 * @param {Moment} moment
 * @param {string} view
 */
function proofOf({ run, story }, view) {
  const { prices, proof } = view === "original" ? story.marks : { prices: null, proof: false };
  return prices ?? ((proof || story.kind === "result") && run.proof?.duals) ?? null;
}

/**
 * The one way to a state's numbers.
 * @param {Run} run
 * @param {any} state
 * @param {Units} units
 * @param {import("schema").ProofDuals | null | false} [proof]
 */
export function readingOf(run, state, units, proof) {
  return proof ? new ProofReading(run, proof) : new Reading(run, state, units);
}

/**
 * @param {Moment} moment
 * @param {Choices} choices
 */
export function sceneOf(moment, choices) {
  const { run, story } = moment;
  const { numbers, units, unfolded, following } = choices;
  const view = viewOf(moment, choices);
  const proof = proofOf(moment, view);
  // The user's own graph shows the answer alone, until something asks for its duals.
  const asked = panels.get(choices.panel)?.showsDuals || ["y", "both", "slack"].includes(numbers);
  const drawn = view !== "original" || story.marks.prices || story.marks.proof || asked;
  const Scene = views.get(view)?.Scene;
  return new Scene(run, {
    ...moment,
    ...{ view, numbers, units, unfolded, following },
    offenders: moment.offences.map(([, reference]) => reference),
    proof: (drawn && proof) || null,
    read: (/** @type {any} */ state, /** @type {Units} */ its) => readingOf(run, state, its, proof),
  });
}

/**
 * A blossom that forms again keeps its name, and whoever has selected it means that name.
 * @param {string | null} reference
 * @param {Reading | ProofReading} reading
 */
export function followed(reference, reading) {
  if (reference?.[0] !== "b") return reference;
  const { run } = reading;
  const [, id] = parse(reference);
  if (!(id in run.blossoms)) return null;
  const living = new Set(reading.blossoms());
  return `b${run.namesakes(id).find((other) => living.has(other)) ?? id}`;
}

/**
 * @param {Moment} moment
 * @param {any} scene
 * @param {string | null} selected
 */
export function frameOf({ run, story, snapshot, offences }, scene, selected) {
  /** @type {Reading | ProofReading} */
  const reading = scene.reading;
  return {
    ...{ run, story, snapshot, offences, scene, reading },
    writer: Writer.of(run),
    selected: followed(selected, reading),
  };
}
