// The lattices that are open in the text, each after its sentence, and the controls that shape them.

import { element, page } from "./elements.js";
import { keep, recall } from "./memory.js";
import { fail, succeed } from "./messages.js";
import { post, settings } from "./server.js";

const NARROWEST_DRAWING = 200;
// A text's alternatives seldom cost more. A recogniser's may cost thousands.
const USUAL_SPAN = 20;

// The panel of each open sentence, by the sentence's address.
const panels = new Map();
let input = null;
let hasLattices = false;
// A cost, or "all". Until the user sets it, it is null, and a large lattice shows its best path.
let threshold = recall("threshold");
let drawnWidth = 0;
let isDrawing = false;
let isOutdated = false;

export function chosenThreshold() {
  return typeof threshold === "number" ? threshold : undefined;
}

export function forgetThreshold() {
  keep("threshold", (threshold = null));
}

export function latticeQuery() {
  return {
    tag: page.tag.checked,
    chunk: page.chunk.checked,
    wording: page.wording.value,
    likely_compounds: page.compounds.checked,
    threshold: chosenThreshold(),
    nbest: Math.min(Math.max(Math.round(page.nbest.valueAsNumber) || 1, 1), page.nbest.max),
  };
}

function width() {
  const { paddingLeft, paddingRight } = getComputedStyle(page.prose);
  const borders = 2;
  const inner = page.prose.clientWidth - parseInt(paddingLeft) - parseInt(paddingRight) - borders;
  return Math.max(inner, NARROWEST_DRAWING);
}

// The slider spans the costs of the open lattices. Its last position stands for no threshold.
function showThreshold({ span, is_narrowed }) {
  if (!hasLattices || !panels.size) span = Math.max(span, USUAL_SPAN);
  const step = span > 50 ? 10 ** Math.floor(Math.log10(span / 25)) : span > 5 ? 0.5 : 0.1;
  const shown = threshold ?? (is_narrowed ? 0 : "all");
  page.threshold.step = step;
  page.threshold.max = ((Math.floor(span / step) + 1) * step).toFixed(1);
  page.threshold.value = shown === "all" ? page.threshold.max : shown;
  page.threshold.ariaValueText = page.cost.value = shown;
}

function fill(panel, html) {
  const hadFocus = panel.contains(document.activeElement);
  // The server has escaped all that came from the user.
  panel.querySelector(".drawn").innerHTML = html;
  if (hadFocus) panel.querySelector(".sentence").focus({ preventScroll: true });
}

async function drawOnce() {
  const [asked, sentences] = [input, [...panels.keys()]];
  let answer = { drawings: [], span: 0, notes: [] };
  drawnWidth = width();
  try {
    if (sentences.length) {
      const addresses = sentences.map((address) => address.split(" ").map(Number));
      const query = { ...input, ...latticeQuery(), sentences: addresses, width: drawnWidth };
      answer = await (await post("drawings", { ...query, narrows: threshold === null })).json();
    }
    if (asked !== input) return;
    succeed("drawings", answer.notes);
  } catch (error) {
    if (asked !== input) return;
    for (const panel of panels.values()) panel.querySelector(".drawn").replaceChildren();
    return fail("drawings", error);
  }
  answer.drawings.forEach((html, rank) => {
    if (panels.has(sentences[rank])) fill(panels.get(sentences[rank]), html);
  });
  showThreshold(answer);
  // One legend serves all, under the lattice that was opened last.
  page.legend.hidden = !panels.size;
  [...panels.values()].at(-1)?.append(page.legend);
}

let drawn = Promise.resolve();

// One request at a time: changes that come meanwhile are drawn together afterwards.
export function draw() {
  isOutdated = true;
  if (isDrawing) return drawn;
  page.drawing.ariaBusy = isDrawing = true;
  return (drawn = (async () => {
    while (isOutdated) {
      isOutdated = false;
      await drawOnce();
    }
    page.drawing.ariaBusy = isDrawing = false;
  })());
}

function attach(sentence, panel = newPanel()) {
  panels.set(sentence.dataset.address, panel);
  sentence.after(panel);
  sentence.ariaExpanded = true;
  return panel;
}

function newPanel() {
  // The keyboard closes it from its sentence, so this is no Tab stop.
  const close = element("button", { tabIndex: -1, ariaLabel: "Close the lattice" }, "✕");
  const drawing = element("div", { className: "drawn" });
  const panel = element("div", { className: "panel" }, close, drawing);
  close.addEventListener("click", () => toggle(panel.previousSibling));
  return panel;
}

// Opens or closes a sentence's lattice.
export async function toggle(sentence, { focus = false } = {}) {
  const { address } = sentence.dataset;
  if (panels.has(address)) {
    if (panels.get(address).contains(document.activeElement)) sentence.focus();
    panels.get(address).remove();
    panels.delete(address);
    sentence.ariaExpanded = false;
    return draw();
  }
  const panel = attach(sentence);
  await draw();
  if (focus) panel.querySelector(".sentence")?.focus({ preventScroll: true });
  for (const shown of [panel, sentence]) shown.scrollIntoView({ block: "nearest" });
}

// Starts on a new text, whose first sentences are open. So are those that were, if only the
// settings have changed. The old drawings stay until the new ones come.
export function reopen(query, isOfLattices, sentences, first) {
  const old = new Map(panels);
  const isSame = ["text", "files", "file"].every((name) => input?.[name] === query[name]);
  [input, hasLattices] = [query, isOfLattices];
  panels.clear();
  sentences.forEach((sentence, rank) => {
    const panel = old.get(sentence.dataset.address);
    if (rank < first || (isSame && panel)) attach(sentence, panel);
  });
  draw();
}

page.legend.innerHTML = settings.legend;
page.tag.checked = settings.tag;
page.chunk.checked = settings.chunk;
page.wording.value = settings.wording;
page.compounds.checked = settings.likely_compounds;
showThreshold({ span: 0 });

page.threshold.addEventListener("input", () => {
  threshold = page.threshold.value === page.threshold.max ? "all" : page.threshold.valueAsNumber;
  page.cost.value = threshold;
  keep("threshold", threshold);
});
// Chunks are made of tags.
page.tag.addEventListener("input", () => (page.chunk.checked &&= page.tag.checked));
page.chunk.addEventListener("input", () => (page.tag.checked ||= page.chunk.checked));
page.drawing.addEventListener("input", draw);
new ResizeObserver(() => panels.size && width() !== drawnWidth && draw()).observe(page.prose);
