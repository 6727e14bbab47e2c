// The page's elements, and helpers to make more.

export const page = Object.fromEntries([...document.querySelectorAll("[id]")].map((e) => [e.id, e]));

// Strings among the children become text, never markup.
export function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

export function counted(number, one, many = `${one}s`) {
  return `${number.toLocaleString("en")} ${number === 1 ? one : many}`;
}
