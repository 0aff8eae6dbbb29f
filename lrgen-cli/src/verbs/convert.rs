//! `lrgen convert`: a yacc file as a `grammar!` call.

use std::io::Write;

use lrgen_core::spec::Dialect;
use lrgen_core::yacc;

use crate::arguments::Input;
use crate::input;
use crate::status::{Failure, Status};

pub fn run(arguments: &Input, out: &mut dyn Write) -> Result<Status, Failure> {
    input::require_lr(arguments)?;
    let subject = input::load(arguments)?;
    let spec = &subject.analysis.spec;
    if spec.dialect != Dialect::Yacc {
        return Err(Failure::new("`convert` takes a yacc file, and this grammar is in the macro's notation already"));
    }
    // The macro would refuse it.
    if let Some(error) = subject.analysis.endless_reduction() {
        return Err(subject.source.fail(&error));
    }
    subject.source.show(&yacc::inexpressible(spec));
    out.write_all(yacc::convert(spec).as_bytes())?;
    Ok(Status::Good)
}
