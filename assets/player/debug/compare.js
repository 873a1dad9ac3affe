// This run beside another of the same graph, by what each had to do.
import { element, part } from "../dom.js";

export class Compare {
  constructor(box, { writer, host, draft, own }) {
    Object.assign(this, { box, host, effort: own.effort });
    part(box, "compare-how").append(writer.phrase("compare"));
    part(box, "compare-note").append(writer.phrase("compare_note"));
    [this.method, this.c] = ["rival-method", "rival-c"].map((name) => part(box, name));
    this.method.value = own.scaleEnds.length ? "blowup" : "scaling";
    this.c.value = own.scaleEnds.length && draft.c === "paper" ? "4" : "paper";
    this.method.addEventListener("change", () => this.show());
    this.commands = {
      compare: () => this.attempt(async (rival) => this.tabulate(await this.host.effort(rival))),
      switch: () => this.attempt((rival) => this.host.rerun(rival, "speed")),
    };
    this.tabulate(null);
  }

  async attempt(action) {
    const complaint = part(this.box, "compare-error");
    complaint.textContent = "";
    try {
      await action({
        method: this.method.value,
        ...(!this.c.parentNode.hidden && { c: this.c.value.trim() || "paper", order: "" }),
        omit: "",
      });
    } catch (error) {
      complaint.textContent = error.message;
    }
  }

  tabulate(rival) {
    const runs = [this.effort, ...(rival ? [rival] : [])];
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
    part(this.box, "efforts").replaceChildren(
      element("thead", {}, element("tr", {}, element("td"), ...headings)),
      element("tbody", {}, ...Object.keys(this.effort.counts).map(row)),
    );
    if (rival) part(this.box, "efforts").scrollIntoView({ block: "nearest" });
  }

  show() {
    this.c.parentNode.hidden = this.method.value !== "scaling";
  }
}
