//! Writes the language's grammar for lrgen, with a filler for each terminal that has a value, as grmtools may insert any.

use grammars::{Grammar, write_output};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let grammar = Grammar::named("language");
    let with_values = grammar.terminals.iter().filter(|terminal| terminal.has_value);
    let fillers: String = with_values.map(|terminal| format!("%fill {} => {{ 0 }};\n", terminal.spelling)).collect();
    let text = format!("lrgen::grammar! {{\n{}{fillers}}}\n{}", grammar.lrgen(), grammar.token_from_lexeme());
    write_output("language.rs", &text);
}
