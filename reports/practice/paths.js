// The paths: which levels the student has passed, and which comes next.

import { levelsPassed } from "./store.js";

function showLevels() {
  const passed = levelsPassed();
  for (const card of document.querySelectorAll("[data-family]")) {
    const reached = passed[card.dataset.family] ?? 0;
    const links = [...card.querySelectorAll("[data-level]")];
    const next = links.find((link) => link.dataset.level > reached);
    for (const link of links) {
      const isPassed = link.dataset.level <= reached;
      link.classList.toggle("passed", isPassed);
      link.classList.toggle("primary", link === next);
      link.ariaCurrent = link === next ? "step" : null;
      link.querySelector("strong").textContent = `${isPassed ? "✓ " : ""}Level ${link.dataset.level}`;
    }
  }
}

addEventListener("pageshow", showLevels); // the Back button may bring the page back as it was
showLevels();
