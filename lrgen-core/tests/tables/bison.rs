//! The differential test: Bison's generated parsers and lrgen's tables on the same input.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lrgen_core::analysis::Analysis;
use lrgen_core::automaton::Algorithm;
use lrgen_core::grammar::Grammar;
use lrgen_core::ids::TerminalId;
use lrgen_core::table::Table;
use lrgen_core::table::interpret::{Interpreter, Outcome};
use lrgen_testkit::{Shape, sample_inputs, show_sentence, to_yacc};

use crate::support::{analyse, conflicts, for_random_grammars, try_analyse};
use crate::yacc_reader::EVERYTHING;

const PROLOGUE: &str = "%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char *message) {}\n%}\n";

/// Parses each argument, in which a letter is a token. Bison numbers tokens from 258. In a state
/// where `%nonassoc` has forbidden every token, it fails without reading the next.
const EPILOGUE: &str = r#"%%
static const char *input;
static int position, last;
int yylex(void) { last = position; return input[position] ? 258 + input[position++] - 'a' : 0; }
int main(int count, char **arguments) {
    for (int index = 1; index < count; index++) {
        input = arguments[index];
        position = last = 0;
        int status = yyparse();
        if (status == 0) printf("accepted\n"); else printf("status %d at %d\n", status, yychar == YYEMPTY ? position : last);
    }
}
"#;

const TYPES: [(Algorithm, &str); 3] =
    [(Algorithm::Lalr, "lalr"), (Algorithm::Ielr, "ielr"), (Algorithm::Clr, "canonical-lr")];

fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// Standard output and standard error of a command that must succeed.
fn run(command: &mut Command) -> (String, String) {
    let output = command.env("LC_ALL", "C").output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [out, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(output.status.success(), "{command:?}: {errors}");
    (out, errors)
}

/// Writes `parser.c`, and gives the numbers of states and conflicts as lrgen counts them.
fn bison(folder: &Path, text: &str, options: &[&str]) -> (usize, (usize, usize)) {
    fs::write(folder.join("parser.y"), text).unwrap();
    let fixed = ["-Flr.keep-unreachable-state=true", "--report=state", "-o", "parser.c", "parser.y"];
    run(Command::new("bison").current_dir(folder).args(options).args(fixed));
    let report = fs::read_to_string(folder.join("parser.output")).unwrap();
    let (summaries, states): (Vec<&str>, Vec<&str>) =
        report.lines().filter(|line| line.starts_with("State ")).partition(|line| line.contains("conflicts:"));
    let words: Vec<&str> = summaries.iter().flat_map(|line| line.split([' ', ','])).collect();
    let total = |kind: &str| -> usize {
        words.windows(2).filter(|pair| pair[1] == kind).map(|pair| pair[0].parse::<usize>().unwrap()).sum()
    };
    (states.len() - 1, (total("shift/reduce"), total("reduce/reduce")))
}

fn figures(table: &Table) -> (usize, (usize, usize)) {
    (table.automaton.states.len(), conflicts(table))
}

/// Whether `line` is what the C parser should print for `input`.
fn agrees(grammar: &Grammar, table: &Table, input: &[TerminalId], line: &str) -> bool {
    match Interpreter::new(grammar, table, 0).run(input) {
        Outcome::Accepted { reductions } => {
            line == reductions.iter().map(|production| format!("{} ", production.0)).collect::<String>() + "accepted"
        }
        Outcome::Rejected { at, .. } => line.ends_with(&format!("status 1 at {at}")),
    }
}

#[test]
#[ignore = "needs bison and cc"]
fn random_grammars_parse_as_with_bison() {
    let folder = scratch("bison-random");
    let (mut accepted, mut rejected, mut split) = (0, 0, 0);
    for_random_grammars(120, Shape::PRECEDENCE, |case, rng| {
        let [lalr, ielr] = [Algorithm::Lalr, Algorithm::Ielr].map(|algorithm| case.table(algorithm));
        // Compiling is slow, so most of the time goes to grammars on which the algorithms differ.
        let differs = figures(&lalr) != figures(&ielr);
        if !differs && rng.chance(90) {
            return;
        }
        split += usize::from(differs);
        let rules = to_yacc(&case.grammar, |production| format!(" {{ printf(\"{} \"); }}", production.0));
        let inputs = sample_inputs(rng, &case.grammar, 100);
        let words: Vec<String> =
            inputs.iter().map(|input| show_sentence(&case.grammar, input).replace(' ', "")).collect();
        for (algorithm, name) in TYPES {
            // Bison's default reductions could go on for ever where its exact table stops.
            let text =
                format!("{PROLOGUE}%define lr.type {name}\n%define lr.default-reduction accepting\n{rules}{EPILOGUE}");
            let analysis @ Analysis { spec, table, .. } = &analyse(&text, algorithm);
            let reported = bison(&folder, &text, &[]);
            assert!(algorithm == Algorithm::Ielr || figures(table) == reported, "{algorithm}: Bison has {reported:?}");
            if analysis.endless_reduction().is_some() {
                continue;
            }
            run(Command::new("cc").current_dir(&folder).args(["-w", "-o", "parser", "parser.c"]));
            let (printed, _) = run(Command::new(folder.join("parser")).args(&words));
            assert_eq!(printed.lines().count(), inputs.len());
            for ((input, word), line) in inputs.iter().zip(&words).zip(printed.lines()) {
                assert!(agrees(&spec.grammar, table, input, line), "{algorithm} on `{word}`: Bison prints `{line}`");
                *(if line.ends_with("accepted") { &mut accepted } else { &mut rejected }) += 1;
            }
        }
    });
    println!("{accepted} accepted, {rejected} rejected, {split} grammars that IELR splits");
    assert!(accepted > 500 && rejected > 500 && split >= 15);
}

fn yacc_files(folder: &Path) -> Vec<PathBuf> {
    let within = |path: PathBuf| match path.extension() {
        _ if path.is_dir() => yacc_files(&path),
        Some(extension) if extension == "y" || extension == "yy" => vec![path],
        _ => Vec::new(),
    };
    fs::read_dir(folder).into_iter().flatten().flat_map(|entry| within(entry.unwrap().path())).collect()
}

/// Debian's `bison` package installs the examples, unless the system leaves out documentation.
#[test]
#[ignore = "needs bison"]
fn whole_files_have_bisons_states_and_conflicts() {
    let examples = yacc_files(Path::new("/usr/share/doc/bison/examples"));
    println!("{} of Bison's examples", examples.len());
    // Bison refuses repeated settings, the oldest form of action, and `'` in the prologue or a number.
    let own = [
        "%pure_parser",
        "%name-prefix=\"calc_\"",
        "%name_prefix \"calc_\"",
        "#error can't happen",
        "= { $$ = 1'000; }",
    ]
    .iter()
    .fold(EVERYTHING[..EVERYTHING.rfind("int main").unwrap()].to_owned(), |text, part| text.replace(part, ""));
    for text in examples.iter().map(|path| fs::read_to_string(path).unwrap()).chain([own]) {
        for (algorithm, name) in TYPES {
            let mut diagnostics = Vec::new();
            let spec = lrgen_core::yacc::read(&text, &mut diagnostics);
            let analysis = spec.and_then(|spec| try_analyse(spec, algorithm, &mut diagnostics));
            let table = analysis.unwrap_or_else(|| panic!("{diagnostics:?}\n{text}")).table;
            // These fit only the options that the file was written for.
            let text = text.replace("\n%expect", "\n//").replace("\n%define api.header.include", "\n//");
            assert_eq!(
                figures(&table),
                bison(&scratch("bison-files"), &text, &[&format!("-Flr.type={name}")]),
                "{text}"
            );
        }
    }
}
