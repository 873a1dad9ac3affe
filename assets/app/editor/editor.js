// The editor: a drawing, a text view and the settings, all of one draft.
import { Canvas } from "./canvas.js";
import { Drafts, EMPTY, freeLabel, MOST_POINTS, obstacles, removeVertex, toText } from "./draft.js";
import { Form, readDegree } from "./form.js";

const PAUSE = 400; // ms after typing
const SETTINGS = ["name", "objective", "c", "large_from", "method"];
const POINTS = { points: true, objective: "min-perfect" };
const TOO_MANY_POINTS = `Points mode takes up to ${MOST_POINTS} points. Open a TSPLIB file for more.`;
const NUDGES = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] };

export class Editor {
  constructor(app) {
    this.app = app;
    this.dialog = document.getElementById("editor");
    this.drafts = new Drafts();
    this.selected = null; // { kind: "vertex" or "link", index }
    this.culprits = new Set();
    this.form = new Form(this.field("selection"), this);
    this.canvas = new Canvas(this.field("canvas"), this);
    this.dialog.addEventListener("click", ({ target }) => {
      const action = target.closest("[data-action]")?.dataset.action;
      if (action) this.act(action);
    });
    this.dialog.addEventListener("input", ({ target }) => this.input(target));
    this.dialog.addEventListener("keydown", (event) => this.key(event));
    this.dialog.addEventListener("close", () => app.setEditing(this.dialog.open));
  }

  get draft() {
    return this.drafts.current;
  }

  field(name) {
    return this.dialog.querySelector(`[data-field="${name}"]`);
  }

  /** Work that was never run is kept, and `graph` is only offered, unless the user `insists`. */
  open(graph = null, insists = false) {
    if (this.dialog.open && !graph) return;
    if (!this.dialog.open) this.dialog.showModal();
    this.app.setEditing(true);
    this.offered = graph;
    this.field("kept").hidden = !graph;
    if (graph && (insists || !this.drafts.unrun)) this.takeOffer();
    this.refresh();
    this.canvas.camera.resize();
    if (this.draft.typed !== null) this.readText();
  }

  /** This is one more change, so Undo brings the earlier draft back. */
  takeOffer() {
    this.replace({ ...EMPTY, ...this.offered });
    this.drafts.setUnrun(false);
    this.field("kept").hidden = true;
  }

  replace(graph, gesture = null) {
    this.select(null);
    this.change((draft) => Object.assign(draft, structuredClone(graph), { typed: null }), gesture);
    if (!gesture) this.canvas.camera.fit();
  }

  change(edit, gesture = null) {
    this.drafts.change(edit, gesture);
    this.refresh();
  }

  refresh() {
    const { draft, drafts } = this;
    const show = (name, value) => {
      if (this.field(name) !== document.activeElement) this.field(name).value = value;
    };
    for (const name of SETTINGS) show(name, draft[name]);
    show("text", draft.typed ?? toText(draft));
    const { reasons, culprits } = obstacles(draft);
    this.culprits = culprits;
    this.field("warning").hidden = !reasons.length;
    this.field("reasons").textContent = reasons.join(" ");
    this.field("undo").ariaDisabled = !drafts.can(-1);
    this.field("redo").ariaDisabled = !drafts.can(1);
    this.field("unsaved").hidden = drafts.saved !== false;
    // While the text is ahead of the drawing, a change to the drawing would overwrite it.
    this.field("canvas").parentNode.inert = draft.typed !== null;
    const joining = this.selected?.kind === "vertex" ? "join" : "add";
    const hint = !this.canvas.drawable ? "large" : draft.points ? "points" : joining;
    this.field("points").ariaPressed = Boolean(draft.points);
    this.field("graph").ariaPressed = !draft.points;
    this.field("hints").dataset.hint = draft.typed === null ? hint : "typed";
    if (draft.typed === null) this.complain("");
    this.canvas.draw();
  }

  complain(message) {
    this.field("error").textContent = message;
  }

  select(selected, focus = null) {
    this.selected = selected;
    this.form.show(focus);
    this.refresh();
  }

  /** Hand the keyboard back to what was selected. */
  deselect() {
    const { kind, index } = this.selected;
    this.select(null);
    this.field("canvas").querySelector(`[data-${kind}="${index}"]`)?.focus();
  }

  pickSpace(at) {
    const { points, vertices } = this.draft;
    const f = (points && vertices.at(-1)?.f) || "1";
    if (this.selected) this.select(null);
    else if (points && vertices.length >= MOST_POINTS) this.complain(TOO_MANY_POINTS);
    else this.change((draft) => draft.vertices.push({ label: freeLabel(draft), f, at }));
  }

  /** A second vertex is joined to the first. */
  pickVertex(v) {
    const u = this.selected?.kind === "vertex" ? this.selected.index : null;
    if (u === null || u === v || this.draft.points) {
      this.select({ kind: "vertex", index: v }, u === v ? "label" : null);
      return;
    }
    const joins = (edge) => (edge.u === u && edge.v === v) || (edge.u === v && edge.v === u);
    if (!this.draft.edges.some(joins))
      this.change((draft) => draft.edges.push({ u, v, weight: "1" }));
    this.select({ kind: "link", index: this.draft.edges.findIndex(joins) }, "weight");
  }

  move(v, dx, dy, gesture) {
    this.change(({ vertices }) => {
      const [x, y] = vertices[v].at;
      vertices[v].at = [Math.round(10 * (x + dx)) / 10, Math.round(10 * (y + dy)) / 10];
    }, gesture);
  }

  remove({ kind, index }) {
    this.select(null);
    this.change((draft) =>
      kind === "vertex" ? removeVertex(draft, index) : draft.edges.splice(index, 1),
    );
  }

  input(target) {
    const name = target.dataset.field;
    if (SETTINGS.includes(name)) {
      this.change((draft) => Object.assign(draft, { [name]: target.value }), name);
    } else if (name === "text") {
      this.select(null);
      this.change((draft) => Object.assign(draft, { typed: target.value }), name);
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.readText(), PAUSE);
    }
  }

  /** The text may be in any format that a file may. */
  async readText() {
    const { typed } = this.draft;
    this.reading?.abort();
    if (typed === null) return;
    this.reading = new AbortController();
    const { signal } = this.reading;
    const onProgress = (text) => {
      this.field("notes").textContent = `${text}…`;
    };
    try {
      const reply = this.app.ask({ want: "draft", text: typed }, { signal, onProgress });
      const { draft, notes } = JSON.parse(
        await reply.finally(() => this.field("notes").replaceChildren()),
      );
      if (this.draft.typed !== typed) return;
      this.replace({ ...draft, name: draft.name || EMPTY.name }, "text");
      this.canvas.camera.fit();
      this.field("notes").textContent = notes.join(" ");
    } catch (error) {
      const advice = error.readings?.length ? " Add a header, or choose a reading in Open…" : "";
      if (this.draft.typed === typed && !signal.aborted) this.complain(error.message + advice);
    }
  }

  async act(action) {
    try {
      await this.actions()[action]();
    } catch (error) {
      this.complain(error.message);
    }
  }

  actions() {
    const travel = (direction) => {
      this.select(null);
      this.drafts.travel(direction);
      this.refresh();
      this.readText();
    };
    return {
      undo: () => travel(-1),
      redo: () => travel(1),
      clear: () => this.replace({ ...EMPTY, ...(this.draft.points && POINTS) }),
      graph: () => this.change((draft) => Object.assign(draft, { points: false })),
      points: () => {
        const { vertices, typed, points } = this.draft;
        if (typed !== null) throw new Error("The text must be readable first.");
        if (vertices.length > MOST_POINTS) throw new Error(TOO_MANY_POINTS);
        this.select(null);
        if (!points) this.change((draft) => Object.assign(draft, POINTS));
      },
      offer: () => this.takeOffer(),
      fit: () => this.canvas.camera.fit(),
      remove: () => this.remove(this.selected),
      add: () => {
        const [n, { size }] = [this.draft.vertices.length, this.canvas.camera];
        const reach = 0.12 + 0.05 * Math.sqrt(n % 30);
        const spot = [0.5 + reach * Math.cos(2.4 * n), 0.5 + reach * Math.sin(2.4 * n)];
        this.select(null);
        this.pickSpace(this.canvas.toLayout(spot.map((share, axis) => share * size[axis])));
      },
      level: () => {
        const f = readDegree(this.field("all").value);
        this.select(null);
        this.change(({ vertices }) => {
          for (const vertex of vertices) vertex.f = f;
        });
      },
      generate: async () => {
        const generator = ["kind", "size", "seed"].map((name) => this.field(name).value);
        this.replace(JSON.parse(await this.app.wait({ want: "draft", generator })).draft);
      },
      run: async () => {
        const { typed, c, large_from, method, points } = this.draft;
        const request = { text: typed ?? toText(this.draft), c, large_from, method };
        const inDiscs = () => [...this.app.activity(), ["view", "discs"]];
        await this.app.run(request, points ? inDiscs : undefined);
        this.drafts.setUnrun(false);
        this.dialog.close();
      },
    };
  }

  key(event) {
    const { key, target } = event;
    const { vertex, link } = target.dataset;
    const focused =
      vertex || link ? { kind: vertex ? "vertex" : "link", index: Number(vertex ?? link) } : null;
    const control = event.ctrlKey || event.metaKey;
    const typing = target.matches("input, textarea, select");
    if (key === "Escape" && this.selected) this.deselect();
    else if (control && key === "Enter") this.act("run");
    else if (typing) return;
    else if (control && /^[zy]$/i.test(key))
      this.act(event.shiftKey || key === "y" ? "redo" : "undo");
    else if (["Delete", "Backspace"].includes(key) && (this.selected ?? focused))
      this.remove(this.selected ?? focused);
    else if (focused && ["Enter", " "].includes(key)) this.canvas.clicked(target);
    else if (vertex && NUDGES[key]) this.move(focused.index, ...NUDGES[key], `nudge ${vertex}`);
    else return;
    event.preventDefault();
  }
}
