// A student's sheet: the boxes, the line that says what is saved, uploading and handing in.

import { element, reachScrollers } from "../practice/dom.js";
import { Box } from "./box.js";
import { Queue } from "./queue.js";
import { LINK } from "./requests.js";
import { Saver } from "./saver.js";

const byId = (id) => document.getElementById(id);
const start = JSON.parse(byId("paper").dataset.start);
const roots = [...document.querySelectorAll(".answer")];
const queue = new Queue(start.key, roots.map((root) => root.dataset.label));
const saver = new Saver(queue, start.work, start.refusal, { show, mayBeLate });
const boxes = roots.map((root) => new Box(root, saver));
let handInTrouble = "";

/** Only when it changes, or a screen reader would say it again. */
function write(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

function trouble(stuck) {
  if (!queue.labels.length) return handInTrouble;
  if (saver.closed) return `${saver.closed} The marked boxes were not saved.`;
  if (saver.trouble) {
    const kept = queue.isDurable ? "is kept in this browser" : "is only on this page, so do not close it";
    return `${saver.trouble} Your latest typing ${kept}. It counts only once it is saved.`;
  }
  return stuck ? `${stuck === 1 ? "A box needs" : `${stuck} boxes need`} your attention: look for the red note.` : "";
}

function show() {
  for (const box of boxes) box.show();
  const { version, handed_in: handedIn } = saver.work;
  const message = trouble(queue.labels.filter((label) => saver.obstacle(label)).length);
  const answered = boxes.filter((box) => saver.saved(box.label).trim()).length;
  const rest = handedIn === version ? "Handed in" : version ? "Saved" : "Nothing saved yet";
  write("saving", queue.labels.length ? (message ? "Not saved" : "Saving…") : rest);
  write("count", `${answered} of ${boxes.length} answered. Whatever is saved counts.`);
  write("trouble", message);
  write("hand-in", handedIn === null ? "Hand in" : "Hand in again");
  byId("trouble").hidden = !message;
  byId("hand-in").hidden = handedIn === version;
  byId("receipt").hidden = handedIn !== version;
  byId("script").disabled = Boolean(saver.closed);
}

function mayBeLate(warning) {
  const dialog = byId("late");
  write("late-cost", warning);
  dialog.returnValue = "";
  dialog.showModal();
  // They may be in the middle of a word, and a space or Enter must not choose for them.
  byId("late-heading").tabIndex = -1;
  byId("late-heading").focus();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve({ yes: true, no: false }[dialog.returnValue] ?? null), { once: true });
  });
}

async function handIn() {
  const { status, data } = await saver.handIn();
  handInTrouble = status === 200 || queue.labels.length ? "" : `Not handed in. ${data.detail}`;
  show();
  if (status === 200) location.assign(`${LINK}/receipt`);
  else document.querySelector(".unsaved .notice")?.scrollIntoView({ block: "center" });
}

async function upload(file) {
  const tell = (kind, ...children) => byId("uploaded").replaceChildren(element("div", { class: `notice ${kind}` }, ...children));
  if (file.size > start.largest) return tell("fault", `The file is over ${start.largest / 2 ** 20} MB, so it was not uploaded.`);
  tell("", "Reading the workbook…");
  const { status, data } = await saver.upload(file);
  if (status !== 200) return tell("fault", `Not uploaded. ${data.detail}`);
  const notes = data.notes.length ? [element("ul", {}, ...data.notes.map((note) => element("li", {}, note)))] : [];
  return tell("", `Saved ${data.saved} answer${data.saved === 1 ? "" : "s"} from the workbook. Check them below.`, ...notes);
}

byId("hand-in").addEventListener("click", handIn);
byId("upload")?.addEventListener("click", () => byId("file").click());
byId("file")?.addEventListener("change", async ({ target }) => {
  if (target.files.length) await upload(target.files[0]);
  target.value = "";
});
addEventListener("online", () => saver.flush());
addEventListener("focus", () => saver.refresh());
addEventListener("pageshow", (event) => event.persisted && saver.refresh());
addEventListener("beforeunload", (event) => {
  if (!queue.labels.length || saver.closed) return;
  saver.flush(true);
  event.preventDefault();
});
document.addEventListener("visibilitychange", () => (document.hidden ? saver.flush(true) : saver.refresh()));
show();
reachScrollers(document);
saver.flush();
