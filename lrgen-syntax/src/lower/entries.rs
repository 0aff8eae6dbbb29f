//! The entry points, and the names of all generated items.

use std::collections::HashMap;

use lrgen_core::diagnostic::{Diagnostic, Place};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::Lowering;
use super::nodes::{MISSING, NodeId};
use crate::syntax::ast::{Item, Name};

impl Lowering<'_> {
    fn item(&self, name: &str, place: Place) -> Item {
        let visibility =
            self.file.options.parser.as_ref().map_or_else(|| quote!(pub), |parser| parser.visibility.clone());
        Item { attributes: TokenStream::new(), visibility, name: Ident::new(name, Span::call_site()), place }
    }

    pub fn token_enum(&self) -> Item {
        let default = self.item("Token", Place::default());
        match self.file.options.token_enum.clone() {
            Some(given) if given.visibility.is_empty() => Item { visibility: default.visibility, ..given },
            given => given.unwrap_or(default),
        }
    }

    /// Each parser with its start rule. The main one comes first.
    pub fn entries(&mut self) -> Vec<(Item, NodeId)> {
        let file = self.file;
        let mut main = file.options.parser.clone().unwrap_or_else(|| self.item("Parser", Place::default()));
        let unnamed = file.starts.iter().position(|start| start.parser.is_none());
        let first_rule =
            self.rules_of.iter().map(|rules| rules[0]).find(|rule| rule.parameters.is_empty() && !rule.is_inline);
        let main_start = if let Some(start) = unnamed.map(|index| &file.starts[index]) {
            main.attributes.extend(start.attributes.clone());
            self.start_node(&start.rule)
        } else if let Some(rule) = first_rule {
            self.start_node(&rule.name)
        } else {
            if let Some(rule) = file.rules.first() {
                self.start_node(&rule.name);
            } else if self.diagnostics.is_empty() {
                let error = Diagnostic::error(Place::new(0, self.spans.len()), "this grammar has no rules");
                self.report(error.help("write one, as in `E -> E + (E) | int`"));
            }
            MISSING
        };
        let mut entries = vec![(main, main_start)];
        for (_, start) in file.starts.iter().enumerate().filter(|&(index, _)| Some(index) != unnamed) {
            let node = self.start_node(&start.rule);
            let mut item = self.item(&format!("{}Parser", self.rust_name(node)), start.rule.place);
            if let Some((name, place)) = &start.parser {
                (item.name, item.place) = (name.clone(), *place);
            }
            if node != MISSING || start.parser.is_some() {
                entries.push((Item { attributes: start.attributes.clone(), ..item }, node));
            }
        }
        entries
    }

    fn start_node(&mut self, name: &Name) -> NodeId {
        let problem = match self.definitions.get(name.text.as_str()).map(|&definition| self.rules_of[definition][0]) {
            None => "has no rule",
            Some(rule) if !rule.parameters.is_empty() => "is a template",
            Some(rule) if rule.is_inline => "is `%inline`",
            Some(_) => return self.node_by_text.get(&name.text).copied().unwrap_or(MISSING),
        };
        self.report(Diagnostic::error(
            name.place,
            format!("`{}` {problem}, so a parser cannot start with it", name.text),
        ));
        MISSING
    }

    /// Reports generated items that share a name, and renames all but the first.
    pub fn check_item_names(&mut self, entries: &mut [(Item, NodeId)], token_enum: &mut Item) {
        let mut items: Vec<(&mut Ident, Place, &str)> = Vec::new();
        items.extend(entries.iter_mut().map(|(item, _)| (&mut item.name, item.place, "a parser")));
        if self.file.options.extern_tokens.is_none() {
            items.push((&mut token_enum.name, token_enum.place, "the token enum"));
        }
        items.extend(self.trees.iter_mut().map(|tree| (&mut tree.name, tree.place, "a tree")));
        let mut owners: HashMap<String, &str> = HashMap::new();
        for (index, (name, place, role)) in items.into_iter().enumerate() {
            if let Some(owner) = owners.insert(name.to_string(), role) {
                let error = Diagnostic::error(place, format!("`{name}` would name both {owner} and {role}"));
                self.diagnostics.push(error.help("rename one: `%parser`, `%tokens` and `%start … as` take a name"));
                *name = Ident::new(&format!("__Clash{index}"), name.span());
            }
        }
    }
}
