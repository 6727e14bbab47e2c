// The corrections and entities of the text, and what the user chooses for each correction.

import { counted, element, page } from "./elements.js";
import { MarkList } from "./lists.js";
import { keep, recall } from "./memory.js";

const SIGNS = { accepted: "✓", rejected: "✕", undecided: "•" };

// What to write for each correction, by its key. A rejection is the choice of the typed text.
const choices = recall("choices") ?? {};
const corrections = new MarkList(page.corrections, () => showList(corrections));
const entities = new MarkList(page.entities, () => showList(entities));
let shown = corrections;
let isReviewable = true;

function stateOf({ key, before }) {
  if (!(key in choices)) return "undecided";
  return choices[key] === before ? "rejected" : "accepted";
}

export function inState(state) {
  return corrections.items.filter((each) => stateOf(each) === state);
}

// The choices, as the server takes them.
export function changes() {
  const decided = corrections.items.filter(({ key }) => key in choices);
  return decided.map(({ key, place, before }) => [...place, before, choices[key]]);
}

// It never claims certainty.
function percent(probability) {
  if (probability > 0.99) return ">99%";
  return probability < 0.01 ? "<1%" : `${Math.round(100 * probability)}%`;
}

function paint(correction) {
  const { key, before, after, probability, made, mark, row } = correction;
  const state = (mark.dataset.state = row.dataset.state = stateOf(correction));
  const written = state === "accepted" ? choices[key] : after;
  mark.classList.toggle("suggested", !made);
  mark.replaceChildren(element("del", {}, before), element("ins", {}, written));
  const note = state !== "undecided" ? state : `${made ? "" : "suggested, "}${percent(probability)}`;
  row.replaceChildren(
    element("span", { className: "sign", ariaHidden: true }, SIGNS[state]),
    element("span", { className: "words" }, `${before} → ${written}`),
    element("small", {}, note),
  );
}

// `choice` gives the text to write for a correction, or undefined to undo its choice.
function decide(decided, choice) {
  for (const correction of decided) {
    const text = choice(correction);
    if (text === undefined) delete choices[correction.key];
    else choices[correction.key] = text;
    paint(correction);
  }
  keep("choices", choices);
  showList(shown);
  page.corrections.focus({ preventScroll: true });
  page.review.dispatchEvent(new Event("decide"));
}

function likeCurrent() {
  const { before, after } = corrections.current;
  const isLike = (each) => each.before === before && each.after === after;
  return inState("undecided").filter((each) => isLike(each) && each !== corrections.current);
}

function showChoices(correction) {
  const { key, before, after, probability, runners_up } = correction;

  function button(shortcut, verb, text, note = "") {
    const made = element(
      "button",
      { ariaPressed: choices[key] === text },
      element("kbd", {}, shortcut.toUpperCase()),
      element("span", { className: "words" }, `${verb} `, element("b", {}, text)),
      element("small", {}, note),
    );
    made.dataset.key = shortcut;
    made.addEventListener("click", () => decide([correction], () => text));
    return made;
  }

  page.spellings.replaceChildren(
    button("a", "Accept", after, percent(probability)),
    button("r", "Reject, and keep", before),
    ...runners_up.map(([text, odds], rank) => button(`${rank + 1}`, "Write", text, percent(odds))),
  );
  const isOffered = page.spellings.querySelector("[aria-pressed=true]");
  page.other.value = isOffered ? "" : (choices[key] ?? "");
  const others = likeCurrent().length;
  page.undo.disabled = page.same.disabled = !(key in choices);
  page.same.hidden = !others;
  page.sameLabel.textContent = `Same for ${counted(others, "other")}`;
}

function showList(list) {
  if (list !== shown) shown.deselect();
  shown = list;
  showCounts(list);
  page.choices.hidden = !(list === corrections && list.current);
  if (!page.choices.hidden) showChoices(list.current);
}

function showCounts(list) {
  const [isEmpty, isOfCorrections] = [!list.items.length, list === corrections];
  page.correctionsTab.textContent = counted(corrections.items.length, "correction");
  page.entitiesTab.textContent = counted(entities.items.length, "entity", "entities");
  page.correctionsTab.hidden = !isReviewable;
  page.correctionsTab.ariaPressed = isOfCorrections;
  page.entitiesTab.ariaPressed = !isOfCorrections;
  page.corrections.hidden = page.progress.hidden = page.tally.hidden = isEmpty || !isOfCorrections;
  page.entities.hidden = isEmpty || isOfCorrections;
  page.previous.disabled = page.next.disabled = isEmpty;
  page.none.hidden = !isEmpty;
  const isAnalysed = isReviewable || page.analyse.checked;
  page.none.textContent = isOfCorrections
    ? "Nothing to correct. For chat or scans, choose another Noise."
    : `No date, number or other entity.${isAnalysed ? "" : " Analyse looks for them."}`;
  const [yes, no, open] = Object.keys(SIGNS).map(inState);
  page.tally.textContent = `${yes.length} accepted, ${no.length} rejected, ${open.length} undecided`;
  page.jump.disabled = !open.length;
  page.rest.disabled = !open.some(({ made }) => made);
}

export function clearReview(hasLattices) {
  corrections.clear();
  entities.clear();
  const keepsList = isReviewable === !hasLattices;
  isReviewable = !hasLattices;
  showList(keepsList ? shown : isReviewable ? corrections : entities);
}

// Lists what the server found in a stretch of the text, whose marks are in the same order.
export function addMarks(stretch, found) {
  for (const [list, items, selector] of [
    [corrections, found.corrections, ".change"],
    [entities, found.entities, ".named"],
  ]) {
    stretch.querySelectorAll(selector).forEach((mark, rank) => (items[rank].mark = mark));
    list.add(items);
  }
  found.corrections.forEach(paint);
  for (const { text, meaning, mark, row } of found.entities) {
    mark.title = meaning;
    row.append(element("span", { className: "words" }, text), element("small", {}, meaning));
  }
  showCounts(shown);
}

for (const [tab, list] of [[page.correctionsTab, corrections], [page.entitiesTab, entities]]) {
  tab.addEventListener("click", () => (list.current ? list.select(list.current) : showList(list)));
}
page.next.addEventListener("click", () => shown.step(1));
page.previous.addEventListener("click", () => shown.step(-1));
page.jump.addEventListener("click", () => {
  const [open, from] = [inState("undecided"), corrections.current?.rank ?? -1];
  corrections.select(open.find(({ rank }) => rank > from) ?? open[0]);
});
page.undo.addEventListener("click", () => decide([corrections.current], () => undefined));
page.same.addEventListener("click", () => {
  decide(likeCurrent(), () => choices[corrections.current.key]);
});
page.rest.addEventListener("click", () => {
  decide(inState("undecided").filter(({ made }) => made), ({ after }) => after);
});
page.other.addEventListener("keydown", (event) => {
  const text = page.other.value.trim();
  if (event.key === "Enter" && text && !event.isComposing) decide([corrections.current], () => text);
});
page.prose.addEventListener("click", ({ target }) => {
  const clicked = target.closest(".change");
  corrections.select(corrections.items.find(({ mark }) => mark === clicked), { scrolls: false });
});
