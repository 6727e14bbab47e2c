// Has the server read the input whenever it changes, and shows the text as it comes.

import { offer } from "./download.js";
import { counted, element, page } from "./elements.js";
import { describe, inputQuery, rememberInput, restoreInput, watchFiles } from "./input.js";
import "./keys.js";
import { forgetThreshold, reopen } from "./lattices.js";
import { keep, recall } from "./memory.js";
import { fail, succeed } from "./messages.js";
import { addMarks, clearReview } from "./review.js";
import { addSentences, clearSentences, sentences } from "./sentences.js";
import { streamed } from "./server.js";

const TYPING_PAUSE_MS = 150;
// So short a text opens with all its lattices.
const FEW_SENTENCES = 3;
const REMEMBERED = [
  ...["source", "field", "identifier", "analyse", "lang", "noise", "context", "shortcuts"],
  ...["compounds", "tag", "chunk", "wording", "nbest", "format"],
].map((id) => page[id]);

let reading = new AbortController();
let typingTimer;

function stateOf(control) {
  return control.type === "checkbox" ? "checked" : "value";
}

function rememberSettings() {
  keep("settings", Object.fromEntries(REMEMBERED.map((each) => [each.id, each[stateOf(each)]])));
}

function restoreSettings() {
  for (const [id, value] of Object.entries(recall("settings") ?? {})) {
    // The server may have been started again, with other languages.
    const isOffered = [...(page[id].options ?? [{ value }])].some((each) => each.value === value);
    if (isOffered) page[id][stateOf(page[id])] = value;
  }
}

function show(found) {
  // The server has escaped all that came from the user.
  const stretch = element("div", { className: "stretch", innerHTML: found.html });
  stretch.style.setProperty("--characters", stretch.textContent.length);
  addMarks(stretch, found);
  addSentences(stretch);
  page.workspace.hidden = false;
}

function summary(query, described, notes) {
  if (sentences.length) {
    const number = counted(sentences.length, described.has_lattices ? "best path" : "sentence");
    page.summary.textContent = `${number}. A click or Enter on one opens or closes its lattice.`;
  } else if (!page.opened.hidden) {
    const what = described.has_lattices ? "lattice" : "text to convert";
    notes.push(`${described.name} holds no ${what}, when it is read as ${described.source}.`);
  } else if (query.text) notes.push("The text is blank.");
  return notes;
}

function stopReading() {
  clearTimeout(typingTimer);
  reading.abort();
  offer(null);
  succeed("files");
  page.workspace.ariaBusy = true;
}

async function read() {
  stopReading();
  rememberInput();
  rememberSettings();
  const { signal } = (reading = new AbortController());
  const query = inputQuery();
  let described = {};
  let isNew = true;

  // The old text stays until the first of the new one has come.
  function replaceText(found) {
    isNew = false;
    clearSentences();
    clearReview(described.has_lattices ?? false);
    if (found) show(found);
    const isShort = found?.is_last && sentences.length <= FEW_SENTENCES;
    const first = isShort ? FEW_SENTENCES : described.has_lattices ? 1 : 0;
    reopen(query, described.has_lattices, sentences, first);
  }

  try {
    for await (const message of streamed("text", query, signal)) {
      if (message.described) describe((described = message.described));
      else if (message.done) succeed("text", summary(query, described, message.notes));
      else {
        (isNew ? replaceText : show)(message);
        succeed("text", message.notes);
        page.summary.textContent = `Reading… ${counted(sentences.length, "sentence")} so far.`;
      }
    }
    offer({ query, described });
  } catch (error) {
    if (signal.aborted) return;
    if (isNew) replaceText(null);
    page.summary.textContent = "The text stops at the error.";
    succeed("text");
    fail("text", error);
  }
  page.workspace.hidden = !sentences.length;
  page.workspace.ariaBusy = false;
}

restoreSettings();
restoreInput();
watchFiles(() => {
  forgetThreshold();
  read();
});
page.input.addEventListener("input", ({ target }) => {
  if (target === page.shortcuts) return;
  if (target !== page.text && target.type !== "text") return read();
  stopReading();
  typingTimer = setTimeout(read, TYPING_PAUSE_MS);
});
addEventListener("input", rememberSettings);
addEventListener("beforeunload", rememberInput);
read();
