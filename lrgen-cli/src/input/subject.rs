//! The grammar that a verb is about.

use lrgen_core::analysis::Analysis;
use lrgen_core::ids::StateId;

use super::render::Source;
use crate::status::Failure;
use crate::text::{alternatives, conflict_counts, count, visible};

/// A usable grammar and its table.
pub struct Subject {
    pub source: Source,
    pub name: Option<String>,
    pub analysis: Analysis,
}

impl Subject {
    /// The file, and the parser if the file may have several.
    pub fn title(&self) -> String {
        let path = visible(&self.source.file.path);
        self.name.as_ref().map_or_else(|| path.clone(), |name| format!("{path} ({name})"))
    }

    /// `LALR(1), 6 productions, 12 states, no conflicts`.
    pub fn summary(&self) -> String {
        let Analysis { spec, table, .. } = &self.analysis;
        let productions = count(spec.grammar.user_productions().len(), "production");
        let states = count(table.automaton.states.len(), "state");
        format!("{}, {productions}, {states}, {}", table.automaton.algorithm, conflict_counts(table))
    }

    /// The position among the start symbols of the one that `--start` names.
    pub fn start(&self, wanted: Option<&str>) -> Result<usize, Failure> {
        let grammar = &self.analysis.spec.grammar;
        let names: Vec<&str> = grammar.start_symbols().map(|start| grammar[start].name.as_str()).collect();
        let Some(wanted) = wanted else { return Ok(0) };
        names.iter().position(|&name| name == wanted).ok_or_else(|| {
            let help = format!("`--start` takes {}; `%start` declares more", alternatives(&names));
            Failure::with_help(format!("`{wanted}` is not a start symbol"), help)
        })
    }

    /// The states that `--state` names, or else all.
    pub fn states(&self, wanted: &[usize]) -> Result<Vec<StateId>, Failure> {
        let automaton = &self.analysis.table.automaton;
        let last = automaton.states.len() - 1;
        match wanted.iter().find(|&&state| state > last) {
            Some(state) => Err(Failure::new(format!("there is no state {state}: the last is {last}"))),
            None if wanted.is_empty() => Ok(automaton.state_ids().collect()),
            None => Ok(wanted.iter().copied().map(StateId::new).collect()),
        }
    }
}
