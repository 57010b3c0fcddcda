// The Review page. The desk draws each answer; this saves decisions and moves between them.

import { address, post, request, showFault } from "./requests.js";

const byId = (id) => document.getElementById(id);
const all = (selector) => [...document.querySelectorAll(selector)];
const ticked = (name) => all(`[name=${name}]:checked`);
const field = (name) => byId("ruling")?.elements[name];
const isEdited = (name) => Boolean(field(name)) && field(name).value.trim() !== field(name).defaultValue;
const studentsAlike = () => ticked("alike").flatMap((box) => JSON.parse(box.dataset.students));
const MADE = `decisions:${byId("sitting").dataset.sitting}`;

const made = JSON.parse(sessionStorage.getItem(MADE)) ?? [];
let busy = false; // a key pressed meanwhile would fall on an answer that has not been seen
let marksTyped = false;

/** A new reading is marked by the marker, unless a mark has been typed as well. */
const isReadingOnly = () => isEdited("read_as") && Boolean(field("read_as").value.trim()) && !marksTyped;
const isUntouched = () =>
  !marksTyped && !isEdited("read_as") && !isEdited("comment") && !("waiting" in byId("ruling").dataset);
/** A reply alone leaves the mark as it is, and as whoever gave it. */
const isReplyOnly = () =>
  "onlyQueried" in byId("ruling").dataset && !marksTyped && !isEdited("read_as") && !isEdited("comment");
const by = () => byId("by").value;

function describe() {
  if (!byId("verb")) return;
  const count = ticked("student").length + studentsAlike().length;
  const whom = count === 1 ? "" : ` for ${count} students`;
  const marks = field("marks")?.value.trim();
  let words = marks ? `${marksTyped ? "Give" : "Accept"} ${marks}${whom}` : "Save";
  if (isReadingOnly()) words = `Mark this reading${whom}`;
  if (field("reply")) words = isReplyOnly() ? "Reply, and keep the mark" : `${words}, and reply`;
  byId("verb").textContent = isUntouched() ? "Next" : words;
}

function arrive() {
  marksTyped = false;
  describe();
  sessionStorage.setItem(MADE, JSON.stringify(made.slice(-200)));
  if (byId("undo")) byId("undo").disabled = !toUndo();
  const [current] = all(".rail [aria-current]");
  const [list] = all(".rail ol");
  if (current) list.scrollTop = current.offsetTop - list.clientHeight / 2;
  byId("ruling")?.focus({ preventScroll: true });
}

async function show(where, said = "") {
  const html = await (await request(where)).text();
  const next = new DOMParser().parseFromString(html, "text/html").getElementById("sitting");
  history.replaceState(null, "", address(where));
  if (!next) return location.reload(); // a job has the sitting
  const read = all(".question")[0]?.scrollTop ?? 0;
  const item = byId("ruling")?.dataset.item;
  byId("sitting").replaceWith(next);
  if (item === byId("ruling")?.dataset.item) all(".question")[0]?.scrollTo(0, read);
  if (byId("saved")) byId("saved").textContent = said;
  arrive();
}

async function act(action) {
  if (busy) return;
  busy = true;
  try {
    await action();
  } catch (error) {
    if (!byId("refusal")) showFault(error);
    else Object.assign(byId("refusal"), { textContent: error.message, hidden: false });
  }
  busy = false;
}

function neighbour(step) {
  const links = all(".rail a");
  return links[links.findIndex((link) => link.ariaCurrent) + step]?.href;
}

const move = (step) => neighbour(step) && show(neighbour(step));

function answersShown() {
  const students = ticked("student").map((box) => box.value);
  if (!students.length) throw new Error("Tick at least one student.");
  return { item: byId("ruling").dataset.item, students, everyone: byId("everyone").checked };
}

function marksGiven() {
  const box = field("marks");
  const text = box.value.trim().replace(",", ".");
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text)) {
    box.select();
    throw new Error(text ? `'${box.value}' is not a mark. Type a number.` : "Type a mark first.");
  }
  return Number(box.dataset.exact || text); // what is shown is rounded
}

async function save() {
  if (isUntouched()) return move(1);
  if (field("reply") && !field("reply").value.trim()) {
    field("reply").focus();
    throw new Error("The student has asked about this answer. Write a reply first.");
  }
  const answers = answersShown();
  const decides = !isReplyOnly();
  const onward = answers.everyone && answers.students.length === all("[name=student]").length && neighbour(1);
  answers.students.push(...studentsAlike());
  const { go } = await post("decide", {
    ...answers,
    key: byId("ruling").dataset.key,
    by: by(),
    reply: field("reply")?.value,
    marks: isReadingOnly() || !decides ? null : marksGiven(),
    read_as: (decides && field("read_as")?.value.trim()) || null,
    comment: field("comment")?.value,
    points: ticked("point").map((box) => Number(box.value)),
    alike: ticked("alike").map((box) => box.value),
  });
  const done = field("reply") ? "Replied" : "Saved";
  if (decides) made.push(answers);
  const count = answers.students.length;
  await show(onward || go, `${done}${count > 1 ? ` for ${count} students` : ""}.`);
}

async function acceptSure() {
  const { item } = byId("ruling").dataset;
  const agreed = ticked("agreed").map((box) => box.value);
  const { go, students } = await post("accept", { item, key: byId("bulk").dataset.key, agreed, by: by() });
  made.push({ item, students, everyone: false });
  await show(go, `Accepted for ${students.length} students.`);
}

/** The last decision made in this tab, unless some other is on show. */
function toUndo() {
  const last = made.at(-1);
  if (!byId("ruling") || !("decided" in byId("ruling").dataset) || !ticked("student").length) return last;
  const shown = answersShown();
  return last?.item === shown.item && shown.students.some((id) => last.students.includes(id)) ? last : shown;
}

async function undo() {
  const answers = toUndo();
  if (!answers) return;
  const last = made.findLastIndex((each) => each.item === answers.item && answers.students.includes(each.students[0]));
  if (last >= 0) made.splice(last, 1);
  await show((await post("undo", { ...answers, by: by() })).go, "Undone.");
}

async function setNames(hidden) {
  await post("names", { hidden });
  await show(location.href);
}

function addUpPoints() {
  const sum = ticked("point").reduce((total, box) => total + Number(box.dataset.marks), 0);
  const marks = Math.min(sum, Number(byId("ruling").dataset.outOf));
  field("marks").value = Number(marks.toFixed(2));
  field("marks").dataset.exact = marks;
  marksTyped = true;
}

const KEYS = {
  enter: () => byId("verb") && act(save),
  j: () => act(() => move(1)),
  k: () => act(() => move(-1)),
  u: () => act(undo),
  n: () => act(() => setNames(!byId("names").checked)),
  r: () => field("read_as")?.select(),
  q: () => field("reply")?.select(),
  m: () => field("comment")?.select(),
};
Object.assign(KEYS, { arrowright: KEYS.j, arrowleft: KEYS.k });

document.addEventListener("keydown", (event) => {
  const { target } = event;
  const key = event.key.toLowerCase();
  if (!byId("ruling") || event.ctrlKey || event.metaKey || event.altKey || byId("job").open) return;
  if (event.repeat && key === "enter") return event.preventDefault();
  if (target.matches("input:not([type=checkbox]), textarea, select")) {
    if (key === "escape" || (key === "enter" && target.id === "by")) byId("ruling").focus({ preventScroll: true });
    return;
  }
  if (busy || (key === "enter" && target.matches("a, button, summary, #bulk *"))) return;
  // A digit only begins a mark: were it to save one, 1.5 would give 1 here and 5 to the next.
  if (/^[\d.]$/.test(key)) return field("marks")?.select();
  const point = all("[name=point]").find((box) => box.dataset.letter.toLowerCase() === key);
  if (!point && !Object.hasOwn(KEYS, key)) return;
  event.preventDefault();
  if (point) point.click();
  else if (!event.repeat || key !== "u") KEYS[key]();
});

document.addEventListener("submit", (event) => {
  if (event.target.id !== "ruling") return;
  event.preventDefault();
  act(save);
});

document.addEventListener("input", ({ target }) => {
  if (target.name === "point" && field("marks")) addUpPoints();
  if (target.name === "agreed") byId("accept").disabled = all("[name=agreed]:not(:checked)").length > 0;
  if (target.name === "marks") [marksTyped, target.dataset.exact] = [true, ""];
  describe();
});

document.addEventListener("change", ({ target }) => {
  if (target.id === "item" || target.id === "everyone") act(() => show(target.value));
  if (target.id === "by") post("marker", { by: by() }).catch(showFault);
  if (target.id === "names") act(() => setNames(target.checked));
});

document.addEventListener("click", (event) => {
  const link = event.target.closest(".rail a, .others a");
  if (event.detail > 1 && event.target.closest("#ruling .primary, #undo")) {
    event.preventDefault(); // a double click would fall on the next answer too
  } else if (link) {
    event.preventDefault();
    act(() => show(link.href));
  } else if (event.target.closest("#undo")) {
    act(undo);
  } else if (event.target.id === "accept") {
    act(acceptSure);
  } else if (event.target.id === "all") {
    const checked = ticked("student").length < all("[name=student]").length;
    for (const box of all("[name=student]")) box.checked = checked;
    describe();
  }
});

arrive();
