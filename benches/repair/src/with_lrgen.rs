//! lrgen's `recover`, which also runs the grammar's actions.

use grammars::Lexeme;
use grammars::actions::mix;

use crate::{Outcome, timed};

include!(concat!(env!("OUT_DIR"), "/language.rs"));

pub fn recover(lexemes: &[Lexeme]) -> Outcome {
    let tokens: Vec<Token> = lexemes.iter().map(|&lexeme| lexeme.into()).collect();
    let ((value, errors), time) = timed(|| Parser::recover(tokens));
    Outcome {
        repaired: value.is_some() && errors.iter().all(|error| !error.repairs().is_empty()),
        errors: errors.iter().map(|error| error.span().start).collect(),
        time,
    }
}
