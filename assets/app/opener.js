// Open a graph from a file, a drop or a paste, and say what was read before running it.
import { element } from "../player/dom.js";
import { toBase64 } from "../player/picture.js";

const PAUSE = 350; // ms after typing

export class Opener {
  constructor(app) {
    this.app = app;
    this.dialog = document.getElementById("opener");
    this.form = this.dialog.querySelector("form");
    this.fields = this.form.elements;
    this.report = this.dialog.querySelector("[role=status]");
    this.file = null;
    this.fields.upload.addEventListener("change", () => this.take(this.fields.upload.files[0]));
    this.form.addEventListener("input", ({ target }) => {
      if (target === this.fields.upload) return;
      if (target === this.fields.text) this.file = null;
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
    if (!file && (!text.trim() || event.target.closest?.("input, textarea"))) return;
    event.preventDefault();
    const elsewhere = !document.querySelector("dialog[open]");
    if (elsewhere && this.app.player?.receive?.({ upload: file, text })) return;
    this.open();
    if (file) {
      this.take(file);
    } else {
      [this.file, this.fields.text.value] = [null, text];
      this.preview();
    }
  }

  take(file) {
    if (!file) return;
    this.file = file;
    this.fields.upload.value = "";
    this.preview();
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
    const { f, objective, weight, text } = this.fields;
    const { file } = this;
    const source = file ? await this.upload(file) : { text: text.value };
    return { ...source, f: f.value, objective: objective.value, weight: weight.value.trim() };
  }

  say(heading, notes = [], style = "") {
    this.report.className = `report ${style}`;
    const list = element("ul", {}, ...notes.map((note) => element("li", {}, note)));
    this.report.replaceChildren(element("strong", {}, heading), list);
  }

  /** Resolves to the graph as the editor holds it, or to null if it cannot be read. */
  async preview() {
    this.control?.abort();
    this.control = new AbortController();
    const { signal } = this.control;
    this.say("Reading…");
    try {
      const request = { ...(await this.request()), want: "draft" };
      const { draft, size, notes } = JSON.parse(await this.app.ask(request, { signal }));
      this.say(`${this.file?.name ?? "The text"} has ${size}.`, notes);
      return draft;
    } catch (error) {
      if (!signal.aborted) this.say(error.message, [], "error");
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
        this.say(error.message, [], "error");
        return;
      }
    }
    this.dialog.close();
  }
}
