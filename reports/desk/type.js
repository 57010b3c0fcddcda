// Typing in a paper script. Until it is saved, what has changed is kept in the browser.

import { address, post, postForText, showFault } from "./requests.js";

const byId = (id) => document.getElementById(id);
const form = byId("typed");
const { student, version } = form.dataset;
const DRAFT = `script:${form.dataset.draft}`;
const boxes = [...form.querySelectorAll("textarea")];
const changed = () => boxes.filter((box) => box.value !== box.defaultValue);
const byName = (some, part) => Object.fromEntries(some.map((box) => [box.name, box[part]]));
const pauses = new Map();
let isKept = true;

function keep() {
  for (const box of boxes) box.closest(".box").classList.toggle("changed", box.value !== box.defaultValue);
  try {
    localStorage.setItem(DRAFT, JSON.stringify(byName(changed(), "value")));
  } catch {
    isKept = false;
  }
  const words = isKept ? "Not saved yet. This browser keeps your typing until it is." : "Not saved yet, and this browser cannot keep it.";
  byId("kept").textContent = changed().length ? words : "";
}

async function read(box) {
  const typed = box.value;
  if (box.dataset.kind === "written" || !typed.trim()) return;
  const place = byId(`${box.id}-read`);
  try {
    const html = await postForText("reading", { student, version, label: box.name, typed });
    if (box.value === typed) place.innerHTML = html;
  } catch (error) {
    if (box.value === typed) place.textContent = error.message;
  }
}

form.addEventListener("input", ({ target }) => {
  keep();
  byId(`${target.id}-read`).replaceChildren();
  clearTimeout(pauses.get(target));
  pauses.set(target, setTimeout(() => read(target), 250));
});

form.addEventListener("keydown", (event) => {
  const { target } = event;
  if (event.key !== "Enter" || event.shiftKey || !boxes.includes(target) || target.dataset.kind === "written") return;
  event.preventDefault();
  (boxes[boxes.indexOf(target) + 1] ?? form.querySelector(".primary")).focus();
});

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const answers = byName(changed(), "value");
  try {
    const { go } = await post("script", { student, version, answers, shown: byName(changed(), "defaultValue") });
    const meanwhile = changed().filter((box) => box.value !== answers[box.name]);
    for (const box of boxes) if (box.name in answers) box.defaultValue = answers[box.name].trim();
    if (meanwhile.length) return keep();
    isKept = true;
    localStorage.removeItem(DRAFT);
    location.assign(address(go));
  } catch (error) {
    showFault(error);
  }
});

byId("discard").onclick = () => {
  localStorage.removeItem(DRAFT);
  location.reload();
};
addEventListener("beforeunload", (event) => !isKept && changed().length && event.preventDefault());

const draft = JSON.parse(localStorage.getItem(DRAFT)) ?? {};
const restored = boxes.filter((box) => box.name in draft && box.value === box.defaultValue);
for (const box of restored) box.value = draft[box.name];
byId("restored").hidden = !restored.some((box) => box.value !== box.defaultValue);
keep();
if (document.activeElement === document.body) boxes[0].focus({ preventScroll: true });
for (const box of boxes) await read(box);
