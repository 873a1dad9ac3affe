// Breakpoints on a kind of event, a line of the code, or a change to one object.

import { bisect, element, part } from "../dom.js";
import { definePanel } from "../model/registry.js";

class Breakpoints {
  constructor(box, { root, run, writer, cursor, log, frame, keep, pause }) {
    const listing = part(root, "listing");
    Object.assign(this, { box, run, writer, cursor, log, frame, keep, listing, pause });
    this.reason = part(root, "line-note");
    this.set = new Map(); // "kind …", "line …" or "change …" → its label
    this.byLine = {};
    for (let i = 0; i < run.length; i++) {
      const { line } = run.unfilled(i);
      this.byLine[line] ??= [];
      this.byLine[line].push(i + 1);
    }
    // A line that only calls a search is reached as its phase begins.
    const { phases, levels } = run.data;
    const callers = new Set(
      phases.map(({ line }) => line).filter((line) => !(line in this.byLine)),
    );
    for (const [k, { line }] of phases.entries()) {
      if (!callers.has(line)) continue;
      this.byLine[line] ??= [];
      this.byLine[line].push((levels.phase.ends[k - 1] ?? 0) + 1);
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
      const line = target.closest("[data-line]");
      if (!this.active || !line) return;
      const key = `line ${line.dataset.line}`;
      this.reason.replaceChildren(key in this.labels ? "" : writer.phrase("no_stop"));
      if (!(key in this.labels)) return;
      if (this.set.has(key)) this.remove(key);
      else this.add(key);
    });
    this.commands = {
      watch: () => this.selected && this.add(`change ${run.lasting(this.selected)}`),
      unbreak: (key) => this.remove(key),
      resume: (direction) => this.runTo(Number(direction)),
    };
  }

  enter() {
    this.active = true;
    this.set.clear();
    for (const key of this.frame().kept.breaks?.split(",") ?? []) {
      const known = Object.hasOwn(this.labels, key) || this.run.has(key.replace(/^change /, ""));
      if (known && key.includes(" ")) this.set.set(key, this.labelOf(key));
    }
    this.list();
  }

  leave() {
    this.active = false;
    this.reason.replaceChildren();
  }

  labelOf(key) {
    return this.labels[key] ?? `a change to ${this.writer.plainName(key.split(" ")[1])}`;
  }

  add(key) {
    this.set.set(key, this.labelOf(key));
    this.list();
  }

  /** A change is one that the subject's history lists, in the units on show. */
  stepsOf(key) {
    const [type, value] = key.split(" ");
    if (type === "change") return this.log.of(value, this.frame().reading.units).steps;
    return (type === "kind" ? this.cursor.byKind : this.byLine)[value];
  }

  remove(key) {
    this.set.delete(key);
    this.list();
  }

  list() {
    const { box, listing } = this;
    this.keep("breaks", [...this.set.keys()].join());
    const row = ([key, label]) => {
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
      const hits = element("span", { class: "quiet" });
      return element("li", { "data-key": key }, element("span", {}, label), hits, remove);
    };
    part(box, "breakpoints").replaceChildren(...[...this.set].map(row));
    for (const line of listing.querySelectorAll("[data-line]")) {
      line.toggleAttribute("data-breaks", this.set.has(`line ${line.dataset.line}`));
    }
    this.show(this.frame());
  }

  runTo(direction) {
    const { cursor, writer, box } = this;
    const nearest = (steps) =>
      direction > 0 ? steps[bisect(steps, cursor.end + 1)] : steps[bisect(steps, cursor.end) - 1];
    const hits = [...this.set.keys()].map((key) => nearest(this.stepsOf(key))).filter(Boolean);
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
      const steps = this.stepsOf(row.dataset.key);
      row.children[1].textContent = `${steps.length}×`;
      row.ariaCurrent = steps[bisect(steps, cursor.end)] === cursor.end ? "step" : null;
    }
  }
}

definePanel({
  name: "breakpoints",
  title: "Breaks",
  activities: ["debug"],
  usesSelection: true,
  remembers: "breaks",
  create: (box, tools) => new Breakpoints(box, tools),
});
