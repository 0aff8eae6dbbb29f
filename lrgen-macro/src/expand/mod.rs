//! From a macro body to Rust code.
//!
//! Whatever holds the user's own tokens is built with `quote!`, which keeps their spans. The rest
//! is written as text, which the compiler reads far faster than an unoptimised macro builds tokens.

mod actions;
mod derives;
mod diagnostics;
mod direct;
mod generics;
mod lexer;
mod parsers;
mod routines;
mod tables;
mod tokens;
mod trees;
mod types;
mod values;

use lrgen_core::analysis::Analysis;
use lrgen_core::diagnostic::{Diagnostic, has_errors};
use lrgen_core::explain;
use lrgen_core::machine::Machine;
use lrgen_core::spec::Spec;
use lrgen_syntax::lower::{self, Lowered, program::Program};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use self::routines::Routines;
use self::types::Types;
use self::values::Stacks;

/// The default limit on the symbols in a parser's stack.
const MAX_DEPTH: usize = 1 << 24;

/// What all parts of the output share.
pub struct Generator<'a> {
    program: &'a Program,
    types: Types<'a>,
    stacks: Stacks,
    /// The private struct of value stacks. Everything private is implemented on it.
    values: Ident,
}

/// The tables of a grammar that has no error.
pub struct Built {
    analysis: Analysis,
    routines: Routines,
    machine: Machine,
}

pub fn grammar(body: TokenStream) -> TokenStream {
    let Lowered { spec, program, spans, mut diagnostics } = lower::read(body);
    let generator = Generator::new(&program);
    let matchers = generator.token_matchers(&mut diagnostics);
    let lexer = generator.lexer(&mut diagnostics);
    let analysis = spec.and_then(|spec| analyse(spec, &mut diagnostics));
    // After an error the items are the same, but have no tables behind them.
    let built = analysis.filter(|_| !has_errors(&diagnostics)).map(|analysis| {
        let routines = generator.routines(&analysis.spec.grammar);
        Built { machine: Machine::new(&analysis, &routines.of_production), analysis, routines }
    });
    let built = built.as_ref();

    let direct = built.and_then(|built| generator.direct(built, &mut diagnostics));
    let private = [
        generator.actions(),
        matchers,
        generator.semantics(built, direct),
        generator.tables(built, &lexer.shadows),
        generator.tree_impls(),
        generator.default_derives(),
        lexer.code,
        generator.parser_impls(built),
    ];
    let public =
        [generator.token_enum(), generator.tree_enums(), generator.parser_structs(), generator.values_struct()];
    let (reports, krate) = (diagnostics::emit(&diagnostics, &spans, &generator.types.unknown), &generator.types.krate);
    // rustc warns of `ε` in a crate with no Greek letter that is unlike any Latin one.
    let greek = program.options.has_epsilon.then(|| code("let _λ = ();"));
    // An anonymous constant, unlike a module, sees the items of an enclosing function.
    quote! {
        #reports
        #(#public)*
        const _: () = {
            use #krate::__private as __rt;
            #greek
            #(#private)*
        };
    }
}

fn analyse(spec: Spec, diagnostics: &mut Vec<Diagnostic>) -> Option<Analysis> {
    let analysis = Analysis::new(spec, diagnostics)?;
    diagnostics.extend(analysis.wrong_expectations());
    if analysis.has_unexpected_conflicts() {
        diagnostics.extend(explain::diagnostics(&analysis));
    } else {
        diagnostics.extend(analysis.endless_reduction());
    }
    Some(analysis)
}

impl<'a> Generator<'a> {
    fn new(program: &'a Program) -> Self {
        let values = format_ident!("__{}Values", program.entries[0].0.name, span = Span::call_site());
        Self { program, types: Types::new(program), stacks: Stacks::new(program), values }
    }

    /// `impl<…> Trait for __Values<…> where … { body }`, with `prefix` being `Trait for` or nothing.
    fn implement(&self, prefix: TokenStream, body: TokenStream) -> TokenStream {
        let (parameters, arguments, bounds) = self.types.generics.split_for_impl();
        let values = &self.values;
        quote!(impl #parameters #prefix #values #arguments #bounds { #body })
    }
}

/// Generated text as tokens.
fn code(text: &str) -> TokenStream {
    text.parse().expect("generated code has balanced brackets")
}

/// The user's attributes, or a doc comment of ours if they include none.
fn documented(attributes: &TokenStream, default: impl FnOnce() -> String) -> TokenStream {
    if attributes.to_string().contains("[doc =") {
        return attributes.clone();
    }
    let text = default();
    quote!(#[doc = #text] #attributes)
}

/// `text` as a Markdown code span.
fn code_span(text: &str) -> String {
    let fence = "`".repeat(text.split(|letter| letter != '`').map(str::len).max().unwrap_or(0) + 1);
    if fence.len() == 1 { format!("`{text}`") } else { format!("{fence} {text} {fence}") }
}
