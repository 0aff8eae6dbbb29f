//! Grammars as they are while being typed.

use proc_macro2::TokenTree;

use crate::read;

const GRAMMAR: &str = r#"
    %parser pub(crate) Calc; %error Failure; %context cx: &mut Env; %generics <'s, T: Clone>;
    %token int: i64; %token id as Name: &'s str; %left + -; %fill int => { 0 };
    File -> $(Item);* %as All;
    Item -> let id $(: %spanned<id>)? = Expr | Parens<Expr> !;
    Expr: i64 -> a@Expr f@Op b@Expr => { f(a, b) } | - a@Expr %prec - =>? { negate(a) } | int;
    %inline Op: fn(i64, i64) -> i64 -> + => { add } | - => { sub };
    Parens<X>: X -> [X];
"#;

/// One token less, or everything from some token on, leaves a parser and few errors, all in place.
#[test]
fn a_missing_token_costs_few_errors() {
    let trees: Vec<TokenTree> = GRAMMAR.parse::<proc_macro2::TokenStream>().unwrap().into_iter().collect();
    assert_eq!(read(GRAMMAR).diagnostics, []);
    for at in 0..trees.len() {
        for end in [at + 1, trees.len()] {
            let body: proc_macro2::TokenStream = trees[..at].iter().chain(&trees[end..]).cloned().collect();
            let lowered = lrgen_syntax::lower::read(body.clone());
            let errors: Vec<_> = lowered.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).collect();
            assert!(errors.len() <= 4, "{body}\n{errors:#?}");
            assert!(errors.iter().all(|error| error.place.end as usize <= lowered.spans.len()), "{body}");
            assert!(end == trees.len() || lowered.program.actions.len() >= 2, "{body}");
        }
    }
}
