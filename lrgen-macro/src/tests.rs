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

#[test]
fn odd_types_and_raw_identifiers_expand_to_rust() {
    let types = ["%extern A + B; S -> a", "%context cx: A + B; S: () -> a => {}", "%crate Self; S -> a"];
    let raw = ["%parser r#pub(crate) P; S -> a", "%extern T; %token a: r#as = T::A(r#if) => { r#if }; S -> a"];
    for body in types.into_iter().chain(raw) {
        let output = grammar(body.parse().unwrap());
        assert!(syn::parse2::<syn::File>(output).is_ok(), "{body}");
    }
}
