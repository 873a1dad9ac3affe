// Requests are answered by Python in a worker, which is loaded for the first of them.

const HEARTBEAT = 400; // ms; a quicker request reports no progress
const GRACE = 1500; // ms that an unwanted run may still take, as stopping it means starting anew

export class Python {
  /** `files` has each runtime file's address and size, and `seconds` is the limit on a run. */
  constructor(files, seconds) {
    Object.assign(this, { files, seconds, waiting: [] });
    this.stop();
  }

  send(body, hear, signal) {
    return new Promise((resolve) => {
      const beat = setInterval(() => hear(`progress\t${this.status}`), HEARTBEAT);
      const end = (line) => {
        clearInterval(beat);
        hear(line);
        resolve();
      };
      const job = { body, end };
      this.waiting.push(job);
      signal?.addEventListener("abort", () => this.drop(job));
      if (signal?.aborted) this.drop(job);
      this.next();
    });
  }

  /** A download goes on, as the next request will want it. */
  drop(job) {
    job.end("error\tcancelled");
    this.waiting = this.waiting.filter((other) => other !== job);
    if (job === this.running) this.allow(GRACE);
  }

  next() {
    if (this.running || !this.waiting.length) return;
    if (!this.worker) this.start();
    if (!this.ready) return;
    this.running = this.waiting.shift();
    this.status = "Working";
    this.worker.postMessage(this.running.body);
    this.allow(1000 * this.seconds);
  }

  allow(milliseconds) {
    const why = `the run passed the limit of ${this.seconds} seconds; an installed ffactor can go on`;
    clearTimeout(this.deadline);
    this.deadline = setTimeout(() => this.fail(why), milliseconds);
  }

  start() {
    this.status = "Loading Python into this browser";
    this.worker = new Worker(this.files["worker.js"].address, { type: "module" });
    this.worker.onerror = () =>
      this.fail("Python could not be downloaded; check the connection, and try again");
    this.worker.onmessage = ({ data: { status, ready, line, failed } }) => {
      this.status = status ?? this.status;
      this.ready ||= ready;
      if (line) {
        clearTimeout(this.deadline);
        this.running.end(line);
        this.running = null;
      }
      if (failed) this.fail(failed);
      else this.next();
    };
    this.worker.postMessage(this.files);
  }

  /** If Python never started, all who waited for it are told. */
  fail(why) {
    const jobs = this.running ? [this.running] : this.waiting.splice(0);
    for (const job of jobs) job.end(`error\t${why}`);
    this.stop();
    this.next();
  }

  stop() {
    clearTimeout(this.deadline);
    if (this.worker) Object.assign(this.worker, { onmessage: null, onerror: null }).terminate();
    Object.assign(this, { worker: null, ready: false, running: null });
  }
}
