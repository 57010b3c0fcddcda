// The list of questions: narrowed as the student types, and showing where they have got to.

import { fragment } from "./requests.js";
import { attempts, standings } from "./store.js";

const form = document.querySelector(".finder");
let timer;
let latest;

function showStandings() {
  const marked = standings();
  const begun = attempts();
  for (const card of document.querySelectorAll("[data-question]")) {
    const id = card.dataset.question;
    const attempt = begun.find((each) => each.question === id);
    if (!attempt) continue;
    const standing = marked.get(id);
    card.querySelector("a").href += `/${attempt.seed}`;
    card.classList.add("begun");
    card.querySelector(".standing").append(
      standing ? ` · you have ${standing.marks} of the ${standing.outOf} tried` : " · begun",
    );
  }
}

async function narrow() {
  const chosen = [...new FormData(form)].filter(([, value]) => value);
  const address = (latest = chosen.length ? `/?${new URLSearchParams(chosen)}` : "/");
  const page = await fragment(address).catch(() => form.submit());
  if (!page || address !== latest) return;
  document.getElementById("found").replaceWith(page.getElementById("found"));
  document.getElementById("count").textContent = page.getElementById("count").textContent;
  history.replaceState(null, "", address);
  showStandings();
}

form.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(narrow, 150);
});
showStandings();
