// Pointing at an arc, a chunk or a reading, or tabbing to it, lights up what it stands for.

const tip = document.createElement("div");
tip.className = "tip";
tip.role = "tooltip";
tip.hidden = true;
document.body.append(tip);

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

function point(event) {
  for (const element of document.querySelectorAll(".lit")) element.classList.remove("lit");
  tip.hidden = true;
  const target = event.target.closest(".arc, .chunk, [data-arcs]");
  if (!target) return;

  const sentence = target.closest(".sentence");
  const { arc, arcs, start, end } = target.dataset;
  const indices = new Set((arcs ?? arc ?? "").split(" "));
  light(sentence, "[data-arc]", (other) => indices.has(other.arc));
  light(sentence, ".characters", (piece) => +piece.start < +end && +piece.end > +start);
  if (arc) explain(target);
}

document.addEventListener("pointerover", point);
document.addEventListener("focusin", point);
