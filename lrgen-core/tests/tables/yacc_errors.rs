//! Each mistake in a yacc file gets a message at its place.

use lrgen_core::yacc;
use lrgen_testkit::{Rng, seeds};

use crate::support::messages;
use crate::yacc_reader::EVERYTHING;

#[track_caller]
fn assert_messages(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(messages(text).join("\n"), *expected, "{text}");
    }
}

#[test]
fn what_is_never_closed_is_reported_where_it_opens() {
    assert_messages(&[
        ("%% s: 'x' { if (a) { b; }", "error at `{`: this code has no closing `}`"),
        ("%{ int x; %% s: 'x'", "error at `%{`: this code has no closing `%}`"),
        ("%% s: /* 'x'", "error at `/*`: this comment has no closing `*/`"),
        ("%% s: { puts(\"a); }\n", "error at `\"`: this string has no closing `\"`"),
        ("%% s: \"ab\n;", "error at `\"ab`: this literal has no closing `\"`"),
        ("%token <a<b> X %% s: X", "error at `<`: this type has no closing `>`"),
        ("%% s: s[a 'x'", "error at `[`: expected a name and `]` after this `[`"),
        ("%token A _(\"a\" %% s: A", "error at `_(\"a\"`: expected `)` after this alias"),
    ]);
}

#[test]
fn bad_syntax_is_reported() {
    assert_messages(&[
        ("", "error at ``: expected a declaration, or `%%` before the rules, found the end of the file"),
        ("%token A s: A;", "error at `s`: expected a declaration, or `%%` before the rules, found the rule `s`"),
        ("%% %%", "error at `%%`: expected a rule, as `name: symbols;`, found `%%`"),
        ("%% s: 'x'; t 'y';", "error at `t`: expected a rule, as `name: symbols;`, found `t`"),
        ("%% s: 'x' + 'y'", "error at `+`: unexpected character `+`"),
        ("%% s: 'x' : 'y'", "error at `:`: expected the name of a rule before `:`"),
        ("%% s: 'xy'", "error at `'xy'`: a character literal holds one character; a string takes `\"`"),
        (r"%% s: '\q'", r"error at `\q`: invalid escape"),
        (r"%% s: '\0'", r"error at `\0`: invalid escape"),
        ("%tokens A %% s: A", "error at `%tokens`: unknown directive `%tokens`"),
        ("%left %% s: 'x'", "error at `%%`: expected a token, found `%%`"),
        ("%expect many %% s: 'x'", "error at `many`: expected a number, found `many`"),
        ("%define lr.type slr %% s: 'x'", "error at `slr`: `lr.type` must be `lalr`, `ielr` or `canonical-lr`"),
        ("%% s: 'x' %empty", "error at `%empty`: `%empty` in an alternative that has symbols"),
        ("%% s: 'x' %prec 'x' %prec 'y'", "error at `'y'`: an alternative can have only one `%prec`"),
        ("%% s: 'x' %prec;", "error at `;`: expected a token after `%prec`, found `;`"),
        ("%% s: 'x'; %prec 'x'", "error at `%prec`: `%prec` belongs in an alternative"),
        ("%% s: <int> 'x'", "error at `'x'`: expected an action, found `'x'`"),
    ]);
}

#[test]
fn misused_names_are_reported_once_each() {
    assert_messages(&[
        (
            "%% s: a a b",
            "error at `a`: `a` is neither a token nor a rule\nerror at `b`: `b` is neither a token nor a rule",
        ),
        ("%token s %% s: 'x' | 'y'", "error at `s`: `s` is a token, so it cannot have rules"),
        ("%% s: error; error: 'x'", "error at `error`: `error` is a token, so it cannot have rules"),
        ("%token A %start A %% s: A", "error at `A`: `A` is a token, so it cannot be the start symbol"),
        ("%start t %% s: 'x'", "error at `t`: `t` is neither a token nor a rule"),
        ("%token P \"+\" %left P %right \"+\" %% s: P", "error at `\"+\"`: `\"+\"` already has a precedence"),
        ("%% s: 'x' %prec s", "error at `s`: `s` is a rule, but a token is needed here"),
        ("%% s: 'x' %prec P", "warning at `P`: `P` is not declared, so it gives no precedence"),
        ("%nterm t %% s: 'x' | t", "warning at `t`: `t` derives nothing"),
        (
            "%token A \"a\" B \"a\" %% s: A B",
            "warning at `\"a\"`: `\"a\"` is already the alias of another token, and stays so",
        ),
    ]);
}

#[test]
fn a_misspelling_gets_a_suggestion() {
    for (text, meant) in [("%% expr: 'x' exrp1 | exp", "expr"), ("%nonasoc 'x' %% s: 'x'", "%nonassoc")] {
        let mut diagnostics = Vec::new();
        assert!(yacc::read(text, &mut diagnostics).is_none());
        assert_eq!(diagnostics.pop().unwrap().helps, [format!("did you mean `{meant}`?")]);
    }
}

#[test]
fn what_needs_a_glr_parser_is_never_skipped_in_silence() {
    let unsupported =
        |what: &str| format!("warning at `{what}`: `{what}` is not supported: the grammar is read as deterministic");
    assert_messages(&[
        ("%glr-parser %% s: 'x'", &unsupported("%glr-parser")),
        ("%skeleton \"glr.c\" %% s: 'x'", &unsupported("\"glr.c\"")),
        ("%skeleton \"lalr1.cc\" %% s: 'x'", ""),
        ("%% s: 'x' %dprec 1", "warning at `%dprec`: `%dprec` in an alternative is ignored"),
        ("%% s: 'x' %merge <join>", "warning at `%merge`: `%merge` in an alternative is ignored"),
        (
            "%% s: %?{ ok } 'x'",
            "warning at `%`: a predicate is not supported: it is read as an action, which never fails",
        ),
    ]);
}

/// `messages` checks that a failure has an error, and slices the text at every place.
#[test]
fn a_damaged_file_is_read_or_refused() {
    let pieces =
        ["'", "\"", "\\", "{", "}", "%", "%%", "<", "[", ":", ";", "|", "é", "\n", " 0 ", "/*", " error ", "_("];
    let mut refused = 0;
    for seed in seeds(1000) {
        let (mut rng, mut text) = (Rng::new(seed), EVERYTHING.chars().collect::<Vec<char>>());
        for _ in 0..=rng.below(3) {
            let start = rng.below(text.len() + 1);
            let end = text.len().min(start + rng.pick(&[0, 1, 5, 40, 2000]));
            text.splice(start..end, rng.pick(&pieces).chars());
        }
        refused += usize::from(messages(&String::from_iter(text)).iter().any(|message| message.starts_with("error")));
    }
    assert!(refused > 500, "{refused}");
}
