//! The parse tables, in the byte strings that the macro writes.
//!
//! A cell holds a *code*. With `S` states and `R` rules:
//!
//! | Code | In ACTION | In GOTO |
//! |---|---|---|
//! | below `S` | shift, and enter this state | enter this state |
//! | `S + r` | shift, and reduce rule `r` at once | reduce rule `r` at once |
//! | `S + R + r` | reduce rule `r` | |
//! | `S + 2R` | accept | |
//! | `S + 2R + 1` | error | |
//!
//! A reduction may be taken on a terminal that turns out to be an error, but such a terminal is
//! never shifted.

use crate::terminal::{Terminal, TerminalInfo};

/// The terminal for end of input.
pub const END: usize = 0;
/// The terminal `error`.
pub const ERROR: usize = 1;

/// An array of the narrowest integers that hold its values, little-endian.
#[derive(Debug)]
pub struct Numbers {
    pub bytes: &'static [u8],
    pub width: u8,
}

impl Numbers {
    #[inline(always)]
    pub fn get(&self, index: usize) -> usize {
        match self.width {
            1 => usize::from(self.bytes[index]),
            2 => usize::from(u16::from_le_bytes(self.bytes.as_chunks().0[index])),
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
        }
    }
}

/// Sparse rows laid over one another, each at an offset of its own (Tarjan and Yao, 1979).
#[derive(Debug)]
pub struct Comb {
    pub offsets: Numbers,
    pub defaults: Numbers,
    /// The column that each of `codes` belongs to.
    pub columns: Numbers,
    pub codes: Numbers,
}

impl Comb {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> usize {
        let index = self.offsets.get(row) + column;
        let (code, default) = (self.codes.get(index), self.defaults.get(row));
        core::hint::select_unpredictable(self.columns.get(index) == column, code, default)
    }
}

#[derive(Debug)]
pub enum Cells {
    /// A column of all states for each terminal, for the unknown token, and for each nonterminal.
    /// The symbol is known sooner than the state, so this way round a lookup waits for no product.
    Dense(Numbers),
    /// `actions` has a row for each state, and `gotos` one for each nonterminal.
    Packed { actions: Comb, gotos: Comb },
}

#[derive(Debug)]
pub struct Tables {
    pub terminals: &'static [TerminalInfo],
    pub terminal_count: usize,
    pub states: usize,
    /// The states below this one reduce an empty rule whatever comes next.
    pub eager_states: usize,
    pub rules: usize,
    pub cells: Cells,
    pub rule_lengths: Numbers,
    pub rule_lhs: Numbers,
    /// The value stack of each terminal and then of each nonterminal, counted from 1; 0 for none.
    pub value_stacks: Numbers,
    pub has_error_rules: bool,
    pub tracks_spans: bool,
    pub max_depth: usize,
}

/// A decoded cell of ACTION.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// With a code as in GOTO.
    Shift(usize),
    Reduce(usize),
    Accept,
    Error,
}

impl Tables {
    /// The column for a token that is no terminal, and for a lexer's error.
    #[inline(always)]
    pub fn unknown(&self) -> usize {
        self.terminal_count
    }

    #[inline(always)]
    pub fn action(&self, state: usize, terminal: usize) -> Action {
        let code = match &self.cells {
            Cells::Dense(codes) => codes.get(terminal * self.states + state),
            Cells::Packed { actions, .. } => actions.get(state, terminal),
        };
        match code.checked_sub(self.states + self.rules) {
            None => Action::Shift(code),
            Some(rule) if rule < self.rules => Action::Reduce(rule),
            Some(rule) if rule == self.rules => Action::Accept,
            Some(_) => Action::Error,
        }
    }

    /// Where the gotos of a nonterminal are.
    #[inline(always)]
    pub fn column(&self, nonterminal: usize) -> usize {
        match &self.cells {
            Cells::Dense(_) => (self.terminal_count + 1 + nonterminal) * self.states,
            Cells::Packed { .. } => nonterminal,
        }
    }

    /// The length of a rule, and the column of its left side.
    #[inline(always)]
    pub fn shape(&self, rule: usize) -> (usize, usize) {
        (self.rule_lengths.get(rule), self.column(self.rule_lhs.get(rule)))
    }

    /// The code for the left side of `rule` in `state`.
    #[inline(always)]
    pub fn goto(&self, state: usize, rule: usize) -> usize {
        self.goto_in(self.column(self.rule_lhs.get(rule)), state)
    }

    #[inline(always)]
    pub fn goto_in(&self, column: usize, state: usize) -> usize {
        match &self.cells {
            Cells::Dense(codes) => codes.get(column + state),
            Cells::Packed { gotos, .. } => gotos.get(column, state),
        }
    }

    /// The action on `terminal` when the top of the stack is any code of GOTO.
    #[inline(always)]
    pub fn action_after(&self, code: usize, terminal: usize) -> Action {
        match code.checked_sub(self.states) {
            Some(rule) => Action::Reduce(rule),
            None => self.action(code, terminal),
        }
    }

    /// The rule to reduce without a look at the next token, if a code of GOTO has one.
    #[inline(always)]
    pub fn eager_rule(&self, code: usize) -> Option<usize> {
        if code >= self.states {
            return Some(code - self.states);
        }
        if code < self.eager_states
            && let Action::Reduce(rule) = self.action(code, END)
        {
            return Some(rule);
        }
        None
    }

    pub fn terminal(&self, index: usize) -> Option<Terminal> {
        self.terminals.get(index).map(Terminal)
    }
}
