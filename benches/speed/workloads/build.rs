//! Writes a module with the `Token` of each grammar.

use grammars::{Grammar, NAMES, write_output};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let module = |name| {
        let grammar = Grammar::named(name);
        let items = [grammar.token_enum(), grammar.token_from_lexeme(), grammar.token_kind()].concat();
        format!("#[allow(missing_docs)]\npub mod {name} {{\n{items}}}\n")
    };
    write_output("tokens.rs", &NAMES.map(module).concat());
}
