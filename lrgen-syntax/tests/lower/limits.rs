//! Each limit allows what it names, and refuses one more.

use lrgen_core::analysis::Analysis;

use crate::{errors, read};

const NONE: [&str; 0] = [];
const PRODUCTIONS: [&str; 1] = ["the grammar expands to more than 20000 productions, the limit"];
const SYMBOLS: [&str; 1] = ["the grammar expands to more than 2000000 symbols, the limit"];

fn each(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

fn nested(depth: usize, open: &str, inner: &str, close: &str) -> String {
    open.repeat(depth) + inner + &close.repeat(depth)
}

#[test]
fn productions() {
    let written = |count: usize| format!("S: () -> {} a", "a | ".repeat(count - 1));
    assert_eq!(errors(&written(20_000)), NONE);
    assert_eq!(errors(&written(20_001)), PRODUCTIONS);
}

#[test]
fn exponential_inlining() {
    let wide = format!("S: () -> {}; %inline I: () -> a | b", "I ".repeat(60));
    assert_eq!(errors(&wide), PRODUCTIONS);
    let doubling = each(60, |n| format!("%inline I{n}: () -> I{0} I{0};", n + 1));
    assert_eq!(errors(&format!("S: () -> I0; {doubling} %inline I60: () -> a")), SYMBOLS);
    let choosing = each(60, |n| format!("%inline I{n}: () -> I{0} | I{0};", n + 1));
    assert_eq!(errors(&format!("S: () -> I0; {choosing} %inline I60: () -> a")), SYMBOLS);
}

#[test]
fn many_optional_groups_do_not_multiply() {
    let spec = read(&format!("S: () -> {}", each(100, |n| format!("$(t{n})? ")))).spec.unwrap();
    assert_eq!(spec.grammar.user_productions().len(), 16 + 2 * 96);
}

#[test]
fn nesting_of_groups_and_templates() {
    for (open, close) in [("$(", ")+"), ("$(b ", ")?"), ("T<", ">"), ("%spanned<", ">")] {
        let body = |depth| format!("S -> {}; T<X> -> X", nested(depth, open, "a", close));
        assert_eq!(errors(&body(64)), NONE, "{open}");
        for depth in [65, 1000] {
            assert_eq!(errors(&body(depth)), ["groups and templates nest more than 64 deep, the limit"], "{open}");
        }
    }
}

#[test]
fn nesting_of_inline_rules() {
    let body = |depth| format!("S -> I0; {} I{depth} -> a", each(depth, |n| format!("%inline I{n} -> I{};", n + 1)));
    assert_eq!(errors(&body(64)), NONE);
    assert_eq!(errors(&body(65)), ["`%inline` rules nest more than 64 deep, the limit"]);
}

/// Unoptimised, `syn` needs more than a test's stack for this depth. The compiler's has 8 MiB.
#[test]
fn nesting_of_types() {
    std::thread::Builder::new().stack_size(6 << 20).spawn(check_nesting_of_types).unwrap().join().unwrap();
}

fn check_nesting_of_types() {
    for (open, close) in [("Vec<", ">"), ("(", ",)"), ("*const ", ""), ("fn() -> ", "")] {
        let body = |depth| format!("%token a: {}; S -> a", nested(depth, open, "u8", close));
        assert_eq!(errors(&body(64)), NONE, "{open}");
        for depth in [65, 1000] {
            assert_eq!(errors(&body(depth)), ["this nests more than 64 deep, the limit"], "{open}");
        }
    }
}

#[test]
fn brackets_are_terminals_and_may_nest_deeper() {
    assert_eq!(errors(&format!("S -> {}", nested(1000, "(", "a", ")"))), NONE);
}

#[test]
fn templates_that_grow_for_ever() {
    let deep = ["once expanded, this nests more than 64 deep, the limit"];
    let long = ["once expanded, this is longer than 16384 bytes, the limit"];
    assert_eq!(errors("S -> T<a>; T<X> -> X | T<T<X>>"), deep);
    assert_eq!(errors("S -> T<a>; T<X> -> X | U<$(X)+> | U<$(X),+>; U<X> -> T<X>"), deep);
    assert_eq!(errors("S -> T<a>; T<X> -> X | T<P<X, X>>; P<X, Y> -> X Y"), long);
    assert_eq!(errors("%token a: u8; S -> T<a>; T<X>: () -> T<P<X>>; P<X>: (X, X, X) -> x@X => { x }"), long);
}

#[test]
fn templates_with_very_many_instances() {
    let levels = each(40, |n| format!("T{n}<X>: () -> T{0}<L<X>> | T{0}<R<X>>;", n + 1));
    let body = format!("S: () -> T0<a>; {levels} T40<X>: () -> X; L<X>: () -> X l; R<X>: () -> X r");
    assert_eq!(errors(&body), PRODUCTIONS);
}

/// Rule `i` loops on any letter but the `i`th, so a state must remember the set of letters seen.
fn refusal_of_exponential_states(directive: &str) -> Vec<String> {
    let others = |own| each(17, |letter| if letter == own { String::new() } else { format!("| t{letter} R{own}") });
    let rules = each(17, |own| format!("S: () -> R{own}; R{own}: () -> end{own} {};", others(own)));
    let mut diagnostics = Vec::new();
    assert!(Analysis::new(read(&format!("{directive} {rules}")).spec.unwrap(), &mut diagnostics).is_none());
    diagnostics.into_iter().map(|error| error.message).collect()
}

#[test]
fn states_by_directive() {
    let expected = ["the IELR(1) automaton has more than 500 states, the limit"];
    assert_eq!(refusal_of_exponential_states("%max_states 500;"), expected);
}

#[test]
fn states_by_default() {
    assert_eq!(refusal_of_exponential_states(""), ["the IELR(1) automaton has more than 200000 states, the limit"]);
}
