//! `lrgen report`: one HTML file that needs nothing else.

use std::io::Write;

use crate::arguments::Report;
use crate::status::{Failure, Status};
use crate::{input, report};

pub fn run(arguments: &Report, out: &mut dyn Write) -> Result<Status, Failure> {
    input::require_lr(&arguments.input)?;
    let output = arguments.output.as_ref().filter(|path| path.as_os_str() != "-");
    if let Some(Ok(target)) = output.map(|path| path.canonicalize())
        && arguments.input.file.canonicalize().is_ok_and(|source| source == target)
    {
        return Err(Failure::new("the report would overwrite the grammar"));
    }
    let page = report::page(&input::load(&arguments.input)?, !arguments.no_examples);
    match output {
        Some(path) => std::fs::write(path, page)
            .map_err(|error| Failure::new(format!("cannot write {}: {error}", path.display())))?,
        None => out.write_all(page.as_bytes())?,
    }
    Ok(Status::Good)
}
