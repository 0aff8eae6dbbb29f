//! What the compiler says of faulty grammars. `TRYBUILD=overwrite` writes the `.stderr` files afresh.

#[test]
fn mistakes_in_the_grammar() {
    let cases = trybuild::TestCases::new();
    for folder in ["reading", "lowering"].into_iter().chain(cfg!(feature = "lexer").then_some("lexer")) {
        cases.compile_fail(format!("tests/ui/{folder}/*.rs"));
    }
}

#[cfg(feature = "lexer")]
#[test]
#[ignore = "needs Rust 1.95, since these messages are the compiler's own"]
fn mistakes_in_the_rust_inside_it() {
    trybuild::TestCases::new().compile_fail("tests/ui/rust/*.rs");
}
