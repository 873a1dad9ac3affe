// The Share sheet. `host` adds what needs the app: the link, the page and the trace.
import { element, part } from "./dom.js";
import { toPng, toSvg } from "./picture.js";

export class Share {
  constructor(root, { data, host, stage }) {
    Object.assign(this, { data, host, stage });
    this.sheet = part(root, "share");
    this.field = part(root, "link");
    this.message = part(root, "share-message");
    const met = { app: this.host, stage, answer: !data.omitted };
    for (const need in met) {
      for (const needy of root.querySelectorAll(`[data-needs-${need}]`))
        needy.hidden ||= !met[need];
    }
    this.field.addEventListener("focus", () => this.field.select());
  }

  open() {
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
    if (!file.startsWith("picture")) return this.host.contents(file);
    stage.draw(); // ends any motion
    return file.endsWith("svg") ? toSvg(stage.svg) : toPng(stage.svg);
  }

  async save(file) {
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
