// The editor's boxes, drawn from the draft's form and writing straight into it.

import { element } from "./requests.js";

const byId = (id) => document.getElementById(id);
const NOUNS = { given: "given", items: "item", mistakes: "mistake" };
const CHOICE_EXAMPLE = 'laminar, or =IF(Re<2300,"laminar","turbulent")';
const newRow = (kind) => ({ name: "", was: null, kind, boxes: {}, aside: {}, mistakes: [], others: [] });
const range = (name, unit, from, to, step) => ({ ...newRow("range"), name, boxes: { unit, from, to, step } });
const othersText = (keys) => `The file also has ${keys.join(", ")}, which saving keeps.`;

const L = () => range("L", "m", "4", "8", "1");
const H = () => range("H", "m", "2", "5", "0.5");
const P = () => range("P", "kN", "10", "40", "5");
const w = () => range("w", "kN/m", "4", "16", "2");
const STARTERS = {
  beam: ["Overhanging beam", [L, P, w], `structure:
  beam: {A: 0 m, B: L, C: "L + 2 [m]"}
  supports: {A: pin, B: roller}
  loads:
    - {down: P, at: C}
    - {down: w, from: A, to: B}
find:
  r_a: vertical reaction at A
  r_b: vertical reaction at B
  m_b: moment at B
`],
  truss: ["Triangular truss", [L, H, P], `structure:
  joints: {A: [0 m, 0 m], B: [L, 0 m], C: [3 m, H]}
  bars: [AB, AC, BC]
  supports: {A: pin, B: roller}
  loads:
    - {down: P, at: C}
find:
  r_b: vertical reaction at B
  f_bc: force in BC
  f_ab: force in AB
`],
  frame: ["Portal frame", [L, H, P, w], `structure:
  joints: {A: [0 m, 0 m], B: [0 m, H], C: [L, H], D: [L, 0 m]}
  members: [AB, BC, CD]
  supports: {A: pin, D: roller}
  loads:
    - {right: P, at: B}
    - {down: w, from: B, to: C}
find:
  r_a: vertical reaction at A
  r_d: vertical reaction at D
  m_b: moment at B
`],
};

/** `changed` is called after every edit. */
export function forms(draft, changed) {
  const undoable = []; // the steps that take back each removal, latest last

  function bind(input, boxes, position) {
    const key = input.dataset.box;
    input.dataset.at = [...position, key].join("/");
    input.value = boxes[key] ?? "";
    if (boxes[key] === null) Object.assign(input, { disabled: true, placeholder: "Set in the file" });
    input.oninput = () => {
      boxes[key] = input.value;
      drawMentions();
      changed();
    };
  }

  function restructure(focus) {
    draw();
    changed();
    if (focus) byId("form").querySelector(`[data-at="${focus.join("/")}"]`)?.focus();
  }

  function offerUndo(words, step) {
    undoable.push({ words, step });
  }

  /** What the new kind has no box for is put aside, and comes back with the old kind. */
  function changeKind(row, node, kind) {
    row.kind = kind;
    for (const label of node.firstElementChild.querySelectorAll("[data-kinds]")) {
      const key = label.querySelector("[data-box]").dataset.box;
      if (row.boxes[key] === null || label.dataset.kinds === "none") continue;
      const typed = row.boxes[key] || row.aside[key] || "";
      [row.boxes[key], row.aside[key]] = label.dataset.kinds.includes(kind) ? [typed, ""] : ["", typed];
    }
  }

  function drawRow(section, rows, index, parent, kind = rows[index].kind) {
    const [row, position] = [rows[index], [...parent, section, index]];
    const node = byId(`${section}-row`).content.firstElementChild.cloneNode(true);
    const what = `${NOUNS[section]} ${row.name || index + 1}`;
    node.dataset.at = position.join("/");
    for (const input of node.querySelectorAll("[data-box]")) {
      bind(input, ["name", "kind"].includes(input.dataset.box) ? row : row.boxes, position);
    }
    for (const each of node.querySelectorAll("[data-kinds]")) {
      each.hidden = !each.dataset.kinds.includes(kind) && !each.querySelector("[data-box]")?.value;
    }
    if (section === "items" && kind === "choice" && row.boxes.answer !== null) {
      node.querySelector("[data-box=answer]").placeholder = CHOICE_EXAMPLE;
    }
    const select = node.querySelector("select");
    if (select) select.oninput = () => (changeKind(row, node, select.value), restructure([...position, "kind"]));
    const act = (name, properties) => Object.assign(node.querySelector(`[data-act=${name}]`) ?? {}, properties);
    act("up", {
      ariaLabel: `Move ${what} up`,
      disabled: index === 0,
      onclick() {
        rows.splice(index - 1, 2, row, rows[index - 1]);
        restructure([...parent, section, index - 1, "name"]);
      },
    });
    act("remove", {
      ariaLabel: `Remove ${what}`,
      onclick() {
        rows.splice(index, 1);
        offerUndo(`Put back ${what}`, () => rows.splice(index, 0, row));
        restructure();
      },
    });
    act("mistake", { onclick: () => restructure([...position, "mistakes", row.mistakes.push(newRow("")) - 1, "name"]) });
    node.querySelector(".mistakes")?.append(...row.mistakes.map((_, n) => drawRow("mistakes", row.mistakes, n, position, kind)));
    if (row.others.length) node.append(element("p", { className: "small" }, othersText(row.others)));
    return node;
  }

  function drawMentions() {
    const names = draft.form.given.map((row) => row.name.trim()).filter(Boolean);
    const text = byId("form").querySelector("[data-box=text]");
    const buttons = names.map((name) => element("button", {
      type: "button",
      ariaLabel: `Put ${name} in the text`,
      onclick() {
        text.setRangeText(`[[${name}=]]`, text.selectionStart, text.selectionEnd, "end");
        text.focus();
        text.oninput();
      },
    }, name));
    byId("mentions").hidden = !names.length;
    byId("mentions").replaceChildren(element("span", { className: "small" }, "Put in the text:"), ...buttons);
  }

  function draw() {
    const { form } = draft;
    for (const group of byId("form").querySelectorAll("[data-boxes]")) {
      const name = group.dataset.boxes;
      for (const input of group.querySelectorAll("[data-box]")) bind(input, form[name], name === "boxes" ? [] : [name]);
    }
    for (const section of ["given", "items"]) {
      byId(section).replaceChildren(...form[section].map((_, n) => drawRow(section, form[section], n, [])));
    }
    const zone = byId("picture").closest(".drop");
    zone.querySelector(".chosen").textContent = form.figure.file ?? "";
    for (const each of zone.parentElement.querySelectorAll(".field, button")) {
      each.hidden = !Object.values(form.figure).some(Boolean);
    }
    Object.assign(byId("structure"), { value: form.structure, rows: Math.max(3, form.structure.split("\n").length + 1) });
    Object.assign(byId("others"), { hidden: !form.others.length, textContent: othersText(form.others) });
    Object.assign(byId("undo"), { hidden: !undoable.length, textContent: undoable.at(-1)?.words ?? "" });
    drawMentions();
  }

  for (const button of document.querySelectorAll("[data-add]")) {
    const section = button.dataset.add;
    button.onclick = () => {
      const count = draft.form[section].push(newRow(section === "given" ? "range" : "number"));
      restructure([section, count - 1, "name"]);
    };
  }
  for (const button of document.querySelectorAll("[data-starter]")) {
    button.onclick = () => {
      const [{ form }, [title, givens, text]] = [draft, STARTERS[button.dataset.starter]];
      const before = form.structure;
      if (before.trim()) offerUndo("Put back the structure", () => (form.structure = before));
      const lacking = givens.map((make) => make()).filter(({ name }) => !form.given.some((row) => row.name === name));
      const last = form.given.at(-1);
      if (last && !last.name && !Object.values(last.boxes).some(Boolean)) form.given.pop();
      form.given.push(...lacking);
      form.structure = text;
      if (Object.values(STARTERS).some(([each]) => each === form.boxes.title)) form.boxes.title = "";
      form.boxes.title ||= title;
      restructure(["structure"]);
    };
  }
  byId("structure").oninput = ({ target }) => {
    draft.form.structure = target.value;
    changed();
  };
  byId("no-picture").onclick = () => {
    const { figure } = draft.form;
    offerUndo("Put back the picture", () => (draft.form.figure = figure));
    draft.form.figure = {};
    restructure();
  };
  byId("undo").onclick = () => {
    undoable.pop().step();
    restructure();
  };
  byId("form").onsubmit = (event) => event.preventDefault();

  return { draw, restructure, forgetRemovals: () => undoable.splice(0) };
}
