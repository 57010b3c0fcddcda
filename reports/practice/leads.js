// Where a question's page leads: up a level after success, or to a short problem after a mistake.

import { element } from "./dom.js";
import { passLevel, sum } from "./store.js";

const PASS = 0.8; // the share of the marks, earned without seeing the answers
const section = document.getElementById("onward");
const leads = section ? JSON.parse(section.dataset.leads) : { skills: {}, onward: [] };

const isMistake = (result) => ["incorrect", "partial"].includes(result?.status);

/** What goes under an item's verdict. */
export function remedy(result) {
  const step = isMistake(result) && leads.skills[result.item];
  if (!step) return [];
  return [element("p", { class: "remedy" }, "Practise this skill: ", element("a", { href: step.href }, step.title))];
}

function offer(words, steps) {
  const links = steps.map(({ href, title }, index) => element("a", { href, class: index ? "button" : "button primary" }, title));
  section.replaceChildren(element("p", {}, words), element("p", { class: "actions" }, ...links));
  section.hidden = !steps.length;
}

/** Returns whether the level is passed. Nothing is offered while there is still work to mark. */
export function showOnward(attempt, items, outOf) {
  if (!section) return false;
  const results = items.map((item) => attempt.results[item]);
  const earned = sum(Object.values(attempt.earned).map((each) => each.marks));
  const again = leads.here ? [{ ...leads.here, title: "Another at this level" }] : [];
  const mistake = results.find((result) => isMistake(result) && leads.skills[result.item]);
  const isDone = results.every((result) => result && result.status !== "blank");
  const isPassed = Boolean(leads.level) && isDone && earned >= PASS * outOf - 0.005;
  if (isPassed) {
    passLevel(attempt.question.split(".")[0], leads.level);
    offer(`You have passed level ${leads.level}. ${leads.onward.length ? "Go on to:" : ""}`, [...leads.onward, ...again]);
  } else if (mistake) {
    const step = leads.skills[mistake.item];
    offer("Mend your answer and check again, or try a short problem on that skill.", [step, ...again.filter((each) => each.href !== step.href)]);
  } else {
    offer("To move up, work one without seeing its answers.", Object.keys(attempt.seen).length ? again : []);
  }
  return isPassed;
}
