// Pointing at an arc, a chunk or a reading, or tabbing to it, lights up what it stands for.
// A lattice is one Tab stop, until Enter lets the keys into it.

const STOPS = ".arc, summary, details[open] [data-arcs]";
const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

const tip = document.createElement("div");
tip.className = "tip";
tip.role = "tooltip";
tip.hidden = true;
document.body.append(tip);

// What is pointed at, and where it was on the screen then.
let pointed = null;
let place = "";

function textElement(name, text) {
  return Object.assign(document.createElement(name), { textContent: text });
}

function light(sentence, selector, wanted) {
  for (const element of sentence.querySelectorAll(selector)) {
    if (wanted(element.dataset)) element.classList.add("lit");
  }
}

function explain(arc) {
  // The title is for pictures without a script. Here it would make a second tooltip.
  const title = arc.querySelector("title");
  if (title) arc.setAttribute("aria-label", title.textContent);
  title?.remove();

  const [form, ...fields] = arc.getAttribute("aria-label").split("\n");
  const list = document.createElement("dl");
  for (const field of fields) {
    const colon = field.indexOf(": ");
    list.append(textElement("dt", field.slice(0, colon)), textElement("dd", field.slice(colon + 2)));
  }
  tip.replaceChildren(textElement("strong", form), list);
  tip.hidden = false;

  // Under the row, where it hides neither the rivals nor the text; failing that, over the arc.
  const box = arc.getBoundingClientRect();
  const under = arc.parentNode.getBoundingClientRect().bottom + 6;
  const over = Math.max(0, box.top - tip.offsetHeight - 6);
  const rightmost = document.documentElement.clientWidth - tip.offsetWidth - 8;
  tip.style.left = `${Math.max(8, Math.min(box.left, rightmost))}px`;
  tip.style.top = `${under + tip.offsetHeight <= innerHeight ? under : over}px`;
}

function placeOf(element) {
  const { x, y } = element.getBoundingClientRect();
  return `${x} ${y}`;
}

function point(target) {
  for (const element of document.querySelectorAll(".lit")) element.classList.remove("lit");
  tip.hidden = true;
  pointed = target;
  if (!target) return;

  place = placeOf(target);
  const sentence = target.closest(".sentence");
  const { arc, arcs, start, end } = target.dataset;
  const indices = new Set((arcs ?? arc ?? "").split(" "));
  light(sentence, "[data-arc]", (other) => indices.has(other.arc));
  light(sentence, ".characters", (piece) => +piece.start < +end && +piece.end > +start);
  if (arc) explain(target);
}

function targetOf(event) {
  return event.target.closest(".arc, .chunk, [data-arcs]");
}

// Returns whether the key had a meaning in the lattice.
function move(sentence, { key, shiftKey, target }) {
  const stops = [...sentence.querySelectorAll(STOPS)];
  const at = stops.indexOf(target);
  let next;
  if (target === sentence) next = key === "Enter" && stops[0];
  else if (key === "Escape") next = sentence;
  else if (key === "Tab") next = stops[at + (shiftKey ? -1 : 1)];
  else if (key in STEPS) next = stops[at + STEPS[key]] ?? target;
  if (!next) return false;
  // Scrolling comes first, since it would close the tooltip.
  next.scrollIntoView({ block: "nearest", inline: "nearest" });
  next.focus({ preventScroll: true });
  return true;
}

// Not `pointerover`, which also fires for what scrolls under a resting pointer.
document.addEventListener("pointermove", (event) => {
  if (targetOf(event) !== pointed) point(targetOf(event));
});
document.addEventListener("focusin", (event) => point(targetOf(event)));
document.addEventListener("scroll", () => {
  if (pointed && placeOf(pointed) !== place) point(null);
}, { capture: true });
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") tip.hidden = true;
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const sentence = event.target.closest(".sentence");
  if (sentence && move(sentence, event)) event.preventDefault();
});
// A drawing may be replaced while it is pointed at.
new MutationObserver(() => pointed?.isConnected === false && point(null)).observe(document.body, {
  childList: true,
  subtree: true,
});
