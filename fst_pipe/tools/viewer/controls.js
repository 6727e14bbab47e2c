// Sends the input and the controls to the server, and shows what it draws.

const SENTENCES_AT_A_TIME = 20;
const NARROWEST_DRAWING = 200;
const TYPING_PAUSE_MS = 150;

// The page's elements, by id.
const page = Object.fromEntries([...document.querySelectorAll("[id]")].map((e) => [e.id, e]));
const settings = await (await fetch("settings")).json();

let files = {};
let sentences = SENTENCES_AT_A_TIME;
let drawnWidth = 0;
let isDrawing = false;
let isOutdated = false;
let typingTimer;
let example = "";

// The slider's last position stands for no threshold.
function keepsAll() {
  return page.threshold.value === page.threshold.max;
}

function width() {
  const borders = 2;
  return Math.max(page.drawings.clientWidth - borders, NARROWEST_DRAWING);
}

function query() {
  return {
    text: page.text.hidden ? "" : page.text.value,
    files,
    source: page.source.value,
    text_field: page.field.value.trim(),
    id_field: page.identifier.value.trim(),
    analyse: page.analyse.checked,
    lang: page.lang.value,
    noise: page.noise.value,
    context: page.context.checked,
    tag: page.tag.checked,
    chunk: page.chunk.checked,
    likely_compounds: page.compounds.checked,
    threshold: keepsAll() ? undefined : page.threshold.valueAsNumber,
    nbest: Math.min(Math.max(Math.round(page.nbest.valueAsNumber) || 1, 1), page.nbest.max),
    width: width(),
    sentences,
    format: page.format.value,
  };
}

function checkSize(bytes) {
  if (bytes > settings.largestInput) {
    const limit = `${settings.largestInput / 1e6} MB`;
    throw new Error(`The input is over the page's limit of ${limit}. Use \`fst-pipe convert\`.`);
  }
}

async function post(path) {
  const request = query();
  checkSize(new Blob([request.text]).size);
  const response = await fetch(path, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(request),
  }).catch(() => {
    throw new Error("The server did not answer. Is `fst-pipe view` still running?");
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

// Shows an error's message, or hides the last one if given null.
function report(error) {
  page.error.textContent = error?.message ?? "";
  page.error.hidden = !error;
}

function show({ html, more, note }) {
  // The server has escaped all that came from the user.
  page.drawings.innerHTML = html;
  page.more.hidden = !more;
  page.note.textContent = note ?? "";
  page.note.hidden = !note;
  page.download.disabled = !html;
}

// One request at a time: changes that come meanwhile are drawn together afterwards.
async function draw() {
  page.cost.value = keepsAll() ? "all" : page.threshold.value;
  isOutdated = true;
  if (isDrawing) return;
  page.drawings.ariaBusy = isDrawing = true;
  while (isOutdated) {
    isOutdated = false;
    drawnWidth = width();
    try {
      show(await (await post("drawings")).json());
      report(null);
    } catch (error) {
      show({ html: "", more: false });
      report(error);
    }
  }
  page.drawings.ariaBusy = isDrawing = false;
}

// The example follows the language, until the user has changed it.
function offerExample() {
  if (page.text.value !== example) return;
  const all = [...page.examples.options];
  const codes = page.lang.value.split(",").map((code) => code.split("-")[0]);
  const chosen = all.filter(({ lang }) => codes.includes(lang) || codes.includes("auto"));
  page.text.value = example = chosen.map(({ value }) => value).join("\n\n");
}

function drawSoon() {
  clearTimeout(typingTimer);
  typingTimer = setTimeout(draw, TYPING_PAUSE_MS);
}

function base64Of(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = () => reject(new Error(`${file.name} could not be read.`));
    reader.readAsDataURL(file);
  });
}

// Draws the chosen files. With none, it goes back to the typed text.
async function openFiles(chosen) {
  checkSize(chosen.reduce((total, file) => total + file.size, 0));
  const entries = chosen.map(async (file) => [file.name, await base64Of(file)]);
  files = Object.fromEntries(await Promise.all(entries));
  sentences = SENTENCES_AT_A_TIME;
  page.names.textContent = Object.keys(files).join(", ");
  page.text.hidden = chosen.length > 0;
  page.opened.hidden = chosen.length === 0;
  page.source.value = page.field.value = page.identifier.value = page.files.value = "";
  await draw();
}

async function download() {
  const response = await post("download");
  const link = document.createElement("a");
  link.download = response.headers.get("Content-Disposition").split('"')[1];
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  URL.revokeObjectURL(link.href);
}

for (const name of settings.languages) page.lang.add(new Option(name));
for (const name of settings.noises) page.noise.add(new Option(name));
for (const name of settings.sources) page.source.add(new Option(name));
for (const [name, summary] of Object.entries(settings.formats)) {
  page.format.add(Object.assign(new Option(name), { title: summary }));
}
page.legend.innerHTML = settings.legend;
page.lang.value = settings.lang;
page.noise.value = settings.noise;
page.context.checked = settings.context;
page.tag.checked = settings.tag;
page.chunk.checked = settings.chunk;
page.compounds.checked = settings.likely_compounds;
page.format.value = "jsonl";
offerExample();
page.text.select();

page.lang.addEventListener("input", offerExample);
// Chunks are made of tags.
page.tag.addEventListener("input", () => (page.chunk.checked &&= page.tag.checked));
page.chunk.addEventListener("input", () => (page.tag.checked ||= page.chunk.checked));
page.input.addEventListener("input", (event) => {
  const isTyping = event.target === page.text || event.target.type === "text";
  return isTyping ? drawSoon() : draw();
});
page.open.addEventListener("click", () => page.files.click());
page.files.addEventListener("change", () => openFiles([...page.files.files]).catch(report));
page.close.addEventListener("click", () => openFiles([]));
page.download.addEventListener("click", () => download().catch(report));
page.more.addEventListener("click", () => {
  sentences += SENTENCES_AT_A_TIME;
  draw();
});
addEventListener("resize", () => width() !== drawnWidth && drawSoon());
addEventListener("dragover", (event) => {
  if (event.dataTransfer.types.includes("Files")) event.preventDefault();
});
addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  openFiles([...event.dataTransfer.files]).catch(report);
});
draw();
