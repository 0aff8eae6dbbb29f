// Building elements. Strings only ever become text nodes, so a grammar cannot inject markup.

/** @typedef {Node | string | null | false | Children} Child */
/** @typedef {{length: number, [index: number]: Child}} Children */
/** @typedef {Record<string, string | number | boolean>} Attributes */

/** @param {Element} parent @param {Child} child */
function appendChild(parent, child) {
  if (typeof child === "string" || child instanceof Node) parent.append(child);
  else if (child) for (const inner of Array.from(child)) appendChild(parent, inner);
}

/** Replaces the children of an element. @template {Element} E @param {E} element @param {Child[]} children */
export function fill(element, ...children) {
  element.replaceChildren();
  appendChild(element, children);
  return element;
}

/** @template {Element} E @param {E} element @param {Attributes} attributes @param {Child[]} children */
function furnish(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false) element.setAttribute(name, String(value));
  }
  return fill(element, children);
}

/** @template {keyof HTMLElementTagNameMap} T @param {T} tag @param {Attributes} attributes @param {Child[]} children */
export const html = (tag, attributes = {}, ...children) => furnish(document.createElement(tag), attributes, children);

/** @template {keyof SVGElementTagNameMap} T @param {T} tag @param {Attributes} attributes @param {Child[]} children */
export const svg = (tag, attributes = {}, ...children) =>
  furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @param {Child} label @param {() => void} action @param {Attributes} attributes */
export function button(label, action, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

/** @param {Child[]} children @param {string} separator @returns {Child[]} */
export const joined = (children, separator = " ") => children.map((child, index) => [index > 0 && separator, child]);

/** @param {string} heading @param {Child[]} children */
export const panel = (heading, ...children) => html("section", { class: "panel" }, html("h2", {}, heading), children);

/** @param {Child[]} children */
export const hint = (...children) => html("p", { class: "hint" }, children);

/**
 * The first `limit` entries and a button for more: a large grammar has too many to draw at once.
 * @template T @param {T[]} entries @param {number} limit @param {(entry: T) => Child} show @returns {Child}
 */
export function firstFew(entries, limit, show) {
  if (entries.length <= limit + 2) return entries.map(show);
  const reveal = () => {
    const rest = html("span", {}, firstFew(entries.slice(limit), Math.max(limit, 600), show));
    more.replaceWith(...rest.childNodes);
  };
  const more = button(`${entries.length - limit} more`, reveal, { class: "more" });
  return [entries.slice(0, limit).map(show), more];
}

/** @param {string} label @param {(query: string) => void} search Is given lower case. */
export function searchBox(label, search) {
  const box = html("input", { type: "search", placeholder: label, "aria-label": label, spellcheck: "false" });
  box.addEventListener("input", () => search(box.value.trim().toLowerCase()));
  return box;
}

/** @param {string} text @param {number} limit */
export function clipped(text, limit) {
  const letters = [...text];
  return letters.length > limit ? `${letters.slice(0, limit - 1).join("")}…` : text;
}

/** The width of a character of the drawings' 12px monospace font. */
export const LETTER = 7.3;
