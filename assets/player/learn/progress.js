// How far a student is in each lesson. It is kept in this browser.
import { storage } from "../theme.js";

// A lesson changes players from page to page, and must not depend on storage for that.
const inThisVisit = new Map();

/** `skipped` lists pages. `checks` says, for each page of the check, if the first try was right. */
export function progress(id) {
  const saved = inThisVisit.get(id) ?? storage((store) => JSON.parse(store.getItem(key(id))));
  return { page: 0, finished: false, skipped: [], checks: {}, ...saved };
}

export function saveProgress(id, changes) {
  inThisVisit.set(id, { ...progress(id), ...changes });
  storage((store) => store.setItem(key(id), JSON.stringify(progress(id))));
}

function key(id) {
  return `ffactor-lesson-${id}`;
}

/** For a list of lessons; empty if it has not been begun. */
export function standing(id) {
  const { page, finished, skipped } = progress(id);
  return page ? "resume" : finished ? "✓ done" : skipped.length ? `${skipped.length} skipped` : "";
}

/** The first listed lesson that is not done, from the one `after` that with this id. */
export function nextLesson(course, after = null) {
  const from = course.findIndex(({ id }) => id === after) + 1;
  return course.slice(from).find(({ id, listed }) => listed && !progress(id).finished);
}
