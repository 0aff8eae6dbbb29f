//! The value stacks, one for each type, and the runtime's traits for them.

use std::collections::HashMap;

use lrgen_core::grammar::Symbol;
use lrgen_core::sort;
use lrgen_syntax::lower::program::{Program, Value, ValueType};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::GenericParam;

use super::{Built, Generator, code};

pub struct Stacks {
    pub types: Vec<ValueType>,
    /// The stack of each terminal and nonterminal, unless its type is `()`.
    pub of_terminal: Vec<Option<usize>>,
    pub of_nonterminal: Vec<Option<usize>>,
    pub of_entry: Vec<Option<usize>>,
    /// The stacks of the start symbols. A parse gives a tuple of their tops, of which one is `Some`.
    pub results: Vec<usize>,
    pub tracks_spans: bool,
}

impl Stacks {
    pub fn new(program: &Program) -> Self {
        let (mut types, mut known) = (Vec::new(), HashMap::new());
        let mut stack = |value_type: &ValueType| {
            (!value_type.is_unit()).then(|| {
                *known.entry(value_type.key()).or_insert_with(|| {
                    types.push(value_type.clone());
                    types.len() - 1
                })
            })
        };
        let of_terminal = program.tokens.iter().map(|token| stack(&token.payload)).collect();
        let of_nonterminal = program.nonterminal_types.iter().map(&mut stack).collect();
        let of_entry: Vec<Option<usize>> = program.entries.iter().map(|entry| stack(&entry.1)).collect();
        let mut results: Vec<usize> = of_entry.iter().flatten().copied().collect();
        sort::unique(&mut results);
        let tracks_spans = program.values.iter().any(Value::uses_spans);
        Self { types, of_terminal, of_nonterminal, of_entry, results, tracks_spans }
    }

    pub fn of(&self, symbol: Symbol) -> Option<usize> {
        match symbol {
            Symbol::Terminal(terminal) => self.of_terminal[terminal.index()],
            Symbol::Nonterminal(nonterminal) => self.of_nonterminal[nonterminal.index()],
        }
    }
}

impl Generator<'_> {
    pub fn values_struct(&self) -> TokenStream {
        let Self { types, values, .. } = self;
        let fields = self.stacks.types.iter().enumerate().map(|(index, value_type)| {
            let (name, rust, krate) = (format_ident!("stack_{index}"), types.rust(value_type), &types.krate);
            quote!(#name: #krate::__private::Vec<#rust>)
        });
        let used = types.generics.params.iter().filter_map(|parameter| match parameter {
            GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. }) => Some(quote!(&#lifetime ())),
            GenericParam::Type(syn::TypeParam { ident, .. }) => Some(quote!(*const #ident)),
            GenericParam::Const(_) => None,
        });
        let (generics, bounds, token, error) =
            (&types.generics, &types.generics.where_clause, types.token(), types.error());
        quote! {
            #[doc(hidden)]
            struct #values #generics #bounds {
                #(#fields,)*
                marker: ::core::marker::PhantomData<fn() -> (#token, #error, #(#used,)*)>,
            }
        }
    }

    /// The type that `run` gives.
    pub fn results_type(&self) -> TokenStream {
        let results = self.stacks.results.iter().map(|&stack| self.types.rust(&self.stacks.types[stack]));
        quote!((#(__rt::Option<#results>,)*))
    }

    /// The arms that push a payload on each stack.
    fn shifts(&self) -> TokenStream {
        let mut payloads = vec![String::new(); self.stacks.types.len()];
        for (terminal, stack) in self.stacks.of_terminal.iter().enumerate() {
            if let Some(stack) = *stack {
                payloads[stack] += &format!("{terminal} => Self::payload_{terminal}(__token),");
            }
        }
        let mut arms = String::new();
        for (stack, payloads) in payloads.iter().enumerate().filter(|(_, payloads)| !payloads.is_empty()) {
            let payload = format!("match __terminal {{ {payloads} _ => __rt::unreachable() }}");
            arms += &format!("{} => __rt::push(&mut self.stack_{stack}, {payload}),", stack + 1);
        }
        code(&arms)
    }

    /// `direct` is the body of `run`, if it is not to use the tables.
    pub fn semantics(&self, built: Option<&Built>, direct: Option<TokenStream>) -> TokenStream {
        let (mut fill, mut discard, mut fields) = (String::new(), String::new(), String::new());
        for (terminal, stack) in self.stacks.of_terminal.iter().enumerate().filter(|_| built.is_some()) {
            if let (Some(stack), Some(_)) = (stack, &self.program.tokens[terminal].filler) {
                fill += &format!("{terminal} => __rt::push(&mut self.stack_{stack}, Self::filler_{terminal}()),");
            }
        }
        for stack in 0..self.stacks.types.len() {
            discard += &format!("{} => __rt::drop(self.stack_{stack}.pop()),", stack + 1);
            fields += &format!("stack_{stack}: __rt::Vec::new(),");
        }
        let tops: String = self.stacks.results.iter().map(|stack| format!("self.stack_{stack}.pop(),")).collect();
        let [fill, discard, fields, tops] = [fill, discard, fields, tops].map(|text| code(&text));
        let shift = built.map(|_| self.shifts());
        let (token, error, context, results) =
            (self.types.token(), self.types.error(), self.types.context(), self.results_type());
        let (dispatch, routines) = built.map(|built| self.routine_functions(built)).unwrap_or_default();
        let run =
            direct.unwrap_or_else(|| quote!(__rt::parse::<Self, _, _>(__start, __input, __context).map(Self::results)));

        let semantics = quote! {
            type Token = #token;
            type Error = #error;
            const TABLES: &'static __rt::Tables = &__TABLES;

            #[inline(always)]
            fn new() -> Self {
                Self { #fields marker: __rt::PhantomData }
            }

            #[inline(always)]
            fn classify(__token: #token) -> (#token, __rt::usize) {
                Self::terminal_of(__token)
            }

            #[inline(always)]
            fn shift(&mut self, __token: #token, __terminal: __rt::usize) {
                match __TABLES.value_stacks.get(__terminal) { #shift _ => {} }
            }

            #[inline]
            fn fill(&mut self, __terminal: __rt::usize) {
                match __terminal { #fill _ => {} }
            }

            #[inline]
            fn discard(&mut self, __stack: __rt::usize) {
                match __stack { #discard _ => {} }
            }
        };
        let reduce = quote! {
            #[inline(always)]
            fn reduce(
                &mut self,
                __rule: __rt::usize,
                __extents: &[__rt::Extent],
                __end: __rt::usize,
                __context: &mut (#context),
            ) -> __rt::Result<(__rt::usize, __rt::usize), __rt::Failure<#error>> {
                match __rule { #dispatch _ => __rt::Ok(__TABLES.shape(__rule)) }
            }
        };
        let inherent = quote! {
            #routines

            #[inline(always)]
            fn results(mut self) -> #results {
                (#tops)
            }

            #[inline]
            fn run<__Input: __rt::Input<#token, #error>>(
                __start: __rt::usize,
                mut __input: __Input,
                mut __context: #context,
            ) -> __rt::Result<#results, __rt::ParseError<#error, __Input::Error>> {
                #run
            }
        };
        let impls = [
            (quote!(__rt::Semantics for), semantics),
            (quote!(__rt::Reduce<#context> for), reduce),
            (quote!(), inherent),
        ];
        let impls = impls.map(|(prefix, body)| self.implement(prefix, body));
        quote!(#(#[allow(clippy::all, clippy::pedantic, clippy::nursery)] #impls)*)
    }
}
