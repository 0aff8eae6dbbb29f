use crate::expand::grammar;

/// Each hash map has an order of its own, so a leak of one shows within a process.
#[test]
fn expansion_is_deterministic() {
    let lexer = if cfg!(feature = "lexer") { r#"%skip " "; %regex word = "[a-z]+";"# } else { "%token int: i64;" };
    let rules = "%start S, E; %left + - * /; %token unused idle;
        S -> $(let word $(: T<word>)? = E),* | T<int> | error !; T<X> -> [$(X)+];
        E: &'a [&'b u8] -> a@E O E => { a } | (E) | s@%span int => { f(s) }; %inline O -> + | - | * | /;";
    for (extra, has_errors) in [("%driver tables", false), ("%driver direct", false), ("E -> E E => { 0 }", true)] {
        let expand = || grammar(format!("{lexer} {rules} {extra}").parse().unwrap()).to_string();
        let first = expand();
        assert_eq!(first.contains("compile_error"), has_errors);
        assert!((0..4).all(|_| expand() == first), "{extra}");
    }
}
