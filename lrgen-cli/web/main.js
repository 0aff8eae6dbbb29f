// Shows the view that the address names: `#states/12` is the view `states` with the route `["12"]`.

import { automatonView } from "./automaton.js";
import { report } from "./data.js";
import { fill, html } from "./dom.js";
import { conflictsView, grammarView, setsView } from "./listings.js";
import { statesView } from "./states.js";
import { parseView } from "./stepper.js";
import { tableView } from "./table.js";

/** @typedef {{element: HTMLElement, open?: (route: string[]) => void}} View */

/** Each view is built when it is first shown. @type {{name: string, build: () => View, view?: View}[]} */
const tabs = [
  { name: "Grammar", build: grammarView },
  { name: "Sets", build: setsView },
  { name: "States", build: statesView },
  { name: "Automaton", build: automatonView },
  { name: "Table", build: tableView },
  { name: "Conflicts", build: conflictsView },
  { name: "Parse", build: parseView },
];

/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} text */
function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function navigate() {
  const [wanted, ...route] = location.hash.slice(1).split("/").map(decoded);
  const current =
    tabs.find(({ name }) => name.toLowerCase() === (wanted || (report.unexpected && "conflicts"))) ?? tabs[0];
  const links = tabs.map(({ name }) => {
    const badge =
      name === "Conflicts" && report.causeCount > 0 && html("span", { class: "badge" }, String(report.causeCount));
    return html("a", { href: `#${name.toLowerCase()}`, "aria-current": name === current.name && "page" }, name, badge);
  });
  fill(part("tabs"), links);
  current.view ??= current.build();
  if (!current.view.element.isConnected) fill(part("view"), current.view.element).scrollTop = 0;
  current.view.open?.(route);
}

document.title = `${report.title} · lrgen`;
fill(part("title"), report.title);
fill(part("summary"), report.summary);
addEventListener("hashchange", navigate);
navigate();
