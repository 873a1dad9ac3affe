// Open a graph from a file, a drop or a paste, and say what was read before running it.
import { element } from "../player/dom.js";
import { toBase64 } from "../player/picture.js";
import { followingEdit, particulars } from "./roles.js";
import { sketch } from "./sketch.js";
import { tableGrid } from "./table-grid.js";

const PAUSE = 350; // ms after typing
const SHOWN = 6; // lines of a file that cannot be read
const SLOW =
  "It is too large to step through. “Fastest method” skips the charts, and saves most of the wait.";
const LAYOUT = ["format", "header", "row_names", "ends", "weight", "unweighted", "f_from", "skip"];
const EDITABLE = 1e6; // bytes

export class Opener {
  constructor(app) {
    this.app = app;
    this.dialog = document.getElementById("opener");
    this.form = this.dialog.querySelector("form");
    this.fields = this.form.elements;
    this.report = this.dialog.querySelector("[role=status]");
    this.seen = this.dialog.querySelector(".seen");
    this.file = null;
    this.read = false; // whether the source has been previewed
    this.previewed = ""; // the text, as it was then
    this.numbered = ""; // the text whose lines the settings count
    this.undo = undefined; // see table-grid.js
    this.fields.upload.addEventListener("change", () => this.take(this.fields.upload.files[0]));
    this.form.addEventListener("input", ({ target }) => {
      if (target === this.fields.upload || this.seen.contains(target)) return;
      // What was said of one table's rows and columns does not hold for another's.
      if (target === this.fields.sheet) this.forget(LAYOUT);
      if (target === this.fields.text && this.isAnother(target.value)) this.replace(null);
      if (target === this.fields.text) this.followEdit();
      this.undo = undefined;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.preview(), PAUSE);
    });
    this.fields.afresh.addEventListener("click", () => {
      this.forget(LAYOUT);
      this.preview();
    });
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.finish(event.submitter?.name === "edit");
    });
    document.addEventListener("dragover", (event) => event.preventDefault());
    document.addEventListener("drop", (event) => this.receive(event, event.dataTransfer));
    document.addEventListener("paste", (event) => this.receive(event, event.clipboardData));
  }

  open() {
    if (!this.dialog.open) this.dialog.showModal();
  }

  receive(event, transfer) {
    const [file] = transfer.files;
    const text = transfer.getData("text/plain");
    const typing = event.target.closest?.("input, textarea")?.getClientRects().length;
    if (!file && (!text.trim() || typing)) return;
    event.preventDefault();
    const elsewhere = !document.querySelector("dialog[open]");
    if (elsewhere && this.app.player?.receive?.({ upload: file, text })) return;
    this.open();
    if (file) {
      this.take(file);
    } else {
      this.replace(null);
      this.fields.text.value = text;
      this.preview().then(() => this.bringIntoView());
    }
  }

  take(file) {
    if (!file) return;
    this.replace(file);
    this.fields.upload.value = "";
    this.preview().then(() => this.bringIntoView());
  }

  /** On a phone, both are below the settings. The report comes last, so it is never cut. */
  bringIntoView() {
    for (const part of [this.seen, this.report]) part.scrollIntoView({ block: "nearest" });
  }

  /** Whether this text is a new source. Typing only lengthens or shortens the first line. */
  isAnother(text) {
    const [old, now] = [this.previewed, text].map((its) => its.trim().split("\n", 1)[0]);
    return Boolean(this.file) || !text || !(old.startsWith(now) || now.startsWith(old));
  }

  /** What was said of how to read one file would misread the next. */
  replace(file) {
    const fields = [...this.form.querySelectorAll("[data-reading]")];
    if (this.read) this.forget(fields.map(({ name }) => name));
    [this.file, this.read] = [file, false];
  }

  /** A line that was ignored must not hand that on to the one which takes its number. */
  followEdit() {
    const { skip, f_from: from, text } = this.fields;
    this.set(followingEdit({ skip: skip.value, f_from: from.value }, this.numbered, text.value));
    this.numbered = text.value;
  }

  setting(name) {
    const field = this.fields[name];
    return field.type === "checkbox" ? field.checked : field.value;
  }

  forget(names) {
    this.undo = undefined;
    this.set(Object.fromEntries(names.map((name) => [name, ""])));
  }

  set(changes) {
    for (const [name, value] of Object.entries(changes)) {
      const field = this.fields[name];
      field[field.type === "checkbox" ? "checked" : "value"] = value;
    }
  }

  /**
   * Read the source again with these settings. A `control` of the grid keeps the focus, and can
   * go back to its `former` role.
   */
  async choose(changes, control, former) {
    if ("sheet" in changes) this.forget(LAYOUT);
    const same = this.undo?.control === control && this.undo?.role === former;
    const settings = Object.fromEntries(LAYOUT.map((name) => [name, this.setting(name)]));
    if (!same) this.undo = former ? { control, role: former, settings } : undefined;
    this.set(changes);
    await this.preview();
    const again = this.seen.querySelector(`[data-control="${control}"]`);
    (again ?? this.report).focus();
  }

  /** The table's rows, beside the graph. Either may be missing. */
  show(table, draft) {
    const { fields, seen } = this;
    const grid = table?.rows.length > 0 && tableGrid(table, this.choose.bind(this), this.undo);
    const picture = draft && sketch(draft);
    seen.hidden = !grid && !picture;
    seen.querySelector(".cells").hidden = !grid;
    seen.querySelector(".cells").replaceChildren(grid || "");
    seen.querySelector(".drawn").replaceChildren(picture ?? "");
    this.showBlamed();
    fields.afresh.hidden = !LAYOUT.some((name) => this.setting(name));
    const sheets = table?.sheets.length > 1 ? table.sheets : [];
    const sheet = sheets.length ? (table.options.sheet ?? fields.sheet.value) : "";
    const options = sheets.map((name) => new Option(name, name));
    fields.sheet.replaceChildren(new Option("the one with the table", ""), ...options);
    fields.sheet.value = sheet;
    fields.sheet.parentNode.hidden = !sheets.length;
  }

  /** Only the grid scrolls, as the user may be typing elsewhere in the dialog. */
  showBlamed() {
    const [cells, row] = [".cells", ".blamed"].map((its) => this.seen.querySelector(its));
    if (!row) return;
    const [outer, inner] = [cells, row].map((its) => its.getBoundingClientRect());
    cells.scrollTop += inner.top - outer.top - outer.height / 2;
  }

  /** A file as part of a request. */
  async upload(file) {
    const limit = Number(this.dialog.dataset.limit);
    if (file.size > limit) {
      throw new Error(`${file.name}: the file is above the limit of ${limit / 1e6} MB.`);
    }
    return { file: await toBase64(file), name: file.name };
  }

  async request() {
    const { file, fields } = this;
    const request = file ? await this.upload(file) : { text: fields.text.value };
    for (const field of [
      fields.f,
      fields.objective,
      ...this.form.querySelectorAll("[data-reading]"),
    ]) {
      request[field.name] = field.type === "checkbox" ? field.checked : field.value.trim();
    }
    return { ...request, method: request.auto ? "auto" : "" };
  }

  say(heading, parts = [], style = "") {
    this.report.className = `report ${style}`;
    this.report.replaceChildren(element("strong", {}, heading), ...parts);
  }

  /** A button that makes these changes to the settings. */
  offer(text, changes) {
    const button = element("button", { type: "button" }, text);
    button.addEventListener("click", () => this.choose(changes));
    return button;
  }

  describe({ draft, size, readAs, first, notes, doubts, obstacle, offers, degrees, slow }) {
    const row = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
    const rows = [row("th", ["From", "To", "Weight"]), ...first.map((edge) => row("td", edge))];
    const noted = (note) => element("li", { class: doubts.includes(note) ? "doubt" : "" }, note);
    const ordered = [...doubts, ...notes.filter((note) => !doubts.includes(note))];
    const f = degrees[1] ? `from ${degrees[0]} to ${degrees[1]}` : `= ${degrees[0]}`;
    const more = (draft.edges.length - first.length).toLocaleString("en");
    this.say(`${this.file?.name ?? "The text"} has ${size}.`, [
      element("p", {}, `It is read as ${readAs}.`),
      element("p", {}, `It asks for ${this.goal(draft.objective)}, with f ${f}.`),
      ...(obstacle ? [element("p", { class: "doubt" }, `That has no answer. ${obstacle}`)] : []),
      ...offers.map((its) => this.offer(`Ask for ${this.goal(its)}`, { objective: its })),
      ...(slow ? [element("p", { class: "doubt" }, SLOW)] : []),
      element("ul", {}, ...ordered.map(noted)),
      ...(first.length ? [element("table", {}, ...rows)] : []),
      ...(more === "0" ? [] : [element("p", { class: "quiet" }, `and ${more} more`)]),
    ]);
  }

  goal(objective) {
    return [...this.fields.objective.options].find(({ value }) => value === objective).text;
  }

  async complain({ message, readings = [], table }) {
    const { file, fields } = this;
    this.show(table);
    const offer = ([description, options]) =>
      this.offer(`Read it as ${description}${particulars(options)}`, options);
    const shown = element("div", { class: "excerpt" });
    this.say(message, [...readings.map(offer), shown], readings.length ? "" : "error");
    const text = file && file.size <= EDITABLE ? await file.text() : "";
    if (!text || /[\0\ufffd]/.test(text)) return;
    // The lines that the message is about. A paste shows them anyway.
    const from = Math.max(0, (message.match(/line (\d+)/)?.[1] ?? 0) - SHOWN / 2);
    const lines = text.split(/\r\n?|\n/).slice(from, from + SHOWN);
    const numbered = lines.map((line, k) => `${String(from + k + 1).padStart(3)}  ${line}`);
    const correct = element("button", { type: "button" }, "Correct its text here");
    correct.addEventListener("click", () => {
      [this.file, fields.text.value] = [null, text];
      fields.text.focus();
      this.preview();
    });
    shown.append(element("pre", {}, numbered.join("\n")), correct);
  }

  /** Resolves to the graph as the editor holds it, or to null if it cannot be read. */
  async preview() {
    this.control?.abort();
    this.control = new AbortController();
    const { signal } = this.control;
    this.read = Boolean(this.file || this.fields.text.value.trim());
    this.previewed = this.fields.text.value;
    this.numbered = this.previewed;
    if (!this.read) {
      this.say("Choose a file, or paste a graph.");
      this.show();
      return null;
    }
    const onProgress = (text) => this.say(`${text}…`);
    onProgress("Reading");
    try {
      const request = { ...(await this.request()), want: "draft" };
      const preview = JSON.parse(await this.app.ask(request, { signal, onProgress }));
      this.describe(preview);
      this.show(preview.table, preview.draft);
      return preview.draft;
    } catch (error) {
      if (!signal.aborted) this.complain(error);
      return null;
    }
  }

  async finish(editing) {
    clearTimeout(this.timer);
    if (editing) {
      const draft = await this.preview();
      if (!draft) return;
      this.app.editor.open(draft, true);
    } else {
      try {
        await this.app.run(await this.request());
        this.app.editor.dialog.close();
      } catch (error) {
        if (error.message === "Cancelled.") this.preview();
        else this.complain(error);
        return;
      }
    }
    this.dialog.close();
  }
}
