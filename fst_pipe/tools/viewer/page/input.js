// The input: typed text or opened files, and the controls that say how to read it.

import { page } from "./elements.js";
import { keepInput, recallInput } from "./memory.js";
import { fail, succeed } from "./messages.js";
import { checkSize, settings } from "./server.js";

let files = {};
let file = "";
let example = "";

export function inputQuery() {
  return {
    text: page.text.hidden ? "" : page.text.value,
    files,
    file,
    source: page.source.value,
    text_field: page.field.value.trim(),
    id_field: page.identifier.value.trim(),
    analyse: page.analyse.checked,
    lang: page.lang.value,
    noise: page.noise.value,
    context: page.context.checked,
  };
}

export function rememberInput() {
  keepInput({ text: page.text.value, example, files, file });
}

export function restoreInput() {
  const kept = recallInput();
  if (kept) ({ text: page.text.value, example, files, file } = kept);
  else offerExample();
  showFiles();
  if (page.text.value === example) page.text.select();
}

// Shows how the server takes the files, and only the controls that concern their kind.
export function describe({ choices, name, table, source, guessed, has_fields, has_lattices }) {
  page.file.replaceChildren(...choices.map((each) => new Option(each, each, false, each === name)));
  page.several.hidden = choices.length < 2;
  const names = [page.several.hidden && name, table && `with ${table}`];
  page.names.textContent = names.filter(Boolean).join(" ");
  page.guessed.textContent = `${guessed} (by its name)`;
  page.fieldLabel.hidden = !has_fields;
  page.identifierLabel.hidden = !has_fields || source === "xml";
  page.analyseLabel.hidden = !has_lattices;
}

// The example follows the language, until the user has changed it.
function offerExample() {
  if (page.text.value !== example) return;
  const all = [...page.examples.options];
  const codes = page.lang.value.split(",").map((code) => code.split("-")[0]);
  const chosen = all.filter(({ lang }) => codes.includes(lang) || codes.includes("auto"));
  page.text.value = example = chosen.map(({ value }) => value).join("\n\n");
}

function base64Of(chosen) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = () => reject(new Error(`${chosen.name} could not be read. Is it a folder?`));
    reader.readAsDataURL(chosen);
  });
}

function showFiles() {
  const names = Object.keys(files);
  page.names.textContent = names.join(", ");
  page.several.hidden = true;
  page.text.hidden = names.length > 0;
  page.opened.hidden = names.length === 0;
}

// With no file, the page goes back to the typed text.
async function openFiles(chosen) {
  const names = chosen.map(({ name }) => name);
  const twice = names.find((name, rank) => names.indexOf(name) < rank);
  if (twice) throw new Error(`Two files are named ${twice}. Open them one after the other.`);
  checkSize(chosen.reduce((total, { size }) => total + size, 0), names.join(", "));
  const entries = chosen.map(async (each) => [each.name, await base64Of(each)]);
  files = Object.fromEntries(await Promise.all(entries));
  file = page.source.value = page.field.value = page.identifier.value = "";
  showFiles();
  (chosen.length ? page.open : page.text).focus();
}

// Calls `onOpen` whenever another input takes the place of the present one.
export function watchFiles(onOpen) {
  function open(chosen) {
    succeed("files");
    openFiles([...chosen]).then(onOpen, (error) => fail("files", error));
    page.files.value = ""; // Else choosing the same file again would do nothing.
  }

  page.open.addEventListener("click", () => page.files.click());
  page.files.addEventListener("change", () => open(page.files.files));
  page.close.addEventListener("click", () => open([]));
  page.file.addEventListener("input", (event) => {
    event.stopPropagation();
    file = page.file.value;
    onOpen();
  });
  addEventListener("dragover", (event) => {
    if (event.dataTransfer.types.includes("Files")) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files);
  });
}

for (const name of settings.languages) page.lang.add(new Option(name));
for (const name of settings.noises) page.noise.add(new Option(name));
for (const name of settings.sources) page.source.add(new Option(name));
page.lang.value = settings.lang;
page.noise.value = settings.noise;
page.context.checked = settings.context;
page.lang.addEventListener("input", offerExample);
