// The listing, with the current line and the line that called its procedure marked.
import { element, part, reveal } from "../dom.js";

export class Pseudocode {
  constructor({ root }) {
    this.listing = part(root, "listing");
    this.caller = part(root, "caller");
  }

  line(id) {
    return this.listing.querySelector(`[data-line="${id}"]`);
  }

  show({ story, snapshot }) {
    const key = `${story.line} ${snapshot.phase?.line}`;
    if (key === this.key) return;
    this.key = key;
    for (const marked of this.listing.querySelectorAll(".calling, [aria-current]")) {
      marked.className = "";
      marked.removeAttribute("aria-current");
    }
    const current = this.line(story.line);
    const section = current?.closest("section") ?? this.listing.firstChild;
    const called = /Edmonds/.test(section.dataset.procedure);
    current?.setAttribute("aria-current", "step");
    this.caller.hidden = !called;
    if (called) {
      const calling = this.line(snapshot.phase.line);
      calling.className = "calling";
      const copy = calling.cloneNode(true).childNodes;
      this.caller.replaceChildren(
        element("strong", {}, `${calling.closest("section").dataset.procedure} ↳ `),
        ...copy,
      );
    }
    if (section !== this.section) this.listing.scrollTop = section.offsetTop;
    this.section = section;
    if (current) reveal(this.listing, current);
  }
}
