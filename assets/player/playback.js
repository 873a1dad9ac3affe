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

  /** Play the frames of the current step, and then return to it. Each frame shows itself. */
  unroll(frames) {
    const { level, end } = this.cursor;
    this.pause();
    Object.assign(this, { playing: true, unrolled: { frames, level, end } });
    this.advance();
    this.onChange();
  }

  pause() {
    clearTimeout(this.timer);
    this.countdown?.cancel();
    this.unrolled = null;
    if (!this.playing) return;
    this.playing = false;
    this.onChange();
  }

  advance() {
    const { cursor, unrolled } = this;
    if (unrolled?.frames.length) {
      unrolled.frames.shift()();
      this.wait();
      return;
    }
    if (unrolled) {
      this.pause();
      cursor.set(unrolled.level, unrolled.end);
      cursor.onMove(false); // also if only interludes were shown, and it never left
      return;
    }
    cursor.step(1);
    if (cursor.index === cursor.last || !this.playing) this.pause();
    else this.wait();
  }

  wait() {
    const { stage } = this;
    // Within one step, the same words come again and again, and only their numbers need a look.
    const template = String(stage.scene.story.text.map((words) => words.phrase ?? words[0]));
    const reading =
      this.unrolled && template === this.template ? 3 * GLANCE : readingTime(this.words());
    this.template = template;
    const { speed } = stage.motion;
    const time = Math.max(stage.busyFor + GLANCE / speed, reading / speed);
    this.countdown?.cancel();
    this.countdown = this.bar.animate({ scale: ["0 1", "1 1"] }, time);
    this.timer = setTimeout(() => this.advance(), time);
  }
}
