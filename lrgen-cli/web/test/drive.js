// Plays a user for `tests/report.rs`: follows the commands in `#commands`, and leaves what it saw in `#seen`.

/** @typedef {[verb: "go" | "type" | "click" | "press" | "read", target: string, text?: string]} Command */

/** @type {Command[]} */
const commands = JSON.parse(document.getElementById("commands")?.textContent ?? "");
/** @type {string[][]} */
const readings = [];
/** @type {string[]} */
const errors = [];
addEventListener("error", (event) => errors.push(event.message));

/** @param {Command} command */
function follow([verb, target, text = ""]) {
  const before = location.hash;
  if (verb === "go") {
    location.hash = target;
  } else if (verb === "press") {
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: target, bubbles: true }));
  } else if (verb === "read") {
    readings.push([...document.querySelectorAll(target)].map((element) => element.textContent ?? ""));
  } else {
    const element = document.querySelector(target);
    if (verb === "click" && element instanceof HTMLElement) {
      element.click();
    } else if (element instanceof HTMLInputElement) {
      element.value = text;
      element.dispatchEvent(new Event("input"));
    } else {
      errors.push(`cannot ${verb} ${target}`);
    }
  }
  // The browser's own event would come after the page has been printed.
  if (location.hash !== before) dispatchEvent(new HashChangeEvent("hashchange"));
}

commands.forEach(follow);
const seen = Object.assign(document.createElement("script"), { id: "seen", type: "application/json" });
seen.textContent = JSON.stringify({ readings, errors }).replaceAll("<", "\\u003c");
document.body.append(seen);
