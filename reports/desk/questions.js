// The list of questions and drafts.

import { deliverLeftovers } from "./drafts.js";
import { showFault } from "./requests.js";

for (const button of document.querySelectorAll(".discard")) {
  button.onclick = () => confirm("Discard this draft? What was typed since it was last saved will be lost.");
}

deliverLeftovers().then((delivered) => delivered.size && location.reload(), showFault);
