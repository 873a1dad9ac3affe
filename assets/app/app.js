// What the app adds to the player: the address, the editor, opening files and long runs.
import { Overview } from "../player/overview.js";
import { Player } from "../player/player.js";
import { ask } from "./api.js";
import { Editor } from "./editor/editor.js";
import { Opener } from "./opener.js";
import { Sheet } from "./sheet.js";

const byId = (id) => document.getElementById(id);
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

export class App {
  /** `base` is the address that the app is served under. */
  constructor(base) {
    this.base = base;
    this.editor = new Editor(this);
    this.opener = new Opener(this);
    document.addEventListener("keydown", closeMenus);
    document.addEventListener("click", (event) => {
      closeMenus(event);
      if (event.target.closest("#examples a")) this.carried = this.activity();
      const button = event.target.closest("#edit-graph, #open-graph, [data-opens]");
      if (event.detail) button?.blur();
      if ((button?.dataset.opens ?? button?.id) === "edit-graph")
        this.editor.open(this.player?.data.draft);
      else if (button) this.opener.open();
      if (button) this.player?.pause();
      event.target.closest("[data-closes]")?.closest("dialog").close();
    });
    addEventListener("hashchange", () => this.route());
  }

  /** Follow the address. Returns the query for Dash to answer, unless a link holds the graph. */
  route() {
    const link = fragment().get("graph");
    if (fragment().has("edit")) this.editor.open();
    // A place with no graph is one in the file that the app was started with, or else in an example.
    const placed = [...fragment().keys()].some((key) => key !== "edit");
    if (!link) return location.search || (placed ? "?unnamed" : "");
    if (link !== this.link) this.openLink(link);
    else if (location.href !== this.followed) this.player?.goTo(fragment());
    this.followed = location.href;
    return null;
  }

  async openLink(link) {
    const place = fragment();
    this.link = link;
    try {
      this.show(JSON.parse(await this.wait({ want: "presentation", link })), place);
    } catch (error) {
      // The address keeps the link, so that a reload tries it again.
      this.link = null;
      complain("This link was not opened", error);
      if (!this.player) window.dash_clientside.set_props("wanted", { data: "" });
    }
  }

  showExample(data) {
    this.link = null;
    const place = fragment().has("graph") ? [] : [...fragment()];
    this.show(data, new URLSearchParams([...place, ...(this.carried ?? [])]));
    this.carried = null;
  }

  /** What the user is doing, as part of an address. It outlasts a change of graph. */
  activity() {
    const activity = this.player?.state?.activity;
    return activity ? [["mode", activity]] : [];
  }

  /** Run the user's own graph. From here on the address holds it, so a reload finds it again. */
  async run(request, placeIn = (data) => (data.lesson ? [] : this.activity())) {
    const data = JSON.parse(await this.wait({ ...request, want: "presentation" }));
    this.link = data.link;
    this.show(data, new URLSearchParams(placeIn(data)));
    if (data.link)
      this.visit(`#${new URLSearchParams([["graph", data.link], ...this.player.place()])}`);
  }

  /** The same graph in the same picture. From one ending it goes to the other, to compare. */
  async switchMethod(method) {
    const { stage, state } = this.player;
    const lasts = ([key]) => ["numbers", "mode", "moves", "follow", "hub"].includes(key);
    const kept = this.player.place().filter(lasts);
    if (["discs", "levels"].includes(state.view)) kept.push(["view", state.view]);
    const ended = state.cursor.story.kind === "result";
    const placeIn = ({ changes }) => [
      ...kept,
      ...(ended && changes ? [["step", changes.length]] : []),
    ];
    const focused = document.activeElement.dataset.command === "method";
    try {
      await this.run(this.again({ method }), placeIn);
    } catch (error) {
      if (error.message !== "Cancelled.") complain("The method was not changed", error);
      return;
    }
    this.player.stage?.adopt(stage);
    if (focused) document.querySelector('[data-command="method"][aria-pressed="true"]')?.focus();
  }

  visit(address) {
    history.pushState(null, "", location.pathname + address);
    this.followed = location.href;
    dispatchEvent(new PopStateEvent("popstate")); // so that Dash knows the address has changed
  }

  ask(request, settings) {
    return ask(this.base, request, settings);
  }

  /** Ask, and if the server reports progress, show it with a way to cancel. */
  async wait(request) {
    const [dialog, control] = [byId("waiting"), new AbortController()];
    dialog.onclose = () => dialog.open || control.abort();
    const onProgress = (text) => {
      byId("waiting-text").textContent = `${text}…`;
      if (!dialog.open) dialog.showModal();
    };
    try {
      return await this.ask(request, { signal: control.signal, onProgress });
    } finally {
      dialog.onclose = null;
      dialog.close();
    }
  }

  show(data, place) {
    clearTimeout(this.timer);
    this.player?.destroy();
    this.player = new PAGES[data.kind](byId("player"), data, {
      plotly: new URL("plotly.min.js", this.base).href,
      host: {
        link: () => this.shareLink(),
        contents: (file) => this.contents(file),
        visit: (address) => this.visit(address),
        rerun: (changes, mode) => this.run(this.again(changes), () => ({ mode })),
        switchMethod: (method) => this.switchMethod(method),
        homework: (topic, seed) => this.run({ homework: [topic, seed] }, () => ({ mode: "play" })),
        position: async (moves, action) =>
          JSON.parse(await this.ask({ ...this.again(), want: "position", moves, action })),
        review: async ({ upload, ...rest }) => {
          const answer = { ...rest, ...(upload && (await this.opener.upload(upload))) };
          return JSON.parse(await this.wait({ ...this.again(), want: "review", answer }));
        },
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
    clearTimeout(this.timer);
    const { href } = location;
    this.timer = setTimeout(() => {
      const old = fragment();
      if (location.href !== href || (old.has("graph") && !this.link)) return;
      const kept = [...old].filter(([key]) => ["graph", "edit"].includes(key));
      this.setFragment(new URLSearchParams([...kept, ...this.player.place()]));
    }, 250);
  }

  setEditing(editing) {
    const address = fragment();
    if (editing) address.set("edit", "1");
    else address.delete("edit");
    this.setFragment(address);
  }

  setFragment(address) {
    history.replaceState(
      null,
      "",
      location.pathname + location.search + (address.size ? `#${address}` : ""),
    );
    this.followed = location.href;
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
    const response = await fetch(new URL("api/page", this.base)).catch(() => null);
    if (!response?.ok) throw new Error("The server cannot be reached.");
    const json = JSON.stringify({ ...data, panels: file === "run.html" });
    return (await response.text()).replace("{{presentation}}", () =>
      json.replaceAll("<", "\\u003c"),
    );
  }
}
