// The help sheet, and the definition that a glossary term opens.
import { clamp, part } from "./dom.js";

export class Help {
  constructor(root) {
    this.root = root;
    this.sheet = part(root, "help");
    this.definition = part(root, "definition");
    this.sheet.addEventListener("click", (event) => {
      const { left, right, top, bottom } = this.sheet.getBoundingClientRect();
      const { clientX: x, clientY: y } = event;
      const outside = x < left || x > right || y < top || y > bottom;
      if (event.target === this.sheet && outside) this.sheet.close();
    });
  }

  open(atGlossary = false) {
    this.definition.hidePopover();
    this.sheet.showModal();
    this.sheet.scrollTop = atGlossary ? part(this.root, "glossary-heading").offsetTop - 12 : 0;
  }

  define(link) {
    const entries = [...part(this.root, "glossary").children];
    const entry = entries.find((candidate) => candidate.dataset.entry === link.dataset.term);
    if (this.sheet.open) {
      for (const other of entries) other.classList.toggle("sought", other === entry);
      entry.scrollIntoView({ block: "center" });
      return;
    }
    const { definition } = this;
    const chained = definition.contains(link);
    const anchor = link.getBoundingClientRect();
    definition.firstChild.replaceChildren(entry.cloneNode(true));
    if (chained) return;
    definition.showPopover({ source: link });
    const { offsetWidth: width, offsetHeight: height } = definition;
    const below = anchor.bottom + 8 + height < innerHeight;
    definition.style.left = `${clamp(anchor.left - 40, 8, innerWidth - width - 8)}px`;
    definition.style.top = `${below ? anchor.bottom + 8 : Math.max(8, anchor.top - height - 8)}px`;
  }
}
