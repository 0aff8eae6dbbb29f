//! Reading and lowering a macro body. The wording of each message is in the root's `tests/ui`.

mod damage;
mod limits;
mod names;

use lrgen_syntax::lower::{self, Lowered};

fn read(body: &str) -> Lowered {
    lower::read(body.parse().unwrap())
}

fn errors(body: &str) -> Vec<String> {
    let lowered = read(body);
    let errors = lowered.diagnostics.into_iter().filter(|diagnostic| diagnostic.is_error());
    let errors: Vec<String> = errors.map(|error| error.message).collect();
    assert_eq!(lowered.spec.is_some(), errors.is_empty());
    errors
}
