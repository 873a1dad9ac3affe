// What the app adds to the player: the address, the editor, opening files and long runs.
import { views } from "../player/model/registry.js";
import { Overview } from "../player/overview.js";
import { Player } from "../player/player.js";
import { ask } from "./api.js";
import { changesFor, constantIn, constantToName, withConstant } from "./constant.js";
import { Editor } from "./editor/editor.js";
import { Opener } from "./opener.js";
import { Sheet } from "./sheet.js";
import { Waiting } from "./waiting.js";

const byId = (id) => document.getElementById(id);
const NAMED = ["example", "what-if", "lesson", "file"];
const SWITCHES = { method: '[data-command="method"]', constant: '[data-choice="constant"]' };
// Of an address: what means the same in another run of the graph.
const LASTING = ["numbers", "mode", "moves", "follow", "hub", "chart", "card", "panel"];
const MOST_KEPT = 4e6; // characters of a graph, in an entry of the browser's history
const PAGES = { run: Player, overview: Overview, sheet: Sheet };

function fragment() {
  return new URLSearchParams(location.hash.slice(1));
}

function closeMenus(event) {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    const summary = menu.querySelector("summary");
    if (event.key === "Escape") summary.focus();
    if (event.key === "Escape" || (event.type === "click" && !summary.contains(event.target))) {
      menu.open = false;
    }
  }
}

function complain(title, error) {
  byId("problem-title").textContent = title;
  byId("problem-text").textContent = error.message;
  byId("problem").showModal();
}

/** Whether a query has what a route asks for: nothing, a key, or a key with its value. */
function fits(query, route) {
  const [key, value] = route.split("=");
  return !key || (value ? query.get(key) === value : query.has(key));
}

export class App {
  /**
   * `backend` gives a stored `page`, and can `send` a request: it is the server, or the static site.
   * The rest comes from viz/backend/frame.py.
   */
  constructor(backend, { routes, variants, files, lessons }) {
    Object.assign(this, { backend, routes, variants, files, lessons });
    Object.assign(this, { turn: 0, waiting: new Waiting() });
    this.editor = new Editor(this);
    this.opener = new Opener(this);
    document.addEventListener("keydown", closeMenus);
    document.addEventListener("click", (event) => {
      closeMenus(event);
      this.followLink(event);
      const button = event.target.closest("#edit-graph, #open-graph, [data-opens]");
      if (event.detail) button?.blur();
      if ((button?.dataset.opens ?? button?.id) === "edit-graph")
        this.editor.open(this.player?.data.draft);
      else if (button) this.opener.open();
      if (button) this.player?.pause();
      event.target.closest("[data-closes]")?.closest("dialog").close();
    });
    addEventListener("popstate", () => this.route());
    this.route();
  }

  /** A link to another of our pages needs no reload. */
  followLink(event) {
    const link = event.target.closest('a[href^="?"]');
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    this.visit(link.getAttribute("href"), link.closest("#examples") ? this.activity() : []);
  }

  /** Follow the address. What was open or under way belongs to the address before. */
  route(carried = []) {
    const place = fragment();
    const link = place.get("graph");
    this.turn++;
    this.waiting.cancel();
    for (const id of ["opener", "problem"]) byId(id).close();
    if (place.has("edit")) this.editor.open();
    else this.editor.dialog.close();
    if (place.has("unlinked")) this.openUnlinked(place);
    else if (!link) this.openStored(new URLSearchParams([...place, ...carried]));
    else if (link !== this.link || place.has("c")) this.openLink(link, place);
    else this.player.goTo(place);
  }

  async openLink(link, place) {
    const { turn } = this;
    this.link = null;
    try {
      const stored = await this.backend.linked?.(link);
      if (turn !== this.turn) return;
      const data = stored ?? JSON.parse(await this.wait({ want: "presentation", link }));
      [this.stored, this.link] = [null, link];
      await this.showWith(place.get("c") || null, data, place);
    } catch (error) {
      if (turn !== this.turn) return;
      // The address keeps the link, so that a reload tries it again.
      complain("This link was not opened", error);
      if (!this.player) this.openStored(new URLSearchParams(), "");
    }
  }

  async openStored(place, search = location.search) {
    const { turn } = this;
    // A place with no graph is one in the file that the app was started with, or else in an example.
    const placed = [...place.keys()].some((key) => key !== "edit");
    const query = new URLSearchParams(search || (placed ? "unnamed" : ""));
    const [route, usual] = this.routes.find(([route]) => fits(query, route));
    const c = constantIn(place, query);
    try {
      const stored = await this.fetchStored(usual, c);
      if (turn !== this.turn) return;
      [this.stored, this.link] = [stored, null];
      await this.showWith(c, JSON.parse(stored.text), place);
      const lost = !route.includes("=") && NAMED.find((kind) => query.get(kind));
      if (lost) throw new Error(`There is no ${lost} “${query.get(lost)}” here.`);
    } catch (error) {
      if (turn === this.turn) complain("That page was not opened", error);
    }
  }

  /** The page with that C if it is stored too, and else the usual one. */
  async fetchStored(usual, c) {
    const key = this.variants[usual]?.[c] ?? usual;
    const text = this.stored?.key === key ? this.stored.text : await this.backend.page(key);
    return { usual, key, text };
  }

  /** If the address asks for another C than the page has, that run takes its place. */
  async showWith(c, data, place) {
    const { turn } = this;
    const changes = changesFor(data, c);
    this.show(data, changes ? new URLSearchParams() : place);
    if (!changes) return;
    this.leaveAddress(); // until that run comes, the address stays as it was asked for
    try {
      await this.run(this.again(changes), () => place, "replaceState");
    } catch (error) {
      if (turn === this.turn) complain("Cannot run with that C", error);
    }
  }

  /** What the user is doing, as part of an address. It outlasts a change of graph, as no lesson does. */
  activity() {
    const activity = this.player?.state?.activity;
    return activity && activity !== "lessons" ? [["mode", activity]] : [];
  }

  /** Run the user's own graph. From here on the address holds it, so a reload finds it again. */
  async run(request, placeIn = (data) => (data.lesson ? [] : this.activity()), how = "pushState") {
    const wish = { ...request, default_c: "paper", want: "presentation" };
    const data = JSON.parse(await this.wait(wish));
    this.turn++; // a stored page that is still on its way is no longer wanted
    [this.stored, this.link] = [null, data.link];
    this.show(data, new URLSearchParams(placeIn(data)));
    const source = data.link ? ["graph", data.link] : ["unlinked", "1"];
    const address = new URLSearchParams([source, ...this.player.place()]);
    const again = !data.link && this.again();
    const entry = again && again.text.length <= MOST_KEPT ? { again } : null;
    history[how](entry, "", `${location.pathname}#${address}`);
  }

  /** A graph that is too large for a link is kept with this tab's history, if it fits there. */
  async openUnlinked(place) {
    const { turn } = this;
    const again = history.state?.again;
    try {
      if (!again) throw new Error("It was too large for an address to hold. Open its file again.");
      await this.run(again, () => place, "replaceState");
    } catch (error) {
      if (turn !== this.turn) return;
      complain("That graph was not opened", error);
      if (!this.player) this.openStored(new URLSearchParams(), "");
    }
  }

  /** An example has a stored run for each C that its page offers. */
  async runWithConstant(c, placeIn) {
    if (!this.variants[this.stored?.usual]) return this.run(this.again(withConstant(c)), placeIn);
    const turn = ++this.turn;
    const stored = await this.fetchStored(this.stored.usual, c);
    if (turn !== this.turn) return;
    const data = JSON.parse(stored.text);
    this.stored = stored;
    this.show(data, new URLSearchParams(placeIn(data)));
    this.push(`${location.search}#${new URLSearchParams([...this.player.place(), ["c", c]])}`);
  }

  /**
   * The same graph in the same picture. From one ending it goes to the other, to compare.
   * `open(placeIn)` shows the other run.
   */
  async switchRun(what, open) {
    this.writeAddress();
    const { state } = this.player;
    const lasts = ([key]) => LASTING.includes(key);
    const kept = this.player.place().filter(lasts);
    if (views.get(state.view).ofDuals) kept.push(["view", state.view]);
    const ended = state.cursor.story.kind === "result";
    // Both have the same scales if only C differs, so the other run opens in the same one.
    const scale = what === "constant" && state.cursor.end ? state.scene.snapshot.phase.scale : 0;
    const placeIn = ({ changes, parts }) => {
      const step = ended ? changes?.length : scale && (parts?.[scale - 2]?.end ?? 0) + 1;
      return step ? [...kept, ["step", step]] : kept;
    };
    const focused = document.activeElement.matches(SWITCHES[what]);
    try {
      await open(placeIn);
    } catch (error) {
      if (error.message !== "Cancelled.") complain(`The ${what} was not changed`, error);
      return;
    }
    this.player.adopt?.(state);
    if (!focused) return;
    document.querySelector(`${SWITCHES[what]}:not([aria-pressed="false"])`)?.focus();
  }

  push(address) {
    history.pushState(null, "", location.pathname + address);
  }

  visit(address, carried = []) {
    this.writeAddress();
    this.push(address);
    this.route(carried);
  }

  ask(request, settings) {
    return ask(this.backend, request, settings);
  }

  /** Ask, and if there is progress to report, show it with a way to cancel. */
  wait(request) {
    return this.waiting.for((settings) => this.ask(request, settings));
  }

  show(data, place) {
    this.leaveAddress();
    this.player?.destroy();
    this.player = new PAGES[data.kind](byId("player"), data, {
      plotly: this.files["plotly.min.js"],
      host: {
        link: () => this.shareLink(),
        contents: (file) => this.contents(file),
        visit: (address) => this.visit(address),
        rerun: (changes, mode) => this.run(this.again(changes), () => ({ mode })),
        switchMethod: (method) =>
          this.switchRun("method", (placeIn) => this.run(this.again({ method }), placeIn)),
        switchConstant: (c) =>
          this.switchRun("constant", (placeIn) => this.runWithConstant(c, placeIn)),
        homework: (topic, seed) => this.run({ homework: [topic, seed] }, () => ({ mode: "play" })),
        position: async (moves, action) =>
          JSON.parse(await this.wait({ ...this.again(), want: "position", moves, action })),
        review: async ({ upload, ...rest }) => {
          const answer = { ...rest, ...(upload && (await this.opener.upload(upload))) };
          return JSON.parse(await this.wait({ ...this.again(), want: "review", answer }));
        },
        lessons: this.lessons,
        binds: this.backend.binds,
        bind: async (request, settings) =>
          Uint8Array.from(atob(JSON.parse(await this.ask(request, settings))), (c) =>
            c.charCodeAt(0),
          ),
        effort: async (changes) =>
          JSON.parse(await this.wait({ ...this.again(changes), want: "effort" })),
      },
      onMove: () => this.remember(),
      swap: (other) => this.show(other, new URLSearchParams()),
    });
    this.player.goTo(place);
    byId("chosen").textContent =
      data.kind === "sheet" ? "Choose an example" : data.name || "Your graph";
  }

  /** Keep the step in the address. Browsers limit how often that may change. */
  remember() {
    if (this.pending?.href === location.href) return;
    this.leaveAddress();
    this.pending = { href: location.href, timer: setTimeout(() => this.writeAddress(), 250) };
  }

  /** Also before going elsewhere, so that Back returns to what was last on show. */
  writeAddress() {
    const [old, due] = [fragment(), this.pending?.href === location.href];
    this.leaveAddress();
    if (!due || (old.has("graph") && !this.link) || (old.has("unlinked") && this.stored)) return;
    const kept = [...old].filter(([key]) => ["graph", "unlinked", "edit"].includes(key));
    const address = new URLSearchParams([...kept, ...this.player.place()]);
    const { stored } = this;
    const usual = stored?.key === stored?.usual && !old.has("c");
    const c = stored && constantToName(this.player.data, address, usual);
    if (c) address.set("c", c);
    this.setFragment(address);
  }

  leaveAddress() {
    clearTimeout(this.pending?.timer);
    this.pending = null;
  }

  setEditing(editing) {
    const address = fragment();
    // Back should lead from the editor to the graph. Closing leaves the entry for the next time.
    if (editing && !address.has("edit") && !history.state?.editor)
      history.pushState({ ...history.state, editor: true }, "");
    if (editing) address.set("edit", "1");
    else address.delete("edit");
    this.setFragment(address);
  }

  setFragment(address) {
    history.replaceState(
      history.state,
      "",
      location.pathname + location.search + (address.size ? `#${address}` : ""),
    );
  }

  shareLink() {
    const { link } = this.player.data;
    const address = new URLSearchParams([["graph", link], ...this.player.place()]);
    return link && `${location.origin}${location.pathname}#${address}`;
  }

  /** A request for the run on show, with some settings changed. */
  again(changes = {}) {
    const { downloads, draft } = this.player.data;
    const { c, large_from, method, order } = draft;
    return { text: downloads["instance.json"], c, large_from, method, order, ...changes };
  }

  async contents(file) {
    const { data } = this.player;
    if (file === "trace.json") return this.wait({ ...this.again(), want: "trace" });
    const response = await fetch(this.files["export.txt"]).catch(() => null);
    if (!response?.ok) throw new Error("The server cannot be reached.");
    const place = `${new URLSearchParams(this.player.placeOffline?.())}`;
    const json = JSON.stringify({ ...data, panels: file === "run.html", place });
    return (await response.text()).replace("{{presentation}}", () =>
      json.replaceAll("<", "\\u003c"),
    );
  }
}
