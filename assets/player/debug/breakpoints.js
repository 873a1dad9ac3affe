// Breakpoints on a kind of event, a line of the code, or a change to one object.
import { bisect, element, part } from "../dom.js";

export class Breakpoints {
  constructor(player) {
    const { root, run, cursor } = player;
    this.player = player;
    this.set = new Map(); // "kind …", "line …" or "change …" → { label, steps }
    this.byLine = {};
    run.data.stories.slice(0, run.length).forEach(({ line }, i) => {
      this.byLine[line] ??= [];
      this.byLine[line].push(i + 1);
    });
    const choices = {
      kind: Object.keys(cursor.byKind).map((kind) => [kind.replace("_", " "), kind]),
      line: [...root.querySelectorAll("[data-line]")]
        .filter(({ dataset }) => dataset.line in this.byLine)
        .map((line) => [
          `${line.closest("section").dataset.procedure}: ${line.textContent}`,
          line.dataset.line,
        ]),
    };
    this.labels = {};
    for (const [type, options] of Object.entries(choices)) {
      const menu = part(root, `break-${type}`);
      for (const [label, value] of options) {
        menu.append(new Option(label, value));
        this.labels[`${type} ${value}`] = label;
      }
      menu.addEventListener("change", () => {
        if (menu.value) this.add(`${type} ${menu.value}`);
        menu.value = "";
      });
    }
    part(root, "listing").addEventListener("click", ({ target }) => {
      const key = `line ${target.closest("[data-line]")?.dataset.line}`;
      if (player.mode !== "debug" || !(key in this.labels)) return;
      if (this.set.has(key)) this.remove(key);
      else this.add(key);
    });
    this.commands = {
      watch: () => player.selected && this.add(`change ${player.selected}`),
      unbreak: (key) => this.remove(key),
      resume: (direction) => this.runTo(Number(direction)),
    };
  }

  add(key) {
    const { cursor, lives, writer } = this.player;
    const [type, value] = key.split(" ");
    const steps =
      type === "change"
        ? lives.of(value).steps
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
    const { root } = this.player;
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
    part(root, "breakpoints").replaceChildren(...[...this.set].map(row));
    for (const line of root.querySelectorAll(".listing [data-line]")) {
      line.toggleAttribute("data-breaks", this.set.has(`line ${line.dataset.line}`));
    }
    this.show(this.player);
  }

  runTo(direction) {
    const { cursor, playback, writer, root } = this.player;
    const nearest = ({ steps }) =>
      direction > 0 ? steps[bisect(steps, cursor.end + 1)] : steps[bisect(steps, cursor.end) - 1];
    const hits = [...this.set.values()].map(nearest).filter(Boolean);
    playback.pause();
    if (hits.length) cursor.seek((direction > 0 ? Math.min : Math.max)(...hits), "event", true);
    else if (this.set.size) part(root, "break-note").replaceChildren(writer.phrase("no_hit"));
  }

  show({ root, writer, selected, cursor }) {
    const watch = root.querySelector('[data-command="watch"]');
    watch.ariaDisabled = !selected;
    watch.textContent = selected
      ? `On a change to ${writer.plainName(selected)}`
      : "On a change: select something on the stage";
    part(root, "break-note").replaceChildren(this.set.size ? "" : writer.phrase("no_breakpoints"));
    for (const row of part(root, "breakpoints").children) {
      const { steps } = this.set.get(row.dataset.key);
      row.ariaCurrent = steps[bisect(steps, cursor.end)] === cursor.end ? "step" : null;
    }
  }
}
