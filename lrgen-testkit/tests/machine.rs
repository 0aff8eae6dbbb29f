//! The optimised machine, as the runtime reads it, against the interpreter of the exact table.

use lrgen::__private as runtime;
use lrgen_core::analysis::Analysis;
use lrgen_core::ids::{ProductionId, TerminalId};
use lrgen_core::machine::pack::{Cells, Comb, narrow};
use lrgen_core::machine::{Machine, Step, Target};
use lrgen_core::table::interpret::{Interpreter, Outcome};
use lrgen_core::yacc;
use lrgen_testkit::{Plan, Rng, sample_inputs, seeds};

/// The routines run, or where the error is.
fn run(machine: &Machine, input: &[TerminalId]) -> Result<Vec<usize>, usize> {
    let (mut stack, mut routines, mut position) = (vec![Target::State(machine.starts[0])], Vec::new(), 0);
    let row = |target: &Target| match *target {
        Target::State(row) => &machine.rows[row as usize],
        Target::Reduce(_) => panic!("a fused reduction stays on the stack"),
    };
    loop {
        let next = input.get(position).copied().unwrap_or(TerminalId::END);
        let step = match stack.last().unwrap() {
            &Target::Reduce(rule) => Step::Reduce(rule),
            top => row(top).steps.iter().find(|cell| cell.0 == next).map_or(row(top).default, |cell| cell.1),
        };
        match step {
            Step::Shift(target) => {
                stack.push(target);
                position += 1;
            }
            Step::Reduce(rule) => {
                let rule = machine.rules[rule as usize];
                routines.extend(rule.routine);
                stack.truncate(stack.len() - rule.length);
                stack.push(row(stack.last().unwrap()).goto(rule.lhs).unwrap());
            }
            Step::Accept => return Ok(routines),
            Step::Error => return Err(position),
        }
    }
}

fn numbers(numbers: &[u32]) -> runtime::Numbers {
    let (bytes, width) = narrow(numbers);
    runtime::Numbers { bytes: bytes.leak(), width: width as u8 }
}

fn tables(machine: &Machine, cells: Cells) -> runtime::Tables {
    let comb = |Comb { offsets, defaults, columns, codes }| {
        let [offsets, defaults, columns, codes] = [offsets, defaults, columns, codes].map(|it| numbers(&it));
        runtime::Comb { offsets, defaults, columns, codes }
    };
    runtime::Tables {
        terminals: &[],
        terminal_count: machine.terminals,
        states: machine.rows.len(),
        eager_states: machine.eager_rows,
        rules: machine.rules.len(),
        cells: match cells {
            Cells::Dense(codes) => runtime::Cells::Dense(numbers(&codes)),
            Cells::Packed { actions, gotos } => runtime::Cells::Packed { actions: comb(actions), gotos: comb(gotos) },
        },
        rule_lengths: numbers(&[]),
        rule_lhs: numbers(&machine.rules.iter().map(|rule| rule.lhs.0).collect::<Vec<_>>()),
        value_stacks: numbers(&[]),
        has_error_rules: false,
        tracks_spans: false,
        max_depth: 0,
    }
}

fn assert_packing_is_exact(machine: &Machine, name: &str) {
    let (dense, packed) = (tables(machine, machine.dense()), tables(machine, machine.packed()));
    for (state, row) in machine.rows.iter().enumerate() {
        for terminal in 0..=machine.terminals {
            assert_eq!(dense.action(state, terminal), packed.action(state, terminal), "{name}");
        }
        for rule in (0..machine.rules.len()).filter(|&rule| row.goto(machine.rules[rule].lhs).is_some()) {
            assert_eq!(dense.goto(state, rule), packed.goto(state, rule), "{name}");
        }
    }
}

#[test]
fn optimising_and_packing_change_no_parse() {
    let mut skipped = 0;
    for seed in seeds(600) {
        let plan = Plan::new(seed);
        let (grammar, table) = (&plan.analysis.spec.grammar, &plan.analysis.table);
        let routines: Vec<_> = grammar
            .productions
            .iter()
            .enumerate()
            .map(|(index, it)| (it.rhs.len() != 1 || index % 4 == 0).then_some(index))
            .collect();
        let plain = Machine::new(&plan.analysis, &routines);
        let machine = plain.skipping_unit_rules();
        skipped += usize::from(machine.rows.len() > plain.rows.len());
        for input in sample_inputs(&mut Rng::new(seed), grammar, 30) {
            let expected = match Interpreter::new(grammar, table, 0).run(&input) {
                Outcome::Accepted { reductions } => {
                    Ok(reductions.iter().filter_map(|it: &ProductionId| routines[it.index()]).collect())
                }
                Outcome::Rejected { at, .. } => Err(at),
            };
            assert_eq!([run(&plain, &input), run(&machine, &input)], [expected.clone(), expected], "seed {seed}");
        }

        assert_packing_is_exact(&machine, &format!("seed {seed}"));
    }
    assert!(skipped > 10, "only {skipped} grammars had a chain of unit rules");
}

#[test]
fn numbers_take_the_narrowest_width() {
    for (largest, width) in [(255, 1), (256, 2), (65_535, 2), (65_536, 4)] {
        let array = numbers(&[7, largest]);
        assert_eq!((array.width, array.get(0), array.get(1)), (width, 7, largest as usize));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn corpus_tables_pack_exactly() {
    let default = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/corpus");
    let folder = std::env::var("LRGEN_CORPUS").unwrap_or(default.into());
    for name in ["c11", "php", "rust", "postgres"] {
        let text = std::fs::read_to_string(format!("{folder}/{name}.y")).unwrap();
        let analysis = Analysis::new(yacc::read(&text, &mut Vec::new()).unwrap(), &mut Vec::new()).unwrap();
        let routines = vec![None; analysis.spec.grammar.productions.len()];
        assert_packing_is_exact(&Machine::new(&analysis, &routines).skipping_unit_rules(), name);
    }
}
