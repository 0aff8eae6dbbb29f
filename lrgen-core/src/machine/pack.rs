//! Lays a machine out in arrays, as the runtime's `Tables` describes.

use std::collections::HashMap;

use super::{Machine, Step, Target};
use crate::sort;

/// The most cells of a dense table. Beyond about this it no longer stays in a processor's cache.
const MAX_DENSE_CELLS: usize = 1 << 17;
/// The most offsets to try for a row before it goes at the end.
const MAX_TRIES: usize = 1 << 17;

pub enum Cells {
    Dense(Vec<u32>),
    Packed { actions: Comb, gotos: Comb },
}

/// Sparse rows laid over one another (Tarjan and Yao, 1979).
pub struct Comb {
    pub offsets: Vec<u32>,
    pub defaults: Vec<u32>,
    pub columns: Vec<u32>,
    pub codes: Vec<u32>,
}

/// The numbers as the narrowest little-endian integers that hold them, and that width.
pub fn narrow(numbers: &[u32]) -> (Vec<u8>, usize) {
    let width = match numbers.iter().max() {
        None | Some(0..=0xff) => 1,
        Some(0..=0xffff) => 2,
        Some(_) => 4,
    };
    let mut bytes = Vec::with_capacity(numbers.len() * width);
    for number in numbers {
        bytes.extend_from_slice(&number.to_le_bytes()[..width]);
    }
    (bytes, width)
}

impl Machine {
    #[inline(always)]
    pub(super) fn code(&self, step: Step) -> u32 {
        let (rows, rules) = (self.rows.len() as u32, self.rules.len() as u32);
        match step {
            Step::Shift(Target::State(state)) => state,
            Step::Shift(Target::Reduce(rule)) => rows + rule,
            Step::Reduce(rule) => rows + rules + rule,
            Step::Accept => rows + 2 * rules,
            Step::Error => rows + 2 * rules + 1,
        }
    }

    /// Dense when small, and packed when large.
    pub fn cells(&self) -> Cells {
        if self.rows.len() * self.columns() <= MAX_DENSE_CELLS { self.dense() } else { self.packed() }
    }

    fn columns(&self) -> usize {
        self.terminals + 1 + self.nonterminals
    }

    pub fn dense(&self) -> Cells {
        let states = self.rows.len();
        let mut codes = self.rows.iter().map(|row| self.code(row.default)).collect::<Vec<u32>>().repeat(self.columns());
        for (state, row) in self.rows.iter().enumerate() {
            for &(terminal, step) in &row.steps {
                codes[terminal.index() * states + state] = self.code(step);
            }
            for &(nonterminal, target) in &row.gotos {
                codes[(self.terminals + 1 + nonterminal.index()) * states + state] = self.code(Step::Shift(target));
            }
        }
        Cells::Dense(codes)
    }

    pub fn packed(&self) -> Cells {
        let (mut actions, mut gotos) = (Vec::new(), vec![Vec::new(); self.nonterminals]);
        for (index, row) in self.rows.iter().enumerate() {
            let mut cells = Vec::with_capacity(row.steps.len());
            for &(terminal, step) in &row.steps {
                cells.push(cell(terminal.0, self.code(step)));
            }
            actions.push(cells);
            for &(nonterminal, target) in &row.gotos {
                gotos[nonterminal.index()].push(cell(index as u32, self.code(Step::Shift(target))));
            }
        }
        let action_defaults = self.rows.iter().map(|row| self.code(row.default)).collect();
        let goto_defaults = gotos.iter_mut().map(take_commonest).collect();
        Cells::Packed {
            actions: Comb::new(&actions, action_defaults, self.terminals + 1),
            gotos: Comb::new(&gotos, goto_defaults, self.rows.len()),
        }
    }
}

/// A column and a code in one number, so that a row hashes in one call.
#[inline(always)]
fn cell(column: u32, code: u32) -> u64 {
    (column as u64) << 32 | code as u64
}

fn take_commonest(cells: &mut Vec<u64>) -> u32 {
    let mut codes: Vec<u32> = cells.iter().map(|&cell| cell as u32).collect();
    codes.sort_unstable();
    let commonest = codes.chunk_by(u32::eq).max_by_key(|run| run.len()).map_or(0, |run| run[0]);
    cells.retain(|&cell| cell as u32 != commonest);
    commonest
}

impl Comb {
    /// First fit, fullest row first. Equal rows share an offset, and no others do: a cell's column
    /// then tells whether it belongs to the row that is asking.
    fn new(rows: &[Vec<u64>], defaults: Vec<u32>, width: usize) -> Self {
        let vacant = width as u32;
        let mut comb =
            Self { offsets: vec![0; rows.len()], defaults, columns: vec![vacant; width], codes: vec![0; width] };
        let mut order: Vec<usize> = (0..rows.len()).collect();
        sort::by_key(&mut order, |&row| std::cmp::Reverse(rows[row].len()));
        let mut placed: HashMap<&[u64], usize> = HashMap::new();
        let mut is_offset = vec![false; width];
        // Rows of one length are much alike, so each starts looking where the one before it fitted.
        let (mut previous_length, mut previous_offset) = (0, 0);
        for row in order {
            let cells = rows[row].as_slice();
            comb.offsets[row] = *placed.entry(cells).or_insert_with(|| {
                let end = comb.columns.len() - width;
                let start = if cells.len() == previous_length || cells.len() > 32 { previous_offset } else { 0 };
                let offset = comb.first_fit(cells, start..end.min(start + MAX_TRIES), &is_offset, vacant);
                let length = comb.columns.len().max(offset + width + 1);
                comb.columns.resize(length, vacant);
                comb.codes.resize(length, 0);
                is_offset.resize(length, false);
                is_offset[offset] = true;
                for &cell in cells {
                    let column = (cell >> 32) as usize;
                    (comb.columns[offset + column], comb.codes[offset + column]) = (column as u32, cell as u32);
                }
                (previous_length, previous_offset) = (cells.len(), offset);
                offset
            }) as u32;
        }
        comb
    }

    /// The first offset in `near`, or else from the last row on, at which `cells` collide with nothing.
    fn first_fit(&self, cells: &[u64], near: std::ops::Range<usize>, is_offset: &[bool], vacant: u32) -> usize {
        let columns = self.columns.as_slice();
        let mut offset = near.start;
        loop {
            if offset == near.end {
                offset = offset.max(columns.len() - vacant as usize);
            }
            let mut fitted = 0;
            while fitted < cells.len() {
                let index = offset + (cells[fitted] >> 32) as usize;
                if index < columns.len() && columns[index] != vacant {
                    break;
                }
                fitted += 1;
            }
            if fitted == cells.len() && !(offset < is_offset.len() && is_offset[offset]) {
                return offset;
            }
            offset += 1;
        }
    }
}
