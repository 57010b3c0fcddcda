// Sending e-mail. What goes is what was previewed: any change to the form asks for a new preview.

import { bodyOf } from "./forms.js";
import { address, closeProgress, element, follow, post, showFault, showProgress } from "./requests.js";

const byId = (id) => document.getElementById(id);
let agreed = null;

function whenSent(form, action) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    showProgress("Working");
    action().catch(showFault);
  });
}

whenSent(byId("messages"), async () => {
  const order = await bodyOf(byId("messages"));
  const { key, count, text, remarks } = await follow((await post("preview-mail", order)).job);
  const messages = `${count} message${count === 1 ? "" : "s"}`;
  agreed = { ...order, key };
  byId("first-title").textContent = count ? `The first of ${messages}` : "There is nothing to send";
  byId("letter").textContent = text;
  byId("remarks").replaceChildren(...remarks.map((words) => element("li", {}, words)));
  byId("send").textContent = `Send ${messages}`;
  byId("letter").hidden = byId("server").hidden = !count;
  byId("remarks").hidden = !remarks.length;
  byId("first").hidden = false;
  closeProgress();
  byId("first").focus();
});

whenSent(byId("server"), async () => {
  const server = await bodyOf(byId("server"));
  byId("server").elements.password.value = ""; // or the browser would keep it with the page
  const { go } = await follow((await post("send", { ...agreed, ...server })).job);
  location.assign(address(go));
});

byId("messages").addEventListener("input", () => (byId("first").hidden = true));
