//! Markdown tables that also line up in a terminal.

use std::fmt;

/// A table, printed with `{}`.
pub struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A table with these column headings.
    pub fn new(header: impl IntoIterator<Item = impl ToString>) -> Self {
        Self { rows: vec![cells(header)] }
    }

    /// Adds a row, which must have a cell for each column.
    pub fn row(&mut self, row: impl IntoIterator<Item = impl ToString>) {
        let row = cells(row);
        assert_eq!(row.len(), self.rows[0].len(), "{row:?} does not fit the header");
        self.rows.push(row);
    }
}

fn cells(row: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    row.into_iter().map(|cell| cell.to_string().replace('|', "\\|")).collect()
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| self.rows.iter().map(|row| row[column].chars().count()).fold(1, usize::max);
        let widths: Vec<usize> = (0..self.rows[0].len()).map(width).collect();
        let rule: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
        for row in [&self.rows[0], &rule].into_iter().chain(&self.rows[1..]) {
            for (cell, &width) in row.iter().zip(&widths) {
                write!(f, "| {cell:width$} ")?;
            }
            writeln!(f, "|")?;
        }
        Ok(())
    }
}

/// The word for a target's outcome.
pub fn verdict(met: bool) -> &'static str {
    if met { "met" } else { "MISSED" }
}

#[test]
fn columns_line_up_and_bars_are_escaped() {
    let mut table = Table::new(["", "time"]);
    table.row(["a|b", "2 ×"]);
    assert_eq!(table.to_string(), "|      | time |\n| ---- | ---- |\n| a\\|b | 2 ×  |\n");
}
