//! The tables as byte strings, which the compiler reads as one token each.

use lrgen_core::ids::{ProductionId, TerminalId};
use lrgen_core::machine::Machine;
use lrgen_core::machine::pack::{Cells, Comb, narrow};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::{Built, Generator, MAX_DEPTH, code};

/// Statics keep one copy of each array, while the constant that points to them folds into the driver.
#[derive(Default)]
struct Arrays {
    statics: TokenStream,
    count: usize,
}

impl Arrays {
    fn numbers(&mut self, numbers: &[u32]) -> TokenStream {
        let (bytes, width) = narrow(numbers);
        let (name, length, width) = (format_ident!("__ARRAY_{}", self.count), bytes.len(), width as u8);
        let bytes = Literal::byte_string(&bytes);
        self.count += 1;
        self.statics.extend(quote!(static #name: [__rt::u8; #length] = *#bytes;));
        quote!(__rt::Numbers { bytes: &#name, width: #width })
    }

    fn comb(&mut self, comb: &Comb) -> TokenStream {
        let [offsets, defaults, columns, codes] =
            [&comb.offsets, &comb.defaults, &comb.columns, &comb.codes].map(|it| self.numbers(it));
        quote!(__rt::Comb { offsets: #offsets, defaults: #defaults, columns: #columns, codes: #codes })
    }
}

impl Generator<'_> {
    /// `shadows` gives, for a keyword, the terminal whose `%regex` matches it too.
    pub fn tables(&self, built: Option<&Built>, shadows: &[(usize, usize)]) -> TokenStream {
        let mut arrays = Arrays::default();
        let machine = built.map(|built| built.machine.skipping_unit_rules()).unwrap_or_default();
        let tables = self.tables_value(&machine, built, &mut arrays);
        let names = built.map_or(&[][..], |built| &built.analysis.spec.grammar.terminals);
        let mut terminals = String::new();
        for (index, (terminal, kind)) in names.iter().zip(&self.program.tokens).enumerate() {
            let optional =
                |text: Option<&String>| text.map_or("__rt::None".into(), |text| format!("__rt::Some({text:?})"));
            terminals += &format!(
                "__rt::TerminalInfo {{ name: {:?}, description: {}, insertable: {}, shadows: {} }},",
                terminal.name,
                optional(kind.description.as_ref()),
                kind.variant.is_some() && (kind.payload.is_unit() || kind.filler.is_some()),
                optional(shadows.iter().find(|pair| pair.0 == index).map(|pair| &names[pair.1].name)),
            );
        }
        let trace = cfg!(feature = "trace").then(|| self.trace_names(built, &mut arrays));
        let (count, terminals, statics) = (names.len(), code(&terminals), arrays.statics);
        quote! {
            #statics
            static __TERMINALS: [__rt::TerminalInfo; #count] = [#terminals];
            const __TABLES: __rt::Tables = #tables;
            #trace
        }
    }

    fn trace_names(&self, built: Option<&Built>, arrays: &mut Arrays) -> TokenStream {
        let tables =
            self.tables_value(&built.map(|built| Machine::exact(&built.analysis)).unwrap_or_default(), built, arrays);
        let grammar = built.iter().map(|built| &built.analysis.spec.grammar);
        let nonterminals =
            grammar.clone().flat_map(|grammar| &grammar.nonterminals).map(|nonterminal| &nonterminal.name);
        let rules = grammar.flat_map(|grammar| {
            (0..grammar.productions.len()).map(|index| grammar.show_production(ProductionId::new(index)))
        });
        quote!(static __NAMES: __rt::Names = __rt::Names { tables: #tables, nonterminals: &[#(#nonterminals),*], rules: &[#(#rules),*] };)
    }

    fn tables_value(&self, machine: &Machine, built: Option<&Built>, arrays: &mut Arrays) -> TokenStream {
        let cells = match machine.cells() {
            Cells::Dense(codes) => {
                let codes = arrays.numbers(&codes);
                quote!(Dense(#codes))
            }
            Cells::Packed { actions, gotos } => {
                let (actions, gotos) = (arrays.comb(&actions), arrays.comb(&gotos));
                quote!(Packed { actions: #actions, gotos: #gotos })
            }
        };
        let lengths = arrays.numbers(&machine.rules.iter().map(|rule| rule.length as u32).collect::<Vec<_>>());
        let lhs = arrays.numbers(&machine.rules.iter().map(|rule| rule.lhs.0).collect::<Vec<_>>());
        let stacks = self.stacks.of_terminal.iter().chain(&self.stacks.of_nonterminal);
        let stacks = arrays.numbers(&stacks.map(|stack| stack.map_or(0, |stack| stack as u32 + 1)).collect::<Vec<_>>());
        let has_error_rules =
            built.is_some_and(|built| built.analysis.spec.grammar.used_terminals().contains(TerminalId::ERROR));
        let (terminal_count, states, eager_states, rules) =
            (machine.terminals, machine.rows.len(), machine.eager_rows, machine.rules.len());
        let (tracks_spans, max_depth) = (self.stacks.tracks_spans, self.program.options.max_depth.unwrap_or(MAX_DEPTH));
        quote! {
            __rt::Tables {
                terminals: &__TERMINALS,
                terminal_count: #terminal_count,
                states: #states,
                eager_states: #eager_states,
                rules: #rules,
                cells: __rt::Cells::#cells,
                rule_lengths: #lengths,
                rule_lhs: #lhs,
                value_stacks: #stacks,
                has_error_rules: #has_error_rules,
                tracks_spans: #tracks_spans,
                max_depth: #max_depth,
            }
        }
    }
}
