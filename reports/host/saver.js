// Keeping the page and the server in step: sending the queue, one request at a time.

import { call } from "./requests.js";

const PAUSE = 700; // milliseconds from a change to its save
const RETRY = 3000;
const BATCH = 40_000; // characters, which keeps a request within the server's limit

export class Saver {
  #queue;
  #page;
  #timer = null;
  #turn = Promise.resolve();
  #late = ""; // the lateness that the student has agreed to
  #refused = new Map(); // why the server will not take a label's answer
  work;
  trouble = "";
  closed;

  /** `page.show()` redraws. `page.mayBeLate(warning)` gives true, false, or null for no choice. */
  constructor(queue, work, closed, page) {
    this.#queue = queue;
    this.#page = page;
    this.closed = closed;
    this.work = work;
    this.#take(work);
  }

  saved(label) {
    return Object.hasOwn(this.work.answers, label) ? this.work.answers[label] : "";
  }

  /** What belongs in the box. */
  value(label) {
    return (this.closed ? null : this.#queue.get(label)?.typed) ?? this.saved(label);
  }

  /** Why some typing is stuck, if it is. */
  obstacle(label) {
    const entry = this.#queue.get(label);
    if (!entry) return null;
    if (this.closed) return { kind: "closed", typed: entry.typed };
    if (!entry.over.includes(this.saved(label))) return { kind: "conflict", saved: this.saved(label) };
    return this.#refused.has(label) ? { kind: "refused", why: this.#refused.get(label) } : null;
  }

  change(label, typed) {
    this.#queue.put(label, typed, this.saved(label));
    this.#refused.delete(label);
    this.#sendIn(PAUSE);
    this.#page.show();
  }

  settle(label, keepMine) {
    if (keepMine) this.#queue.rebase(label, this.saved(label));
    else this.#queue.drop(label);
    this.#sendIn(0);
    this.#page.show();
  }

  /** Send all that can be sent. `isLeaving` lets the request outlive the page. */
  flush(isLeaving = false) {
    return this.#inTurn(() => this.#send(isLeaving));
  }

  /** Learn what was saved elsewhere. */
  refresh() {
    return this.#inTurn(async () => {
      const { status, data } = await call("answers");
      if (status === 200) this.#take(data);
      await this.#send(false);
    });
  }

  handIn() {
    return this.#inTurn(async () => {
      await this.#send(false);
      if (this.#queue.labels.length && !this.closed) {
        return { status: 0, data: { detail: "Some of your typing is not saved yet." } };
      }
      return this.#post("hand-in", {});
    });
  }

  upload(file) {
    return this.#inTurn(async () => {
      await this.#send(false);
      return this.#post("workbook", file, { patience: 180_000 });
    });
  }

  #inTurn(job) {
    const done = this.#turn.then(job).finally(() => this.#page.show());
    this.#turn = done.catch(() => {});
    return done;
  }

  #sendIn(wait) {
    this.#timer ??= setTimeout(() => {
      this.#timer = null;
      this.flush();
    }, wait);
  }

  async #post(path, body, options) {
    const reply = await call(`${path}?late=${encodeURIComponent(this.#late)}`, body, options);
    if (reply.status === 200) this.#take(reply.data);
    if (reply.status !== 409) return reply;
    const isAgreed = await this.#page.mayBeLate(reply.data.detail);
    if (!isAgreed) return { ...reply, isDeclined: isAgreed === false };
    this.#late = reply.data.late;
    return this.#post(path, body, options);
  }

  async #send(isLeaving) {
    let isSingly = false; // to find which answer was refused
    for (let labels; (labels = this.#batch(isSingly)).length; ) {
      const answers = Object.fromEntries(labels.map((label) => [label, this.#queue.get(label).typed]));
      for (const label of labels) this.#queue.sending(label);
      const body = { answers, base: this.work.version };
      const { status, data, isDeclined } = await this.#post("answers", body, { keepalive: isLeaving });
      if (status === 422 || status === 413) {
        if (labels.length === 1) this.#refused.set(labels[0], data.detail);
        isSingly = true;
      } else if (isDeclined) {
        for (const label of this.#queue.labels) this.#queue.drop(label);
      } else if (status === 403) {
        this.closed = data.detail;
      } else if (status !== 200) {
        this.trouble = data.detail ?? "The server is not answering properly.";
        if (status !== 409) this.#sendIn(RETRY * (1 + Math.random()));
        return;
      } else if (labels.some((label) => this.#queue.get(label) && this.#queue.get(label).typed !== answers[label])) {
        this.#sendIn(PAUSE); // they are still typing
        break;
      }
    }
    this.trouble = "";
  }

  #batch(isSingly) {
    let size = 0;
    const ready = this.#queue.labels.filter((label) => !this.obstacle(label));
    return ready.filter((label, index) => {
      size += this.#queue.get(label).typed.length;
      return !index || (!isSingly && size <= BATCH);
    });
  }

  #take(work) {
    this.work = work;
    for (const label of this.#queue.labels) {
      const { typed, over } = this.#queue.get(label);
      if (typed === this.saved(label)) this.#queue.drop(label);
      else if (over.includes(this.saved(label))) this.#queue.rebase(label, this.saved(label));
    }
  }
}
