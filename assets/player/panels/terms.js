// The terms of a sum. Pointing at one lights what it is about.
import { element } from "../dom.js";

export function term(writer, { about, label, value }) {
  const attributes = about.length ? { "data-about": about.join(" ") } : {};
  return element(
    "li",
    attributes,
    element("span", {}, writer.sentence(label)),
    element("b", {}, value),
  );
}

export function termGroup(writer, { heading, terms, total }, columns = true) {
  // Short terms stand in columns. A label is a template, and then its values.
  const short =
    columns && terms.every(({ label }) => label.length <= 4 && !label.some(Array.isArray));
  return element(
    "section",
    { class: "term-group" },
    element("h4", {}, element("span", {}, writer.sentence(heading)), element("b", {}, total)),
    element(
      "ul",
      { class: short ? "terms short" : "terms" },
      ...terms.map((it) => term(writer, it)),
    ),
  );
}
