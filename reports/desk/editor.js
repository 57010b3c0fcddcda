// The editor: the preview, the findings beside their boxes, and saving.

import { deliverLeftovers, keeper } from "./drafts.js";
import { forms } from "./editor_form.js";
import { address, element, post, request, showFault } from "./requests.js";

const byId = (id) => document.getElementById(id);
const look = { seed: 1, solved: false, answers: {} };
let draft, kept, boxes;
let edits = 0; // so that a slow reply is never shown against later typing
let checked = null; // the edit that the findings on show are a full check of

/** Runs `work` once things have been still for `wait` ms, and never twice at once. */
function whenStill(wait, work) {
  let [timer, running] = [null, Promise.resolve()];
  return (delay = wait) => {
    clearTimeout(timer);
    const own = (timer = setTimeout(() => {
      running = running.then(() => own === timer && work()).catch((error) => say(error.message, "fault"));
    }, delay));
  };
}

function say(words, tone = "") {
  Object.assign(byId("verdict"), { textContent: words, className: `small ${tone}` });
}

/** The box at a position in the form, or else the row or section that holds it. */
function nearest(position) {
  for (let depth = position.length; depth > 0; depth--) {
    const found = byId("form").querySelector(`[data-at="${CSS.escape(position.slice(0, depth).join("/"))}"]`);
    if (found && !found.closest("[hidden]")) return found;
  }
  return null;
}

function placeName([section, index]) {
  const row = draft.form[section]?.[index];
  if (section === "require" && index !== undefined) return `Condition ${index + 1}`;
  if (row?.boxes) return row.name || `${section === "given" ? "Given" : "Item"} ${index + 1}`;
  return { title: "Title", text: "Text", figure: "Picture", structure: "Structure" }[section] ?? "";
}

function showFindings(findings) {
  for (const old of document.querySelectorAll(".finding")) old.remove();
  for (const old of document.querySelectorAll("[aria-describedby^=finding]")) {
    old.removeAttribute("aria-invalid");
    old.removeAttribute("aria-describedby");
  }
  byId("findings").replaceChildren(...findings.map(({ position, message, is_note: isNote }, n) => {
    const [target, tone, name] = [nearest(position), isNote ? "note" : "fault", placeName(position)];
    const words = name ? `${name}: ${message}` : message;
    if (!target) return element("li", { className: tone }, words);
    const note = element("p", { className: `finding ${tone}`, id: `finding-${n}` }, position[0] === "require" ? words : message);
    const isBox = target.matches("input, textarea");
    if (isBox) {
      target.ariaInvalid = String(!isNote);
      target.setAttribute("aria-describedby", note.id);
      let end = target.closest(".field"); // the note goes under the line of boxes that this one is on
      const top = end.offsetTop;
      for (let next = end.nextElementSibling; next; next = next.nextElementSibling) {
        if (next.hidden) continue;
        if (next.offsetTop >= top + end.offsetHeight) break;
        end = next;
      }
      end.after(note);
    } else (target.querySelector(":scope > .boxes") ?? target).append(note);
    const onclick = () => {
      note.scrollIntoView({ block: "center" });
      (isBox ? target : target.querySelector("input"))?.focus({ preventScroll: true });
    };
    return element("li", { className: tone }, element("button", { type: "button", onclick }, words));
  }));
}

function tryRow(item) {
  const input = element("input", { name: item, value: look.answers[item] ?? "", autocomplete: "off" });
  input.oninput = () => {
    look.answers[item] = input.value;
    preview();
  };
  const row = element("div", { className: "try" }, element("label", { className: "field" }, element("span"), input));
  row.append(element("p", { className: "small", role: "status" }));
  row.dataset.item = item;
  return row;
}

function showTries(tried) {
  const list = byId("tries");
  if ([...list.children].map((row) => row.dataset.item).join() !== tried.map((each) => each.item).join()) {
    list.replaceChildren(...tried.map((each) => tryRow(each.item)));
  }
  tried.forEach(({ prompt, unit, right, status, verdict, marks, out_of: outOf, reason }, n) => {
    const row = list.children[n];
    row.dataset.status = status;
    row.querySelector("span").textContent = unit ? `${prompt} (${unit})` : prompt;
    const outcome = status === "blank" ? [] : [element("strong", {}, `${verdict}: ${marks} of ${outOf}.`), ` ${reason} `];
    row.lastChild.replaceChildren(...outcome, right && status !== "correct" ? `The key has ${right}.` : "");
  });
}

const check = whenStill(900, async () => {
  const edit = edits;
  const { findings, summary } = await post("editor/check", draft);
  if (edit !== edits) return;
  checked = edit;
  showFindings(findings);
  if (findings.some((each) => !each.is_note)) say("The check found something to mend.", "fault");
  else say(`Ready to set. ${summary}`, "sound");
});

const preview = whenStill(300, async () => {
  const edit = edits;
  const { html, whole, findings, tried, stale } = await post("editor/preview", { draft, ...look });
  if (edit !== edits) return;
  byId("stale").hidden = !stale;
  byId("shown-title").textContent = draft.form.boxes.title ?? "";
  if (html) byId("preview").innerHTML = html;
  byId("preview").classList.toggle("behind", !html);
  showTries(tried ?? []);
  if (whole && checked === edit) return;
  checked = null;
  const isUntouched = !draft.file && !draft.unsaved;
  showFindings(isUntouched ? [] : findings);
  if (whole) say("Checking…");
  else say(isUntouched ? "Start with a title and the givens." : "Not finished yet. You can still save it.");
  if (whole) check();
});

function showState() {
  const saved = draft.file ? `Saved as ${draft.file}` : "";
  byId("state").textContent = draft.unsaved ? "Draft kept, not yet saved" : saved;
}

function changed() {
  edits += 1;
  kept.changed();
  showState();
  say("Checking…");
  preview();
}

function showReach(error) {
  byId("unreached").hidden = !error;
  if (!error) return;
  byId("unreached").textContent = `${error.message} Your typing is kept in this browser: start the desk again ` +
    `(marker desk --port ${location.port}) and look under Questions.`;
}

async function save(asNew = false) {
  if (byId("form").inert) return false;
  const focused = document.activeElement.dataset.at;
  byId("form").inert = true; // the reply replaces the form, and would take any typing with it
  try {
    const isSaved = await kept.save(asNew);
    byId("stale").hidden = isSaved;
    if (!isSaved) byId("stale").scrollIntoView({ block: "center" });
    else boxes.forgetRemovals();
    return isSaved;
  } catch (error) {
    showFault(error);
    return false;
  } finally {
    byId("form").inert = false;
    edits += 1;
    boxes.draw();
    if (focused) nearest(focused.split("/"))?.focus();
    showState();
    preview(0);
  }
}

const questionId = () => draft.file.split("/").pop().replace(/\.ya?ml$/, "").replaceAll("_", "-");

async function setPaper() {
  if (!(await save())) return;
  say("Checking…");
  const faults = (await post("editor/check", draft)).findings.filter((each) => !each.is_note);
  if (faults.length) throw new Error(`The question is saved, but mend this before you set it. ${faults[0].message}`);
  location.assign(address(`new?${new URLSearchParams({ question: questionId() })}`));
}

async function takePicture(input) {
  const [file] = input.files;
  if (!file) return;
  const query = new URLSearchParams({ folder: draft.folder, name: file.name });
  try {
    const reply = await (await request(`api/editor/picture?${query}`, { method: "POST", body: file })).json();
    if (reply.refusal) return showFindings([{ position: ["figure"], message: reply.refusal }]);
    draft.form.figure.file = reply.file;
    boxes.restructure(["figure", "description"]);
  } finally {
    input.value = ""; // so that the same file, once mended, can be chosen again
    input.closest(".drop").querySelector(".chosen").textContent = draft.form.figure.file ?? "";
  }
}

function show(button) {
  for (const each of document.querySelectorAll("[data-show]")) each.ariaPressed = String(each === button);
  look.solved = button.dataset.show === "solution";
  byId("tries").hidden = button.dataset.show !== "try";
  preview(0);
}

async function start() {
  const asked = byId("form").dataset.draft;
  const id = (await deliverLeftovers()).get(asked) ?? asked;
  draft = await (await request(`api/editor/draft?draft=${id}`)).json();
  kept = keeper(draft, showReach);
  boxes = forms(draft, changed);
  boxes.draw();
  byId("form").inert = false;
  byId("save").onclick = () => save();
  byId("save-new").onclick = () => save(true);
  byId("onward").onclick = () => setPaper().catch(showFault);
  byId("reopen").onclick = () => post("editor/start", { edit: questionId(), afresh: true })
    .then(({ go }) => location.assign(address(go)), showFault);
  byId("picture").onchange = ({ target }) => takePicture(target).catch(showFault);
  byId("fresh").onclick = () => {
    look.seed += 1;
    preview(0);
  };
  for (const button of document.querySelectorAll("[data-show]")) button.onclick = () => show(button);
  addEventListener("focus", () => preview()); // the file may have been changed in another window
  addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    save();
  });
  showState();
  preview(0);
}

start().catch(showFault);
