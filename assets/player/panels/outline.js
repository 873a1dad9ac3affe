// Scales, phases and key moments as a list to click. Only the current branch is open.
import { element, reveal } from "../dom.js";

const NEARBY = 40; // moments listed on each side of the current one

export class Outline {
  constructor({ root, run, writer, cursor }) {
    Object.assign(this, { run, writer, cursor });
    this.panel = root.querySelector('[data-panel="outline"]');
  }

  /** The indices of the steps at `level` that lie in a step of the level above. */
  within(level, above, index) {
    const first = this.run.indexAt(level, this.cursor.endOf(above, index - 1) + 1);
    const last = this.run.indexAt(level, this.cursor.endOf(above, index));
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  }

  entry(level, index, label, children) {
    const step = this.cursor.endOf(level, index - 1) + 1;
    const attributes = { type: "button", "data-command": "go", "data-value": step };
    const button = element("button", { ...attributes, "data-key": `${level} ${index}` }, label);
    if (children) button.setAttribute("aria-current", level === "moment" ? "step" : "true");
    return element("li", {}, button, ...(children?.length ? [element("ol", {}, ...children)] : []));
  }

  show({ snapshot }) {
    const { run, cursor, writer } = this;
    const at = (level) => (snapshot.step ? run.indexAt(level, snapshot.step) : -1);
    const [scale, phase, moment] = [at("scale"), at("phase"), at("moment")];
    if (moment === this.moment) return;
    this.moment = moment;
    const moments = () =>
      this.within("moment", "phase", phase)
        .filter((i) => Math.abs(i - moment) <= NEARBY)
        .map((i) => {
          const title = writer.inertTitle(cursor.storyOf("moment", i));
          return this.entry("moment", i, title, i === moment ? [] : null);
        });
    const phases = () =>
      this.within("phase", "scale", scale).map((i) =>
        this.entry("phase", i, run.data.phases[i].name, i === phase ? moments() : null),
      );
    const scales = run.data.parts.map(({ name }, i) =>
      this.entry("scale", i, name, i === scale ? phases() : null),
    );
    const focused =
      this.panel.contains(document.activeElement) && document.activeElement.dataset.key;
    this.panel.replaceChildren(element("ol", { class: "outline" }, ...scales));
    this.panel.querySelector(`[data-key="${focused}"]`)?.focus({ preventScroll: true });
    const current = this.panel.querySelector('[aria-current="step"]');
    if (current) reveal(this.panel, current);
  }
}
