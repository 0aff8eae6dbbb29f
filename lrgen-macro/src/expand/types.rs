//! Value types as Rust types.

use std::collections::HashMap;

use lrgen_core::graph::Components;
use lrgen_core::sort;
use lrgen_syntax::lower::program::{Arguments, Program, ValueType};
use lrgen_syntax::syntax::ast;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::Generics;

use super::generics::{self, Names};

pub struct Types<'a> {
    program: &'a Program,
    /// The path to `lrgen`.
    pub krate: TokenStream,
    /// The name of the type that stands in where a mistake was reported.
    pub unknown: Ident,
    pub generics: Generics,
    pub token_generics: Generics,
    pub tree_generics: Vec<Generics>,
    /// The user's types in the payloads and the trees, each once.
    written: Vec<&'a ValueType>,
    /// Indices into those: for the token enum, and for each tree with the trees inside it.
    written_in_tokens: Vec<u32>,
    written_in: Vec<Vec<u32>>,
    /// Trees that can contain one another share a component.
    pub components: Components,
}

impl<'a> Types<'a> {
    pub fn new(program: &'a Program) -> Self {
        let all = generics::of_program(program);
        let mut in_tokens = Names::new();
        program.tokens.iter().for_each(|token| generics::collect_type(&token.payload, &mut in_tokens, &mut Vec::new()));

        let (mut written, mut written_in_tokens) = (Written::default(), Vec::new());
        program.tokens.iter().for_each(|token| written.collect(&token.payload, &mut written_in_tokens));
        sort::unique(&mut written_in_tokens);

        let parameters: Names = all.params.iter().map(generics::parameter_name).collect();
        let mut names = vec![Names::new(); program.trees.len()];
        let mut subtrees = vec![Vec::new(); program.trees.len()];
        let mut written_in = vec![Vec::new(); program.trees.len()];
        for (index, tree) in program.trees.iter().enumerate() {
            for child in tree.variants.iter().flat_map(|variant| &variant.children) {
                generics::collect_type(&child.value_type, &mut names[index], &mut subtrees[index]);
                written.collect(&child.value_type, &mut written_in[index]);
            }
            names[index].retain(|name| parameters.contains(name));
        }
        let components = Components::new(&subtrees);
        for members in components.iter() {
            let mut reached: Vec<u32> = members.to_vec();
            members.iter().for_each(|&member| reached.extend(&subtrees[member as usize]));
            sort::unique(&mut reached);
            let shared: Names = reached.iter().flat_map(|&tree| names[tree as usize].clone()).collect();
            let mut inside: Vec<u32> = reached.iter().flat_map(|&tree| written_in[tree as usize].clone()).collect();
            sort::unique(&mut inside);
            for &member in members {
                (names[member as usize], written_in[member as usize]) = (shared.clone(), inside.clone());
            }
        }
        Self {
            program,
            krate: program.options.crate_path.clone().unwrap_or_else(|| quote!(::lrgen)),
            unknown: format_ident!("__{}Unknown", program.entries[0].0.name, span = Span::call_site()),
            token_generics: generics::restrict(&all, &in_tokens),
            tree_generics: names.iter().map(|names| generics::restrict(&all, names)).collect(),
            generics: all,
            written: written.types,
            written_in_tokens,
            written_in,
            components,
        }
    }

    /// The user's types in a tree and the trees inside it, or else in the token enum.
    pub fn written_types(&self, tree: Option<usize>) -> Vec<&ValueType> {
        let indices = tree.map_or(&self.written_in_tokens, |tree| &self.written_in[tree]);
        indices.iter().map(|&index| self.written[index as usize]).collect()
    }

    pub fn rust(&self, value_type: &ValueType) -> TokenStream {
        self.field(value_type, None)
    }

    /// Whether a value of this type, in a field of `owner`, has a `Subtree` in it.
    pub fn is_recursive(&self, value_type: &ValueType, owner: usize) -> bool {
        let component = &self.components.of_node;
        value_type.any(&|part| matches!(part, ValueType::Tree(tree) if component[*tree] == component[owner]))
    }

    /// The type as a field of the tree `owner`.
    pub fn field(&self, value_type: &ValueType, owner: Option<usize>) -> TokenStream {
        let krate = &self.krate;
        let parts: Vec<TokenStream> = value_type.parts().iter().map(|part| self.field(part, owner)).collect();
        match value_type {
            ValueType::Written(written, arguments) => self.substitute(written.tokens.clone(), arguments),
            ValueType::Tree(tree) => {
                let (name, arguments) = (&self.program.trees[*tree].name, self.tree_generics[*tree].split_for_impl().1);
                let is_boxed = owner.is_some_and(|owner| self.is_recursive(value_type, owner));
                if is_boxed { quote!(#krate::Subtree<#name #arguments>) } else { quote!(#name #arguments) }
            }
            ValueType::Unit | ValueType::Tuple(_) => quote!((#(#parts,)*)),
            ValueType::Vec(_) => quote!(#krate::__private::Vec<#(#parts)*>),
            ValueType::Option(_) => quote!(::core::option::Option<#(#parts)*>),
            ValueType::Span => quote!(::core::ops::Range<::core::primitive::usize>),
            ValueType::Spanned(_) => quote!(#krate::Spanned<#(#parts)*>),
            ValueType::Unknown => self.unknown.to_token_stream(),
        }
    }

    /// Replaces a template's parameters by their arguments' types.
    pub fn substitute(&self, tokens: TokenStream, arguments: &Arguments) -> TokenStream {
        if arguments.is_empty() {
            return tokens;
        }
        let is = |tree: Option<&TokenTree>, wanted: char| matches!(tree, Some(TokenTree::Punct(it)) if it.as_char() == wanted);
        let trees: Vec<TokenTree> = tokens.into_iter().collect();
        let mut output = TokenStream::new();
        for (index, tree) in trees.iter().enumerate() {
            let before = |distance: usize| trees.get(index.wrapping_sub(distance));
            let is_field = is(before(1), '.') && !is(before(2), '.');
            let is_member = is_field || is(before(1), '\'') || (is(before(1), ':') && is(before(2), ':'));
            match tree {
                TokenTree::Group(group) => {
                    let mut replaced = Group::new(group.delimiter(), self.substitute(group.stream(), arguments));
                    replaced.set_span(group.span());
                    output.extend([TokenTree::Group(replaced)]);
                }
                TokenTree::Ident(name) if !is_member && arguments.iter().any(|argument| *name == argument.0) => {
                    let rust =
                        arguments.iter().find(|argument| *name == argument.0).map(|argument| self.rust(&argument.1));
                    let starts_path = is(trees.get(index + 1), ':') && is(trees.get(index + 2), ':');
                    output.extend(if starts_path { quote!(<#rust>) } else { quote!(#rust) });
                }
                _ => output.extend([tree.clone()]),
            }
        }
        output
    }

    fn written(&self, given: &ast::Type) -> TokenStream {
        if given.is_unknown() { self.unknown.to_token_stream() } else { given.tokens.clone() }
    }

    pub fn token(&self) -> TokenStream {
        let (name, arguments) = (&self.program.token_enum.name, self.token_generics.split_for_impl().1);
        self.program
            .options
            .extern_tokens
            .as_ref()
            .map_or_else(|| quote!(#name #arguments), |given| self.written(given))
    }

    pub fn error(&self) -> TokenStream {
        let given = self.program.options.error.as_ref();
        given.map_or_else(|| quote!(::core::convert::Infallible), |given| self.written(given))
    }

    /// The context as callers pass it.
    pub fn context(&self) -> TokenStream {
        self.program.options.context.as_ref().map_or_else(|| quote!(()), |context| self.written(&context.1))
    }

    /// Whether the context is a reference. Actions borrow any other mutably.
    pub fn context_reference(&self) -> Option<&syn::TypeReference> {
        match &self.program.options.context.as_ref()?.1.parsed {
            syn::Type::Reference(reference) => Some(reference),
            _ => None,
        }
    }
}

/// Numbers the types that the user wrote.
#[derive(Default)]
struct Written<'a> {
    types: Vec<&'a ValueType>,
    by_key: HashMap<String, usize>,
}

impl<'a> Written<'a> {
    fn collect(&mut self, value_type: &'a ValueType, indices: &mut Vec<u32>) {
        if matches!(value_type, ValueType::Written(..) | ValueType::Unknown) {
            let index = *self.by_key.entry(value_type.key()).or_insert(self.types.len());
            if index == self.types.len() {
                self.types.push(value_type);
            }
            indices.push(index as u32);
        }
        value_type.parts().iter().for_each(|part| self.collect(part, indices));
    }
}
