//! The HTML report: the files of `web/`, and the analysis as JSON for its scripts to show.

mod data;

use crate::input::Subject;

const PAGE: &str = include_str!("../../web/page.html");
const STYLE: &str = include_str!("../../web/style.css");

/// Each comes after those that it imports.
const MODULES: [&str; 11] = [
    include_str!("../../web/data.js"),
    include_str!("../../web/dom.js"),
    include_str!("../../web/notation.js"),
    include_str!("../../web/listings.js"),
    include_str!("../../web/states.js"),
    include_str!("../../web/table.js"),
    include_str!("../../web/automaton.js"),
    include_str!("../../web/machine.js"),
    include_str!("../../web/forest.js"),
    include_str!("../../web/stepper.js"),
    include_str!("../../web/main.js"),
];

pub fn page(subject: &Subject, with_examples: bool) -> String {
    // An inline module cannot import another, so they become one, and share their top-level names.
    let lines = MODULES.iter().flat_map(|module| module.lines()).filter(|line| !line.starts_with("import "));
    let script = lines.collect::<Vec<_>>().join("\n");
    // The user's text is only in this JSON, where it cannot end the element without a `<`.
    let data = data::to_json(subject, with_examples).replace('<', "\\u003c");
    PAGE.replacen("/* style */", STYLE, 1).replacen("/* script */", &script, 1).replacen("\"data goes here\"", &data, 1)
}
