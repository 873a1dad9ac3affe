// This run beside another of the same graph, by what each had to do.
import { element, part } from "../dom.js";

export class Compare {
  constructor({ root, data, options, writer }) {
    Object.assign(this, { root, data, host: options.host });
    part(root, "compare-how").append(writer.phrase("compare"));
    part(root, "compare-note").append(writer.phrase("compare_note"));
    [this.method, this.c] = ["rival-method", "rival-c"].map((name) => part(root, name));
    this.method.value = data.draft.method === "classical" ? "scaling" : "classical";
    this.c.value = data.draft.c;
    this.method.addEventListener("change", () => this.show());
    this.commands = {
      compare: () => this.attempt(async (rival) => this.tabulate(await this.host.effort(rival))),
      switch: () => this.attempt((rival) => this.host.rerun(rival, "speed")),
    };
    this.tabulate(null);
  }

  async attempt(action) {
    const complaint = part(this.root, "compare-error");
    complaint.textContent = "";
    try {
      await action({
        method: this.method.value,
        c: this.c.parentNode.hidden ? "" : this.c.value,
        omit: "",
      });
    } catch (error) {
      complaint.textContent = error.message;
    }
  }

  tabulate(rival) {
    const runs = [this.data.effort, ...(rival ? [rival] : [])];
    const row = (name) => {
      const counts = runs.map(({ counts }) => counts[name]);
      const fewer = (count) => count < Math.max(...counts) && name !== "Scales";
      const cell = (count) =>
        element(
          "td",
          {},
          element(fewer(count) ? "strong" : "span", {}, count.toLocaleString("en")),
        );
      return element("tr", {}, element("th", { scope: "row" }, name), ...counts.map(cell));
    };
    const headings = runs.map(({ name }) => element("th", { scope: "col" }, name));
    part(this.root, "efforts").replaceChildren(
      element("thead", {}, element("tr", {}, element("td"), ...headings)),
      element("tbody", {}, ...Object.keys(this.data.effort.counts).map(row)),
    );
  }

  show() {
    this.c.parentNode.hidden = this.method.value === "classical";
  }
}
