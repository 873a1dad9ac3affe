// What each button, menu and key does, and how the buttons show the player's state.
import { clamp, part } from "./dom.js";
import { Help } from "./help.js";
import { commandFor } from "./keys.js";
import { Share } from "./share.js";
import { parse } from "./text.js";
import { toggleTheme } from "./theme.js";

const LEVEL_NAMES = { moment: "key moment" };
// These take the position into the user's own hands.
const NAVIGATION = new Set(
  "next back into out first last jump go event turn landmark share".split(" "),
);

export class Controls {
  constructor(player, signal) {
    const { root } = player;
    this.player = player;
    this.help = new Help(root);
    this.share = new Share(player);
    this.buttons = [...root.querySelectorAll("[data-command]")];
    this.choices = Object.fromEntries(
      [...root.querySelectorAll("[data-choice]")].map((menu) => [menu.dataset.choice, menu]),
    );
    this.choices.mode.querySelector("[value=lessons]").hidden = !(
      player.options.host || player.data.lesson
    );
    for (const button of this.buttons) {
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
      listen(root, type, ({ target }) => player.point(target.closest("a.name")?.dataset.reference));
    }
    listen(root, "pointerleave", () => player.point(null));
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
    else if (reference) this.player.select(reference);
    else this.run(command, value);
  }

  change(menu) {
    const { player } = this;
    if (this.pointing && menu.matches("select")) menu.blur();
    if (menu === this.choices.level) player.cursor.setLevel(menu.value);
    else if (menu === this.choices.numbers) player.setNumbers(menu.value);
    else if (menu === this.choices.mode) player.setMode(menu.value);
    else if (menu === this.choices.speed) player.stage.motion.speed = Number(menu.value);
    this.show();
  }

  key(event) {
    const menu = event.target.closest("select");
    // A menu that was opened by mouse and then left alone should not swallow the step keys.
    if (menu && (event.key === "Escape" || (this.pointing && /Left|Right/.test(event.key)))) {
      menu.blur();
    }
    this.pointing = false;
    const command = commandFor(event, document.activeElement ?? document.body);
    if (!command) return;
    if (event.key !== "Escape") event.preventDefault();
    this.run(...command);
  }

  run(command, ...values) {
    if (NAVIGATION.has(command)) this.player.playback.pause();
    this.commands()[command](...values);
    this.show();
  }

  commands() {
    const { player, choices, help } = this;
    const { cursor, stage, root } = player;
    return {
      ...Object.assign({}, ...Object.values(player.panels).map((panel) => panel.commands)),
      next: () => cursor.step(1),
      back: () => cursor.step(-1),
      first: () => cursor.seek(0),
      last: () => cursor.seek(player.run.length),
      into: () => cursor.into(),
      out: () => cursor.out(),
      go: (step) => cursor.show(Number(step)),
      event: (step) => cursor.seek(Number(step), "event", true),
      monitor: () => player.setMode("debug", "monitor"),
      landmark: () => cursor.show(player.run.data.landmark),
      jump: (direction, kind = choices.target.value) => {
        choices.target.value = kind;
        cursor.jump(kind, Number(direction));
      },
      play: () => player.playback.toggle(),
      pace: (direction) => {
        const menu = choices.speed;
        menu.selectedIndex = clamp(menu.selectedIndex + direction, 0, menu.length - 1);
        this.change(menu);
      },
      view: (view) => player.setView(view),
      zoom: (direction) => stage.camera.zoomBy(1.4 ** Number(direction)),
      fit: () => stage.camera.fit(),
      nudge: ([x, y]) => {
        const [kind, v] = parse(player.selected ?? " ");
        if (kind === "v") stage.dragged(v, 12 * x, 12 * y);
        else stage.camera.panBy(-40 * x, -40 * y);
      },
      panel: (name) => player.openPanel(name),
      chart: (name) => player.charts.choose(name),
      enlarge: () => root.classList.toggle("tall-chart"),
      inspect: () => {
        player.openPanel("inspector");
        part(root, "subject").focus();
      },
      deselect: () => (player.selected ? player.select(null) : player.togglePresentation(false)),
      present: () => player.togglePresentation(),
      theme: toggleTheme,
      help: () => help.open(),
      glossary: () => help.open(true),
      close: () => root.querySelector("dialog[open]").close(),
      share: () => this.share.open(),
      copy: () => this.share.copyLink(),
      save: (file) => this.share.save(file),
    };
  }

  show() {
    const { player, choices } = this;
    const { cursor, root } = player;
    const [atStart, atEnd] = [cursor.index === cursor.first, cursor.index === cursor.last];
    const pressed = {
      view: (value) => value === player.stage.scene.view,
      panel: (value) => value === player.panel && !root.classList.contains("tall-chart"),
      chart: (value) => value === player.charts.name,
      enlarge: () => root.classList.contains("tall-chart"),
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
      if (command === "panel") button.hidden = !player.offers(value);
      // Not `disabled`, which would drop the keyboard focus.
      if (idle[command]) button.ariaDisabled = idle[command](value);
      if (command === "play") button.textContent = player.playback.playing ? "Pause" : "Play";
    }
    choices.level.value = cursor.level;
    choices.mode.value = player.mode;
    choices.numbers.value = player.numbers;
    const [now, all] = [cursor.index, cursor.last].map((i) => (i + 1).toLocaleString("en"));
    const level = LEVEL_NAMES[cursor.level] ?? cursor.level;
    part(root, "counter").textContent = cursor.index < 0 ? "opening" : `${level} ${now} / ${all}`;
    // While playing, a screen reader would fall ever further behind.
    part(root, "words").ariaLive = player.playback.playing ? "off" : "polite";
  }
}
