// One item's box: what it holds as text, how that is being read, and why it is not saved.

import { element } from "../practice/dom.js";
import { Pad } from "../practice/pad.js";
import { fragment } from "../practice/requests.js";
import { LINK } from "./requests.js";

const PAUSE = 400; // milliseconds without typing before the answer is read
const DRAWN = "drawn:"; // the form is read by marking/sketches/wording.py
const SHAPES = { straight: "straight", up: "curved up", down: "curved down" };

// One at a time, so that they never take all of the browser's connections from a save.
let readings = Promise.resolve();

function drawingText(stretches) {
  const value = (each) => String(each).replace(/;| to /g, " ").trim() || "?";
  return `${DRAWN} ${stretches.map((s) => `${value(s.start)} to ${value(s.end)} ${SHAPES[s.shape]}`).join("; ")}`;
}

function drawingRows(text) {
  return text.slice(DRAWN.length).split(";").map((stretch) => {
    const [, start = "", end = "", words] = /^ ?(.*?) to (.*) (straight|curved up|curved down)$/.exec(stretch) ?? [];
    return { start, end, shape: Object.keys(SHAPES).find((name) => SHAPES[name] === words) ?? "straight" };
  });
}

export class Box {
  #root;
  #saver;
  #pad;
  #timer;
  #value = null;
  #obstacle = "null";

  constructor(root, saver) {
    this.label = root.dataset.label;
    this.#root = root;
    this.#saver = saver;
    for (const field of this.#fields) field.addEventListener("input", () => this.#changed(field.value));
    this.#onClick("[data-insert]", (button) => this.#insert(button.dataset.insert));
    this.#onClick("[data-way]", (button) => this.#showWay(button.dataset.way === "draw"));
    this.#onClick("[data-erase]", () => saver.change(this.label, ""));
    if (this.#find(".pad")) this.#pad = new Pad(this.#find(".pad"), null, () => this.#drawn());
  }

  show() {
    const value = this.#saver.value(this.label);
    if (value !== this.#value) this.#fill(value);
    const obstacle = this.#saver.obstacle(this.label);
    if (JSON.stringify(obstacle) === this.#obstacle) return;
    this.#obstacle = JSON.stringify(obstacle);
    this.#find(".unsaved").replaceChildren(...(obstacle ? [this.#note(obstacle)] : []));
  }

  get #fields() {
    return this.#root.querySelectorAll("[name]");
  }

  #find(selector) {
    return this.#root.querySelector(selector);
  }

  #onClick(selector, action) {
    for (const button of this.#root.querySelectorAll(selector)) button.addEventListener("click", () => action(button));
  }

  #fill(value) {
    for (const field of this.#fields) if (field.type !== "radio") field.value = value;
    if (this.#pad) {
      this.#pad.show(value.startsWith(DRAWN) ? drawingRows(value) : []);
      if (value) this.#showWay(value.startsWith(DRAWN));
    }
    this.#hold(value, 0);
  }

  #changed(value) {
    this.#hold(value, PAUSE);
    this.#saver.change(this.label, value);
  }

  /** An empty pad takes away a drawing, but not a sketch that was chosen. */
  #drawn() {
    if (this.#pad.isBegun) this.#changed(drawingText(this.#pad.asTyped));
    else if (this.#value.startsWith(DRAWN)) this.#changed("");
  }

  #hold(value, wait) {
    this.#value = value;
    for (const field of this.#fields) if (field.type === "radio") field.checked = field.value === value;
    const chosen = this.#find(".chosen");
    if (chosen) {
      chosen.hidden = !value;
      chosen.firstElementChild.textContent = `Your answer: ${value.startsWith(DRAWN) ? "your drawing" : value}.`;
    }
    clearTimeout(this.#timer);
    if (this.#find(".reading")) this.#timer = setTimeout(() => (readings = readings.then(() => this.#read())), wait);
  }

  /** A reading that fails is left out: saving will report the trouble. */
  async #read() {
    const typed = this.#value;
    const body = { item: this.label, typed };
    const reading = typed.trim() && navigator.onLine ? await fragment(`${LINK}/reading`, body).catch(() => "") : "";
    if (typed === this.#value) this.#find(".reading").replaceChildren(reading);
  }

  #insert(symbol) {
    const [field] = this.#fields;
    const { selectionStart: start, selectionEnd: end } = field;
    const gap = /[\p{L}\d]$/u.test(field.value.slice(0, start)) ? " " : "";
    field.setRangeText(gap + symbol, start, end, "end");
    field.focus();
    this.#changed(field.value);
  }

  #showWay(isDrawn) {
    this.#find(".pad").hidden = !isDrawn;
    this.#find(".sketches").hidden = isDrawn;
    for (const button of this.#root.querySelectorAll("[data-way]")) {
      button.setAttribute("aria-pressed", (button.dataset.way === "draw") === isDrawn);
    }
  }

  #note({ kind, typed, saved, why }) {
    const note = (...children) => element("div", { class: "notice fault" }, ...children);
    if (kind === "closed") return note(typed ? `You typed “${typed}”, but it was not saved.` : "You emptied this box, but that was not saved.");
    if (kind === "refused") return note(`Not saved. ${why}`);
    const choice = (words, keepMine) => {
      const button = element("button", { type: "button" }, words);
      button.addEventListener("click", () => this.#saver.settle(this.label, keepMine));
      return button;
    };
    return note(
      `This box was ${saved ? `saved as “${saved}”` : "emptied"} from somewhere else. That stands until you choose.`,
      element("div", { class: "actions" }, choice("Save what is here", true), choice("Use the other", false)),
    );
  }
}
