// The list of the course's lessons, under a word on the one that has just ended.
import { element, part } from "../dom.js";
import { nextLesson, progress, standing } from "./progress.js";

function entry({ slug, id, title, summary = "", listed, key }) {
  const attributes = {
    type: "button",
    "data-command": "lesson",
    "data-value": slug,
    title: summary,
  };
  const name = element(
    "span",
    {},
    listed ? title : `${key ? "For this class" : "Earlier course"}: ${title}`,
  );
  const note = element("span", { class: "quiet" }, standing(id));
  return element(
    "li",
    { class: listed ? "" : "earlier" },
    element("button", attributes, name, note),
  );
}

/** `course` is empty where there is no app to fetch a lesson from. */
export function showContents(box, course, lesson) {
  const { page, finished, skipped, checks } = progress(lesson?.id);
  const left = finished || page ? 0 : skipped.length;
  const ended = finished && !page;
  part(box, "finished").hidden = !ended;
  const tries = Object.values(checks);
  part(box, "score").textContent = tries.length
    ? `Check: ${tries.filter(Boolean).length} of ${tries.length} right at the first try.`
    : "";
  part(box, "unfinished").hidden = !left;
  part(box, "skipped").textContent = left === 1 ? "a question" : `${left} questions`;
  part(box, "no-course").hidden = Boolean(course.length || lesson);
  part(box, "course-intro").hidden = ended || left > 0 || !course.length;
  const next = (ended || left > 0 || !lesson) && nextLesson(course, lesson?.id);
  const onward = part(box, "next-lesson");
  onward.hidden = !next;
  onward.dataset.value = next?.slug;
  onward.textContent = next
    ? `${next === course.find(({ listed }) => listed) && !standing(next.id) ? "Start" : "Next"}: ${next.title}`
    : "";
  const begun = course.filter(({ id, listed, key }) => listed || key || standing(id));
  part(box, "lessons").replaceChildren(...begun.map(entry));
}
