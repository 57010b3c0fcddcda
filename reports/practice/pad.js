// Drawing a shear or moment diagram: by pointer or touch on the picture, or by keys in its table.

import { Picture, roundUp } from "./pad-picture.js";

const SHAPES = ["straight", "up", "down"];
const SIDES = ["start", "end"];
const STEPS = 100; // from the beam to the edge of the pad
const LARGEST = 1e12;

/** A decimal or a fraction; null if it is empty, and NaN if it is anything else. */
function parsed(text) {
  const plain = text.replace(/[−–]/g, "-").trim();
  if (!plain) return null;
  const match = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(?: *\/ *(\d+\.?\d*))?$/i.exec(plain);
  const value = match ? Number(match[1]) / Number(match[2] ?? 1) : NaN;
  return Math.abs(value) <= LARGEST ? value : NaN;
}

function tidy(value) {
  return Number(value.toPrecision(10));
}

export class Pad {
  #root;
  #view;
  #rows;
  #picture;
  #reach;
  #onChange;
  #overlay = null;
  #pressed = null;
  #held = null;

  /** `saved` is what `onChange` was last given: the table's text, row by row. */
  constructor(root, saved, onChange) {
    this.#root = root;
    this.#view = JSON.parse(root.dataset.pad);
    this.#reach = this.#view.reach;
    this.#onChange = onChange;
    this.#rows = [...root.querySelectorAll("tbody tr")].map((row) => ({
      start: row.querySelector("[data-side=start]"),
      end: row.querySelector("[data-side=end]"),
      shape: row.querySelector("select"),
    }));
    if (saved?.length === this.#rows.length) this.#write(saved);
    const svg = root.querySelector("svg");
    this.#picture = new Picture(svg, this.#view);
    svg.addEventListener("pointerdown", (event) => this.#press(event));
    svg.addEventListener("pointermove", (event) => this.#drag(event));
    svg.addEventListener("pointercancel", () => this.#undo());
    // Not on a click: a browser sends none for a tap if what was touched has been redrawn.
    svg.addEventListener("pointerup", (event) => this.#bend(event));
    svg.addEventListener("lostpointercapture", () => this.#release());
    root.addEventListener("input", () => this.#changed());
    root.addEventListener("keydown", (event) => this.#nudge(event));
    root.addEventListener("focusin", () => this.#draw());
    root.querySelector("[data-zoom=in]").addEventListener("click", () => this.#zoom(0.39));
    root.querySelector("[data-zoom=out]").addEventListener("click", () => this.#zoom(1.5));
    root.querySelector("[data-clear]").addEventListener("click", () => this.#clear());
    svg.parentElement.addEventListener("scroll", () => this.#draw()); // the scale stays in view
    new ResizeObserver(() => this.#draw()).observe(svg.parentElement);
  }

  get isBegun() {
    return this.#rows.some((row) => row.start.value || row.end.value || row.shape.value !== "straight");
  }

  /** What is to be marked. A value that cannot be read is never taken for something else. */
  outline() {
    const unread = this.#root.querySelector("[aria-invalid=true]");
    if (unread) {
      unread.focus();
      throw new Error(`${unread.ariaLabel} needs a plain number, such as -12.5 or 3/8.`);
    }
    return this.#stretches();
  }

  /** The stretches as they stand, with the text of any value that cannot be read. */
  get asTyped() {
    return this.#stretches().map((stretch, index) => {
      const unread = SIDES.filter((side) => Number.isNaN(parsed(this.#rows[index][side].value)));
      return { ...stretch, ...Object.fromEntries(unread.map((side) => [side, this.#rows[index][side].value])) };
    });
  }

  /** Show a drawing that was made elsewhere. One that does not fit leaves the pad empty. */
  show(texts) {
    const fits = texts.length === this.#rows.length;
    this.#write(fits ? texts : this.#rows.map(() => ({ start: "", end: "", shape: "straight" })));
    this.#draw();
  }

  overlay(lines) {
    this.#overlay = lines;
    const key = this.#root.querySelector(".key");
    key.hidden = !lines;
    key.querySelector(".own").hidden = !lines?.own;
    if (lines) this.#reach = 0; // the answer is out, so the scale may as well fit it
    this.#draw();
  }

  /** A value that is not set follows the one across the point from it, or else is zero. */
  #stretches() {
    const set = (index, side) => {
      const value = parsed(this.#rows[index]?.[side].value ?? "");
      return Number.isNaN(value) ? null : value;
    };
    return this.#rows.map((row, index) => ({
      start: set(index, "start") ?? set(index - 1, "end") ?? 0,
      end: set(index, "end") ?? set(index + 1, "start") ?? 0,
      shape: row.shape.value,
    }));
  }

  #write(texts) {
    this.#rows.forEach((row, index) => {
      for (const name of Object.keys(row)) row[name].value = texts[index][name];
    });
  }

  #changed() {
    this.#draw();
    this.#onChange(this.#rows.map(({ start, end, shape }) => (
      { start: start.value, end: end.value, shape: shape.value })));
  }

  #draw() {
    const stretches = this.#stretches();
    const overlaid = [this.#overlay?.right, this.#overlay?.own].flatMap((line) => line?.points ?? []);
    const values = [...stretches.flatMap((s) => [s.start, s.end]), ...overlaid.map(([, v]) => v)];
    this.#reach = roundUp(Math.max(this.#reach, ...values.map(Math.abs)) || this.#view.reach);
    let active = this.#held;
    this.#rows.forEach((row, index) => {
      for (const side of SIDES) {
        row[side].placeholder = stretches[index][side];
        row[side].setAttribute("aria-invalid", Number.isNaN(parsed(row[side].value)));
        if (row[side] === document.activeElement) active ??= { index, side };
      }
    });
    this.#picture.draw(stretches, this.#reach, active, this.#overlay);
    const note = this.#root.querySelector(".sideways");
    if (note) note.hidden = !this.#picture.isTooWide;
  }

  #zoom(factor) {
    this.#reach = Math.min(LARGEST, Math.max(1 / LARGEST, this.#reach * factor));
    this.#draw();
  }

  #clear() {
    this.#write(this.#rows.map(() => ({ start: "", end: "", shape: "straight" })));
    this.#reach = this.#view.reach;
    this.overlay(null);
    this.#changed();
  }

  #press(event) {
    const handle = this.#picture.handleAt(event);
    this.#pressed = event.button ? null : handle;
    if (!this.#pressed || handle.side === "shape") return;
    event.preventDefault();
    this.#held = { ...handle, before: this.#rows[handle.index][handle.side].value };
    event.currentTarget.setPointerCapture(event.pointerId);
    this.#drag(event);
  }

  #bend(event) {
    const [pressed, under] = [this.#pressed, this.#picture.handleAt(event)];
    this.#pressed = null;
    if (pressed?.side !== "shape" || under?.side !== "shape" || under.index !== pressed.index) return;
    const { shape } = this.#rows[pressed.index];
    shape.value = SHAPES[(SHAPES.indexOf(shape.value) + 1) % SHAPES.length];
    this.#changed();
  }

  /** The touch turned out to be a swipe along the pad, and so sets nothing. */
  #undo() {
    if (!this.#held) return;
    const { index, side, before } = this.#held;
    this.#rows[index][side].value = before;
    this.#held = null;
    this.#changed();
  }

  #drag(event) {
    if (!this.#held) return;
    const { index, side } = this.#held;
    const across = this.#stretches()[side === "end" ? index + 1 : index - 1];
    const opposite = across?.[side === "end" ? "start" : "end"] ?? 0;
    const step = this.#reach / STEPS;
    const value = this.#picture.valueAt(event);
    // Zero, and the value across the point, draw the pointer to them.
    const near = [0, opposite].find((each) => Math.abs(each - value) < 1.6 * step);
    this.#rows[index][side].value = near ?? tidy(Math.round(value / step) * step);
    this.#changed();
  }

  #release() {
    this.#held = null;
    this.#draw();
  }

  /** The arrow keys move a dot up or down the page, and ten times as far with Shift. */
  #nudge(event) {
    const way = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    const side = event.target.dataset.side;
    if (!way || !side) return;
    event.preventDefault();
    const index = this.#rows.findIndex((row) => row[side] === event.target);
    const step = (this.#reach / STEPS) * (event.shiftKey ? 10 : 1) * way * this.#view.upward;
    const steps = Math.round(this.#stretches()[index][side] / step) + 1;
    event.target.value = tidy(steps * step);
    this.#changed();
  }
}
