// The small form that opens beside the selected vertex or edge.
import { clamp } from "../../player/dom.js";

// Each gives the value to store, or throws what is wrong with it.
const READERS = {
  label(text, draft, index) {
    const label = text.trim();
    if (!label) throw new Error("A vertex needs a name.");
    if (draft.vertices.some((other, v) => v !== index && other.label === label)) {
      throw new Error(`Another vertex is called ${label}.`);
    }
    return label;
  },
  f: readDegree,
  weight(text) {
    const number = text.trim().replace("−", "-");
    const [, sign, whole, rest] = /^([+-]?)(?=\.?\d)(\d*)(\.\d*)?$/.exec(number) ?? [];
    if (whole === undefined) throw new Error("A weight is a number, like 7, -2 or 0.25.");
    return `${sign === "-" ? "-" : ""}${BigInt(whole)}${rest?.length > 1 ? rest : ""}`;
  },
};

export function readDegree(text) {
  if (!/^\s*\d+\s*$/.test(text)) throw new Error("f is a whole number, 0 or more.");
  return String(BigInt(text));
}

export class Form {
  constructor(form, editor) {
    this.form = form;
    this.editor = editor;
    this.complaint = form.querySelector("[role=alert]");
    form.addEventListener("input", ({ target }) => this.read(target));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (!this.complaint.textContent) editor.deselect();
    });
  }

  subject(draft) {
    const { kind, index } = this.editor.selected;
    return (kind === "vertex" ? draft.vertices : draft.edges)[index];
  }

  read(input) {
    const { editor } = this;
    try {
      const value = READERS[input.name](input.value, editor.draft, editor.selected.index);
      [input.ariaInvalid, this.complaint.textContent] = [false, ""];
      const edit = (draft) => Object.assign(this.subject(draft), { [input.name]: value });
      editor.change(edit, editor.selected);
    } catch (error) {
      [input.ariaInvalid, this.complaint.textContent] = [true, error.message];
    }
  }

  show(focus) {
    const { form, editor } = this;
    form.hidden = !editor.selected;
    if (form.hidden) return;
    const subject = this.subject(editor.draft);
    this.complaint.textContent = "";
    for (const input of form.querySelectorAll("input")) {
      input.parentNode.hidden = !(input.name in subject);
      [input.value, input.ariaInvalid] = [subject[input.name] ?? "", false];
    }
    this.follow();
    form.elements[focus]?.focus();
    form.elements[focus]?.select();
  }

  /** Above its subject or below it, wherever it hides fewer vertices. */
  follow() {
    const { form, editor } = this;
    if (!editor.selected || form.hidden) return;
    const { canvas, draft } = editor;
    const [x, y] = canvas.locate(editor.selected);
    const [width, height] = [form.offsetWidth, form.offsetHeight];
    const corners = [y + 32, y - 32 - height].flatMap((top) =>
      [x - width / 2, x - 30, x + 30 - width].map((left) => [
        clamp(left, 4, canvas.camera.size[0] - width - 4),
        top,
      ]),
    );
    const points = draft.vertices.map((_, index) => canvas.locate({ kind: "vertex", index }));
    const cost = ([left, top]) =>
      top < 0 || top + height > canvas.camera.size[1]
        ? points.length
        : points.filter(
            ([a, b]) =>
              a > left - 20 && a < left + width + 20 && b > top - 20 && b < top + height + 20,
          ).length;
    const [left, top] = corners.reduce((best, corner) =>
      cost(corner) < cost(best) ? corner : best,
    );
    form.style.translate = `${left}px ${top}px`;
  }
}
