// The Share sheet. `host` adds what needs the app: the link, the page and the trace.
import { element, part } from "./dom.js";
import { toPng, toSvg } from "./picture.js";

export class Share {
  constructor(root, { data, host, stage, lecture, cursor }) {
    Object.assign(this, { data, host, stage, lecture, cursor });
    this.sheet = part(root, "share");
    this.field = part(root, "link");
    this.message = part(root, "share-message");
    const [answer, scales] = [!data.omitted, data.storyboard?.length];
    const met = { app: host, server: host?.binds, stage, answer, scales };
    for (const need in met) {
      for (const needy of root.querySelectorAll(`[data-needs-${need}]`))
        needy.hidden ||= !met[need];
    }
    this.field.addEventListener("focus", () => this.field.select());
    part(root, "share-elsewhere").hidden = Boolean(met.server || !stage);
    [this.level, this.first, this.last] = ["level", "first", "last"].map((name) =>
      part(root, `lecture-${name}`),
    );
    this.level.addEventListener("change", () => this.offerAllSteps());
    this.cancel = part(root, "share-cancel");
    this.cancel.addEventListener("click", () => this.work.abort());
    this.sheet.addEventListener("close", () => this.work?.abort());
  }

  offerAllSteps() {
    const { run } = this.cursor;
    [this.first.value, this.last.value] = [1, run.indexAt(this.level.value, run.length) + 1];
  }

  /** `levels` are the options of the menu that says what a step is. */
  open(levels = []) {
    if (levels.length && this.offered !== this.cursor.level) {
      this.level.replaceChildren(
        ...levels.map(({ text, value }) => new Option(`by ${text}`, value)),
      );
      this.level.value = this.offered = this.cursor.level;
      this.offerAllSteps();
    }
    this.field.value = this.host?.link() ?? "";
    const tooLarge = this.host && !this.field.value;
    this.message.textContent = tooLarge
      ? "This graph is too large for a link. Send the instance."
      : "";
    this.sheet.showModal();
    if (this.host) this.sheet.querySelector(".primary").focus();
  }

  async copyLink() {
    this.field.select();
    try {
      await navigator.clipboard.writeText(this.field.value);
      this.message.textContent = "Copied.";
    } catch {
      // A page served over plain HTTP to a class has no clipboard API.
      this.message.textContent = document.execCommand("copy") ? "Copied." : "Press Ctrl+C to copy.";
    }
  }

  contents(file) {
    const { stage, data } = this;
    if (file in data.downloads) return data.downloads[file];
    const [what, kind] = file.split(".");
    if (what === "storyboard") return this.lecture.storyboard({ kind });
    if (["pdf", "gif"].includes(kind)) return this.bind(kind);
    if (what !== "picture") return this.host.contents(file);
    stage.draw(); // ends any motion
    return kind === "svg" ? toSvg(stage.svg) : toPng(toSvg(stage.svg));
  }

  /** The frames are drawn here, and the server makes them one file. */
  async bind(kind) {
    const typed = [this.first, this.last].map(({ value }) => value.trim());
    if (!typed.every((text) => /^\d*$/.test(text))) throw new Error("A step is a whole number.");
    const [first, last] = typed.map((text) => (text ? Number(text) : null));
    const order = { kind, level: this.level.value, first, last, speed: this.stage.motion.speed };
    this.work = new AbortController();
    const { signal } = this.work;
    const onProgress = (text) => {
      this.message.textContent = `${text}…`;
    };
    this.cancel.hidden = false;
    try {
      const frames = await this.lecture.frames(order, onProgress, signal);
      const file = await this.host.bind({ want: kind, frames }, { signal, onProgress });
      this.message.textContent = "Saved.";
      return file;
    } catch (error) {
      throw signal.aborted ? new Error("Cancelled.") : error;
    } finally {
      this.cancel.hidden = true;
    }
  }

  async save(file) {
    if (!this.cancel.hidden) return; // one long job at a time
    this.message.textContent = "";
    try {
      const contents = await this.contents(file);
      const stem = this.data.name.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
      const href = URL.createObjectURL(new Blob([contents]));
      element("a", { href, download: `${stem.slice(0, 60) || "ffactor"}-${file}` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    } catch (error) {
      this.message.textContent = error.message;
    }
  }
}
