// The sentences of the text. They are one Tab stop: the arrows move it, and Enter opens a lattice.

import { page } from "./elements.js";
import { toggle } from "./lattices.js";

const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

export const sentences = [];
let current = null;

export function clearSentences() {
  page.prose.replaceChildren();
  sentences.length = 0;
  current = null;
}

export function addSentences(stretch) {
  page.prose.append(stretch);
  for (const sentence of stretch.querySelectorAll("[data-address]")) sentences.push(sentence);
  if (!current && sentences.length) moveTo(sentences[0]);
}

export function moveTo(sentence) {
  if (current) current.tabIndex = -1;
  (current = sentence).tabIndex = 0;
}

page.prose.addEventListener("focusin", ({ target }) => {
  const sentence = target.closest(".panel")?.previousSibling ?? target.closest("[data-address]");
  if (sentence) moveTo(sentence);
});
page.prose.addEventListener("click", ({ target }) => {
  const sentence = !target.closest(".change") && target.closest("[data-address]");
  if (sentence && getSelection().isCollapsed) toggle(sentence);
});
page.prose.addEventListener("keydown", (event) => {
  if (event.target !== current || event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key in STEPS) sentences[sentences.indexOf(current) + STEPS[event.key]]?.focus();
  else if (event.key === "Enter" || event.key === " ") toggle(current);
  else return;
  event.preventDefault();
});
page.lattice.addEventListener("click", () => current && toggle(current, { focus: true }));
