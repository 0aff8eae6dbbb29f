//! The grammar's generic parameters, and the share of them that each generated enum takes.

use std::collections::HashSet;

use lrgen_core::sort;
use lrgen_syntax::lower::program::{Program, ValueType};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericParam, Generics};

/// Identifiers, and lifetimes with their `'`.
pub type Names = HashSet<String>;

/// Adds the names in `tokens` that could be parameters: not those after `::`, nor those of a `for<…>`.
pub fn collect_names(tokens: TokenStream, names: &mut Names) {
    let (mut before, mut in_binder) = (String::new(), false);
    let (mut found, mut bound) = (Names::new(), Names::new());
    for tree in tokens {
        let text = match tree {
            TokenTree::Group(group) => {
                collect_names(group.stream(), &mut found);
                String::new()
            }
            TokenTree::Ident(ident) => {
                let name = if before == "'" { format!("'{ident}") } else { ident.to_string() };
                if before != "::" {
                    if in_binder { &mut bound } else { &mut found }.insert(name.clone());
                }
                name
            }
            TokenTree::Punct(punct) if punct.as_char() == ':' && before == ":" => "::".into(),
            other => other.to_string(),
        };
        in_binder = (in_binder && text != ">") || (before == "for" && text == "<");
        before = text;
    }
    names.extend(found.difference(&bound).cloned());
}

/// Adds the names in the written parts of a type, and the trees in it.
pub fn collect_type(value_type: &ValueType, names: &mut Names, trees: &mut Vec<u32>) {
    match value_type {
        ValueType::Tree(tree) => trees.push(*tree as u32),
        ValueType::Written(written, arguments) => {
            let mut own = Names::new();
            collect_names(written.tokens.clone(), &mut own);
            for (_, argument) in arguments.iter().filter(|argument| own.remove(&argument.0)) {
                collect_type(argument, names, trees);
            }
            names.extend(own);
        }
        _ => value_type.parts().iter().for_each(|part| collect_type(part, names, trees)),
    }
}

/// The lifetimes among `names`, in alphabetical order.
pub fn lifetimes(names: &Names) -> Vec<&str> {
    let mut lifetimes: Vec<&str> = names.iter().map(String::as_str).filter(|name| name.starts_with('\'')).collect();
    sort::unique(&mut lifetimes);
    lifetimes
}

pub fn parameter_name(parameter: &GenericParam) -> String {
    match parameter {
        GenericParam::Lifetime(parameter) => parameter.lifetime.to_string(),
        GenericParam::Type(parameter) => parameter.ident.to_string(),
        GenericParam::Const(parameter) => parameter.ident.to_string(),
    }
}

/// `%generics`, and before them any lifetime that a type uses without declaring it.
pub fn of_program(program: &Program) -> Generics {
    let options = &program.options;
    let mut names = Names::new();
    for written in
        options.extern_tokens.iter().chain(&options.error).chain(options.context.iter().map(|context| &context.1))
    {
        collect_names(written.tokens.clone(), &mut names);
    }
    let payloads = program.tokens.iter().map(|token| &token.payload);
    let results = program.actions.iter().map(|action| &action.result);
    let starts = program.entries.iter().map(|entry| &entry.1);
    for value_type in payloads.chain(results).chain(starts).chain(&program.nonterminal_types) {
        collect_type(value_type, &mut names, &mut Vec::new());
    }
    let mut generics = options.generics.clone();
    for known in generics.params.iter().map(parameter_name).chain(["'static".into(), "'_".into()]) {
        names.remove(&known);
    }
    for name in lifetimes(&names).into_iter().rev() {
        let lifetime = syn::Lifetime::new(&name.replace("r#", ""), Span::call_site());
        generics.params.insert(0, GenericParam::Lifetime(syn::LifetimeParam::new(lifetime)));
    }
    generics
}

/// The parameters among `names`, with the bounds that mention no others.
pub fn restrict(all: &Generics, names: &Names) -> Generics {
    let dropped: Names = all.params.iter().map(parameter_name).filter(|name| !names.contains(name)).collect();
    let is_kept = |part: &dyn ToTokens| {
        let mut mentioned = Names::new();
        collect_names(part.to_token_stream(), &mut mentioned);
        mentioned.is_disjoint(&dropped)
    };
    let mut generics = Generics::default();
    for mut parameter in all.params.iter().filter(|parameter| names.contains(&parameter_name(parameter))).cloned() {
        match &mut parameter {
            GenericParam::Lifetime(it) => {
                it.bounds = it.bounds.iter().filter(|bound| is_kept(bound)).cloned().collect()
            }
            GenericParam::Type(it) => {
                it.bounds = it.bounds.iter().filter(|bound| is_kept(bound)).cloned().collect();
                it.default = None;
            }
            GenericParam::Const(it) => it.default = None,
        }
        generics.params.push(parameter);
    }
    for predicate in
        all.where_clause.iter().flat_map(|clause| &clause.predicates).filter(|predicate| is_kept(predicate))
    {
        generics.make_where_clause().predicates.push(predicate.clone());
    }
    generics
}
