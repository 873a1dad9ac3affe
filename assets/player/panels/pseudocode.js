// The listing, with the current line and the line that called its procedure marked.

import { element, part, reveal } from "../dom.js";
import { definePanel } from "../model/registry.js";

class Pseudocode {
  constructor(box) {
    this.listing = part(box, "listing");
    this.caller = part(box, "caller");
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
    const calling = current && this.line(snapshot.phase?.line);
    const called = calling && calling.closest("section") !== section;
    current?.setAttribute("aria-current", "step");
    this.caller.hidden = !called;
    if (called) {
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

definePanel({
  name: "pseudocode",
  title: "Code",
  activities: ["lessons", "watch", "play", "predict", "debug"],
  create: (box) => new Pseudocode(box),
});
