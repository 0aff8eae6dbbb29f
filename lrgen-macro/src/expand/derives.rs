//! `Debug`, `Clone` and `PartialEq` for the generated enums.
//!
//! By default each is implemented only if the user's types in the fields have it, so that values
//! need no trait. `#[derive]` cannot say that.

use lrgen_syntax::lower::program::ValueType;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Generics;

use super::generics::{self, Names};
use super::{Generator, code};

impl Generator<'_> {
    /// The attributes of a tree, or else of the token enum.
    pub fn enum_attributes(&self, tree: Option<usize>) -> TokenStream {
        let derives = match &self.program.options.derive {
            Some(traits) if traits.is_empty() => TokenStream::new(),
            Some(traits) => quote!(#[derive(#traits)]),
            None if !self.types.written_types(tree).is_empty() => TokenStream::new(),
            None => quote!(#[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::cmp::PartialEq)]),
        };
        quote!(#derives #[allow(private_interfaces, clippy::derive_partial_eq_without_eq)])
    }

    pub fn default_derives(&self) -> TokenStream {
        let mut output = TokenStream::new();
        if self.program.options.derive.is_some() {
            return output;
        }
        let trees: Names = self.program.trees.iter().map(|tree| tree.name.to_string()).collect();
        if self.program.options.extern_tokens.is_none() {
            let variants: Vec<_> =
                self.token_kinds().map(|(_, kind, name)| (name, usize::from(!kind.payload.is_unit()))).collect();
            output.extend(self.conditional_impls(
                None,
                &self.program.token_enum.name,
                &self.types.token_generics,
                &variants,
                &trees,
            ));
        }
        for (index, tree) in self.program.trees.iter().enumerate() {
            let variants: Vec<_> =
                tree.variants.iter().map(|variant| (&variant.name, super::trees::fields(variant).count())).collect();
            output.extend(self.conditional_impls(
                Some(index),
                &tree.name,
                &self.types.tree_generics[index],
                &variants,
                &trees,
            ));
        }
        output
    }

    /// The types to put bounds on. One that holds a tree would make the bound circular, and two
    /// that differ only in lifetimes would make it ambiguous; those simply need the traits.
    fn bounded_types(&self, written: &[&ValueType], trees: &Names) -> Vec<TokenStream> {
        // Each type, as text, and as text without its lifetimes.
        let mut found: Vec<(TokenStream, String, String)> = Vec::new();
        for value_type in written {
            let (rust, mut names) = (self.types.rust(value_type), Names::new());
            generics::collect_names(rust.clone(), &mut names);
            let text = rust.to_string();
            if value_type.is_known() && names.is_disjoint(trees) && found.iter().all(|other| other.1 != text) {
                let shape =
                    generics::lifetimes(&names).iter().rev().fold(text.clone(), |text, name| text.replace(name, ""));
                found.push((rust, text, shape.replace(' ', "")));
            }
        }
        let is_alone = |shape: &String| found.iter().filter(|other| other.2 == *shape).count() == 1;
        found.iter().filter(|entry| is_alone(&entry.2)).map(|entry| entry.0.clone()).collect()
    }

    fn conditional_impls(
        &self,
        tree: Option<usize>,
        name: &Ident,
        generics: &Generics,
        variants: &[(&Ident, usize)],
        trees: &Names,
    ) -> TokenStream {
        let written = self.types.written_types(tree);
        if written.is_empty() {
            return TokenStream::new();
        }
        let (mut debug, mut clone, mut equal) = (String::new(), String::new(), String::new());
        for &(variant, count) in variants {
            let each = |part: &dyn Fn(usize) -> String| (0..count).map(part).collect::<String>();
            let [left, right] = ["__a", "__b"]
                .map(|side| format!("Self::{variant} {{ {} }}", each(&|at| format!("{at}: ref {side}{at},"))));
            let label = variant.to_string().replace("r#", "");
            debug += &format!(
                "{left} => __formatter.debug_tuple({label:?}){}.finish(),",
                each(&|at| format!(".field(__a{at})"))
            );
            clone += &format!(
                "{left} => Self::{variant} {{ {} }},",
                each(&|at| format!("{at}: __rt::Clone::clone(__a{at}),"))
            );
            equal += &format!(
                "(&{left}, &{right}) => true {},",
                each(&|at| format!("&& __rt::PartialEq::eq(__a{at}, __b{at})"))
            );
        }
        let bodies = [
            (
                "fmt::Debug",
                format!(
                    "fn fmt(&self, __formatter: &mut __rt::fmt::Formatter<'_>) -> __rt::fmt::Result {{ match *self {{ {debug} }} }}"
                ),
            ),
            ("Clone", format!("#[inline] fn clone(&self) -> Self {{ match *self {{ {clone} }} }}")),
            (
                "PartialEq",
                format!(
                    "#[inline] fn eq(&self, __other: &Self) -> __rt::bool {{ match (self, __other) {{ {equal} _ => false }} }}"
                ),
            ),
        ];
        let (bounded, (parameters, arguments, _)) = (self.bounded_types(&written, trees), generics.split_for_impl());
        let implement = |(path, body): (&str, String)| {
            let (path, body) = (code(&format!("__rt::{path}")), code(&body));
            let given = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
            // Without the `for`, a bound that does not hold would be an error.
            quote! {
                #[automatically_derived]
                #[allow(private_bounds)]
                impl #parameters #path for #name #arguments where #(#given,)* #(for<'__any> (#bounded): #path,)* { #body }
            }
        };
        bodies.into_iter().map(implement).collect()
    }
}
