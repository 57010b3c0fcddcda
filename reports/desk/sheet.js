// A quick sheet: drawing problems, swapping them and issuing them. The tab keeps them over a reload.

import { address, element, follow, post, request, showFault, showProgress, upload } from "./requests.js";

const DRAFT = "sheet";
const byId = (id) => document.getElementById(id);
const [choice, issue, list] = ["choice", "issue", "problems"].map(byId);
const fields = issue.elements;
const ids = () => [...list.children].map((card) => card.dataset.id);
const ticked = (name) => new FormData(choice).getAll(name);
const swapped = []; // so that a problem which was turned down does not come straight back
let totals = 0;

function keep() {
  const draft = { ids: ids(), topics: ticked("topics"), levels: ticked("levels"), title: fields.title.value };
  sessionStorage.setItem(DRAFT, JSON.stringify(draft));
  const query = [["title", draft.title], ...draft.ids.map((id) => ["question", id])];
  byId("onward").href = address(`new?${new URLSearchParams(query)}`);
}

async function show(card) {
  const pane = card.querySelector(".shown");
  const wanted = () => String(new URLSearchParams({ question: card.dataset.id, solved: card.querySelector("input").checked }));
  const query = wanted();
  pane.ariaBusy = "true";
  try {
    const html = await (await request(`api/preview?${query}`)).text();
    if (query === wanted()) pane.innerHTML = html;
  } catch (error) {
    if (query === wanted()) pane.replaceChildren(element("p", { className: "notice fault" }, error.message));
  }
  if (query === wanted()) pane.ariaBusy = "false";
}

function cardFor(id) {
  const card = byId("problem").content.firstElementChild.cloneNode(true);
  card.dataset.id = id;
  card.querySelector("input").onchange = () => show(card);
  card.querySelector(".swap").onclick = () => swap(card).catch(showFault);
  card.querySelector(".remove").onclick = () => {
    card.remove();
    changed();
  };
  return card;
}

async function swap(card) {
  swapped.push(card.dataset.id);
  card.dataset.id = await post("swap", { id: card.dataset.id, others: [...ids(), ...swapped.slice(-10)] });
  await Promise.all([changed(), show(card)]);
}

async function changed() {
  keep();
  [...list.children].forEach((card, index) => {
    const [family, level] = card.dataset.id.split(".");
    const title = choice.querySelector(`[value="${family}"]`).parentElement.textContent;
    card.querySelector("h2").textContent = `${index + 1}. ${title}`;
    card.querySelector("header p").textContent = `Level ${level} · ${card.dataset.id}`;
  });
  const count = list.children.length;
  byId("empty").hidden = count > 0;
  issue.hidden = !count;
  if (!count) return;
  const turn = ++totals;
  const words = await post("total", { questions: ids() }).then(
    ({ total }) => `${count} problem${count === 1 ? "" : "s"}, ${total} marks`,
    (error) => error.message,
  );
  if (turn === totals) byId("total").textContent = words;
}

/** One at a time, so that the first is seen soon. */
async function lay(problems) {
  const cards = problems.map(cardFor);
  list.replaceChildren(...cards);
  byId("total").textContent = "";
  changed();
  for (const card of cards) if (card.isConnected) await show(card);
}

choice.onsubmit = (event) => {
  event.preventDefault();
  const order = { topics: ticked("topics"), levels: ticked("levels").map(Number), count: choice.elements.count.valueAsNumber };
  post("sheet", order).then(lay).catch(showFault);
};

function showNumbers() {
  for (const each of issue.querySelectorAll("[data-for]")) each.hidden = each.dataset.for !== fields.numbers.value;
}

issue.oninput = () => {
  showNumbers();
  keep();
};

issue.onsubmit = async (event) => {
  event.preventDefault();
  const numbers = fields.numbers.value;
  const [file] = fields.class_list.files;
  try {
    if (numbers === "class" && !file) throw new Error("Drop in the class list first.");
    showProgress("Making the sheets");
    const { job } = await post("generate", {
      paper: { title: fields.title.value, original: numbers === "shown", questions: ids() },
      class_list: numbers === "class" ? await upload(file) : null,
      copies: { shown: 1, versions: fields.copies.value || 1, class: null }[numbers],
    });
    const { go } = await follow(job);
    sessionStorage.removeItem(DRAFT);
    location.assign(address(go));
  } catch (error) {
    showFault(error);
  }
};

const draft = JSON.parse(sessionStorage.getItem(DRAFT));
showNumbers();
if (draft) {
  for (const box of choice.querySelectorAll("[type=checkbox]")) box.checked = draft[box.name].includes(box.value);
  fields.title.value = draft.title;
  choice.elements.count.value = draft.ids.length || choice.elements.count.value;
  lay(draft.ids).catch(showFault);
}
