// Open a graph from a file, a drop or a paste, and say what was read before running it.
import { element } from "../player/dom.js";
import { toBase64 } from "../player/picture.js";

const PAUSE = 350; // ms after typing
const SHOWN = 6; // lines of a file that cannot be read
const SLOW =
  "It is too large to step through. “Fastest method” skips the charts, and saves most of the wait.";
const EDITABLE = 1e6; // bytes

export class Opener {
  constructor(app) {
    this.app = app;
    this.dialog = document.getElementById("opener");
    this.form = this.dialog.querySelector("form");
    this.fields = this.form.elements;
    this.report = this.dialog.querySelector("[role=status]");
    this.file = null;
    this.read = false; // whether the source has been previewed
    this.fields.upload.addEventListener("change", () => this.take(this.fields.upload.files[0]));
    this.form.addEventListener("input", ({ target }) => {
      if (target === this.fields.upload) return;
      if (target === this.fields.text && (this.file || !target.value)) this.replace(null);
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.preview(), PAUSE);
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
      this.preview();
    }
  }

  take(file) {
    if (!file) return;
    this.replace(file);
    this.fields.upload.value = "";
    this.preview().then(() => this.report.scrollIntoView({ block: "nearest" })); // on a phone
  }

  /** What was said of how to read one file would misread the next. */
  replace(file) {
    for (const field of this.read ? this.form.querySelectorAll("[data-reading]") : []) {
      Object.assign(field, field.type === "checkbox" ? { checked: false } : { value: "" });
    }
    [this.file, this.read] = [file, false];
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

  /** A button that sets a field, and reads the source again. */
  offer(text, field, value) {
    const button = element("button", { type: "button" }, text);
    button.addEventListener("click", () => {
      field.value = value;
      field.focus();
      this.preview();
    });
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
      ...offers.map((its) => this.offer(`Ask for ${this.goal(its)}`, this.fields.objective, its)),
      ...(slow ? [element("p", { class: "doubt" }, SLOW)] : []),
      element("ul", {}, ...ordered.map(noted)),
      ...(first.length ? [element("table", {}, ...rows)] : []),
      ...(more === "0" ? [] : [element("p", { class: "quiet" }, `and ${more} more`)]),
    ]);
  }

  goal(objective) {
    return [...this.fields.objective.options].find(({ value }) => value === objective).text;
  }

  async complain({ message, readings = [] }) {
    const { file, fields } = this;
    const offer = ([format, description]) =>
      format
        ? this.offer(`Read it as ${description}`, fields.format, format)
        : element("p", {}, `Or ${description}.`);
    const shown = element("div", { class: "excerpt" });
    this.say(message, [...readings.map(offer), shown], readings.length ? "" : "error");
    const text = file && file.size <= EDITABLE ? await file.text() : "";
    if (!text || /[\0\ufffd]/.test(text)) return;
    // The lines that the message is about. A paste shows them anyway.
    const from = Math.max(0, (message.match(/line (\d+)/)?.[1] ?? 0) - SHOWN / 2);
    const lines = text.split(/\r\n?|\n/).slice(from, from + SHOWN);
    const numbered = lines.map((line, k) => `${String(from + k + 1).padStart(3)}  ${line}`);
    const correct = this.offer("Correct its text here", fields.text, text);
    correct.addEventListener("click", () => Object.assign(this, { file: null }), { capture: true });
    shown.append(element("pre", {}, numbered.join("\n")), correct);
  }

  /** Resolves to the graph as the editor holds it, or to null if it cannot be read. */
  async preview() {
    this.control?.abort();
    this.control = new AbortController();
    const { signal } = this.control;
    this.read = Boolean(this.file || this.fields.text.value.trim());
    if (!this.read) {
      this.say("Choose a file, or paste a graph.");
      return null;
    }
    const onProgress = (text) => this.say(`${text}…`);
    onProgress("Reading");
    try {
      const request = { ...(await this.request()), want: "draft" };
      const preview = JSON.parse(await this.app.ask(request, { signal, onProgress }));
      this.describe(preview);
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
