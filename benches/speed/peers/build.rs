//! Runs LALRPOP on each grammar in both of its forms, and writes each grammar for pomelo.

use grammars::{Grammar, NAMES, write_output};

fn main() {
    println!("cargo::rerun-if-changed=src/tree.lalrpop");
    for (form, attribute) in [("tables", "#[table_driven]"), ("ascent", "#[recursive_ascent]")] {
        for name in NAMES {
            let head = format!("use grammars::actions::*;\nuse workloads::{name}::Token;\n{attribute}");
            run_lalrpop(name, form, &Grammar::named(name).lalrpop(&head));
        }
        let tree = include_str!("src/tree.lalrpop").replace("grammar<'s>;", &format!("{attribute} grammar<'s>;"));
        run_lalrpop("tree", form, &tree);
    }
    for name in NAMES {
        let grammar = Grammar::named(name);
        let text = format!(
            "pomelo::pomelo! {{\n\
             %include {{ use grammars::actions::*; {} }}\n\
             %token #[derive(Clone, Copy)] pub enum Token {{}};\n\
             %stack_size 0;\n{}}}",
            grammar.token_from_lexeme(),
            grammar.pomelo()
        );
        write_output(&format!("{name}_pomelo.rs"), &text);
    }
}

fn run_lalrpop(name: &str, form: &str, text: &str) {
    let file = write_output(&format!("{name}_{form}.lalrpop"), text);
    let folder = file.parent().expect("the file is in OUT_DIR");
    lalrpop::Configuration::new().set_out_dir(folder).process_file(&file).expect("the grammar has no conflict");
}
