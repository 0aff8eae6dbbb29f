//! The command's trace of this file's grammar, against the generated parser's own.

use crate::{command, pipe_through};

lrgen::grammar! {
    %extern &'s str;
    %left +;
    %start E, List as ListParser;
    E -> E + E | [List] | id Mark;
    List -> $(E),*;
    Mark -> %empty | !;
}

#[test]
fn the_generated_parser_gives_the_same_trace() {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/trace.rs");
    for sentence in ["id + [ id ! , id ] + id", "[ ]", "id + + id", "id , id", "[ id"] {
        for (start, trace) in
            [("E", Parser::trace(sentence.split(' '))), ("List", ListParser::trace(sentence.split(' ')))]
        {
            let output = pipe_through(command(&["parse", file, "--trace", "--start", start]), sentence.as_bytes());
            assert!(trace.lines().count() > 2 && output.stdout.starts_with(&trace), "{trace}\n{}", output.stdout);
        }
    }
}
