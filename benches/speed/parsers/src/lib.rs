//! The speed benchmark's parsers made by lrgen: in the form that it chooses, and with each form forced.

use workloads::{Entry, tree};

macro_rules! generated {
    ($grammar:ident, $form:literal) => {
        mod generated {
            #[allow(unused_imports, reason = "the tree's actions use none")]
            use grammars::actions::*;
            use workloads::$grammar::*;

            include!(concat!(env!("OUT_DIR"), "/", stringify!($grammar), "_", $form, ".rs"));
        }
    };
}

macro_rules! entry {
    (tree, $contestant:literal, $form:literal) => {{
        generated!(tree, $form);
        Entry::of_text($contestant, |text| Some(generated::Parser::parse_spanned(tree::lex(text)).ok()?.checksum()))
    }};
    ($grammar:ident, $contestant:literal, $form:literal) => {{
        generated!($grammar, $form);
        Entry::of_tokens(stringify!($grammar), $contestant, |tokens: &[workloads::$grammar::Token]| {
            generated::Parser::parse(tokens.iter().copied()).ok()
        })
    }};
}

/// Every parser of this crate. The language is too large for direct code.
pub fn entries() -> Vec<Entry> {
    vec![
        entry!(calc, "lrgen", "auto"),
        entry!(calc, "lrgen-tables", "tables"),
        entry!(calc, "lrgen-direct", "direct"),
        entry!(json, "lrgen", "auto"),
        entry!(json, "lrgen-tables", "tables"),
        entry!(json, "lrgen-direct", "direct"),
        entry!(ladder, "lrgen", "auto"),
        entry!(ladder, "lrgen-tables", "tables"),
        entry!(ladder, "lrgen-direct", "direct"),
        entry!(language, "lrgen", "auto"),
        entry!(language, "lrgen-tables", "tables"),
        entry!(tree, "lrgen", "auto"),
        entry!(tree, "lrgen-tables", "tables"),
        entry!(tree, "lrgen-direct", "direct"),
    ]
}
