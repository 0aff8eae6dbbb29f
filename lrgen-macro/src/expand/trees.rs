//! The enums of rules that have no type.

use lrgen_syntax::lower::program::{Child, Shape, ValueType, Variant};
use proc_macro2::TokenStream;
use quote::quote;

use super::{Generator, code, code_span, documented};

/// The children that have a value, with their positions.
pub fn fields(variant: &Variant) -> impl Iterator<Item = (usize, &Child)> {
    variant.children.iter().enumerate().filter(|(_, child)| !child.value_type.is_unit())
}

impl Generator<'_> {
    pub fn tree_enums(&self) -> TokenStream {
        let visibility = &self.program.entries[0].0.visibility;
        let mut output = TokenStream::new();
        for (index, tree) in self.program.trees.iter().enumerate() {
            let variants = tree.variants.iter().map(|variant| {
                let docs = documented(&variant.docs, || code_span(&format!("{} -> {}", tree.label, variant.source)));
                let types: Vec<TokenStream> =
                    fields(variant).map(|(_, child)| self.types.field(&child.value_type, Some(index))).collect();
                let name = &variant.name;
                if types.is_empty() { quote!(#docs #name) } else { quote!(#docs #name(#(#types),*)) }
            });
            let attributes = documented(&tree.attributes, || format!("A parse tree of {}.", code_span(&tree.label)));
            let (name, generics, derives) =
                (&tree.name, &self.types.tree_generics[index], self.enum_attributes(Some(index)));
            let bounds = &generics.where_clause;
            output.extend(quote! {
                #derives
                #attributes
                #visibility enum #name #generics #bounds { #(#variants,)* }
            });
        }
        output
    }

    pub fn tree_impls(&self) -> TokenStream {
        let mut output = TokenStream::new();
        for (index, tree) in self.program.trees.iter().enumerate() {
            let (mut print, mut detach) = (String::new(), String::new());
            for variant in &tree.variants {
                let pattern = |mode: &str| {
                    let bindings =
                        fields(variant).enumerate().map(|(field, (at, _))| format!("{field}: {mode} __c{at},"));
                    format!("Self::{} {{ {} }}", variant.name, bindings.collect::<String>())
                };
                let printed =
                    variant.children.iter().enumerate().map(|(at, child)| self.print(child, &format!("__c{at}")));
                print += &format!("{} => {{ {} }}", pattern("ref"), printed.collect::<String>());
                let detached = fields(variant).map(|(at, child)| {
                    let take = |subtree: &str| format!("__rt::Tree::detach({subtree}, __detached);");
                    visit(
                        &child.value_type,
                        &format!("__c{at}"),
                        "&mut",
                        &|part| self.types.is_recursive(part, index),
                        &take,
                    )
                });
                detach += &format!("{} => {{ {} }}", pattern("ref mut"), detached.collect::<String>());
            }
            let (print, detach) = (code(&print), code(&detach));
            let (name, label) = (&tree.name, &tree.label);
            let (parameters, arguments, bounds) = self.types.tree_generics[index].split_for_impl();
            output.extend(quote! {
                impl #parameters __rt::Tree for #name #arguments #bounds {
                    #[allow(unreachable_code)]
                    fn parts<'__tree>(&'__tree self, __parts: &mut __rt::Vec<__rt::Part<'__tree>>) {
                        use __rt::{ViaDebug as _, ViaSilence as _};
                        __parts.push(__rt::Part::Open(#label));
                        match *self { #print }
                        __parts.push(__rt::Part::Close);
                    }

                    fn detach<'__tree>(&mut self, __detached: &mut __rt::Vec<__rt::Box<dyn __rt::Tree + '__tree>>)
                    where
                        Self: '__tree,
                    {
                        match *self { #detach }
                    }
                }

                impl #parameters __rt::fmt::Display for #name #arguments #bounds {
                    fn fmt(&self, __formatter: &mut __rt::fmt::Formatter<'_>) -> __rt::fmt::Result {
                        __rt::write_tree(self, __formatter)
                    }
                }
            });
        }
        output
    }

    /// Statements that add the parts of a child, to which `value` is a reference.
    fn print(&self, child: &Child, value: &str) -> String {
        let add = |part: String| format!("__parts.push(__rt::Part::{part});");
        match &child.shape {
            Shape::Hidden => String::new(),
            Shape::Spanned(inner) => self.print(inner, &format!("(&{value}.value)")),
            Shape::Optional(inner) => {
                format!("if let __rt::Some(__item) = {value} {{ {} }}", self.print(inner, "__item"))
            }
            Shape::List(inner, separator) => {
                let separator =
                    separator.as_ref().map_or_else(String::new, |name| add(format!("Leaf({name:?}, __rt::None)")));
                let item = self.print(inner, "__item");
                format!(
                    "for (__index, __item) in __rt::Iterator::enumerate({value}.iter()) {{ if __index > 0 {{ {separator} }} {item} }}"
                )
            }
            Shape::Sequence(children) => {
                let is_tuple = children.iter().filter(|inner| !inner.value_type.is_unit()).count() > 1;
                let mut field = 0;
                let each = |inner: &Child| {
                    let place = if is_tuple { format!("(&{value}.{field})") } else { value.to_owned() };
                    field += usize::from(!inner.value_type.is_unit());
                    self.print(inner, &place)
                };
                children.iter().map(each).collect()
            }
            Shape::Named(name) => {
                let trees =
                    visit(&child.value_type, value, "&", &ValueType::has_tree, &|tree| add(format!("Tree({tree})")));
                match &child.value_type {
                    ValueType::Unit => add(format!("Leaf({name:?}, __rt::None)")),
                    ValueType::Tree(tree) if self.program.trees[*tree].label == *name => trees,
                    other if other.has_tree() => add(format!("Open({name:?})")) + &trees + &add("Close".into()),
                    _ => add(format!("Leaf({name:?}, (&__rt::Payload({value})).shown())")),
                }
            }
        }
    }

    /// An expression that puts each tree of `value` that needs it in a `Subtree`.
    pub fn wrap_subtrees(&self, value_type: &ValueType, value: &str, owner: usize) -> String {
        let inner = |part: &ValueType, value: &str| self.wrap_subtrees(part, value, owner);
        match value_type {
            _ if !self.types.is_recursive(value_type, owner) => value.to_owned(),
            ValueType::Vec(part) => format!("__rt::map_list({value}, |__item| {})", inner(part, "__item")),
            ValueType::Option(part) => format!("__rt::Option::map({value}, |__item| {})", inner(part, "__item")),
            // Patterns, unlike fields, need no known type, which an absent group does not have.
            ValueType::Spanned(part) => {
                format!(
                    "match {value} {{ __rt::Spanned {{ value: __item, span: __span }} => __rt::spanned({}, __span) }}",
                    inner(part, "__item")
                )
            }
            ValueType::Tuple(parts) => {
                let names: String = (0..parts.len()).map(|at| format!("__item{at},")).collect();
                let fields = parts.iter().enumerate().map(|(at, part)| inner(part, &format!("__item{at}")) + ",");
                format!("match {value} {{ ({names}) => ({}) }}", fields.collect::<String>())
            }
            _ => format!("__rt::Subtree::new({value})"),
        }
    }
}

/// Statements that do `act` to each wanted tree inside `value`, a reference of the kind `borrow`.
fn visit(
    value_type: &ValueType,
    value: &str,
    borrow: &str,
    is_wanted: &dyn Fn(&ValueType) -> bool,
    act: &dyn Fn(&str) -> String,
) -> String {
    let inner = |part: &ValueType, value: &str| visit(part, value, borrow, is_wanted, act);
    match value_type {
        _ if !is_wanted(value_type) => String::new(),
        ValueType::Vec(part) | ValueType::Option(part) => {
            format!("for __item in __rt::IntoIterator::into_iter({value}) {{ {} }}", inner(part, "__item"))
        }
        ValueType::Spanned(part) => inner(part, &format!("({borrow} {value}.value)")),
        ValueType::Tuple(parts) => {
            parts.iter().enumerate().map(|(at, part)| inner(part, &format!("({borrow} {value}.{at})"))).collect()
        }
        _ => act(value),
    }
}
