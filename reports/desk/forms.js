// A form as the body of a request. Its files are copied in first, and sent by name.

import { showProgress, upload } from "./requests.js";

/** Among many files, one that is refused costs no other. */
async function uploadAll(files) {
  const kept = [], refused = [];
  for (const [done, file] of files.entries()) {
    showProgress("Copying the files in", "Files", done, files.length);
    try {
      kept.push(await upload(file));
    } catch (error) {
      refused.push({ file: "", place: "", message: error.message });
    }
  }
  if (!kept.length) throw new Error(refused.map((each) => each.message).join("\n"));
  return [kept, refused];
}

export async function bodyOf(form, submitter) {
  const body = {};
  for (const field of form.elements) {
    if (!field.name || (field.type === "submit" && field !== submitter)) continue;
    if (field.type === "checkbox") body[field.name] = field.checked;
    else if (!field.value) continue;
    else if (field.type !== "file") body[field.name] = field.value;
    else if (field.multiple) [body[field.name], body.refused] = await uploadAll([...field.files]);
    else body[field.name] = await upload(field.files[0]);
  }
  return body;
}
