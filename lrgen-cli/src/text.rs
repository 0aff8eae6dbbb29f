//! Plain text: escapes, lists and aligned columns.

use std::io::{self, Write};

use lrgen_core::bitset::TerminalSet;
use lrgen_core::grammar::{Grammar, Symbol};
use lrgen_core::ids::TerminalId;
use lrgen_core::table::Table;
use unicode_width::UnicodeWidthStr;

/// `text` with escapes for the characters that would move the cursor or reorder the line.
pub fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for letter in text.chars() {
        if letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown
}

/// `1 state`, `2 states`.
pub fn count(number: usize, noun: &str) -> String {
    let ending = match number {
        1 => "",
        _ if noun.ends_with("sh") => "es",
        _ => "s",
    };
    format!("{number} {noun}{ending}")
}

pub fn conflict_counts(table: &Table) -> String {
    match (table.shift_reduce_count(), table.reduce_reduce_count()) {
        (0, 0) => "no conflicts".into(),
        (shifts, 0) => count(shifts, "shift/reduce conflict"),
        (0, reductions) => count(reductions, "reduce/reduce conflict"),
        (shifts, reductions) => format!("{shifts} shift/reduce and {reductions} reduce/reduce conflicts"),
    }
}

pub fn terminal_names<'a>(grammar: &'a Grammar, terminals: &[TerminalId]) -> Vec<&'a str> {
    terminals.iter().map(|&terminal| grammar[terminal].name.as_str()).collect()
}

pub fn set_names<'a>(grammar: &'a Grammar, set: &TerminalSet) -> Vec<&'a str> {
    terminal_names(grammar, &grammar.in_display_order(set))
}

pub fn symbol_names<'a>(grammar: &'a Grammar, symbols: &[Symbol]) -> Vec<&'a str> {
    symbols.iter().map(|&symbol| grammar.name(symbol)).collect()
}

/// `E + T`, or `ε`.
pub fn phrase(names: &[&str]) -> String {
    if names.is_empty() { "ε".into() } else { names.join(" ") }
}

/// `{ + ) $ }`. Commas would be mistaken for terminals.
pub fn braces(names: &[&str]) -> String {
    [&["{"], names, &["}"]].concat().join(" ")
}

/// `` `a`, `b` or `c` ``.
pub fn alternatives(names: &[&str]) -> String {
    let quoted: Vec<String> = names.iter().map(|name| format!("`{name}`")).collect();
    match quoted.split_last() {
        None => "nothing".into(),
        Some((only, [])) => only.clone(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    }
}

/// The width of each column.
pub fn widths(rows: impl Iterator<Item = Vec<String>>) -> Vec<usize> {
    let mut widths = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.len()), 0);
        for (width, cell) in widths.iter_mut().zip(&row) {
            *width = cell.width().max(*width);
        }
    }
    widths
}

/// `cell` and blanks up to `width`. `format!` would count characters, and only up to 65,535.
pub fn padded(cell: &str, width: usize) -> String {
    [cell, &" ".repeat(width.saturating_sub(cell.width()))].concat()
}

/// Writes columns two blanks apart. The rows are made twice, so that they need not fit in memory.
pub fn write_columns(out: &mut dyn Write, rows: impl Iterator<Item = Vec<String>> + Clone) -> io::Result<()> {
    let widths = widths(rows.clone());
    for row in rows {
        let line: Vec<String> = row.iter().zip(&widths).map(|(cell, &width)| padded(cell, width)).collect();
        writeln!(out, "{}", line.join("  ").trim_end())?;
    }
    Ok(())
}

pub fn row<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(String::from).into()
}
