// Sending a query about a mark.

import { reachScrollers } from "../practice/dom.js";
import { call } from "./requests.js";

const form = document.querySelector("#queries form");
const field = (id) => document.getElementById(id);

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const { status, data } = await call("queries", { item: field("item").value, text: field("text").value });
  if (status === 200) {
    form.reset();
    location.hash = "queries";
    location.reload();
    return;
  }
  const alert = form.querySelector("[role=alert]");
  alert.textContent = `Not sent. ${data.detail}`;
  alert.hidden = false;
});
reachScrollers(document);
