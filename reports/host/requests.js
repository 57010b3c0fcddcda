// Talking to the student's own link.

const PATIENCE = 20_000; // milliseconds

export const LINK = location.pathname;

/** Never throws: `status` is 0 if the server was not reached, or its reply was not whole. */
export async function call(path, body, { patience = PATIENCE, keepalive = false } = {}) {
  const isFile = body instanceof Blob;
  const sent = body && {
    method: "POST",
    headers: { "content-type": isFile ? "application/octet-stream" : "application/json" },
    body: isFile ? body : JSON.stringify(body),
  };
  try {
    const reply = await fetch(`${LINK}/${path}`, { ...sent, keepalive, signal: AbortSignal.timeout(patience) });
    return { status: reply.status, data: await reply.json() };
  } catch {
    return { status: 0, data: { detail: "The server cannot be reached." } };
  }
}
