//! LALRPOP's two forms, on the shared tokens. They track locations only for the tree, which needs them.

use workloads::{Entry, tree};

macro_rules! generated {
    ($module:ident) => {
        lalrpop_util::lalrpop_mod!(
            #[allow(clippy::all, unused)]
            $module
        );
    };
}

macro_rules! on_tokens {
    ($grammar:ident, $contestant:literal, $module:ident) => {{
        generated!($module);
        Entry::of_tokens(stringify!($grammar), $contestant, |tokens: &[workloads::$grammar::Token]| {
            $module::StartParser::new().parse(tokens.iter().copied()).ok()
        })
    }};
}

macro_rules! on_text {
    ($contestant:literal, $module:ident) => {{
        generated!($module);
        Entry::of_text($contestant, |text| {
            let triples = tree::lex(text).map(|(token, span)| token.map(|token| (span.start, token, span.end)));
            Some($module::StartParser::new().parse(triples).ok()?.checksum())
        })
    }};
}

pub fn entries() -> Vec<Entry> {
    vec![
        on_tokens!(calc, "lalrpop-tables", calc_tables),
        on_tokens!(calc, "lalrpop-ascent", calc_ascent),
        on_tokens!(json, "lalrpop-tables", json_tables),
        on_tokens!(json, "lalrpop-ascent", json_ascent),
        on_tokens!(ladder, "lalrpop-tables", ladder_tables),
        on_tokens!(ladder, "lalrpop-ascent", ladder_ascent),
        on_tokens!(language, "lalrpop-tables", language_tables),
        on_tokens!(language, "lalrpop-ascent", language_ascent),
        on_text!("lalrpop-tables", tree_tables),
        on_text!("lalrpop-ascent", tree_ascent),
    ]
}
