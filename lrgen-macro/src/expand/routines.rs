//! The code that makes a production's value. Productions that need the same code share a *routine*.

use std::collections::HashMap;

use lrgen_core::grammar::Grammar;
use lrgen_syntax::lower::program::{Operation, Value};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Built, Generator, code, trees};

/// With more routines than this, they stay out of the driver's loop, which would compile slowly.
const MAX_INLINED: usize = 256;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Routine {
    pub value: Value,
    /// The stack of each symbol, and of the result.
    pub inputs: Vec<Option<usize>>,
    pub output: Option<usize>,
}

pub struct Routines {
    pub all: Vec<Routine>,
    /// None where the value stacks stay as they are.
    pub of_production: Vec<Option<usize>>,
}

/// How the code around a value names things.
pub struct Site<'a> {
    /// The variable of each symbol that has a value.
    pub symbols: &'a [Option<String>],
    /// An expression for the slice of the symbols' extents.
    pub extents: &'a str,
    /// A mutable reference to the context.
    pub context: &'a str,
    /// What goes before and after a `Failure` to leave with it.
    pub escape: (&'a str, &'a str),
}

impl Routine {
    fn has_effect(&self) -> bool {
        let carried: Vec<usize> = (0..self.inputs.len()).filter(|&at| self.inputs[at].is_some()).collect();
        let mut value = &self.value;
        while let Value::Apply(Operation::Keep(Some(0)), operands) = value
            && let [only] = &operands[..]
        {
            value = only;
        }
        match value {
            Value::Symbol(at) => carried.iter().any(|carrier| carrier != at),
            Value::Apply(Operation::Keep(None), operands) => !operands.is_empty() || !carried.is_empty(),
            _ => true,
        }
    }
}

impl Generator<'_> {
    pub fn routines(&self, grammar: &Grammar) -> Routines {
        let mut routines = Routines { all: Vec::new(), of_production: vec![None; grammar.productions.len()] };
        let mut known = HashMap::new();
        for id in grammar.user_productions() {
            let routine = Routine {
                value: self.program.values[id.index() - 1].clone(),
                inputs: grammar[id].rhs.iter().map(|&symbol| self.stacks.of(symbol)).collect(),
                output: self.stacks.of_nonterminal[grammar[id].lhs.index()],
            };
            if routine.has_effect() {
                routines.of_production[id.index()] = Some(*known.entry(routine).or_insert_with_key(|routine| {
                    routines.all.push(routine.clone());
                    routines.all.len() - 1
                }));
            }
        }
        routines
    }

    /// The arms that lead from a rule to its routine, and the routines.
    pub fn routine_functions(&self, built: &Built) -> (TokenStream, TokenStream) {
        let mut arms = String::new();
        for (index, rule) in built.machine.rules.iter().enumerate() {
            let call =
                |routine| format!("{index} => self.routine_{routine}({}, __extents, __end, __context),", rule.lhs.0);
            // In a small grammar, one jump for all rules beats a test for those that have no routine.
            let shape = || format!("{index} => __rt::Ok(({}, __TABLES.column({}))),", rule.length, rule.lhs.0);
            arms.extend(rule.routine.map(call).or_else(|| (built.machine.rules.len() <= MAX_INLINED).then(shape)));
        }
        let (error, context) = (self.types.error(), self.types.context());
        let signature = quote! {
            (&mut self, __lhs: __rt::usize, __extents: &[__rt::Extent], __end: __rt::usize, __context: &mut (#context))
                -> __rt::Result<(__rt::usize, __rt::usize), __rt::Failure<#error>>
        };
        let inline = code(if built.routines.all.len() <= MAX_INLINED {
            "#[cfg_attr(not(debug_assertions), inline(always))]"
        } else {
            "#[inline(never)]"
        });
        let mut functions = TokenStream::new();
        for (index, routine) in built.routines.all.iter().enumerate() {
            let symbols: Vec<_> =
                routine.inputs.iter().enumerate().map(|(at, stack)| stack.map(|_| format!("__v{at}"))).collect();
            let mut body = String::new();
            for (at, stack) in routine.inputs.iter().enumerate().rev() {
                body.extend(stack.map(|stack| format!("let __v{at} = __rt::pop(&mut self.stack_{stack});")));
            }
            let site = Site {
                symbols: &symbols,
                extents: "__extents",
                context: "__context",
                escape: ("return __rt::Err(", ")"),
            };
            body += &format!("let __value = {};", self.expression(&routine.value, &site));
            body.extend(routine.output.map(|stack| format!("__rt::push(&mut self.stack_{stack}, __value);")));
            body += &format!("__rt::Ok(({}, __TABLES.column(__lhs)))", routine.inputs.len());
            let (name, body) = (format_ident!("routine_{index}"), code(&body));
            functions.extend(quote!(#inline fn #name #signature { #body }));
        }
        (code(&arms), functions)
    }

    /// A value as Rust. It expects `__end` to be the end of the last token.
    pub fn expression(&self, value: &Value, site: &Site) -> String {
        let (operation, operands) = match value {
            Value::Symbol(at) => return site.symbols[*at].clone().unwrap_or_else(|| "()".into()),
            Value::Span(from, to) => return format!("__rt::span_of({}, __end, {from}, {to})", site.extents),
            Value::Apply(operation, operands) => (*operation, operands),
        };
        let mut operands: Vec<String> = operands.iter().map(|operand| self.expression(operand, site)).collect();
        let listed = |operands: &[String]| operands.iter().map(|operand| format!("{operand},")).collect::<String>();
        match operation {
            Operation::Action(index) => {
                let span = if self.program.actions[index].is_fallible { operands.pop() } else { None };
                // The operands come first, since an inlined action among them needs the context too.
                let names: Vec<String> = (0..operands.len()).map(|at| format!("__a{at}")).collect();
                let context = match (&self.program.options.context, self.types.context_reference()) {
                    (None, _) => String::new(),
                    (Some(_), Some(_)) => format!("*{},", site.context),
                    (Some(_), None) => format!("{},", site.context),
                };
                let call = if context.is_empty() {
                    format!("Self::action_{index}({})", listed(&operands))
                } else {
                    format!(
                        "match ({}) {{ ({1}) => Self::action_{index}({context} {1}) }}",
                        listed(&operands),
                        listed(&names)
                    )
                };
                let (Some(span), (before, after)) = (span, site.escape) else { return call };
                format!(
                    "match ({call}) {{ __rt::Ok(__ok) => __ok, __rt::Err(__error) => {before} __rt::failed(__error, {span}) {after} }}"
                )
            }
            Operation::Variant(index, variant) => {
                let tree = &self.program.trees[index];
                let variant = &tree.variants[variant];
                let fields = trees::fields(variant).zip(&operands);
                let fields: Vec<String> =
                    fields.map(|((_, child), operand)| self.wrap_subtrees(&child.value_type, operand, index)).collect();
                let arguments = if fields.is_empty() { String::new() } else { format!("({})", listed(&fields)) };
                format!("{}::{}{arguments}", tree.name, variant.name)
            }
            Operation::Tuple => format!("({})", listed(&operands)),
            Operation::Keep(Some(kept)) => format!("({}).{kept}", listed(&operands)),
            Operation::Keep(None) => format!("__rt::drop(({}))", listed(&operands)),
            Operation::Some => format!("__rt::Some({})", listed(&operands)),
            Operation::None => "__rt::None".into(),
            Operation::List if operands.is_empty() => "__rt::Vec::new()".into(),
            Operation::List => format!("__rt::list({})", listed(&operands)),
            Operation::Append => format!("__rt::append({})", listed(&operands)),
            Operation::Spanned => format!("__rt::spanned({})", listed(&operands)),
        }
    }
}
