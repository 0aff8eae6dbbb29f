//! Finding and decoding grammars.

use serde_json::json;

use crate::{Scratch, lrgen};

#[test]
fn each_call_in_a_rust_file_is_checked() {
    let output = lrgen("check two.rs --json");
    let found: Vec<_> = output.json_lines().iter().map(|line| json!([line["parser"], line["algorithm"]])).collect();
    assert_eq!((found, output.status), (vec![json!(["Lists", "ielr"]), json!(["Sums", "slr"])], 0));
}

#[test]
fn other_verbs_need_one_call() {
    lrgen("sets two.rs").assert_fails(2, "`Lists` or `Sums`");
    lrgen("sets two.rs --parser Sum").assert_fails(2, "has no parser `Sum`");
    assert_eq!(lrgen("sets two.rs --parser Sums --json").json()["nonterminals"][0]["name"], "E");
    assert_eq!(lrgen("sets two.rs --parser 1 --json").json()["nonterminals"][0]["name"], "List");
}

#[test]
fn a_broken_call_does_not_hide_the_next() {
    let output =
        Scratch::new("rs", "#!/bin/run \"\n/* é */ grammar![S -> é Foo];\ngrammar!{}\ngrammar!{S -> a}").run("check");
    output.assert_fails(2, ".rs:2:25\n");
    output.assert_fails(2, ".rs:3:9\n");
    assert!(output.stdout.ends_with("no conflicts\n"));
}

#[test]
fn text_that_does_not_lex_is_an_error_at_its_place() {
    let cases = [
        ("( a", "never closed"),
        (") a", "closes nothing"),
        ("\"a", "string never ends"),
        ("/* a", "comment never ends"),
        ("'ab'", "not a character literal"),
        ("\\", "(U+005C) is not a token"),
        ("→", "write `->`"),
    ];
    for (rest, message) in cases {
        let output = Scratch::new("lrg", format!("// é\nS -> é {rest}")).run("check");
        output.assert_fails(2, message);
        output.assert_fails(2, ".lrg:2:8\n");
    }
}

#[test]
fn deep_brackets_do_not_overflow_the_stack() {
    let nested = |inner: &str| format!("{}{inner}{}", "{".repeat(50_000), "}".repeat(50_000));
    Scratch::new("rs", nested("grammar! { S -> a }")).run("check").expect(0);
    Scratch::new("lrg", format!("S: u8 -> a => {}", nested("1"))).run("check").assert_fails(2, "more than 256 deep");
}

#[test]
fn unusable_files_say_why() {
    lrgen("check missing.y").assert_fails(2, "cannot read missing.y");
    lrgen("check grammar.txt").assert_fails(2, "cannot tell what kind of file");
    Scratch::new("rs", "fn main() {}").run("check").assert_fails(2, "no `grammar!` call");
    Scratch::new("lrg", "").run("check").assert_fails(2, "no rules");
    Scratch::new("y", b"\xff\xfe%\0%").run("check").assert_fails(2, "not valid UTF-16");
    let huge = Scratch::new("y", "");
    huge.0.as_file().set_len(65 << 20).unwrap();
    huge.run("check").assert_fails(2, "larger than 64 MiB");
}

#[test]
fn encodings_change_nothing() {
    let texts =
        [("y", "/* é */\n%%\nS: 'a' S | ;\n"), ("lrg", "// é\nS -> a S | ;\n"), ("RS", "// é\ngrammar!(S -> a S |);")];
    for (extension, text) in texts {
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let encodings: [Vec<u8>; 3] = [
            windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            windows.into_bytes(),
            text.chars().map(|letter| letter as u8).collect(),
        ];
        for bytes in encodings {
            let output = Scratch::new(extension, bytes).run("parse --json a");
            assert_eq!((output.json(), output.stderr.as_str()), (json!({"accepted": true, "reductions": [2, 1]}), ""));
        }
    }
}

#[test]
fn a_legacy_encoding_is_named_where_it_matters() {
    Scratch::new("lrg", b"S -> \xb1\xbe").run("check").assert_fails(2, "save the file as UTF-8");
    Scratch::new("lrg", b"S -> \"caf\xe9\"").run("check").assert_fails(0, "read as Latin-1: `café`");
}

#[test]
fn a_flood_of_warnings_is_cut_short() {
    let rules: String = (0..60).map(|index| format!("unused{index}: 'a';\n")).collect();
    Scratch::new("y", format!("%%\ns: 'a';\n{rules}")).run("check").assert_fails(0, "and 10 more warnings");
}
