// Breakpoints on a kind of event, a line of the code, or a change to one object.
import { bisect, element, part } from "../dom.js";

export class Breakpoints {
  constructor(box, { run, writer, cursor, log, listing, pause }) {
    Object.assign(this, { box, writer, cursor, log, listing, pause });
    this.set = new Map(); // "kind …", "line …" or "change …" → { label, steps }
    this.byLine = {};
    for (let i = 0; i < run.length; i++) {
      const { line } = run.unfilled(i);
      this.byLine[line] ??= [];
      this.byLine[line].push(i + 1);
    }
    const choices = {
      kind: Object.keys(cursor.byKind).map((kind) => [kind.replace("_", " "), kind]),
      line: [...listing.querySelectorAll("[data-line]")]
        .filter(({ dataset }) => dataset.line in this.byLine)
        .map((line) => [
          `${line.closest("section").dataset.procedure}: ${line.textContent}`,
          line.dataset.line,
        ]),
    };
    this.labels = {};
    for (const [type, options] of Object.entries(choices)) {
      const menu = part(box, `break-${type}`);
      for (const [label, value] of options) {
        menu.append(new Option(label, value));
        this.labels[`${type} ${value}`] = label;
      }
      menu.addEventListener("change", () => {
        if (menu.value) this.add(`${type} ${menu.value}`);
        menu.value = "";
      });
    }
    listing.addEventListener("click", ({ target }) => {
      const key = `line ${target.closest("[data-line]")?.dataset.line}`;
      if (!this.active || !(key in this.labels)) return;
      if (this.set.has(key)) this.remove(key);
      else this.add(key);
    });
    this.commands = {
      watch: () => this.selected && this.add(`change ${this.selected}`),
      unbreak: (key) => this.remove(key),
      resume: (direction) => this.runTo(Number(direction)),
    };
  }

  enter() {
    this.active = true;
  }

  leave() {
    this.active = false;
  }

  add(key) {
    const { cursor, log, writer } = this;
    const [type, value] = key.split(" ");
    const steps =
      type === "change"
        ? log.of(value).steps
        : (type === "kind" ? cursor.byKind : this.byLine)[value];
    this.set.set(key, {
      steps,
      label: this.labels[key] ?? `a change to ${writer.plainName(value)}`,
    });
    this.list();
  }

  remove(key) {
    this.set.delete(key);
    this.list();
  }

  list() {
    const { box, listing, selected } = this;
    const row = ([key, { label, steps }]) => {
      const attributes = {
        type: "button",
        class: "link",
        "data-command": "unbreak",
        "data-value": key,
      };
      const remove = element(
        "button",
        { ...attributes, "aria-label": `Remove ${label}` },
        "remove",
      );
      const hits = element("span", { class: "quiet" }, `${steps.length}×`);
      return element("li", { "data-key": key }, element("span", {}, label), hits, remove);
    };
    part(box, "breakpoints").replaceChildren(...[...this.set].map(row));
    for (const line of listing.querySelectorAll("[data-line]")) {
      line.toggleAttribute("data-breaks", this.set.has(`line ${line.dataset.line}`));
    }
    this.show({ selected });
  }

  runTo(direction) {
    const { cursor, writer, box } = this;
    const nearest = ({ steps }) =>
      direction > 0 ? steps[bisect(steps, cursor.end + 1)] : steps[bisect(steps, cursor.end) - 1];
    const hits = [...this.set.values()].map(nearest).filter(Boolean);
    this.pause();
    if (hits.length) cursor.seek((direction > 0 ? Math.min : Math.max)(...hits), "event", true);
    else if (this.set.size) part(box, "break-note").replaceChildren(writer.phrase("no_hit"));
  }

  show({ selected }) {
    const { box, writer, cursor } = this;
    this.selected = selected;
    const watch = box.querySelector('[data-command="watch"]');
    watch.ariaDisabled = !selected;
    watch.textContent = selected
      ? `On a change to ${writer.plainName(selected)}`
      : "On a change: select something on the stage";
    part(box, "break-note").replaceChildren(this.set.size ? "" : writer.phrase("no_breakpoints"));
    for (const row of part(box, "breakpoints").children) {
      const { steps } = this.set.get(row.dataset.key);
      row.ariaCurrent = steps[bisect(steps, cursor.end)] === cursor.end ? "step" : null;
    }
  }
}
