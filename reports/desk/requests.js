// Talking to the desk: requests, uploads, and the progress of long jobs.

const ROOT = new URL("../../", import.meta.url); // it holds the token
const JOB = "job";
const dialog = document.getElementById("job");
const part = (name) => document.getElementById(`job-${name}`);

export const address = (path) => new URL(path, ROOT);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export async function request(path, options) {
  const reply = await fetch(address(path), options).catch(() => {
    throw new Error("The desk did not answer. Check that 'marker desk' is still running.");
  });
  if (reply.ok) return reply;
  const isJson = reply.headers.get("content-type")?.includes("json");
  throw new Error(isJson ? (await reply.json()).detail : await reply.text());
}

function posted(action, body) {
  const sitting = document.getElementById("sitting")?.dataset.sitting;
  const query = sitting ? `?${new URLSearchParams({ sitting })}` : "";
  const options = { method: "POST", headers: { "content-type": "application/json" } };
  return request(`api/${action}${query}`, { ...options, body: JSON.stringify(body) });
}

export const post = async (action, body) => (await posted(action, body)).json();
export const postForText = async (action, body) => (await posted(action, body)).text();

export async function upload(file) {
  // One byte over the limit is enough for the desk to refuse the file.
  const limit = Number(document.querySelector("meta[name=upload-limit]").content);
  const body = await file.slice(0, limit + 1).arrayBuffer().catch(() => {
    throw new Error(`${file.name}: cannot be read. If it is a folder, zip it first.`);
  });
  const query = new URLSearchParams({ name: file.name });
  return (await (await request(`api/uploads?${query}`, { method: "POST", body })).json()).file;
}

export function showProgress(title, what = "", done = 0, total = 0) {
  const bar = dialog.querySelector("progress");
  const counting = total > 0 && done < total;
  part("title").textContent = title;
  part("stage").textContent = counting ? `${what}: ${done} of ${total}` : "Working…";
  if (counting) bar.value = done / total;
  else bar.removeAttribute("value");
  bar.hidden = part("stage").hidden = false;
  part("fault").hidden = part("close").hidden = true;
  if (!dialog.open) dialog.showModal();
}

export function showFault(error) {
  part("title").textContent = "That could not be done";
  part("fault").textContent = error.message;
  dialog.querySelector("progress").hidden = part("stage").hidden = true;
  part("fault").hidden = part("close").hidden = false;
  if (!dialog.open) dialog.showModal();
  part("close").focus();
}

export const closeProgress = () => dialog.close();
export const interruptedJob = () => sessionStorage.getItem(JOB);

/** The job's result. Its id is kept meanwhile, so that a reload can take it up again. */
export async function follow(job) {
  sessionStorage.setItem(JOB, job);
  let leaving = false;
  addEventListener("beforeunload", () => (leaving = true), { once: true });
  try {
    for (;;) {
      const state = await (await request(`api/jobs/${job}`)).json();
      if (state.error) throw new Error(state.error);
      if (state.result) return state.result;
      showProgress(state.title, state.what, state.done, state.total);
      await new Promise((resume) => setTimeout(resume, 200));
    }
  } finally {
    if (!leaving) sessionStorage.removeItem(JOB);
  }
}

part("close").addEventListener("click", closeProgress);
dialog.addEventListener("cancel", (event) => part("close").hidden && event.preventDefault());
