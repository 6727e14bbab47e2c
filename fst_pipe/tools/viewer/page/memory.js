// What a reload keeps. It belongs to the tab, and no later server on this port gets it in another.

import { fail, succeed } from "./messages.js";

function guarded(name, store) {
  try {
    store();
    succeed(name);
  } catch {
    fail(name, new Error(`The browser has no room for the ${name}, which a reload would lose.`));
  }
}

export function recall(name) {
  return JSON.parse(sessionStorage.getItem(name));
}

export function keep(name, value) {
  guarded(name, () => sessionStorage.setItem(name, JSON.stringify(value)));
}

// The session's storage holds only 5 MB, so the input goes with the tab's history.
export function recallInput() {
  return history.state;
}

export function keepInput(input) {
  guarded("input", () => history.replaceState(input, ""));
}
