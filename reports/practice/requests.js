// Talking to the site's own server. A failure is an Error whose message a student can read.

const UNREACHABLE = "The server cannot be reached. Your answers are kept: try again in a moment.";

/** With a body it is a POST. */
export async function request(address, body) {
  const options = body && {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  const reply = await fetch(address, options).catch(() => {
    throw new Error(UNREACHABLE);
  });
  if (reply.ok) return reply;
  const refusal = await reply.json().catch(() => ({}));
  throw new Error(refusal.detail ?? UNREACHABLE);
}

/** Markup from one of the server's templates, which escape whatever was typed. */
export async function fragment(address, body) {
  const template = document.createElement("template");
  template.innerHTML = await (await request(address, body)).text();
  return template.content;
}
