// Play: take a step, wait for its motion and for its words to be read, and take the next.

const GLANCE = 700; // ms to look at the picture, at normal speed
const WORD = 250; // 240 words a minute

/** In milliseconds, at normal speed. A lone sign such as = is no word. */
export function readingTime(text) {
  return GLANCE + WORD * text.split(/\s+/).filter((word) => /[\p{L}\p{N}]/u.test(word)).length;
}

export class Playback {
  /** `words()` is the text on show, and `bar` runs out as the next step comes. */
  constructor({ cursor, stage, words, bar }, onChange) {
    Object.assign(this, { cursor, stage, words, bar, onChange });
    this.playing = false;
  }

  toggle() {
    if (this.playing) {
      this.pause();
      return;
    }
    const { cursor } = this;
    if (cursor.index === cursor.last) cursor.seek(0);
    this.playing = true;
    this.advance();
  }

  /** Play the events of the current step one by one, and stop at its end. */
  unroll() {
    const { cursor } = this;
    const [level, { toldFrom, end }] = [cursor.level, cursor];
    this.pause();
    Object.assign(this, { playing: true, until: end });
    cursor.trail.push(level);
    cursor.seek(toldFrom + 1, "event", true);
    this.wait();
    this.onChange();
  }

  pause() {
    clearTimeout(this.timer);
    this.countdown?.cancel();
    this.until = null;
    if (!this.playing) return;
    this.playing = false;
    this.onChange();
  }

  advance() {
    const { cursor } = this;
    if (this.until && cursor.end >= this.until) {
      this.pause();
      cursor.seek(cursor.end, cursor.trail.pop());
      return;
    }
    cursor.step(1);
    if (cursor.index === cursor.last || !this.playing) this.pause();
    else this.wait();
  }

  wait() {
    const { stage, cursor } = this;
    // Within one step, the same words come again and again, and only their numbers need a look.
    const template = String(cursor.story.text.map(([number]) => number));
    const reading =
      this.until && template === this.template ? 2 * GLANCE : readingTime(this.words());
    this.template = template;
    const { speed } = stage.motion;
    const time = Math.max(stage.busyFor + GLANCE / speed, reading / speed);
    this.countdown?.cancel();
    this.countdown = this.bar.animate({ scale: ["0 1", "1 1"] }, time);
    this.timer = setTimeout(() => this.advance(), time);
  }
}
