//! Terminals stay text in every format.

use std::process::Command;

use insta::assert_snapshot;

use crate::{feed, lrgen, pipe_through, transcript};

/// The terminals of `hostile.lrg`, as they are shown.
pub const HOSTILE: [&str; 15] = [
    "<",
    "\"",
    "</script>",
    "|",
    "=",
    "<!--",
    "\\N",
    "&amp;",
    "=1+1",
    ",",
    r#""a b""#,
    r#""\n""#,
    r#""\u{1b}[31m""#,
    "*x*",
    r#""<img src=x onerror=alert(1)>""#,
];

#[test]
fn text_has_no_control_characters() {
    let verbs =
        ["sets", "states", "table", "table --format markdown", "table --format csv", "graph", "operators", "report"];
    for verb in verbs.into_iter().chain(["parse", "parse --trace --derivation"]) {
        let text = feed(&format!("{verb} hostile.lrg"), HOSTILE.join(" ")).expect(0);
        assert!(!text.contains(|letter: char| letter.is_control() && letter != '\n'), "{verb}");
    }
    let rejected = feed("parse hostile.lrg", "< \u{1b}[31m");
    rejected.assert_fails(2, "`\\u{1b}[31m` is not a terminal");
}

#[test]
fn json_has_the_names_themselves() {
    let table = lrgen("table hostile.lrg --json").json();
    assert_eq!(table["productions"][0]["rhs"].as_array().unwrap(), &HOSTILE);
}

#[test]
fn csv_reads_back_with_no_formula() {
    let text = lrgen("table hostile.lrg --format csv").expect(0);
    let rows: Vec<_> =
        csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes()).into_records().collect();
    let rows: Vec<_> = rows.into_iter().map(Result::unwrap).collect();
    let expected = HOSTILE.map(|name| if name.starts_with('=') { format!("'{name}") } else { name.to_owned() });
    assert_eq!(rows[0].iter().skip(1).take(HOSTILE.len()).collect::<Vec<_>>(), expected);
}

#[test]
fn markdown_and_dot_are_escaped() {
    let markdown = lrgen("table hostile.lrg --format markdown").expect(0);
    assert_snapshot!(format!(
        "{}\n\n{}",
        markdown.lines().next().unwrap(),
        transcript(&["graph hostile.lrg --state 0"])
    ));
}

#[test]
fn html_has_only_its_own_tags() {
    let page = lrgen("report hostile.lrg").expect(0);
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(!page.contains("<img") && !page.contains("<!--"));
}

#[test]
#[ignore = "needs graphviz"]
fn graphviz_draws_the_names_as_they_are() {
    let tree = pipe_through(crate::command(&["graph", "hostile.lrg", &HOSTILE.join(" ")]), b"");
    for graph in [lrgen("graph hostile.lrg"), tree] {
        let mut dot = Command::new("dot");
        dot.arg("-Tjson");
        let drawn = pipe_through(dot, graph.expect(0).as_bytes()).json();
        let parts = ["objects", "edges"].into_iter().flat_map(|kind| drawn[kind].as_array().unwrap());
        let operations = parts.filter_map(|part| part["_ldraw_"].as_array()).flatten();
        let texts: Vec<&str> = operations.filter_map(|operation| operation["text"].as_str()).collect();
        assert!(HOSTILE.iter().all(|name| texts.contains(name)), "{texts:?}");
    }
}
