// One item's answer: its box, how it is being read, its marks, and the help asked for.

import { element, reachScrollers } from "./dom.js";
import { remedy } from "./leads.js";
import { Pad } from "./pad.js";
import { fragment, request } from "./requests.js";

const PAUSE = 180; // milliseconds without typing before the answer is read

export class Answer {
  #root;
  #page;
  #pad;
  #timer;
  #helped = 0; // the hint is 1, and each step one more
  #isWorked = false;

  constructor(root, page) {
    this.id = root.dataset.item;
    this.#root = root;
    this.#page = page;
    this.#restore();
    for (const field of this.#fields) field.addEventListener("input", () => this.#typed(field));
    this.#onClick("[data-insert]", (button) => this.#insert(button.dataset.insert));
    this.#onClick("[data-way]", (button) => this.#chooseWay(button.dataset.way));
    this.#onClick("[data-help]", (button) => this.#help(button));
    this.#onClick("[data-compare]", () => this.#compare());
    this.#onClick("[data-overlay]", () => this.#overlay());
    this.#find(".points")?.addEventListener("change", page.reporting(() => this.#ticked()));
  }

  /** Put this answer in the body of a request for marks. */
  addTo(script) {
    const { answers, ticks } = this.#attempt;
    if (this.#isDrawn) {
      if (this.#pad.isBegun) script.drawings[this.id] = this.#pad.outline();
    } else {
      script.answers[this.id] = answers[this.id] ?? "";
    }
    if (ticks[this.id]) script.ticks[this.id] = ticks[this.id];
  }

  showResult() {
    const result = this.#attempt.results[this.id];
    const isShown = result && result.status !== "blank";
    this.#root.dataset.status = isShown ? result.status : "";
    this.#find(".outcome").replaceChildren(...(isShown ? [...this.#outcome(result), ...remedy(result)] : []));
    if (this.#pad) this.#find("[data-overlay]").hidden = !(isShown && this.#isDrawn);
  }

  get #attempt() {
    return this.#page.attempt;
  }

  get #fields() {
    return this.#root.querySelectorAll("[name]");
  }

  get #isDrawn() {
    return Boolean(this.#pad) && this.#attempt.ways[this.id] !== "choose";
  }

  #find(selector) {
    return this.#root.querySelector(selector);
  }

  #address(what) {
    return `${this.#page.address}/${what}/${encodeURIComponent(this.id)}`;
  }

  #onClick(selector, action) {
    for (const button of this.#root.querySelectorAll(selector)) {
      button.addEventListener("click", this.#page.reporting(() => action(button)));
    }
  }

  #restore() {
    const { answers, drawings, ticks } = this.#attempt;
    for (const field of this.#fields) {
      if (field.type === "radio") field.checked = field.value === answers[this.id];
      else field.value = answers[this.id] ?? field.value;
      // Something may have been entered while this script was still on its way.
      if (field.type !== "radio" && field.value) answers[this.id] = field.value;
    }
    if (this.#find(".pad")) {
      this.#pad = new Pad(this.#find(".pad"), drawings[this.id], (stretches) => {
        drawings[this.id] = stretches;
        this.#changed();
      });
      this.#showWay();
    }
    if (answers[this.id]) this.#read();
    if (ticks[this.id]) this.#page.reporting(() => this.#showPoints())();
    this.showResult();
  }

  #changed() {
    delete this.#attempt.results[this.id];
    this.showResult();
    this.#page.edited();
  }

  #typed(field) {
    this.#attempt.answers[this.id] = field.value;
    this.#changed();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#read(), PAUSE);
  }

  async #read() {
    const place = this.#find(".reading");
    if (!place) return;
    const typed = this.#attempt.answers[this.id];
    // A reading that fails is left out: checking will report the trouble.
    const reading = await fragment(this.#address("reading"), { typed }).catch(() => "");
    if (typed === this.#attempt.answers[this.id]) place.replaceChildren(reading);
  }

  #insert(symbol) {
    const [field] = this.#fields;
    const { selectionStart: start, selectionEnd: end } = field;
    const gap = /[\p{L}\d]$/u.test(field.value.slice(0, start)) ? " " : "";
    field.setRangeText(gap + symbol, start, end, "end");
    field.focus();
    this.#typed(field);
  }

  #outcome({ status, marks, out_of: outOf, reason, notes = [] }) {
    const verdict = this.#page.verdicts[status];
    const earned = marks === null ? "" : `, ${Number(marks.toFixed(2))} of ${Number(outOf.toFixed(2))}`;
    const line = element(
      "p", {},
      element("span", { class: `verdict ${status}` }, `${verdict}${earned}.`),
      reason === `${verdict}.` ? "" : ` ${reason}`,
    );
    const list = element("ul", {}, ...notes.map((note) => element("li", {}, note)));
    return notes.length ? [line, list] : [line];
  }

  #chooseWay(way) {
    this.#attempt.ways[this.id] = way;
    this.#showWay();
    this.#changed();
  }

  #showWay() {
    this.#find(".pad").hidden = !this.#isDrawn;
    this.#find(".sketches").hidden = this.#isDrawn;
    for (const button of this.#root.querySelectorAll("[data-way]")) {
      button.setAttribute("aria-pressed", (button.dataset.way === "draw") === this.#isDrawn);
    }
  }

  #sawAnswer() {
    this.#attempt.seen[this.id] = true;
    this.#page.save();
  }

  /** A hint; then each step of the working; then the whole solution. */
  async #help(button) {
    if (this.#isWorked) return this.#page.showSolution();
    const helped = this.#helped;
    const help = await fragment(helped ? `${this.#address("step")}/${helped}` : this.#address("hint"));
    if (helped !== this.#helped) return; // pressed twice
    this.#helped += 1;
    this.#isWorked = Boolean(help.querySelector("[data-last]"));
    if (this.#isWorked) this.#sawAnswer();
    this.#find(".help").append(help);
    reachScrollers(this.#root);
    button.textContent = this.#isWorked ? "Full solution" : "Next step";
  }

  async #overlay() {
    const reply = await request(this.#address("overlay"), this.#page.script());
    this.#pad.overlay(await reply.json());
    this.#sawAnswer();
  }

  async #compare() {
    await this.#showPoints();
    this.#find(".points input").focus();
    await this.#ticked();
  }

  async #showPoints() {
    const typed = this.#attempt.answers[this.id] ?? "";
    this.#find(".points").replaceChildren(await fragment(this.#address("points"), { typed }));
    this.#find("[data-compare]").hidden = true;
    for (const box of this.#root.querySelectorAll(".points input")) {
      box.checked = this.#attempt.ticks[this.id]?.includes(Number(box.value));
    }
  }

  #ticked() {
    const boxes = [...this.#root.querySelectorAll(".points input:checked")];
    this.#attempt.ticks[this.id] = boxes.map((box) => Number(box.value));
    this.#page.edited();
    return this.#page.check();
  }
}
