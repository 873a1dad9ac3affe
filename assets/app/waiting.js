// The dialog that shows a request's progress, with a way to cancel. A quick one never shows it.

export class Waiting {
  constructor() {
    this.dialog = document.getElementById("waiting");
    this.pending = new Set();
    this.shown = null;
    this.dialog.addEventListener("close", () => this.dialog.open || this.shown?.abort());
  }

  /** `work` takes a `signal` and `onProgress`. */
  async for(work) {
    const { dialog } = this;
    const control = new AbortController();
    const onProgress = (text) => {
      document.getElementById("waiting-text").textContent = `${text}…`;
      if (this.shown !== control && !dialog.open) dialog.showModal();
      this.shown = control;
    };
    this.pending.add(control);
    try {
      return await work({ signal: control.signal, onProgress });
    } finally {
      this.pending.delete(control);
      if (this.shown === control) {
        this.shown = null;
        dialog.close();
      }
    }
  }

  cancel() {
    for (const control of this.pending) control.abort();
  }
}
