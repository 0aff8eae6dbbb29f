//! Runs Bison on each grammar, and compiles its C at `-O2`.

use std::process::Command;

use grammars::{Grammar, NAMES, write_output};

fn main() {
    println!("cargo::rerun-if-changed=src");
    let sources = NAMES.map(|name| (name, include_str!("src/tokens.y").to_owned() + &Grammar::named(name).yacc()));
    let mut compiler = cc::Build::new();
    for (name, text) in sources.into_iter().chain([("tree", include_str!("src/tree.y").to_owned())]) {
        let file = write_output(&format!("{name}.y"), &text);
        let output = file.with_extension("c");
        let mut bison = Command::new("bison");
        bison.args(["-Werror", &format!("-Dapi.prefix={{{name}_}}"), "-o"]).arg(&output).arg(file);
        assert!(bison.status().expect("this benchmark needs bison").success(), "bison refused {name}");
        compiler.file(output);
    }
    compiler.include("src").opt_level(2).debug(false).warnings_into_errors(true).compile("parsers");
}
