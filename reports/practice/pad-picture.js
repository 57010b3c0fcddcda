// The pad's picture: the loaded beam, and beneath it the diagram. One unit is one screen pixel.

import { shape } from "./dom.js";

const BEAM = 66; // the height of the loaded beam, from the top
const AXIS = 242;
const HALF = 128; // from the axis to the largest value
const HEIGHT = AXIS + HALF + 38;
const LEFT = 46;
const RIGHT = 18;
const GRAB = 13;
const THUMB = 44; // the least width and height of what a thumb must hit
const BY_TOUCH = matchMedia("(any-pointer: coarse)").matches;
const DOT = BY_TOUCH ? 10 : 5.5;

/** Where each station goes. A stretch too short for `least` is drawn longer than it is. */
function spaced(stations, room, least) {
  const shares = stations.slice(1).map(({ x }, index) => x - stations[index].x);
  let lengths = shares.map((share) => share * room);
  for (const _ of shares) {
    const long = shares.filter((_, index) => lengths[index] > least);
    const scale = (room - least * (shares.length - long.length)) / long.reduce((a, b) => a + b, 0);
    lengths = shares.map((share, index) => (lengths[index] > least ? Math.max(least, share * scale) : least));
  }
  return lengths.reduce((places, length) => [...places, places.at(-1) + length], [LEFT]);
}

/** The next of 1, 2, 5, 10, 20... */
export function roundUp(size) {
  const power = 10 ** Math.floor(Math.log10(size));
  return Number(([1, 2, 5, 10].find((n) => n * power >= size * (1 - 1e-9)) * power).toPrecision(1));
}

function numeral(value) {
  return String(Number(value.toPrecision(3))).replace("-", "−");
}

function path(kind, d) {
  return shape("path", { class: kind, d });
}

function text(kind, x, y, words) {
  return shape("text", { class: kind, x, y }, words);
}

function arrow(x, length, sense) {
  const [tail, tip] = sense > 0 ? [BEAM - length, BEAM - 3] : [BEAM - 3, BEAM - length];
  return `M${x} ${tail}V${tip}m-3 ${-5 * sense}l3 ${5 * sense}l3 ${-5 * sense}`;
}

const SUPPORTS = {
  pin: (x) => `M${x} ${BEAM + 2}l-7 12h14zm-11 12h22`,
  roller: (x) => `M${x} ${BEAM + 2}l-7 10h14zm-11 14h22`,
  fixed: (x) => `M${x - 2} ${BEAM - 13}h4v26h-4z`,
  spring: (x) => `M${x} ${BEAM + 2}l5 2l-10 3l10 3l-10 3l5 2m-9 0h18`,
};

export class Picture {
  #svg;
  #view;
  #width = 0;
  #places = [];
  #reach = 1;
  #handles = [];
  isTooWide = false;

  constructor(svg, view) {
    this.#svg = svg;
    this.#view = view;
    svg.setAttribute("height", HEIGHT + THUMB * BY_TOUCH);
  }

  /** `active` is the handle in use, if any; `overlay` the lines to compare with, if any. */
  draw(stretches, reach, active, overlay) {
    const frame = this.#svg.parentElement;
    const room = frame.clientWidth - 2 * parseFloat(getComputedStyle(frame).paddingLeft);
    this.#reach = reach;
    if (!(room > LEFT + RIGHT)) return;
    this.#places = spaced(this.#view.stations, room - LEFT - RIGHT, BY_TOUCH ? 2 * THUMB : 0);
    this.#width = Math.round(this.#places.at(-1) + RIGHT);
    this.#svg.style.width = `${this.#width}px`;
    this.isTooWide = this.#width > room;
    if (this.isTooWide) frame.tabIndex = 0;
    const placed = stretches.map((stretch, index) => this.#placed(stretch, index));
    this.#handles = placed.flatMap((each) => each.handles);
    const outline = placed.map((each) => each.d).join("");
    this.#svg.replaceChildren(
      ...this.#grid(),
      ...this.#structure(),
      path("mine", `M${this.#x(0)} ${AXIS}${outline}V${AXIS}`),
      path("beam", `M${this.#x(0)} ${AXIS}H${this.#x(1)}`),
      ...(overlay?.own ? [this.#line("own", overlay.own)] : []),
      ...(overlay ? [this.#line("right", overlay.right)] : []),
      ...(BY_TOUCH ? this.#handles.map((handle) => this.#grip(handle)) : []),
      ...this.#handles.map((handle) => this.#handle(handle, active)),
      ...(overlay ? this.#values(overlay.right) : []),
      ...(active ? [this.#readout(active, stretches)] : []),
    );
  }

  /** The handle under the pointer; failing that, the nearer end of the stretch that it is in. */
  handleAt(event) {
    const { x, y } = this.#pointer(event);
    const nearest = (handles, distance) => handles.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    const away = (handle) => Math.hypot(handle.x - x, handle.y - y);
    const under = nearest(this.#handles, away);
    if (away(under) <= GRAB) return under;
    const index = Math.max(0, this.#places.slice(0, -1).findLastIndex((place) => place <= x));
    const [start, diamond, end] = this.#handles.filter((each) => each.index === index);
    if (BY_TOUCH && y >= HEIGHT) return diamond;
    if (Math.abs(y - AXIS) > HALF + THUMB / 2) return null;
    return x < diamond.x ? start : end;
  }

  valueAt(event) {
    const share = Math.max(-1, Math.min(1, (AXIS - this.#pointer(event).y) / HALF));
    return share * this.#reach * this.#view.upward;
  }

  #pointer(event) {
    const box = this.#svg.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  }

  #x(share) {
    const { stations } = this.#view;
    const index = Math.max(0, stations.slice(0, -1).findLastIndex(({ x }) => x <= share));
    const along = (share - stations[index].x) / (stations[index + 1].x - stations[index].x);
    return this.#places[index] + along * (this.#places[index + 1] - this.#places[index]);
  }

  #y(value) {
    return AXIS - (value * this.#view.upward * HALF) / this.#reach;
  }

  /** A curve's bulge shows only which way it goes, so it has a size that is easy to see. */
  #placed(stretch, index) {
    const [left, right] = [index, index + 1].map((i) => this.#x(this.#view.stations[i].x));
    const [start, end] = [this.#y(stretch.start), this.#y(stretch.end)];
    const bulge = { straight: 0, up: -1, down: 1 }[stretch.shape] * Math.min(22, 6 + (right - left) / 10);
    const [x, y] = [(left + right) / 2, (start + end) / 2];
    const inset = Math.min(DOT + 1, (right - left) / 5);
    return {
      d: `L${left} ${start}Q${x} ${y + 2 * bulge} ${right} ${end}`,
      handles: [
        { index, side: "start", x: left + inset, y: start },
        { index, side: "shape", x, y: BY_TOUCH ? HEIGHT + THUMB / 2 : y + bulge },
        { index, side: "end", x: right - inset, y: end },
      ],
    };
  }

  /** What a touch lands on. A dot's lies on its own side of the point, clear of its neighbour's. */
  #grip({ index, side, x, y }) {
    const left = { start: this.#places[index], shape: x - THUMB / 2, end: this.#places[index + 1] - THUMB }[side];
    return shape("rect", { class: "grip", x: left, y: y - THUMB / 2, width: THUMB, height: THUMB });
  }

  #handle({ index, side, x, y }, active) {
    const place = { "data-index": index, "data-side": side };
    if (side === "shape") {
      const r = BY_TOUCH ? 14 : 6;
      return shape("path", { class: "diamond", d: `M${x} ${y - r}l${r} ${r}l${-r} ${r}l${-r} ${-r}z`, ...place });
    }
    const isActive = active?.index === index && active.side === side;
    return shape("circle", { class: "dot", cx: x, cy: y, r: DOT + 2.5 * isActive, ...place });
  }

  #readout({ index, side }, stretches) {
    const { x, y } = this.#handles.find((each) => each.index === index && each.side === side);
    return text("readout", Math.min(x, this.#width - 24), y - (BY_TOUCH ? 40 : 16), numeral(stretches[index][side]));
  }

  #grid() {
    const { kind, unit, stations } = this.#view;
    const rules = [-1, -0.5, 0, 0.5, 1].flatMap((share) => {
      const value = share * this.#reach;
      return [
        path("grid", `M${LEFT} ${this.#y(value)}H${this.#x(1)}`),
        text("tick", this.#svg.parentElement.scrollLeft + LEFT - 8, this.#y(value) + 4, numeral(value)),
      ];
    });
    let taken = -Infinity;
    const guides = stations.flatMap(({ x, name }) => {
      const half = 3.4 * name.length + 2;
      const isCrowded = this.#x(x) - half < taken;
      if (!isCrowded) taken = this.#x(x) + half;
      return [
        path("guide", `M${this.#x(x)} ${BEAM}V${AXIS + HALF + 4 + 14 * isCrowded}`),
        text("station", this.#x(x), AXIS + HALF + 18 + 14 * isCrowded, name),
      ];
    });
    const [above, below] = kind === "moment" ? ["Hogging", "Sagging"] : ["Positive shear", "Negative shear"];
    return [
      ...rules,
      ...guides,
      text("sense", LEFT + 6, AXIS - HALF + 15, `${above} (${unit})`),
      text("sense", LEFT + 6, AXIS + HALF - 7, below),
    ];
  }

  #structure() {
    const { supports, hinges, loads } = this.#view;
    return [
      ...supports.map(({ kind, x }) => path("support", SUPPORTS[kind](this.#x(x)))),
      path("beam", `M${this.#x(0)} ${BEAM}H${this.#x(1)}`),
      ...hinges.map((x) => shape("circle", { class: "support", cx: this.#x(x), cy: BEAM, r: 3.5 })),
      ...loads.map((load) => path("load", this.#load(load))),
      ...this.#loadValues(),
    ];
  }

  /** Each above its load, and a line higher where it would cover another. */
  #loadValues() {
    const loads = this.#view.loads.filter((load) => load.label);
    const arrows = loads.filter(({ kind }) => kind === "force").map(({ x }) => ({ x: this.#x(x), y: BEAM - 23, half: 0 }));
    const written = [];
    for (const { kind, x: from, to = from, label } of loads) {
      const half = 3.3 * label.length + 2;
      const x = Math.min((this.#x(from) + this.#x(to)) / 2, this.#width - half);
      const isClear = (y) => [...arrows, ...written].every((other) => other.y !== y || Math.abs(other.x - x) > other.half + half);
      const lines = [BEAM - 23, BEAM - 38, BEAM - 53].slice(kind === "force" ? 1 : 0);
      written.push({ x, y: lines.find(isClear) ?? BEAM + 30, half, label });
    }
    return written.map(({ x, y, label }) => text("load-value", x, y, label));
  }

  #load({ kind, x, to, sense, heights }) {
    const at = this.#x(x);
    if (kind === "force") return arrow(at, 34, sense);
    if (kind === "couple") {
      const turn = `M${at + 12 * sense} ${BEAM - 4}a12 12 0 0 ${sense > 0 ? 0 : 1} ${-24 * sense} 0`;
      return `${turn}m-3 -5l3 5l4 -4`;
    }
    const length = this.#x(to) - at;
    const gaps = Math.ceil(length / 16);
    const [first, last] = heights;
    const places = Array.from({ length: gaps + 1 }, (_, i) => [at + (i * length) / gaps, 18 * (first + ((last - first) * i) / gaps)]);
    const top = places.map(([x, height]) => `${x} ${BEAM - Math.abs(height)}`).join("L");
    const arrows = places.map(([x, height]) => (Math.abs(height) < 8 ? "" : arrow(x, Math.abs(height), sense * Math.sign(height))));
    return `M${top}${arrows.join("")}`;
  }

  #line(kind, { points }) {
    const through = points.map(([x, value]) => `L${this.#x(x)} ${this.#y(value)}`).join("");
    return path(kind, `M${this.#x(0)} ${AXIS}${through}V${AXIS}`);
  }

  /** The right values, on the outside of the line, leaving out any that would cover another. */
  #values({ salient }) {
    const written = [];
    for (const [share, value] of salient) {
      const outward = value * this.#view.upward > 0 ? -9 : 18;
      const [x, y] = [Math.min(this.#x(share), this.#width - 18), this.#y(value) + outward];
      const isClear = written.every((other) => Math.abs(other.x - x) > 34 || Math.abs(other.y - y) > 12);
      const isRepeat = written.at(-1)?.words === numeral(value);
      if (value && isClear && !isRepeat) written.push({ x, y, words: numeral(value) });
    }
    return written.map(({ x, y, words }) => text("value", x, y, words));
  }
}
