// Run it yourself: the student makes the plain method's moves, and the referee in Python judges them.

import { element, part } from "../dom.js";
import { afterChanges } from "../model/history.js";
import { definePanel } from "../model/registry.js";
import { parse, Writer } from "../text.js";
import { button } from "./answer-bar.js";

const KEYS = {
  g: "grow",
  s: "shrink",
  a: "augment",
  x: "dissolve",
  u: "undo",
  h: "hint",
  r: "routine",
};
const CYCLE = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
const ON_AN_EDGE = ["grow", "shrink", "augment"];
const KINDS = [...ON_AN_EDGE, "dissolve", "adjust", "routine"];

class Play {
  /** `record` reaches the list of moves in the address. */
  constructor(box, { run, writer, host, bar, interrupt, select, openPanel, frame, record }) {
    Object.assign(this, { box, run, host, bar, interrupt, select, openPanel, frame, record });
    this.queue = Promise.resolve();
    this.task = null;
    this.commands = {
      move: (action) => this.choose(action),
      cycle: (direction) => this.cycle(direction),
      delta: () => this.delta.focus(),
      restart: () => {
        this.record.set("");
        this.enter();
      },
    };
    const why = !host ? "play_elsewhere" : run.method.playable ? "play_rule" : "play_switch";
    part(box, "play-intro").append(writer.phrase(why));
    part(box, "play-start").hidden = why !== "play_switch";
    for (const node of box.querySelectorAll("[data-when-playing]"))
      node.hidden = why !== "play_rule";
    this.possible = why === "play_rule";
  }

  enter() {
    if (!this.possible) return;
    this.active = true;
    this.position = null;
    this.send("");
  }

  /**
   * Play a lesson's Task: see viz/schema.py. `more` are further controls to offer, and `solved()`
   * gives those for when it is done.
   */
  begin(task, { more, solved }) {
    this.task = { ...task, more, solved };
    this.enter();
  }

  leave() {
    this.active = false;
    this.task = null;
  }

  /** The student's own moves. */
  get made() {
    return this.position.counts.moves - (this.task?.given ?? 0);
  }

  offers(action) {
    const { task } = this;
    return !task || !KINDS.includes(action) || !task.moves.length || task.moves.includes(action);
  }

  /** While playing, the letters make moves and the arrows choose an edge. */
  commandFor(key) {
    if (!this.active || !this.position || this.task?.done) return undefined;
    if (key in CYCLE) return ["cycle", CYCLE[key]];
    return key === "d" ? ["delta"] : KEYS[key] && ["move", KEYS[key]];
  }

  /** Requests go one at a time, as each carries the record that the one before returned. */
  send(action, on = "") {
    const { task } = this;
    const wanted = () => this.active && this.task === task && !task?.done;
    this.queue = this.queue.then(async () => {
      if (task && !wanted()) return;
      this.box.ariaBusy = true;
      try {
        const record = this.position?.record ?? task?.record ?? this.record.get();
        const position = await this.host.position(record, [action || "open", `${on}`]);
        if (wanted()) this.arrive(position, action);
      } catch (error) {
        if (wanted()) this.complain(error.message, action);
      }
      this.box.ariaBusy = false;
    });
  }

  arrive(position, action) {
    const moved = position.changes.length > position.before;
    const changed = moved || action === "undo" || !action;
    this.position = position;
    const { task } = this;
    if (task) task.record = position.record;
    else if (!position.refusal) this.record.set(position.record); // so a reload tells it again
    if (changed) {
      this.select(null);
      this.played = this.run.asPlayed(position);
      this.armed = null;
      this.offerControls();
    }
    // The lesson says how its task begins.
    const opening = task && !action ? { text: [{ phrase: "play_task" }] } : {};
    const refused = position.refusal && {
      title: { phrase: "play_false" },
      text: [{ phrase: "play_before", values: { why: `=${position.refusal}` } }],
      marks: { playing: true, verdict: false },
    };
    this.present({ ...position.story, ...opening, ...refused }, moved);
    const ended = position.over && changed;
    if (task) {
      task.done = ended || (moved && action === task.until);
      if (task.done) this.bar.offer(...task.solved(!position.counts.mistakes));
    } else if (ended || action === "undo") this.openPanel(ended ? "proof" : "play");
  }

  present(story, forward = false) {
    const { changes, before, counts } = this.position;
    const number = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
    const crumbs = [
      number(this.made, "move"),
      number(counts.mistakes, "mistake"),
      number(counts.hints, "hint"),
    ];
    const interlude = {
      story,
      run: this.played,
      state: afterChanges(this.played, changes),
      before: afterChanges(this.played, changes.slice(0, before)),
      crumbs: crumbs.join(" · "),
      onPick: (reference) => this.pick(reference),
      holdsStage: true,
    };
    this.interrupt(interlude, forward);
  }

  say(title, sentence) {
    this.present({ kind: "play", title: { phrase: title }, text: [sentence], marks: {} });
  }

  complain(message, action) {
    const sentence = { phrase: "verbatim", values: { text: `=${message}` } };
    if (action) {
      this.say("play_failed", sentence);
      return;
    }
    // The record stays in the address until the student gives it up.
    const story = {
      kind: "attempt",
      title: { phrase: "play_refused" },
      text: [sentence],
      marks: { view: "original", asked: true },
    };
    this.interrupt({ story, step: 0, crumbs: "", holdsStage: true });
    this.bar.offer(
      button("Try again", () => this.enter()),
      ...(this.task?.more ??
        (this.record.get() ? [button("Start afresh", this.commands.restart)] : [])),
    );
  }

  /** The same controls serve every position, so that the keyboard's focus can stay on one. */
  offerControls() {
    this.controls ??= this.buildControls();
    const { played: run, menu, position } = this;
    const { blossoms } = afterChanges(run, position.changes);
    const writer = Writer.of(run);
    const option = (reference) => new Option(writer.plainName(reference), reference);
    const references = [
      ...[...run.ends.keys()].map((e) => `e${e}`),
      ...[...blossoms.keys()].map((id) => `b${id}`),
    ];
    menu.replaceChildren(new Option("Edge…", ""), ...references.map(option));
    this.delta.value = "";
    const [edges, duals, aids] = this.controls;
    [edges.hidden, duals.hidden] = [position.over, position.over];
    for (const aid of aids.children)
      aid.hidden =
        (aid.dataset.value === "hand in") !== position.over && aid.dataset.value !== "undo";
    for (const control of this.controls.flatMap((row) => [...row.querySelectorAll("button")])) {
      const barred = !this.offers(control.dataset.value);
      control.hidden = barred || (control.parentNode === aids && control.hidden);
    }
    duals.hidden ||= !this.offers("adjust");
    aids.firstChild.ariaDisabled = !this.made;
    if (!edges.isConnected) this.bar.offer(...this.controls, ...(this.task?.more ?? []));
  }

  buildControls() {
    const command = (label, action, key) =>
      element(
        "button",
        { type: "button", "data-command": "move", "data-value": action, title: `Key: ${key}` },
        label,
      );
    this.menu = element("select", { "aria-label": "The edge or blossom to use" });
    this.menu.addEventListener("change", () => this.pick(this.menu.value || null));
    this.delta = element("input", {
      "aria-label": "δ",
      placeholder: "δ",
      inputmode: "decimal",
      title: "Key: D",
      "data-waits": "",
    });
    // A refused δ stays in sight, and the next one types over it.
    this.delta.addEventListener("focus", () => this.delta.select());
    this.delta.addEventListener("keydown", ({ key }) => {
      if (key === "Enter") this.choose("adjust");
      if (key === "Enter" || key === "Escape") this.delta.blur();
    });
    const row = (...controls) => element("div", { class: "row" }, ...controls);
    const handIn = {
      type: "button",
      class: "primary",
      "data-command": "share",
      "data-value": "hand in",
    };
    return [
      row(
        this.menu,
        command("Grow", "grow", "G"),
        command("Shrink", "shrink", "S"),
        command("Augment", "augment", "A"),
        command("Dissolve", "dissolve", "X"),
      ),
      row(this.delta, command("Adjust the duals by δ", "adjust", "D, then Enter")),
      row(
        command("Undo", "undo", "U"),
        command("Hint", "hint", "H"),
        command("Make the routine moves for me", "routine", "R"),
        element("button", handIn, "Get the link to hand in"),
      ),
    ];
  }

  /** A vertex stands for the blossom around it. */
  pick(reference) {
    if (this.task?.done) return;
    const [kind, number] = parse(reference ?? " ");
    const node = kind === "v" && this.frame().snapshot.node(number);
    const meant = kind !== "v" ? reference : this.run.isBlossom(node) ? `b${node}` : null;
    this.select(meant);
    this.menu.value = meant ?? "";
    if (this.armed && meant) this.choose(this.armed);
  }

  cycle(direction) {
    const { menu } = this;
    const count = menu.length - 1;
    const from = menu.selectedIndex || (direction > 0 ? 0 : count + 1);
    this.armed = null;
    if (count) this.pick(menu.options[((from - 1 + direction + count) % count) + 1].value);
  }

  /** The move and its edge may be chosen in either order. */
  choose(action) {
    if (!this.offers(action) || (action === "undo" ? !this.made : this.position.over)) return;
    const [kind, number] = parse(this.menu.value || " ");
    const needs = ON_AN_EDGE.includes(action) ? "e" : action === "dissolve" ? "b" : null;
    this.armed = needs && kind !== needs ? action : null;
    if (this.armed) {
      this.say(`play_${action}`, {
        phrase: needs === "e" ? "play_pick_edge" : "play_pick_blossom",
      });
    } else if (action === "adjust" && !this.delta.value.trim()) {
      this.say("play_adjust", { phrase: "play_type_delta" });
      this.delta.focus();
    } else {
      this.send(action, action === "adjust" ? this.delta.value : needs ? number : "");
    }
  }

  show() {
    const { position } = this;
    part(this.box, "fingerprint").textContent = position
      ? `Fingerprint ${position.fingerprint}`
      : "";
  }
}

definePanel({
  name: "play",
  title: "The rules",
  activities: ["play"],
  create: (box, tools) => new Play(box, tools),
});
