//! Looks up the names of a yacc file, and makes its [`Spec`].

use std::collections::HashMap;

use super::lex::Name;
use super::names::{Token, display_names};
use super::parse::{Alternative, Element, File, Mention, TokenDeclaration};
use super::{Result, fail};
use crate::diagnostic::{Diagnostic, Place, closest};
use crate::grammar::{GrammarBuilder, Production, Symbol};
use crate::ids::{NonterminalId, TerminalId};
use crate::spec::{Dialect, NonterminalKind, NonterminalOrigin, ProductionOrigin, Spec, TerminalOrigin};

/// Every lookahead has a bit for every terminal, so their number must be bounded too.
const MAX_TERMINALS: usize = 30_000;

/// Each suggestion compares a name with all the others.
const MAX_SUGGESTIONS: usize = 20;

pub fn build<'a>(text: &'a str, file: &File<'a>, diagnostics: &mut Vec<Diagnostic>) -> Result<Spec> {
    let mut builder = Builder::new(text, diagnostics);
    builder.join_aliases(&file.tokens);
    for declaration in &file.tokens {
        builder.declare(declaration)?;
    }
    // Bison declares this token itself, and a name after `%prec` is a token for being there.
    let implied = file.alternatives.iter().flat_map(|alternative| {
        let undefined = symbols(alternative).filter(|symbol| symbol.name == Name::Identifier("YYUNDEF"));
        undefined.chain(&alternative.prec)
    });
    for alternative in &file.alternatives {
        builder.mid_rule_actions(alternative);
        builder.nonterminal(&alternative.head);
    }
    for mention in &file.nonterminals {
        builder.nonterminal(mention);
    }
    for mention in implied {
        builder.implied_token(mention)?;
    }
    for alternative in &file.alternatives {
        builder.alternative(alternative, !file.no_default_prec)?;
    }
    builder.finish(file)
}

fn symbols<'a, 'f>(alternative: &'f Alternative<'a>) -> impl Iterator<Item = &'f Mention<'a>> {
    alternative.elements.iter().filter_map(|element| match element {
        Element::Symbol(mention) => Some(mention),
        Element::MidRuleAction(_) => None,
    })
}

struct Builder<'a, 'd> {
    text: &'a str,
    grammar: GrammarBuilder,
    /// The name that an alias, or a token of number 0, stands for.
    synonyms: HashMap<Name<'a>, Name<'a>>,
    /// A name that was reported as undefined has no symbol.
    symbols: HashMap<Name<'a>, Option<Symbol>>,
    tokens: Vec<Token<'a>>,
    terminals: Vec<TerminalOrigin>,
    nonterminals: Vec<NonterminalOrigin>,
    productions: Vec<ProductionOrigin>,
    /// The empty rule of each mid-rule action.
    markers: HashMap<Place, NonterminalId>,
    diagnostics: &'d mut Vec<Diagnostic>,
}

const END: Name<'static> = Name::Identifier("YYEOF");
const ERROR: Name<'static> = Name::Identifier("error");

impl<'a, 'd> Builder<'a, 'd> {
    fn new(text: &'a str, diagnostics: &'d mut Vec<Diagnostic>) -> Self {
        let origin = |spelling: &str| TerminalOrigin { spelling: spelling.into(), ..TerminalOrigin::default() };
        let symbol = |terminal| Some(Symbol::Terminal(terminal));
        Self {
            text,
            grammar: GrammarBuilder::default(),
            synonyms: HashMap::from([(Name::Identifier("YYerror"), ERROR)]),
            symbols: HashMap::from([(END, symbol(TerminalId::END)), (ERROR, symbol(TerminalId::ERROR))]),
            tokens: [END, ERROR].map(|name| Token { name, in_rules: None }).into(),
            terminals: vec![origin("YYEOF"), origin("error")],
            nonterminals: Vec::new(),
            productions: Vec::new(),
            markers: HashMap::new(),
            diagnostics,
        }
    }

    fn source(&self, mention: &Mention<'_>) -> &'a str {
        let written = &self.text[mention.place.start as usize..mention.place.end as usize];
        written.strip_prefix("_(").and_then(|alias| alias.strip_suffix(')')).unwrap_or(written)
    }

    fn error(&mut self, mention: &Mention<'_>, complaint: &str) {
        self.diagnostics.push(Diagnostic::error(mention.place, format!("`{}` {complaint}", self.source(mention))));
    }

    fn canonical(&self, name: &Name<'a>) -> Name<'a> {
        self.synonyms.get(name).unwrap_or(name).clone()
    }

    fn lookup(&self, name: &Name<'a>) -> Option<Option<Symbol>> {
        self.symbols.get(self.synonyms.get(name).unwrap_or(name)).copied()
    }

    /// This comes first because `%left "+"` may stand before `%token PLUS "+"`.
    fn join_aliases(&mut self, declarations: &[TokenDeclaration<'a>]) {
        for declaration in declarations.iter().filter(|declaration| declaration.number == Some(0)) {
            self.terminals[TerminalId::END.index()].spelling = self.source(&declaration.token).into();
            self.synonyms.insert(declaration.token.name.clone(), END);
        }
        for TokenDeclaration { token, alias, .. } in declarations {
            let (Some(alias), token) = (alias, self.canonical(&token.name)) else { continue };
            if *self.synonyms.entry(alias.name.clone()).or_insert_with(|| token.clone()) != token {
                let message = format!("`{}` is already the alias of another token, and stays so", self.source(alias));
                self.diagnostics.push(Diagnostic::warning(alias.place, message));
            }
        }
    }

    /// Finds or makes a terminal. The name is no rule's.
    fn terminal(&mut self, mention: &Mention<'a>) -> Result<TerminalId> {
        if let Some(Some(Symbol::Terminal(terminal))) = self.lookup(&mention.name) {
            return Ok(terminal);
        }
        if self.tokens.len() == MAX_TERMINALS + 2 {
            return fail(mention.place, format!("the grammar has more than {MAX_TERMINALS} tokens, the limit"));
        }
        let (terminal, name) = (self.grammar.terminal(""), self.canonical(&mention.name));
        let spelling = if let Name::Identifier(word) = name { word } else { self.source(mention) }.into();
        self.terminals.push(TerminalOrigin { place: mention.place, spelling, ..TerminalOrigin::default() });
        self.symbols.insert(name.clone(), Some(Symbol::Terminal(terminal)));
        self.tokens.push(Token { name, in_rules: None });
        Ok(terminal)
    }

    fn declare(&mut self, TokenDeclaration { token, precedence, .. }: &TokenDeclaration<'a>) -> Result<()> {
        let terminal = self.terminal(token)?.index();
        if precedence.is_none() {
            self.terminals[terminal].declared = true;
        } else if let Some(first) = self.terminals[terminal].precedence.replace(token.place) {
            let error = Diagnostic::error(token.place, format!("`{}` already has a precedence", self.source(token)));
            self.diagnostics.push(error.related(first, "its precedence is first declared here"));
        } else {
            self.grammar.terminals[terminal].precedence = *precedence;
        }
        Ok(())
    }

    fn implied_token(&mut self, mention: &Mention<'a>) -> Result<()> {
        match self.lookup(&mention.name) {
            Some(Some(Symbol::Nonterminal(_))) => self.error(mention, "is a rule, but a token is needed here"),
            None if matches!(mention.name, Name::Identifier(name) if name != "YYUNDEF") => {
                let message = format!("`{}` is not declared, so it gives no precedence", self.source(mention));
                self.diagnostics.push(Diagnostic::warning(mention.place, message));
                self.terminal(mention)?;
            }
            _ => _ = self.terminal(mention)?,
        }
        Ok(())
    }

    fn nonterminal(&mut self, mention: &Mention<'a>) {
        match (self.lookup(&mention.name), &mention.name) {
            (Some(Some(Symbol::Nonterminal(_))), _) => {}
            (None, Name::Identifier(name)) => {
                let nonterminal = self.add_nonterminal(name, mention.place, NonterminalKind::Rule);
                self.symbols.insert(mention.name.clone(), Some(Symbol::Nonterminal(nonterminal)));
            }
            // Every alternative of a rule has the same head.
            _ if self.diagnostics.last().is_some_and(|last| last.place == mention.place) => {}
            _ => self.error(mention, "is a token, so it cannot have rules"),
        }
    }

    /// Nonterminals are numbered in the order of their first productions, as in the macro.
    fn mid_rule_actions(&mut self, alternative: &Alternative<'a>) {
        for element in &alternative.elements {
            if let Element::MidRuleAction(place) = *element {
                let name = format!("$@{}", self.markers.len() + 1);
                let marker = self.add_nonterminal(&name, place, NonterminalKind::MidRuleAction);
                self.markers.insert(place, marker);
            }
        }
    }

    fn add_nonterminal(&mut self, name: &str, place: Place, kind: NonterminalKind) -> NonterminalId {
        self.nonterminals.push(NonterminalOrigin { place, kind });
        self.grammar.nonterminal(name)
    }

    fn add_production(&mut self, production: Production, place: Place) {
        self.grammar.productions.push(production);
        self.productions.push(ProductionOrigin { place, ..ProductionOrigin::default() });
    }

    /// The symbol of a name in a rule or after `%start`; none if that is undefined.
    fn symbol(&mut self, mention: &Mention<'a>) -> Result<Option<Symbol>> {
        let symbol = match (self.lookup(&mention.name), &mention.name) {
            (Some(symbol), _) => symbol,
            (None, Name::Identifier(name)) => {
                self.report_undefined(name, mention.place);
                None
            }
            (None, _) => Some(Symbol::Terminal(self.terminal(mention)?)),
        };
        if let Some(Symbol::Terminal(terminal)) = symbol {
            self.tokens[terminal.index()].in_rules.get_or_insert_with(|| mention.name.clone());
        }
        Ok(symbol)
    }

    fn report_undefined(&mut self, name: &'a str, place: Place) {
        self.symbols.insert(Name::Identifier(name), None);
        let tokens = self.terminals.iter().map(|origin| origin.spelling.as_str());
        let known = self.grammar.nonterminals.iter().map(String::as_str).chain(tokens);
        let help = match (self.diagnostics.len() < MAX_SUGGESTIONS).then(|| closest(name, known)).flatten() {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("give it a rule, or declare it with `%token {name}`"),
        };
        self.diagnostics.push(Diagnostic::error(place, format!("`{name}` is neither a token nor a rule")).help(help));
    }

    /// As in Bison, the empty rule of a mid-rule action comes before its host.
    fn alternative(&mut self, alternative: &Alternative<'a>, default_prec: bool) -> Result<()> {
        let mut rhs = Vec::new();
        for element in &alternative.elements {
            match *element {
                Element::Symbol(ref mention) => rhs.extend(self.symbol(mention)?),
                Element::MidRuleAction(place) => {
                    let marker = self.markers[&place];
                    self.add_production(Production::new(marker, Vec::new()), place);
                    rhs.push(Symbol::Nonterminal(marker));
                }
            }
        }
        if let Some(Some(Symbol::Nonterminal(lhs))) = self.lookup(&alternative.head.name) {
            let prec = match alternative.prec.as_ref().and_then(|mention| self.lookup(&mention.name)?) {
                Some(Symbol::Terminal(terminal)) => Some(terminal),
                _ => None,
            };
            self.add_production(Production { prec, default_prec, ..Production::new(lhs, rhs) }, alternative.place);
        }
        Ok(())
    }

    fn finish(mut self, file: &File<'a>) -> Result<Spec> {
        let mut starts = Vec::new();
        for mention in &file.starts {
            match self.symbol(mention)? {
                Some(Symbol::Nonterminal(start)) if !starts.contains(&start) => starts.push(start),
                Some(Symbol::Terminal(_)) => self.error(mention, "is a token, so it cannot be the start symbol"),
                _ => {}
            }
        }
        if let (true, Some(Some(Symbol::Nonterminal(first)))) =
            (starts.is_empty(), self.lookup(&file.alternatives[0].head.name))
        {
            starts.push(first);
        }
        let names = display_names(&self.tokens, &self.grammar.nonterminals);
        for (terminal, name) in self.grammar.terminals.iter_mut().zip(names) {
            terminal.name = name;
        }
        let Self { grammar, terminals, nonterminals, productions, .. } = self;
        let grammar = grammar.finish(&starts);
        Ok(Spec { grammar, dialect: Dialect::Yacc, settings: file.settings, terminals, nonterminals, productions })
    }
}
