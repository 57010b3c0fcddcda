// Typing that the server has not yet acknowledged. It is kept in the browser until it has.
//
// An entry has what was `typed`, and `over`: each value that it may safely replace. Those are what
// the box held when the typing began, and what has been sent since, whose replies may be lost.
// If the server holds anything else, it came from another tab or device, and the student chooses.

const REMEMBERED = 20;

export class Queue {
  #prefix;
  #entries = new Map();
  #written = new Map();
  isDurable = true;

  constructor(key, labels) {
    this.#prefix = `marker-host:${key}:`;
    for (const label of labels) {
      const text = this.#stored((storage) => storage.getItem(this.#prefix + label));
      const entry = text && this.#stored(() => JSON.parse(text));
      if (typeof entry?.typed !== "string" || !Array.isArray(entry.over)) continue;
      this.#entries.set(label, entry);
      this.#written.set(label, text);
    }
  }

  get labels() {
    return [...this.#entries.keys()];
  }

  get(label) {
    return this.#entries.get(label);
  }

  put(label, typed, saved) {
    this.#keep(label, { typed, over: this.get(label)?.over ?? [saved] });
  }

  /** Note that the typing is being sent. The first of `over` outlasts any number of tries. */
  sending(label) {
    const { typed, over: [saved, ...sent] } = this.get(label);
    this.#keep(label, { typed, over: [saved, ...sent.filter((each) => each !== typed).slice(-REMEMBERED), typed] });
  }

  /** The server holds `saved`, and the typing is to replace it. */
  rebase(label, saved) {
    const { typed, over } = this.get(label);
    this.#keep(label, { typed, over: [saved, ...over.slice(over.lastIndexOf(saved) + 1)] });
  }

  drop(label) {
    this.#entries.delete(label);
    this.#stored((storage) => {
      const key = this.#prefix + label;
      if (storage.getItem(key) === this.#written.get(label)) storage.removeItem(key); // else another tab's
    });
  }

  #keep(label, entry) {
    const text = JSON.stringify(entry);
    this.#entries.set(label, entry);
    this.#written.set(label, text);
    this.#stored((storage) => storage.setItem(this.#prefix + label, text));
  }

  #stored(use) {
    try {
      return use(localStorage);
    } catch {
      this.isDurable = false;
      return null;
    }
  }
}
