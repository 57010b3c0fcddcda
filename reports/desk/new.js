// Putting a paper together. The draft is kept in the tab, so a reload loses nothing.

import { address, element, follow, post, request, showFault, showProgress, upload } from "./requests.js";

const DRAFT = "draft";
const TIMES = ["opens", "due", "timezone", "late"];
const TEXTS = ["title", "course", "date", "duration", "instructions", "best", ...TIMES];
const SWITCHES = ["written", "original"];
const byId = (id) => document.getElementById(id);
const rowFrom = (id) => byId(id).content.firstElementChild.cloneNode(true);
const emptyPaper = () => ({ title: "", written: true, original: false, questions: [] });
const form = byId("paper");
const fields = form.elements;

const draft = JSON.parse(sessionStorage.getItem(DRAFT)) ?? { paper: emptyPaper(), classList: null };
const shown = { id: null, seed: null };
const turns = { preview: 0, search: 0, total: 0 }; // so that a slow reply never overwrites a later one
let bank = new Map();
let families = new Map();
let found = null; // the ids that the search has left, or null for all

const isChosen = (id) => draft.paper.questions.some((each) => each.id === id);
const keep = () => sessionStorage.setItem(DRAFT, JSON.stringify(draft));

/** A question of the bank, or a family's problem such as reactions.1.5. */
function known(id) {
  const [family, level] = id.split(".");
  if (bank.has(id) || !level || !families.has(family)) return bank.get(id);
  return { id, title: `${families.get(family).title}, level ${level}`, parts: [] };
}

function toggle(id) {
  const { questions } = draft.paper;
  draft.paper.questions = isChosen(id) ? questions.filter((each) => each.id !== id) : [...questions, { id }];
  drawPaper();
}

function drawBank() {
  const rows = [...bank.values()].map((question) => {
    const row = rowFrom("bank-row");
    row.dataset.id = question.id;
    row.querySelector("strong").textContent = question.title;
    row.querySelector("span").textContent = `${question.marks} marks · ${question.level ? `level ${question.level} · ` : ""}${question.topics.join(", ")}`;
    row.querySelector(".show").onclick = () => preview(question.id, null);
    row.querySelector(".add").onclick = () => toggle(question.id);
    return row;
  });
  byId("questions").replaceChildren(...rows);
}

async function search() {
  const turn = ++turns.search;
  const query = new URLSearchParams({ words: byId("search").value });
  const ids = await (await request(`api/search?${query}`)).json();
  if (turn !== turns.search) return;
  found = new Set(ids);
  markBank();
}

function markBank() {
  const topic = byId("topic").value;
  for (const row of byId("questions").querySelectorAll("[data-id]")) {
    const { id, title, topics } = bank.get(row.dataset.id);
    row.hidden = (found && !found.has(id)) || (topic && !topics.includes(topic));
    row.classList.toggle("shown", id === shown.id);
    row.classList.toggle("taken", isChosen(id));
    const button = row.querySelector(".add");
    button.textContent = isChosen(id) ? "✓" : "+";
    button.ariaLabel = `${isChosen(id) ? "Remove" : "Add"} ${title}`;
  }
  byId("add").disabled = !shown.id;
  byId("add").textContent = isChosen(shown.id) ? "Take it out" : "Add to the paper";
  byId("add").classList.toggle("primary", !isChosen(shown.id));
}

async function preview(id, seed) {
  Object.assign(shown, { id, seed });
  markBank();
  const turn = ++turns.preview;
  const pane = byId("preview");
  const query = new URLSearchParams({ question: id, solved: byId("solved").checked });
  if (seed !== null) query.set("seed", seed);
  byId("preview-title").textContent = known(id).title;
  pane.ariaBusy = "true";
  try {
    const html = await (await request(`api/preview?${query}`)).text();
    if (turn === turns.preview) pane.innerHTML = html;
  } catch (error) {
    if (turn === turns.preview) pane.replaceChildren(element("p", { className: "notice fault" }, error.message));
  }
  if (turn === turns.preview) pane.ariaBusy = "false";
}

function partBoxes(setting, parts) {
  const boxes = parts.map(({ label }) => {
    const checked = !setting.parts?.length || setting.parts.includes(label);
    return element("input", { type: "checkbox", value: label, checked });
  });
  return boxes.map((box, index) => {
    box.onchange = () => {
      if (!boxes.some((each) => each.checked)) box.checked = true; // no parts would mean all
      const ticked = boxes.filter((each) => each.checked).map((each) => each.value);
      setting.parts = ticked.length === boxes.length ? [] : ticked;
      addUp();
    };
    return element("label", { title: `${parts[index].marks} marks` }, box, box.value);
  });
}

function paperRow(setting, index, settings) {
  const row = rowFrom("paper-row");
  const { title, parts } = known(setting.id) ?? { title: setting.id, parts: [] };
  row.querySelector("strong").textContent = `${index + 1}. ${title}`;
  row.querySelector(".parts").append(...partBoxes(setting, parts));
  Object.assign(row.querySelector(".remove"), { ariaLabel: `Take out ${title}`, onclick: () => toggle(setting.id) });
  Object.assign(row.querySelector(".up"), {
    ariaLabel: `Move ${title} up`,
    hidden: index === 0,
    onclick() {
      settings.splice(index - 1, 2, setting, settings[index - 1]);
      drawPaper();
    },
  });
  const marks = row.querySelector("[type=number]");
  marks.value = setting.marks ?? "";
  marks.oninput = () => {
    setting.marks = marks.value ? Number(marks.value) : null;
    addUp();
  };
  return row;
}

function drawPaper() {
  for (const name of TEXTS) fields[name].value = draft.paper[name] ?? "";
  for (const name of SWITCHES) fields[name].checked = draft.paper[name];
  byId("chosen").replaceChildren(...draft.paper.questions.map(paperRow));
  markBank();
  addUp();
}

async function addUp() {
  keep();
  const turn = ++turns.total;
  byId("total").ariaBusy = "true";
  let [className, words] = ["small", ["No questions yet. Add them from the bank."]];
  if (draft.paper.questions.length) {
    try {
      const { marks, total } = await post("total", draft.paper);
      if (turn !== turns.total) return;
      byId("chosen").querySelectorAll("[type=number]").forEach((box, n) => (box.placeholder = marks[n]));
      [className, words] = ["total", ["Total ", element("strong", {}, `${total} marks`)]];
    } catch (error) {
      [className, words] = ["notice fault", [error.message.replace(/^line \d+: /, "")]];
    }
  }
  if (turn === turns.total) Object.assign(byId("total"), { className, ariaBusy: "false" }).replaceChildren(...words);
}

function showClassList() {
  form.querySelector(".drop .chosen").textContent = draft.classList?.split("/").pop() ?? "";
  keep();
}

let copying = Promise.resolve();
fields.class_list.onchange = (event) => {
  event.stopPropagation(); // its name is shown only once a reload would keep it
  const [file] = fields.class_list.files;
  if (!file) return;
  draft.classList = null;
  fields.copies.value = "";
  form.querySelector(".drop .chosen").textContent = "Copying it in…";
  copying = upload(file).then((kept) => (draft.classList = kept), showFault).then(() => {
    fields.class_list.value = ""; // so that the same file, once mended, can be chosen again
    showClassList();
  });
};
fields.copies.oninput = () => {
  draft.classList = null;
  showClassList();
};
for (const name of [...TEXTS, ...SWITCHES]) {
  fields[name].oninput = () => {
    draft.paper[name] = SWITCHES.includes(name) ? fields[name].checked : fields[name].value;
    if (name === "best" && fields.best.value) draft.paper.best = Number(fields.best.value);
    if (name === "best" || name === "written") addUp();
    else keep();
  };
}
for (const name of TIMES) {
  fields[name].onchange = () => {
    if ((draft.paper.opens || draft.paper.due) && !draft.paper.timezone) {
      fields.timezone.value = draft.paper.timezone = Intl.DateTimeFormat().resolvedOptions().timeZone;
    }
    addUp(); // which says what is wrong with a time
  };
}
byId("zones").append(...Intl.supportedValuesOf("timeZone").map((zone) => new Option(zone)));

form.onsubmit = async (event) => {
  event.preventDefault();
  await copying;
  try {
    showProgress("Generating the paper");
    const { job } = await post("generate", {
      paper: draft.paper,
      class_list: draft.classList,
      copies: fields.copies.value || null,
      documents: fields.documents.checked,
    });
    const { go } = await follow(job);
    sessionStorage.removeItem(DRAFT);
    location.assign(address(go));
  } catch (error) {
    showFault(error);
  }
};

byId("search").oninput = () => search().catch(showFault);
byId("topic").onchange = markBank;
byId("add").onclick = () => toggle(shown.id);
byId("fresh").onclick = () => shown.id && preview(shown.id, 1 + Math.floor(Math.random() * 99999));
byId("solved").onchange = () => shown.id && preview(shown.id, shown.seed);

async function start() {
  drawPaper();
  showClassList();
  const catalogue = await (await request("api/bank")).json();
  const { questions, papers, problems } = catalogue;
  families = new Map(catalogue.families.map((family) => [family.id, family]));
  bank = new Map(questions.map((question) => [question.id, question]));
  const topics = [...new Set(questions.flatMap((question) => question.topics))].sort();
  byId("topic").append(...topics.map((topic) => new Option(topic)));
  byId("ready").append(...papers.map(({ name }, index) => new Option(name, index)));
  byId("ready").onchange = ({ target }) => {
    draft.paper = target.value ? structuredClone(papers[target.value].paper) : emptyPaper();
    drawPaper();
  };
  byId("broken").hidden = !problems.length;
  byId("broken").lastChild.append(...problems.map((text) => element("li", {}, text)));
  const query = new URLSearchParams(location.search); // from the editor, or a quick sheet
  const brought = query.getAll("question").map(known).filter(Boolean);
  for (const { id } of brought) if (!isChosen(id)) draft.paper.questions.push({ id });
  if (brought.length) draft.paper.title ||= query.get("title") || brought[0].title;
  history.replaceState(null, "", location.pathname);
  drawBank();
  drawPaper();
  if (questions.length) preview((brought[0] ?? questions[0]).id, null);
}

start().catch(showFault);
