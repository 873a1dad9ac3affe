// What each button, menu and key does, and how the buttons show the player's state.
import { clamp, part } from "./dom.js";
import { Help } from "./help.js";
import { commandFor } from "./keys.js";
import { MODES, modeOf } from "./model/modes.js";
import { parse } from "./text.js";
import { toggleTheme } from "./theme.js";
import { unrolled } from "./unrolling.js";

const LEVEL_NAMES = { moment: "key moment", detail: "moment" };
// These take the position into the user's own hands.
const NAVIGATION = new Set(
  "next back into out first last jump go event turn landmark share".split(" "),
);

const STEPPING = new Set("next back into out first last jump play resume unroll".split(" "));

export class Controls {
  constructor(root, parts, signal) {
    Object.assign(this, { root, ...parts });
    const { state, host } = parts;
    const { method } = state.run;
    this.help = new Help(root);
    this.buttons = [...root.querySelectorAll("[data-command]")];
    this.choices = Object.fromEntries(
      [...root.querySelectorAll("[data-choice]")].map((menu) => [menu.dataset.choice, menu]),
    );
    this.choices.units.hidden = method.units.length < 2;
    this.offerConstants(host && state.run.data.constant);
    for (const option of [...this.choices.level.options]) {
      if (!method.levels.includes(option.value)) option.remove();
    }
    for (const option of [...this.choices.target.options]) {
      if (method.without.includes(option.value)) option.remove();
    }
    for (const button of this.buttons) {
      const { command, value } = button.dataset;
      if (command === "view") button.hidden = !state.views.includes(value);
      if (command === "chart") button.hidden = !state.charts.includes(value);
      if (command === "follow") button.hidden = !state.run.graph.dense;
      // Another method needs another run, which only the app can make.
      if (command === "method" && !host) button.hidden ||= value !== method.name;
      if (button.title && !button.ariaLabel && button.querySelector(".icon")) {
        button.ariaLabel = button.querySelector(".wide")?.textContent ?? button.title;
      }
    }
    const listen = (target, type, handle) => target.addEventListener(type, handle, { signal });
    listen(root, "click", (event) => this.click(event));
    listen(root, "change", (event) => this.change(event.target));
    listen(document, "keydown", (event) => this.key(event));
    listen(document, "pointerdown", () => {
      this.pointing = true;
    });
    listen(root, "focusin", ({ target }) => {
      target.dataset.tabbed = this.pointing ? "" : "yes";
    });
    for (const type of ["pointerover", "focusin"]) {
      listen(root, type, ({ target }) => {
        if (target.closest(".stage")) return; // it finds for itself what is under the pointer
        const name = target.closest("a.name")?.dataset.reference;
        const term = target.closest("[data-about]")?.dataset.about.split(" ") ?? [];
        // The name that a term starts with stands for the whole term.
        state.point(name && name !== term[0] ? [name] : term);
      });
    }
    listen(root, "pointerleave", () => state.point([]));
  }

  /** A run with a small C of its own offers that one. */
  offerConstants(constant) {
    const menu = this.choices.constant;
    menu.hidden = !constant;
    const small = constant?.c === "paper" ? constant.released?.c : constant?.c;
    if (small) menu.options[1] = new Option(`C = ${small}`, small);
    menu.value = constant?.c;
  }

  /** If that works, this player is gone. If not, the menu must say again what is on show. */
  async switchConstant(menu) {
    await this.host.switchConstant(menu.value);
    menu.value = this.state.run.data.constant.c;
  }

  click(event) {
    const target = event.target.closest("[data-command], a.term, a.name");
    if (!target) {
      if (event.detail) event.target.closest("button, [type=checkbox]")?.blur();
      return;
    }
    event.preventDefault();
    // After a click, Space should play and not press the same button again.
    if (event.detail) target.blur();
    const { command, value, term, reference } = target.dataset;
    if (term) this.help.define(target);
    else if (reference) this.state.select(reference);
    else this.run(command, value);
  }

  change(menu) {
    const { state } = this;
    if (this.pointing && menu.matches("select")) menu.blur();
    if (menu === this.choices.level) state.cursor.setLevel(menu.value);
    else if (menu === this.choices.numbers) state.setNumbers(menu.value);
    else if (menu === this.choices.units) state.setUnits(menu.value);
    else if (menu === this.choices.speed) this.stage.motion.speed = Number(menu.value);
    else if (menu === this.choices.constant) this.switchConstant(menu);
    this.show();
  }

  key(event) {
    const menu = event.target.closest("select");
    // A menu that was opened by mouse and then left alone should not swallow the step keys.
    if (menu && (event.key === "Escape" || (this.pointing && /Left|Right/.test(event.key)))) {
      menu.blur();
    }
    this.pointing = false;
    const command = commandFor(event, document.activeElement ?? document.body, (key) =>
      this.leader().commandFor?.(key),
    );
    if (!command) return;
    if (event.key !== "Escape") event.preventDefault();
    this.run(...command);
  }

  run(command, ...values) {
    if (STEPPING.has(command) && this.state.interlude?.holdsStage) return;
    if (NAVIGATION.has(command)) this.playback.pause();
    this.commands()[command](...values);
    this.show();
  }

  commands() {
    const { state, stage, root, choices, help, share } = this;
    const { cursor, run } = state;
    return {
      ...Object.assign({}, ...Object.values(this.panels).map((panel) => panel.commands)),
      next: () => cursor.step(1),
      back: () => cursor.step(-1),
      first: () => cursor.seek(0),
      last: () => cursor.seek(run.length),
      into: () => cursor.into(),
      out: () => cursor.out(),
      go: (step) => cursor.show(Number(step)),
      event: (step) => cursor.seek(Number(step), "event", true),
      monitor: () => state.setActivity("debug", "monitor"),
      activity: (activity) => state.setActivity(activity),
      mode: (mode) => {
        if (mode === modeOf(state.activity)) return;
        // In an export there is no referee, so Practise opens on what does work.
        state.setActivity(MODES[mode].find((activity) => this.host || activity !== "play"));
      },
      landmark: () => cursor.show(run.data.landmark),
      jump: (direction, kind = choices.target.value) => {
        if (run.method.without.includes(kind)) return;
        choices.target.value = kind;
        cursor.jump(kind, Number(direction));
      },
      play: () => this.playback.toggle(),
      pace: (direction) => {
        const menu = choices.speed;
        menu.selectedIndex = clamp(menu.selectedIndex + direction, 0, menu.length - 1);
        this.change(menu);
      },
      view: (view) => state.setView(view),
      method: (name) => name !== run.method.name && this.host.switchMethod(name),
      zoom: (direction) => stage.camera.zoomBy(1.4 ** Number(direction)),
      fit: () => {
        if (state.following) state.toggle("following");
        stage.camera.fit();
      },
      follow: () => {
        state.toggle("following");
        if (!state.following) stage.camera.fit();
      },
      unfold: () => {
        state.toggle("unfolded", !state.scene.gadget);
        if (state.unfolded && state.scene.folded) state.setView("blowup");
      },
      unroll: () => this.playback.unroll(unrolled(state)),
      nudge: ([x, y]) => {
        const [kind, v] = parse(state.selected ?? " ");
        if (kind === "v") stage.dragged(v, 12 * x, 12 * y);
        else stage.camera.panBy(-40 * x, -40 * y);
      },
      panel: (name) => state.openPanel(name),
      chart: (name) => state.showChart(name),
      enlarge: () => state.activity === "watch" && state.showChart(state.chart, !state.enlarged),
      inspect: () => {
        this.run("panel", "inspector");
        part(root, "subject").focus();
      },
      deselect: () => {
        if (state.enlarged) state.showChart(state.chart, false);
        else if (state.selected) state.select(null);
        else this.present(false);
      },
      present: () => this.present(),
      theme: toggleTheme,
      help: () => help.open(),
      glossary: () => help.open(true),
      close: () => root.querySelector("dialog[open]").close(),
      share: () => share.open([...choices.level.options]),
      copy: () => share.copyLink(),
      save: (file) => share.save(file),
    };
  }

  show() {
    const { state, root, choices, playback } = this;
    const { cursor } = state;
    const [atStart, atEnd] = [cursor.index === cursor.first, cursor.index === cursor.last];
    const pressed = {
      view: (value) => value === state.scene.view,
      activity: (value) => value === state.activity,
      mode: (value) => value === modeOf(state.activity),
      panel: (value) => value === state.panel,
      chart: (value) => value === state.chart,
      enlarge: () => state.enlarged,
      follow: () => state.following,
      present: () => root.classList.contains("presenting"),
    };
    const idle = {
      first: () => atStart,
      back: () => atStart,
      next: () => atEnd,
      last: () => atEnd,
      into: () => !cursor.canEnter,
      out: () => !cursor.canLeave,
      jump: (direction) => !cursor.nearest(choices.target.value, Number(direction)),
    };
    for (const button of this.buttons) {
      const { command, value } = button.dataset;
      if (pressed[command]) button.ariaPressed = pressed[command](value);
      if (command === "panel") button.hidden = !state.offers(value);
      // Not `disabled`, which would drop the keyboard focus.
      if (idle[command]) button.ariaDisabled = idle[command](value);
      if (command === "play") button.textContent = playback.playing ? "Pause" : "Play";
    }
    choices.level.value = cursor.level;
    choices.numbers.value = state.numbers;
    const { reading, waiting, unitsFixed } = state.scene;
    for (const option of choices.numbers.options) {
      option.dataset.words ??= option.text;
      const idle = waiting && option.selected && option.value !== "weight";
      option.text = option.dataset.words + (idle ? ": none yet" : "");
    }
    choices.units.value = reading.units;
    choices.units.disabled = Boolean(unitsFixed || reading.proof);
    const [now, all] = [cursor.index, cursor.last].map((i) => (i + 1).toLocaleString("en"));
    const level = LEVEL_NAMES[cursor.level] ?? cursor.level;
    part(root, "counter").textContent = cursor.index < 0 ? "opening" : `${level} ${now} / ${all}`;
    // While playing, a screen reader would fall ever further behind.
    part(root, "words").ariaLive = playback.playing ? "off" : "polite";
  }
}
