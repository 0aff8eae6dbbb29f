//! Generated code is a good guest in other crates.
//!
//! The cases run here as they are, and again in a workspace that has a `no_std` crate for each
//! edition, with a copy of them for each driver.

extern crate alloc;

pub mod cases;
mod workspace;

pub use lrgen as reexported;

use self::workspace::Workspace;

/// For `$crate` to find.
pub const ONE: i64 = 1;

#[test]
fn the_cases_pass_in_every_edition_with_and_without_the_lexer() {
    let workspace = Workspace::lock();
    for features in ["", "lexer"] {
        workspace.cargo(&["build", "--features", features]);
        let output = workspace.cargo(&["test", "--lib", "--features", features]);
        for driver in ["tables", "direct"] {
            assert_eq!(output.matches(&format!("test {driver}::names::parses ... ok")).count(), 3, "{output}");
            assert_eq!(output.contains(&format!("test {driver}::lexer::parses ... ok")), !features.is_empty());
        }
    }
}

#[test]
fn doc_comments_reach_the_generated_items() {
    let workspace = Workspace::lock();
    workspace.cargo(&["doc", "--no-deps", "--package", "edition2024", "--features", "lexer"]);
    let pages = [
        ("lints/trees/struct.Trees", "the parser"),
        ("lints/trees/struct.Values", "an entry point"),
        ("lints/trees/enum.Lexeme", "the token enum"),
        ("lints/trees/enum.Lexeme", "a token"),
        ("lints/trees/enum.File", "a rule"),
        ("lints/trees/enum.Item", "an alternative"),
        ("lexer/enum.Token", "a pattern"),
    ];
    for (page, what) in pages {
        let html = workspace.read(&format!("target/doc/edition2024/tables/{page}.html"));
        assert!(html.contains(&format!("<p>Documents {what}.</p>")), "{page} lacks the comment on {what}");
    }
}

#[test]
fn without_the_feature_a_regex_says_how_to_turn_it_on() {
    let source = "lrgen::grammar! { %regex n: u8 = \"[0-9]+\"; S: u8 -> n }\n\
        pub fn run() -> Option<u8> { Parser::parse_str(\"1\").ok() }";
    let expected = ["1:34: error: `%regex` and `%skip` need the feature `lexer`"];
    let (messages, output) = Workspace::lock().complaints("check", source);
    assert_eq!(messages, expected);
    assert!(output.contains("add `features = [\"lexer\"]` to `lrgen` in Cargo.toml"), "{output}");
}

#[test]
fn a_long_chain_of_trees_stays_within_the_recursion_limit() {
    let rules: String = (0..100).map(|n| format!("R{n} -> a R{} | (R0) | text;", n + 1)).collect();
    let source = format!(
        "lrgen::grammar! {{ %token text: &'s str; {rules} R100 -> b }}\n\
        pub fn run() -> bool {{ Parser::parse([Token::B]).is_ok_and(|tree| tree.clone() == tree) }}"
    );
    let (messages, output) = Workspace::lock().complaints("build", &source);
    assert!(messages.is_empty() && output.contains("Finished"), "{output}");
}

/// What `tool` says of an action whose block is on line 5, under either driver.
fn complaints_of_action(tool: &str, block: &str) -> Vec<String> {
    let [tables, direct] = ["tables", "direct"].map(|driver| {
        let source = format!(
            "//! A crate.\n#![deny(warnings, missing_docs, clippy::pedantic, clippy::nursery)]\n\
            lrgen::grammar! {{ %driver {driver}; %token n: i64;\nS: u8 -> T; T: u8 -> x@n y@n =>\n{block}\n}}"
        );
        let mut messages = Workspace::lock().complaints(tool, &source).0;
        messages.sort();
        messages
    });
    assert_eq!(tables, direct);
    tables
}

#[test]
fn a_type_error_is_reported_once_in_the_action() {
    let messages = complaints_of_action("check", "{ \"text\" }");
    assert!(matches!(&messages[..], [only] if only.starts_with("5:3: error[E0308]")), "{messages:?}");
}

#[test]
fn lints_on_the_user_s_action_still_fire() {
    let messages = complaints_of_action("check", "{ let idle = x; 0 }");
    let heads: Vec<&str> = messages.iter().filter_map(|message| message.split(": help").next()).collect();
    assert_eq!(heads, ["4:26: error: unused variable: `y`", "5:7: error: unused variable: `idle`"]);
}

#[test]
#[ignore = "needs clippy"]
fn clippy_objects_only_to_the_user_s_own_code() {
    Workspace::lock().cargo(&["clippy", "--features", "lexer"]);
    let messages = complaints_of_action("clippy", "{ (x + y).unsigned_abs() as u8 }");
    assert_eq!(messages, ["5:3: error: casting `u64` to `u8` may truncate the value"]);
}
