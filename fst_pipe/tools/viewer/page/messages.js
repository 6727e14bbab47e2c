// Errors and warnings. Each belongs to a task, whose next run takes it away.

import { element, page } from "./elements.js";

const errors = new Map();
const warnings = new Map();

function show() {
  page.error.textContent = [...new Set(errors.values())].join("\n");
  page.error.hidden = !errors.size;
  const notes = new Set([...warnings.values()].flat());
  page.notes.replaceChildren(...[...notes].map((note) => element("p", {}, note)));
}

export function fail(task, error) {
  if (error.name === "AbortError") return;
  errors.set(task, error.message);
  show();
}

export function succeed(task, notes = []) {
  errors.delete(task);
  warnings.set(task, notes);
  show();
}

new ResizeObserver(() => {
  // They stay in sight, and what else stays in sight goes under them.
  document.documentElement.style.setProperty("--messages", `${page.messages.offsetHeight}px`);
}).observe(page.messages);
