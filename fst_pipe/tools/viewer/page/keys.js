// Shortcut keys: each works the control that has it as its `data-key`.

import { page } from "./elements.js";

const TAKES_LETTERS = "textarea, #input select, input[type=text], input[type=number]";

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
  if (event.target.matches(TAKES_LETTERS)) {
    // Escape leaves a field, for a place where the keys work.
    if (event.key !== "Escape") return;
    const places = page.review.querySelectorAll("[role=listbox]:not([hidden]), #lattice");
    return [...places].at(-1).focus();
  }
  const key = CSS.escape(event.key.toLowerCase());
  const control = page.workspace.querySelector(`[data-key="${key}"]`);
  if (!page.shortcuts.checked || !control?.checkVisibility()) return;
  event.preventDefault();
  if (control.matches("input")) control.focus();
  else control.click();
});
