// A question's page: checking the whole script, the total, and the worked solution.

import { Answer } from "./answer.js";
import { element, reachScrollers } from "./dom.js";
import { keepFigureInView } from "./figure.js";
import { showOnward } from "./leads.js";
import { fragment, request } from "./requests.js";
import { loadAttempt, saveAttempt, sum } from "./store.js";

const form = document.getElementById("script");
const trouble = document.getElementById("trouble");
const solutionButton = document.getElementById("show-solution");
const { question, seed } = form.dataset;
const attempt = loadAttempt(question, seed);
const path = encodeURIComponent(question);
let edits = 0;

/** What an answer may ask of the page. */
const page = {
  attempt,
  address: `/questions/${path}/${seed}`,
  verdicts: JSON.parse(form.dataset.verdicts),
  script, check, save, edited, showSolution, reporting,
};
const answers = [...form.querySelectorAll(".answer")].map((root) => new Answer(root, page));

function warn(message) {
  trouble.textContent = message;
  trouble.hidden = !message;
}

/** The action as a listener that tells the student if it fails. */
function reporting(action) {
  return async (event) => {
    try {
      await action(event);
    } catch (error) {
      warn(error.message);
    }
  };
}

function save() {
  if (!saveAttempt(attempt)) warn("This browser is not keeping your work: a reload will lose it.");
}

function edited() {
  edits += 1;
  save();
  showTotal();
}

function script() {
  const body = { answers: {}, drawings: {}, ticks: {} };
  answers.forEach((answer) => answer.addTo(body));
  return body;
}

async function check() {
  const sent = edits;
  const reply = await request(`/api/questions/${path}/variants/${seed}/mark`, script());
  const results = (await reply.json()).answers;
  // Marks for what has since been changed would stand beside the wrong answer.
  if (sent !== edits) return check();
  warn("");
  results.forEach(record);
  save();
  answers.forEach((answer) => answer.showResult());
  showTotal();
  if (lead()) document.getElementById("onward").scrollIntoView({ block: "nearest" });
}

function lead() {
  return showOnward(attempt, answers.map((answer) => answer.id), Number(form.dataset.marks));
}

function record(result) {
  const { item, status, marks } = result;
  attempt.results[item] = result;
  if (attempt.seen[item] || status === "blank" || marks === null) return;
  attempt.earned[item] = { marks, outOf: result.out_of };
  attempt.mistakes[item] = [...new Set([attempt.mistakes[item] ?? [], result.mistakes ?? []].flat())];
}

function showTotal() {
  const results = answers.map((answer) => attempt.results[answer.id]).filter(Boolean);
  if (!results.length) return;
  const counts = {
    "to check": answers.length - results.length,
    "not answered": results.filter((result) => result.status === "blank").length,
    "not marked": results.filter((result) => result.marks === null).length,
  };
  const notes = Object.entries(counts).filter(([, n]) => n).map(([what, n]) => `${n} ${what}`.replaceAll(" ", "\u00a0"));
  document.getElementById("total").replaceChildren(
    element("strong", {}, String(sum(results.map((result) => result.marks ?? 0)))),
    ` of ${form.dataset.marks} `,
    element("span", { class: "small" }, notes.join(", ")),
  );
  solutionButton.hidden = false;
}

async function showSolution() {
  const section = document.getElementById("solution");
  section.querySelector("div").replaceChildren(await fragment(`${page.address}/solution`));
  answers.forEach((answer) => (attempt.seen[answer.id] = true));
  save();
  lead();
  section.hidden = false;
  reachScrollers(section);
  section.querySelector("h2").focus({ preventScroll: true });
  section.scrollIntoView();
}

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("submit", reporting(check));
solutionButton.addEventListener("click", reporting(showSolution));
showTotal();
lead();
keepFigureInView(form);
document.fonts.ready.then(() => reachScrollers(form));
