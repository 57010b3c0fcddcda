// Marks by topic, recurring mistakes and what to try next, from what this browser has kept.

import { element } from "./dom.js";
import { request } from "./requests.js";
import { attempts, forgetAll, levelsPassed, standings, sum } from "./store.js";

const SECURE = 0.7; // a share of the marks above which a question need not be tried again yet
const MOST_SUGGESTED = 4;
const MOST_MISTAKES = 8;

const questions = await (await request("/api/questions")).json();
const families = JSON.parse(document.querySelector("[data-families]")?.dataset.families ?? "[]");
const marked = standings();
const problems = [...marked.keys()].flatMap((id) => {
  const [name, level] = id.split(".");
  const family = families.find((each) => each.id === name && each.levels.includes(Number(level)));
  return family && !questions.some((each) => each.id === id) ? [{ ...step(family, level), id }] : [];
});
const triedQuestions = questions.filter((question) => marked.has(question.id));
const tried = [...triedQuestions, ...problems];

/** A new problem of a family, which is listed as a question is. */
function step({ id, title, topics }, level) {
  return { family: id, title: `${title}, level ${level}`, topics, href: `/paths/${id}/${level}` };
}

function total(some) {
  const marks = sum(some.map((question) => marked.get(question.id).marks));
  const outOf = sum(some.map((question) => marked.get(question.id).outOf));
  return { marks, outOf, share: marks / outOf };
}

/** The weakest first. */
const topics = [...new Set(tried.flatMap((question) => question.topics))]
  .map((name) => ({ name, ...total(tried.filter((question) => question.topics.includes(name))) }))
  .sort((a, b) => a.share - b.share);

function link(question) {
  return element("a", { href: question.href ?? `/questions/${encodeURIComponent(question.id)}` }, question.title);
}

function fill(id, rows) {
  const section = document.getElementById(id);
  section.querySelector("tbody, ul").replaceChildren(...rows);
  section.hidden = !rows.length;
}

function topicRow({ name, marks, outOf }) {
  const bar = element("progress", { value: marks, max: outOf, "aria-label": name });
  const topic = element("a", { href: `/?${new URLSearchParams({ topic: name })}` }, name);
  return element(
    "tr", {},
    element("th", { scope: "row" }, topic),
    element("td", {}, bar),
    element("td", { class: "number" }, `${marks} of ${outOf}`),
  );
}

/** Each with its reason: paths begun, weak questions again, then new ones on weak topics, then new topics. */
function* suggestions() {
  const fresh = questions.filter((question) => !marked.has(question.id));
  const passed = levelsPassed();
  for (const id of [...new Set(problems.map((problem) => problem.family))].slice(0, 2)) {
    const family = families.find((each) => each.id === id);
    const level = family.levels.find((each) => each > (passed[id] ?? 0));
    if (level) yield [step(family, level), "The next step on this path."];
  }
  const weakestFirst = [...triedQuestions].sort((a, b) => total([a]).share - total([b]).share);
  for (const question of weakestFirst.slice(0, 2)) {
    const { marks, outOf, share } = total([question]);
    if (share < SECURE) yield [question, `Again, with new numbers: you had ${marks} of ${outOf}.`];
  }
  for (const topic of topics.filter((each) => each.share < SECURE)) {
    const question = fresh.find((each) => each.topics.includes(topic.name));
    if (question) yield [question, `More on ${topic.name}, where you are losing marks.`];
  }
  const met = new Set(topics.map((topic) => topic.name));
  for (const question of fresh) {
    if (!question.topics.length || met.has(question.topics[0])) continue;
    met.add(question.topics[0]);
    yield [question, `You have not tried ${question.topics[0]} yet.`];
  }
  for (const question of fresh) yield [question, "You have not tried this yet."];
  for (const question of weakestFirst) yield [question, "Keep it fresh with new numbers."];
}

function suggestionRows() {
  const reasons = new Map();
  for (const [question, reason] of suggestions()) {
    if (reasons.size < MOST_SUGGESTED && !reasons.has(question)) reasons.set(question, reason);
  }
  return [...reasons].map(([question, reason]) =>
    element("li", {}, link(question), element("span", { class: "small" }, reason)));
}

/** A mistake counts once for each item of each variant, however often that was checked. */
function mistakeRows() {
  const made = new Map();
  for (const attempt of attempts()) {
    const question = [...questions, ...problems].find((each) => each.id === attempt.question);
    for (const sentence of question ? Object.values(attempt.mistakes).flat() : []) {
      made.set(sentence, [...(made.get(sentence) ?? []), question]);
    }
  }
  const commonest = [...made].sort(([, a], [, b]) => b.length - a.length).slice(0, MOST_MISTAKES);
  return commonest.map(([sentence, where]) => {
    const times = ["Once", "Twice"][where.length - 1] ?? `${where.length} times`;
    const links = [...new Map(where.map((each) => [each.title, each])).values()].flatMap((question) => [", ", link(question)]).slice(1);
    return element("li", {}, sentence, element("span", { class: "small" }, `${times}, in `, ...links));
  });
}

if (tried.length) {
  const { marks, outOf } = total(tried);
  document.getElementById("summary").textContent =
    `You have ${marks} of the ${outOf} marks that you have tried for, ` +
    `in ${triedQuestions.length} of ${questions.length} questions` +
    (problems.length ? ` and ${problems.length} problem${problems.length > 1 ? "s" : ""} from the paths.` : ".");
}
fill("topics", topics.map(topicRow));
fill("next", suggestionRows());
fill("mistakes", mistakeRows());

const forget = document.getElementById("forget");
forget.hidden = !attempts().length;
forget.addEventListener("click", () => {
  if (!confirm("Forget every answer and mark that this browser has kept?")) return;
  forgetAll();
  location.reload();
});
