// Play: take a step, wait for its motion and for a moment to read, and take the next.

const PAUSE = 900; // ms at normal speed

export class Playback {
  constructor(cursor, motion, onChange) {
    Object.assign(this, { cursor, motion, onChange });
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

  pause() {
    clearTimeout(this.timer);
    if (!this.playing) return;
    this.playing = false;
    this.onChange();
  }

  advance() {
    const { cursor, motion } = this;
    cursor.step(1);
    if (cursor.index === cursor.last || !this.playing) this.pause();
    else this.timer = setTimeout(() => this.advance(), motion.length + PAUSE / motion.speed);
  }
}
