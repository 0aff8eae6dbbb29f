//! PostgreSQL's grammar of 3,400 productions, beside Bison with its defaults.

use std::process::Command;

use support::{Result, Table, lrgen_command, run};

use crate::project::{Project, Sizes};
use crate::{judge, race, yacc};

pub fn measure(rounds: u32) -> Result<()> {
    let (command, source) = (lrgen_command()?, yacc::read("postgres.y")?);
    let project = Project::with_lrgen("postgres")?;
    let baseline = project.baseline()?;
    let tool =
        |line: &[&str]| run(Command::new(line[0]).current_dir(&project.folder).args(&line[1..]), None)?.succeeded();
    let check = |edit| {
        yacc::convert(&command, &yacc::edited(&source, edit)?, &project)?;
        project.cargo("check")
    };
    let bison = |_| tool(&["bison", "grammar.y", "-o", "bison.c"]);

    println!("## `cargo check` after an edit of postgres.y\n");
    check(0)?;
    let [lrgen_time, bison_time] = race(rounds, [("lrgen", &check), ("Bison, writing its parser", &bison)])?;

    println!("One optimised build of the parser:\n");
    project.write("lexer.h", "int yylex(void);\nvoid yyerror(const char *);\n")?;
    let compile = |_| tool(&["cc", "-O2", "-include", "lexer.h", "-c", "bison.c"]);
    race(1, [("lrgen, --release", &|_| project.rebuild("release")), ("Bison's C, -O2", &compile)])?;

    let (ours, theirs) = (project.sizes()?.beyond(baseline), Sizes::of(&project.folder.join("bison.o"))?);
    let mut table = Table::new(["bytes", "tables and other constants", "code"]);
    for (name, sizes) in [("lrgen's program, less one of a single production", ours), ("Bison's object file", theirs)] {
        table.row([name, &sizes.constants.to_string(), &sizes.code.to_string()]);
    }
    println!("{table}");
    judge(&[
        ("check ÷ Bison's time", lrgen_time / bison_time, 5.0),
        ("tables ÷ Bison's", ours.constants as f64 / theirs.constants as f64, 1.5),
    ]);
    Ok(())
}
