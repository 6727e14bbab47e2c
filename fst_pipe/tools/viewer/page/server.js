// Asks the server. Each request holds the whole input, so none depends on an earlier one.

export const settings = await (await fetch("settings")).json();

const SILENCE = "The server did not answer. Is `fst-pipe view` still running?";

function unanswered(error) {
  throw error.name === "AbortError" ? error : new Error(SILENCE);
}

export function checkSize(bytes, what) {
  if (bytes > settings.largestInput) {
    const limit = `${settings.largestInput / 1e6} MB`;
    throw new Error(`${what}: over the page's limit of ${limit}. Use \`fst-pipe convert\`.`);
  }
}

export async function post(path, query, signal) {
  checkSize(new Blob([query.text]).size, "The text");
  const response = await fetch(path, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(query),
    signal,
  }).catch(unanswered);
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

// Yields the JSON lines of an answer as they come, up to the one that says `done`.
export async function* streamed(path, query, signal) {
  const response = await post(path, query, signal);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let pending = "";
  for (;;) {
    const { value, done } = await reader.read().catch(unanswered);
    if (done) throw new Error(SILENCE);
    const lines = (pending + value).split("\n");
    pending = lines.pop();
    for (const message of lines.map((line) => JSON.parse(line))) {
      signal.throwIfAborted();
      if (message.error) throw new Error(message.error);
      yield message;
      if (message.done) return;
    }
  }
}
