// Keeping a draft. Each keystroke goes into the browser's storage, and stays there until the desk has it.

import { post } from "./requests.js";

const PREFIX = `question ${document.querySelector("meta[name=course]").content} `;

/** Hands over typing that never reached the desk. Gives the id that each such draft now has. */
export async function deliverLeftovers() {
  const delivered = new Map();
  for (const key of Object.keys(localStorage).filter((each) => each.startsWith(PREFIX))) {
    const text = localStorage.getItem(key);
    if (!text) continue;
    const draft = JSON.parse(text);
    delivered.set(draft.id, (await post("editor/keep", draft)).id);
    if (localStorage.getItem(key) === text) localStorage.removeItem(key);
  }
  return delivered;
}

/** `told` is given the error when the desk cannot be reached, and nothing once it can. */
export function keeper(draft, told) {
  draft.follows = `${draft.writer}:${draft.turn}`;
  Object.assign(draft, { writer: crypto.randomUUID(), turn: 0 });
  const key = PREFIX + draft.writer;
  let [timer, kept, stored] = [null, 0, true];

  function delivered(id, turn) {
    kept = Math.max(kept, turn);
    if (kept === draft.turn) localStorage.removeItem(key);
    draft.id = id;
    history.replaceState(null, "", `?draft=${id}`);
    told(null);
  }

  async function send() {
    const { turn } = draft;
    if (turn === kept) return;
    try {
      delivered((await post("editor/keep", draft)).id, turn);
    } catch (error) {
      told(error);
      clearTimeout(timer);
      timer = setTimeout(send, 5000);
    }
  }

  function changed() {
    draft.turn += 1;
    draft.unsaved = true;
    try {
      localStorage.setItem(key, JSON.stringify(draft));
      stored = true;
    } catch {
      stored = false;
    }
    clearTimeout(timer);
    timer = setTimeout(send, 250);
  }

  /** False if the file has changed on disk, in which case it is left alone. */
  async function save(asNew) {
    clearTimeout(timer);
    const turn = ++draft.turn; // so that a keep which is still on its way cannot undo this
    const reply = await post("editor/save", { draft, as_new: asNew }).catch((error) => {
      send();
      throw error;
    });
    if (reply.stale) await send();
    else delivered(Object.assign(draft, reply.draft).id, turn);
    return !reply.stale;
  }

  addEventListener("beforeunload", (event) => !stored && kept < draft.turn && event.preventDefault());
  return { changed, save };
}
