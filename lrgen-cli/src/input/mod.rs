//! From a path on the command line to analysed grammars.

pub mod decode;
pub mod render;
mod rust;
mod subject;

use std::io::Read;
use std::path::Path;
use std::rc::Rc;

use lrgen_core::analysis::Analysis;
use lrgen_core::automaton::Algorithm;
use lrgen_core::diagnostic::{Diagnostic, has_errors};
use lrgen_core::spec::Spec;
use lrgen_core::yacc;
use lrgen_syntax::{lexer, lower};
use proc_macro2::TokenStream;

use self::render::{File, Source};
pub use self::subject::Subject;
use crate::arguments::{Input, Method};
use crate::status::Failure;
use crate::text::{alternatives, count, visible};

const MAX_FILE_BYTES: u64 = 64 << 20;

/// One grammar of a file, as its reader left it.
pub struct Draft {
    pub source: Source,
    /// The parser's name, if the grammar is a call in a Rust file.
    pub name: Option<String>,
    spec: Option<Spec>,
    diagnostics: Vec<Diagnostic>,
}

/// The grammars of the file, or only the one that `--parser` picks.
pub fn read(input: &Input) -> Result<Vec<Draft>, Failure> {
    let mut drafts = read_file(&input.file)?;
    let Some(wanted) = &input.parser else { return Ok(drafts) };
    let choices = list_choices(&drafts);
    let mut position = 0;
    drafts.retain(|draft| {
        position += 1;
        draft.name.as_ref() == Some(wanted) || wanted.parse() == Ok(position)
    });
    if drafts.is_empty() {
        return Err(Failure::with_help(format!("{} has no parser `{wanted}`", input.file.display()), choices));
    }
    Ok(drafts)
}

/// The one grammar that a verb is about.
pub fn load(input: &Input) -> Result<Subject, Failure> {
    match <[Draft; 1]>::try_from(read(input)?) {
        Ok([draft]) => draft.analyse(input),
        Err(drafts) => {
            let message = format!("{} has {}", input.file.display(), count(drafts.len(), "grammar"));
            Err(Failure::with_help(message, list_choices(&drafts)))
        }
    }
}

/// The same for a verb that ignores the table, which is therefore the smallest.
pub fn load_rules(input: &Input) -> Result<Subject, Failure> {
    load(&Input { algorithm: Some(Method::Lr(Algorithm::Lalr)), ..input.clone() })
}

/// Fails on `--algorithm operator`, for a verb that is about LR automata.
pub fn require_lr(input: &Input) -> Result<(), Failure> {
    if input.algorithm == Some(Method::Operator) {
        let help = "`lrgen operators` prints its relations, and `lrgen parse --algorithm operator` runs it";
        return Err(Failure::with_help("an operator-precedence parser has no states", help));
    }
    Ok(())
}

fn list_choices(drafts: &[Draft]) -> String {
    let mut names: Vec<&str> = drafts.iter().filter_map(|draft| draft.name.as_deref()).collect();
    if names.is_empty() {
        return "`--parser` picks among the `grammar!` calls of a Rust file".into();
    }
    names.sort_unstable();
    names.dedup();
    format!("`--parser` takes a name ({}) or the position of a call in the file, from 1", alternatives(&names))
}

fn read_file(path: &Path) -> Result<Vec<Draft>, Failure> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let reader = match extension.as_str() {
        "rs" => read_rust,
        "lrg" => read_body,
        "y" | "yy" | "ypp" => read_yacc,
        _ => {
            let help = "a name ends in .rs (Rust), .lrg (the body of a `grammar!` call), or .y, .yy or .ypp (yacc)";
            return Err(Failure::with_help(format!("cannot tell what kind of file {} is", path.display()), help));
        }
    };
    let decoded = read_bytes(path).and_then(|bytes| decode::decode(&bytes));
    let decoded = decoded.map_err(|reason| Failure::new(format!("cannot read {}: {reason}", path.display())))?;
    let file = Rc::new(File { path: path.display().to_string(), text: decoded.text, guessed: decoded.guessed });
    let mut drafts = reader(&Source { file, spans: None })?;
    drafts.iter_mut().for_each(Draft::warn_of_guesses);
    Ok(drafts)
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let read = std::fs::File::open(path).and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|error| error.to_string())? as u64 > MAX_FILE_BYTES {
        return Err(format!("it is larger than {} MiB, the limit", MAX_FILE_BYTES >> 20));
    }
    Ok(bytes)
}

fn read_yacc(source: &Source) -> Result<Vec<Draft>, Failure> {
    let mut diagnostics = Vec::new();
    let spec = yacc::read(&source.file.text, &mut diagnostics);
    Ok(vec![Draft { source: source.clone(), name: None, spec, diagnostics }])
}

fn read_body(source: &Source) -> Result<Vec<Draft>, Failure> {
    let body = rust::lex(&source.file.text).map_err(|error| source.fail(&error))?;
    Ok(vec![Draft { name: None, ..lower_body(source, body) }])
}

fn read_rust(source: &Source) -> Result<Vec<Draft>, Failure> {
    let calls = rust::calls(rust::lex(&source.file.text).map_err(|error| source.fail(&error))?);
    if calls.is_empty() {
        return Err(Failure::new(format!("{} has no `grammar!` call", source.file.path)));
    }
    let draft = |(opening, body)| {
        let mut draft = lower_body(source, body);
        // An empty body has no token to point at.
        draft.source.spans.iter_mut().filter(|spans| spans.is_empty()).for_each(|spans| spans.push(opening));
        draft
    };
    Ok(calls.into_iter().map(draft).collect())
}

fn lower_body(source: &Source, body: TokenStream) -> Draft {
    if let Err(error) = rust::check_depth(&body) {
        return Draft { source: source.clone(), name: None, spec: None, diagnostics: vec![*error] };
    }
    let mut lowered = lower::read(body);
    if lowered.spec.is_some() && lowered.program.has_lexer() {
        lexer::check(&lexer::patterns(&lowered.program), &mut lowered.diagnostics);
    }
    let name = Some(lowered.parser_name());
    let source = Source { file: source.file.clone(), spans: Some(lowered.spans) };
    Draft { source, name, spec: lowered.spec, diagnostics: lowered.diagnostics }
}

impl Draft {
    /// Builds the table as the options say, and shows the errors and warnings up to there.
    pub fn analyse(self, input: &Input) -> Result<Subject, Failure> {
        let Self { source, name, spec, mut diagnostics } = self;
        let analysis = spec.filter(|_| !has_errors(&diagnostics)).and_then(|mut spec| {
            if let Some(Method::Lr(algorithm)) = input.algorithm {
                spec.settings.algorithm = Some((algorithm, spec.start_place()));
            }
            if let Some(limit) = input.max_states {
                spec.settings.max_states = Some((limit, spec.start_place()));
            }
            let terminals = spec.grammar.terminals.iter_mut().map(|terminal| &mut terminal.name);
            let rules = spec.grammar.nonterminals.iter_mut().map(|nonterminal| &mut nonterminal.name);
            terminals.chain(rules).for_each(|name| *name = visible(name));
            Analysis::new(spec, &mut diagnostics)
        });
        if let Some(error) = diagnostics.last_mut().filter(|error| error.message.ends_with("states, the limit")) {
            // The option overrides the directive, and yacc has only the option.
            error.helps.retain(|help| !help.contains("%max_states"));
            error.helps.push("`--max-states` changes the limit".into());
        }
        source.show(&diagnostics);
        Ok(Subject { analysis: analysis.ok_or(Failure::Reported)?, source, name })
    }

    /// A guess at the encoding is harmless in a comment, but not in a name.
    fn warn_of_guesses(&mut self) {
        let guessed = &self.source.file.guessed[..];
        let Some(spec) = self.spec.as_ref().filter(|_| !guessed.is_empty()) else { return };
        let terminals = spec.grammar.terminals.iter().zip(&spec.terminals).map(|(it, origin)| (&it.name, origin.place));
        let rules =
            spec.grammar.nonterminals.iter().zip(&spec.nonterminals).map(|(it, origin)| (&it.name, origin.place));
        for (name, place) in terminals.chain(rules).filter(|(name, _)| name.contains(guessed)) {
            let message = format!("this name is read as Latin-1: `{name}`");
            self.diagnostics.push(Diagnostic::warning(place, message));
        }
    }
}
