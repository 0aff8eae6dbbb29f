//! Prints every error in a settings file as a labelled snippet: `recover_str`, with the `miette` feature.
//!
//! ```sh
//! cargo run --example snippet --features miette            # a built-in text with three mistakes
//! cargo run --example snippet --features miette -- FILE
//! ```

use std::process::ExitCode;
use std::sync::Arc;

use miette::{GraphicalReportHandler, GraphicalTheme, NamedSource, Report};

/// miette draws lines whole, and panics past column 65,535.
const LONGEST_DRAWN: usize = 1000;

const SAMPLE: &str = r#"name = "gateway";
ports = [80 443];
timeout 30;
hosts = ["alpha", "beta";
"#;

lrgen::grammar! {
    %skip r"\s+" "#[^\n]*";
    %regex key = "[a-z_]+";
    %regex number: u32 = "[0-9]+";
    %regex string = r#""[^"\n]*""#;
    %describe key "a key";
    %describe number "a number";
    %describe string "a string";

    Settings -> $(key = Value ";")*;
    Value -> number | string | [ $(Value),* ];
}

/// Every error in `text`, drawn.
fn snippets(name: &str, text: &str) -> Vec<String> {
    // miette shows a label at the very end only if a character follows it.
    let source = Arc::new(NamedSource::new(name, format!("{text}\n")));
    let handler = GraphicalReportHandler::new_themed(GraphicalTheme::unicode_nocolor()).with_width(120);
    let (_, errors) = Parser::recover_str(text);
    let has_long_line = text.lines().any(|line| line.len() > LONGEST_DRAWN);
    let draw = |error: lrgen::ParseError| {
        if has_long_line {
            return format!("{name}: {error}\n");
        }
        let (report, mut drawn) = (Report::new(error).with_source_code(source.clone()), String::new());
        handler.render_report(&mut drawn, report.as_ref()).expect("a span lies in its text");
        drawn
    };
    errors.into_iter().map(draw).collect()
}

fn main() -> std::io::Result<ExitCode> {
    let Some(path) = std::env::args_os().nth(1) else {
        println!("{}", snippets("sample", SAMPLE).join("\n"));
        return Ok(ExitCode::SUCCESS);
    };
    let snippets = snippets(&path.to_string_lossy(), &std::fs::read_to_string(&path)?);
    eprint!("{}", snippets.join("\n"));
    Ok(if snippets.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_mistake_has_its_line_a_label_and_a_repair() {
        let drawn = snippets("sample", SAMPLE);
        assert_eq!(drawn.len(), 3);
        for part in
            ["expected `=`, found `30`", "[sample:3:9]", "3 │ timeout 30;", "╰── unexpected", "help: insert `=`"]
        {
            assert!(drawn[1].contains(part), "no {part} in\n{}", drawn[1]);
        }
    }

    #[test]
    fn the_end_of_the_text_can_be_labelled() {
        assert!(snippets("short", "a = 1")[0].contains("the input ends here"));
        assert_eq!(snippets("whole", "a = 1;"), [""; 0]);
    }

    #[test]
    fn a_very_long_line_is_not_drawn() {
        let drawn = snippets("long", &(" ".repeat(70_000) + "a 1;"));
        assert_eq!(drawn, ["long: expected `=`, found `1` at line 1, column 70003\n"]);
    }
}
