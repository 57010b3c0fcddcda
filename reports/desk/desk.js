// What every page has: forms that start jobs, places to drop files, downloads and filters.

import { bodyOf } from "./forms.js";
import {
  address, closeProgress, element, follow, interruptedJob, post, request, showFault, showProgress,
} from "./requests.js";

const JUST_DONE = "just-done"; // or a page would renew itself for as long as students go on saving

function showOutcome({ message, problems, files }) {
  const links = files.map((file) => {
    const href = address(`exported?${new URLSearchParams({ file })}`);
    return element("a", { className: "button", href }, file.split("/").pop());
  });
  document.querySelector(".outcome").replaceChildren(
    element("p", { className: "notice" }, message),
    element("p", { className: "actions" }, ...links),
    element("ul", { className: "problems" }, ...problems.map((text) => element("li", {}, text))),
  );
  closeProgress();
}

function conclude(result) {
  if (result.once) sessionStorage.setItem(JUST_DONE, result.once);
  if (result.go) location.assign(address(result.go));
  else if (result.files && document.querySelector(".outcome")) showOutcome(result);
  else location.reload();
}

async function submit(form, submitter) {
  try {
    showProgress("Working");
    const reply = await post(form.dataset.post, await bodyOf(form, submitter));
    conclude(reply.job ? await follow(reply.job) : reply);
  } catch (error) {
    showFault(error);
  }
  if ("atOnce" in form.dataset) { // so that the same file, once mended, can be chosen again
    const input = form.querySelector("[type=file]");
    input.value = "";
    nameChosen(input);
  }
}

function nameChosen(input) {
  const { files } = input;
  const words = files.length > 1 ? `${files.length} files` : (files[0]?.name ?? "");
  input.closest(".drop").querySelector(".chosen").textContent = words;
}

function chosen(input) {
  nameChosen(input);
  if (input.files.length && "atOnce" in input.form.dataset) submit(input.form);
}

/** Fetched first, so that a fault is told here and the wait for fresh results is shown. */
async function download(link) {
  const slow = setTimeout(() => showProgress("Preparing the download"), 300);
  try {
    const reply = await request(link.href);
    const name = decodeURIComponent(reply.headers.get("content-disposition").split("''")[1]);
    const href = URL.createObjectURL(await reply.blob());
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    closeProgress();
  } catch (error) {
    showFault(error);
  }
  clearTimeout(slow);
}

document.addEventListener("submit", (event) => {
  if (!event.target.dataset.post) return;
  event.preventDefault();
  const question = event.target.dataset.confirm;
  if (!question || confirm(question)) submit(event.target, event.submitter);
});

document.addEventListener("change", ({ target }) => {
  if (target.matches(".standing select")) target.form.classList.add("changed");
  if (target.type === "file") chosen(target);
});

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-download]");
  if (!link) return;
  event.preventDefault();
  download(link);
});

document.addEventListener("input", ({ target }) => {
  if (!target.dataset.filter) return;
  const wanted = target.value.trim().toLowerCase();
  for (const row of document.getElementById(target.dataset.filter).tBodies[0].rows) {
    const who = `${row.cells[0].textContent} ${row.cells[1].textContent}`;
    row.hidden = !who.toLowerCase().includes(wanted);
  }
});

// A file input covers each drop zone. A file let go anywhere else must not replace the page.
for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    const zone = event.target.closest?.(".drop");
    if (zone) zone.classList.toggle("over", type === "dragover");
    else if (event.dataTransfer.types.includes("Files")) event.preventDefault();
  });
}

for (const time of document.querySelectorAll("time")) {
  const style = { dateStyle: "medium", timeStyle: "short" };
  time.textContent = new Date(time.dateTime).toLocaleString("en-GB", style);
}

const job = document.querySelector("[data-job]")?.dataset.job ?? interruptedJob();
const due = document.querySelector("form[data-on-load]");
const isRepeat = due?.dataset.post === sessionStorage.getItem(JUST_DONE);
sessionStorage.removeItem(JUST_DONE);
if (job) follow(job).then(conclude, showFault);
else if (due && !isRepeat) submit(due);
// The page is on show before this script has come, so a file may have been dropped in already.
else for (const input of document.querySelectorAll(".drop input")) if (input.files.length) chosen(input);
