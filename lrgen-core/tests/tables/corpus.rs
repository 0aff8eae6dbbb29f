//! Real grammars, from the folder that `LRGEN_CORPUS` names, or else `../shared/corpus`.

use std::fs::read_to_string;
use std::path::{Path, PathBuf};

use lrgen_core::automaton::Algorithm;

use crate::ielr::difference;
use crate::support::{analyse, conflicts};

fn file(name: &str) -> String {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus");
    let path = std::env::var_os("LRGEN_CORPUS").map_or_else(beside, PathBuf::from).join(name);
    read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// What Bison reports for one grammar and algorithm.
pub struct Row {
    pub name: String,
    pub text: String,
    pub algorithm: Algorithm,
    states: usize,
    conflicts: (usize, usize),
}

pub fn rows() -> Vec<Row> {
    let row = |line: &str| {
        let fields: Vec<&str> = line.split('\t').collect();
        let number = |column: usize| fields[column].parse::<usize>().unwrap();
        Row {
            name: fields[0].into(),
            text: file(&format!("{}.y", fields[0])),
            algorithm: Algorithm::from_keyword(&fields[1].replace("canonical-lr", "clr")).unwrap(),
            states: number(5) - 1,
            conflicts: (number(6), number(7)),
        }
    };
    let rows: Vec<Row> = file("expected.tsv").lines().skip(1).map(row).collect();
    assert!(!rows.is_empty());
    rows
}

#[test]
#[ignore = "needs the corpus"]
fn states_and_conflicts_are_bisons() {
    for row in rows() {
        let table = analyse(&row.text, row.algorithm).table;
        let found = (table.automaton.states.len(), conflicts(&table));
        assert_eq!(found, (row.states, row.conflicts), "{} with {}", row.name, row.algorithm);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_ielr_cell_is_canonical() {
    for row in rows().iter().filter(|row| row.algorithm == Algorithm::Clr) {
        let [ielr, clr] = [Algorithm::Ielr, Algorithm::Clr].map(|algorithm| analyse(&row.text, algorithm));
        assert_eq!(difference(&ielr.spec.grammar, &ielr.table, &clr.table), None, "{}", row.name);
    }
}
