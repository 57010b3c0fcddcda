// Keeps the sheet's figure in view: beside the boxes, or above them on a narrow screen.

import { element } from "./dom.js";

/** Shows a copy of the last figure that the student has reached. */
export function keepFigureInView(form) {
  const figures = [...form.querySelectorAll(".block.figure figure")];
  if (!figures.length) return;
  const copy = element("div", { "aria-hidden": "true" });
  const fold = element("button", { type: "button", class: "plain" }, "Hide");
  const pinned = element("aside", { class: "pinned", "aria-label": "The figure, kept in view" }, copy, fold);
  const wide = matchMedia("(min-width: 64rem)");
  let shown;
  form.after(pinned);
  form.parentElement.classList.add("with-figure");
  // A lone figure moves to the side; the original stays for screen readers and for printing.
  if (figures.length === 1) figures[0].closest(".block").classList.add("moved");

  function place() {
    const line = wide.matches ? innerHeight / 3 : pinned.offsetHeight;
    const passed = figures.findLast((figure) => figure.getBoundingClientRect().bottom < line);
    const figure = passed ?? figures[0];
    if (figure !== shown) copy.replaceChildren(figure.firstElementChild.cloneNode(true));
    shown = figure;
    pinned.classList.toggle("needed", Boolean(passed) && form.getBoundingClientRect().bottom > 2 * line);
  }

  fold.onclick = () => {
    fold.textContent = pinned.classList.toggle("folded") ? "Figure" : "Hide";
  };
  addEventListener("scroll", place, { passive: true });
  addEventListener("resize", place);
  place();
}
