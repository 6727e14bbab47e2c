// A list whose rows lead to marks in the text. It is one Tab stop, and the arrows move in it.

import { element } from "./elements.js";
import { moveTo } from "./sentences.js";

export class MarkList {
  // Each item has a `mark` in the text and a `row` in the list.
  items = [];
  current = null;

  constructor(box, onSelect) {
    this.box = box;
    this.onSelect = onSelect;
    box.addEventListener("click", ({ target }) => {
      this.select(this.items.find(({ row }) => row.contains(target)));
    });
    box.addEventListener("keydown", (event) => {
      const moves = {
        ArrowDown: () => this.step(1),
        ArrowUp: () => this.step(-1),
        Home: () => this.select(this.items[0]),
        End: () => this.select(this.items.at(-1)),
      };
      if (!(event.key in moves)) return;
      event.preventDefault();
      moves[event.key]();
    });
  }

  clear() {
    this.items = [];
    this.current = null;
    this.box.replaceChildren();
    this.box.removeAttribute("aria-activedescendant");
  }

  add(items) {
    if (!items.length) return;
    // The browser lays a group out only once it is in sight.
    const group = element("div", { role: "none" });
    group.style.setProperty("--rows", items.length);
    for (const item of items) {
      item.rank = this.items.push(item) - 1;
      item.row = element("div", { role: "option", id: `${this.box.id}-${item.rank}` });
      group.append(item.row);
    }
    this.box.append(group);
  }

  // After the last item comes the first.
  step(by) {
    const from = this.current?.rank ?? (by > 0 ? -1 : 0);
    this.select(this.items.at((from + by) % this.items.length));
  }

  select(item, { scrolls = true } = {}) {
    if (!item) return;
    this.deselect();
    this.current = item;
    item.mark.classList.add("current");
    item.row.ariaSelected = true;
    this.box.setAttribute("aria-activedescendant", item.row.id);
    moveTo(item.mark.closest("[data-address]"));
    this.onSelect(item);
    this.box.focus({ preventScroll: true });
    if (scrolls) item.mark.scrollIntoView({ block: "center" });
    const [row, box] = [item.row, this.box].map((each) => each.getBoundingClientRect());
    this.box.scrollTop += Math.min(row.top - box.top, 0) + Math.max(row.bottom - box.bottom, 0);
  }

  deselect() {
    if (!this.current) return;
    this.current.mark.classList.remove("current");
    this.current.row.ariaSelected = false;
  }
}
