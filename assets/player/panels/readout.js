// The arithmetic of the edge or vertex that is pointed at. It takes the legend's place, so that
// it hides none of the numbers that it speaks of.
import { arithmetic } from "../arithmetic.js";

export class Readout {
  constructor(box) {
    this.box = box;
  }

  show(frame) {
    const { box } = this;
    const { writer, scene, pointed, selected, interlude } = frame;
    // A finger cannot hover, and in these places a tap does not open the inspector.
    const tapped = (scene.proof || interlude?.holdsStage) && !pointed.length && selected;
    const subject = pointed.length === 1 ? pointed[0] : tapped;
    const phrases = subject ? arithmetic(frame, subject) : [];
    box.hidden = !phrases.length;
    box.replaceChildren(writer.sentences(phrases));
  }
}
