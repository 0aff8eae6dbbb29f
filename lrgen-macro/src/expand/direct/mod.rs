//! Direct code: the automaton as control flow.
//!
//! [`flow`] runs the machine on stacks that are known but for their values, and gets a flow graph.
//! [`structure`] finds loops and blocks for that graph, since Rust has no `goto`.

mod flow;
mod structure;

use lrgen_core::diagnostic::Diagnostic;
use lrgen_core::sort;
use lrgen_syntax::syntax::ast::Driver;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use self::flow::{Flow, Slot};
use super::{Built, Generator, code};

/// Up to this many nodes, a state gets its own code in each context.
const SPECIALISED_NODES: usize = 100;
/// The most nodes of code chosen automatically, and of code that `%driver direct` asks for. The
/// time to optimise one function grows faster than its size.
const AUTOMATIC_NODES: usize = 250;
const FORCED_NODES: usize = 1500;

/// The code that reads a token and branches on it.
struct Dispatch {
    read: &'static str,
    subject: &'static str,
    /// For each terminal.
    patterns: Vec<String>,
}

impl Generator<'_> {
    /// Where each terminal is a whole variant, the branch is on the token itself. The optimiser
    /// then keeps a short chain of tests, which predicts better than a jump table.
    fn dispatch(&self) -> Dispatch {
        let mut patterns = vec![String::new(); self.program.tokens.len()];
        patterns[0] = "__rt::None if !__input.failed()".into();
        for (index, _, variant) in self.token_kinds() {
            patterns[index] = format!("__rt::Some({} {{ .. }})", self.variant_path(variant));
        }
        // `$crate` would not survive as text.
        if !self.has_whole_variants() || patterns.iter().any(|pattern| pattern.contains('$')) {
            let read = "(__token, __terminal) = __rt::read::<Self, _>(&mut __input);";
            return Dispatch {
                read,
                subject: "__terminal",
                patterns: (0..patterns.len()).map(|it| it.to_string()).collect(),
            };
        }
        Dispatch { read: "__token = __input.next();", subject: "__token", patterns }
    }

    /// The body of `run` as direct code, if that is wanted and small enough.
    pub fn direct(&self, built: &Built, diagnostics: &mut Vec<Diagnostic>) -> Option<TokenStream> {
        let limit = match self.program.options.driver {
            Some((Driver::Direct, _)) => FORCED_NODES,
            Some((Driver::Tables, _)) => return None,
            // Cargo builds a macro with the assertions of the user's profile. Unoptimised, direct
            // code gains little, and tables compile sooner.
            None if cfg!(debug_assertions) => return None,
            None => AUTOMATIC_NODES,
        };
        let body = self.direct_body(built, limit);
        if let (None, Some((_, place))) = (&body, self.program.options.driver) {
            diagnostics
                .push(Diagnostic::warning(place, "this grammar is too large for direct code, so it gets tables"));
        }
        body
    }

    fn direct_body(&self, built: &Built, limit: usize) -> Option<TokenStream> {
        let mut flow = flow::explore(self, built, SPECIALISED_NODES, limit)?;
        let (declarations, body) = structure::write(std::mem::take(&mut flow.nodes))?;
        let Flow { frames, reads, mut variables, width, .. } = flow;
        sort::unique(&mut variables);

        let stack_type = |stack: usize| self.types.rust(&self.stacks.types[stack]);
        let variables = variables.iter().map(|&(at, stack)| {
            let (name, rust) = (format_ident!("__v{at}_{stack}"), stack_type(stack));
            quote!(let mut #name: #rust;)
        });
        let extents: String = (0..width)
            .filter(|_| self.stacks.tracks_spans)
            .map(|at| format!("let mut __e{at} = __rt::Extent::of(0..0);"))
            .collect();

        // An item cannot use the generics around it, so the enum takes each type as a parameter.
        let mut saved: Vec<usize> = frames.iter().flatten().filter_map(|slot| slot.stack).collect();
        sort::unique(&mut saved);
        let extent = if self.stacks.tracks_spans { "__rt::Extent," } else { "" };
        let variants = frames.iter().enumerate().map(|(number, frame)| {
            let fields =
                frame.iter().map(|slot| slot.stack.map_or(extent.into(), |stack| format!("__T{stack}, {extent}")));
            format!("F{number}({}),", fields.collect::<String>())
        });
        let parameters: String = saved.iter().map(|stack| format!("__T{stack},")).collect();
        let rows = |stacks: &[Vec<Slot>]| -> String {
            stacks
                .iter()
                .map(|slots| format!("&{:?},", slots.iter().map(|slot| slot.row.unwrap_or(0)).collect::<Vec<_>>()))
                .collect()
        };
        let items = code(&format!(
            "enum __Frame<{parameters}> {{ {} }}
            static __LAYOUT: __rt::Layout = __rt::Layout {{ frames: &[{}], reads: &[{}] }};
            {declarations} {extents}",
            variants.collect::<String>(),
            rows(&frames),
            rows(&reads),
        ));
        let (saved, body, token) = (saved.into_iter().map(stack_type), code(&body), self.types.token());
        let frame = quote!(__Frame<#(#saved),*>);
        Some(quote! {
                    #items
                    #(#variables)*
                    let mut __inline = __rt::slots::<#frame>();
                    let mut __heap = <__rt::Heap<#frame> as __rt::Default>::default();
                    let mut __slots = &mut __inline[..];
                    let (mut __height, mut __depth, mut __end, mut __terminal) = (0_usize, 0_usize, 0_usize, 0_usize);
                    let mut __token: __rt::Option<#token> = __rt::None;
                    let mut __mark = (0_usize, 0_usize);
                    let __stop = '__stop: { #body };
        __rt::Err(__rt::stopped::<Self, _, _>(__stop, __token, __input, &__LAYOUT, &__slots[..__mark.0], __mark.1))
                })
    }
}
