//! The steps of a parse as a table, in the format of `lrgen parse --trace`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use crate::driver::read;
use crate::input::Input;
use crate::semantics::Semantics;
use crate::tables::{Action, END, Tables};

/// The textbook's table, with nothing optimised, and the names in it.
pub struct Names {
    pub tables: Tables,
    pub nonterminals: &'static [&'static str],
    pub rules: &'static [&'static str],
}

/// Runs the table, and no action.
pub fn trace<S: Semantics, I: Input<S::Token, S::Error>>(names: &Names, start: usize, mut input: I) -> String {
    let mut terminals = Vec::new();
    while terminals.last() != Some(&END) {
        terminals.push(read::<S, I>(&mut input).1);
        input.take_failure();
    }
    let rows = rows(names, start, &terminals);
    let [stack_width, input_width] =
        [0, 1].map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
    let padding = |cell: &str, width: usize| " ".repeat(width - cell.chars().count());
    let mut text = String::new();
    for [stack, input, action] in &rows {
        _ = writeln!(text, "{stack}{}  {input}{}  {action}", padding(stack, stack_width), padding(input, input_width));
    }
    text
}

fn rows(names: &Names, start: usize, mut terminals: &[usize]) -> Vec<[String; 3]> {
    let tables = &names.tables;
    let name = |terminal: usize| tables.terminals.get(terminal).map_or("<unknown>", |terminal| terminal.name);
    let mut rows = Vec::from([["stack", "input", "action"].map(String::from)]);
    let mut stack: Vec<(&str, usize)> = Vec::from([("", start)]);
    loop {
        let action = tables.action(stack[stack.len() - 1].1, terminals[0]);
        let mut cells: Vec<String> =
            stack.iter().map(|(symbol, state)| format!("{symbol} {state}").trim_start().into()).collect();
        let input = terminals.iter().map(|&terminal| name(terminal)).collect::<Vec<_>>().join(" ");
        let description = match action {
            Action::Shift(state) => {
                stack.push((name(terminals[0]), state));
                terminals = &terminals[1..];
                format!("shift {state}")
            }
            Action::Reduce(rule) => {
                let kept = stack.len() - tables.rule_lengths.get(rule);
                let handle = cells.split_off(kept).join(" ");
                cells.push(format!("⟨{handle}⟩"));
                stack.truncate(kept);
                stack.push((names.nonterminals[tables.rule_lhs.get(rule)], tables.goto(stack[kept - 1].1, rule)));
                format!("reduce {}", names.rules[rule])
            }
            Action::Accept => "accept".into(),
            Action::Error => "error".into(),
        };
        rows.push([cells.join(" "), input, description]);
        if matches!(action, Action::Accept | Action::Error) {
            return rows;
        }
    }
}
