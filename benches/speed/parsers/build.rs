//! Writes a `grammar!` call for each grammar and each form of parser.

use grammars::{Grammar, NAMES, write_output};

fn main() {
    println!("cargo::rerun-if-changed=src/tree.lrg");
    let bodies = NAMES.map(|name| (name, format!("%extern Token;\n{}", Grammar::named(name).lrgen())));
    for (name, body) in bodies.into_iter().chain([("tree", include_str!("src/tree.lrg").to_owned())]) {
        for (form, directive) in [("auto", ""), ("tables", "%driver tables;"), ("direct", "%driver direct;")] {
            write_output(&format!("{name}_{form}.rs"), &format!("lrgen::grammar! {{\n{directive}\n{body}}}\n"));
        }
    }
}
