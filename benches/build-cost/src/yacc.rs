//! Yacc grammars of the corpus: editing them, and converting them for lrgen.

use std::fs;
use std::path::Path;
use std::process::Command;

use support::{Result, corpus, run};

use crate::project::Project;

pub fn read(name: &str) -> Result<String> {
    Ok(fs::read_to_string(corpus()?.join(name))?)
}

/// The grammar with one more production of its start symbol. It differs for each `edit`, and so do the tables.
pub fn edited(yacc: &str, edit: u32) -> Result<String> {
    let start = yacc.lines().find_map(|line| line.strip_prefix("%start ")).ok_or("the grammar has no %start")?;
    Ok(format!("%token EDITED\n{yacc}\n{start} : {};\n", "EDITED ".repeat(edit as usize + 1)))
}

/// Makes the project's program the output of `lrgen convert`.
pub fn convert(command: &Path, yacc: &str, project: &Project) -> Result<()> {
    let file = project.write("grammar.y", yacc)?;
    let converted = run(Command::new(command).arg("convert").arg(file), None)?.succeeded()?.stdout;
    project.write_program(&converted, &["Parser::parse"])
}
