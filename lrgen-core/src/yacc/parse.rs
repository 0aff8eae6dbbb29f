//! The declarations and rules of a yacc file, with names not yet looked up.

use super::lex::{Kind, Lexer, Name};
use super::{Result, fail};
use crate::automaton::Algorithm;
use crate::diagnostic::{Diagnostic, Place, closest};
use crate::grammar::{Associativity, MAX_PRODUCTIONS, Precedence};
use crate::spec::Settings;

/// A name where it is written.
#[derive(Clone)]
pub struct Mention<'a> {
    pub name: Name<'a>,
    pub place: Place,
}

/// One name of a `%token` or precedence declaration.
pub struct TokenDeclaration<'a> {
    pub token: Mention<'a>,
    pub number: Option<usize>,
    pub alias: Option<Mention<'a>>,
    pub precedence: Option<Precedence>,
}

pub enum Element<'a> {
    Symbol(Mention<'a>),
    MidRuleAction(Place),
}

pub struct Alternative<'a> {
    pub head: Mention<'a>,
    pub elements: Vec<Element<'a>>,
    pub prec: Option<Mention<'a>>,
    pub place: Place,
}

#[derive(Default)]
pub struct File<'a> {
    pub tokens: Vec<TokenDeclaration<'a>>,
    /// Those named by `%nterm`.
    pub nonterminals: Vec<Mention<'a>>,
    pub starts: Vec<Mention<'a>>,
    /// At least one.
    pub alternatives: Vec<Alternative<'a>>,
    pub settings: Settings,
    pub no_default_prec: bool,
}

/// The directives that only shape the generated code, and take no list of symbols.
const SKIPPED: &str = "code debug defines error-verbose file-prefix fixed-output-files header initial-action language \
    lex-param locations name-prefix no-lines output param parse-param pure-parser require skeleton token-table union \
    verbose yacc";

const UNDERSTOOD: &str = "token left right nonassoc precedence type nterm start define expect expect-rr destructor \
    printer default-prec no-default-prec glr-parser prec empty";

pub fn parse<'a>(text: &'a str, diagnostics: &mut Vec<Diagnostic>) -> Result<File<'a>> {
    let mut lexer = Lexer::new(text);
    let (next, place) = lexer.next_token()?;
    let mut parser = Parser { text, lexer, next, place, file: File::default(), levels: 0, productions: 0, diagnostics };
    parser.declarations()?;
    parser.rules()?;
    Ok(parser.file)
}

struct Parser<'a, 'd> {
    text: &'a str,
    lexer: Lexer<'a>,
    next: Kind<'a>,
    /// The place of `next`.
    place: Place,
    file: File<'a>,
    levels: u32,
    productions: usize,
    diagnostics: &'d mut Vec<Diagnostic>,
}

impl<'a> Parser<'a, '_> {
    /// Moves past the next token, and gives its place.
    fn advance(&mut self) -> Result<Place> {
        let passed = self.place;
        (self.next, self.place) = self.lexer.next_token()?;
        Ok(passed)
    }

    fn eat(&mut self, kind: &Kind<'_>) -> Result<bool> {
        if self.next == *kind { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn mention(&mut self) -> Result<Option<Mention<'a>>> {
        let Kind::Name(name) = &self.next else { return Ok(None) };
        Ok(Some(Mention { name: name.clone(), place: self.advance()? }))
    }

    fn source(&self, place: Place) -> &'a str {
        &self.text[place.start as usize..place.end as usize]
    }

    fn expected<T>(&self, wanted: &str) -> Result<T> {
        let found = match self.next {
            Kind::End => "the end of the file".into(),
            Kind::Code | Kind::Predicate | Kind::Prologue => "code".into(),
            Kind::Tag => "a type".into(),
            Kind::Reference => "a named reference".into(),
            Kind::Head(name) => format!("the rule `{name}`"),
            _ => format!("`{}`", self.source(self.place)),
        };
        fail(self.place, format!("expected {wanted}, found {found}"))
    }

    fn declarations(&mut self) -> Result<()> {
        while !self.eat(&Kind::Separator)? {
            match self.next {
                Kind::Directive(word) => self.declaration(word)?,
                Kind::Prologue | Kind::Semicolon => _ = self.advance()?,
                _ => return self.expected("a declaration, or `%%` before the rules"),
            }
        }
        Ok(())
    }

    fn declaration(&mut self, word: &str) -> Result<()> {
        let place = self.advance()?;
        match word.replace('_', "-").as_str() {
            "token" | "term" => self.tokens(None)?,
            "left" => self.tokens(Some(Associativity::Left))?,
            "right" => self.tokens(Some(Associativity::Right))?,
            "nonassoc" | "binary" => self.tokens(Some(Associativity::Nonassoc))?,
            "precedence" => self.tokens(Some(Associativity::Unspecified))?,
            "type" => _ = self.symbols()?,
            "nterm" => self.symbols().map(|symbols| self.file.nonterminals.extend(symbols))?,
            "start" if !matches!(self.next, Kind::Name(_)) => return self.expected("the name of a rule"),
            "start" => self.symbols().map(|symbols| self.file.starts.extend(symbols))?,
            "destructor" | "printer" => _ = (self.eat(&Kind::Code)?, self.symbols()?),
            "expect" => self.file.settings.expect = Some(self.count(place)?),
            "expect-rr" => self.file.settings.expect_rr = Some(self.count(place)?),
            "default-prec" => self.file.no_default_prec = false,
            "no-default-prec" => self.file.no_default_prec = true,
            "define" => self.define(place)?,
            "glr-parser" | "nondeterministic-parser" => self.warn_of_glr(place),
            "skeleton" if self.source(self.place).contains("glr") => {
                self.advance().map(|name| self.warn_of_glr(name))?
            }
            "prec" | "empty" | "dprec" | "merge" => return fail(place, format!("`%{word}` belongs in an alternative")),
            word if SKIPPED.split(' ').any(|skipped| skipped == word) => self.skip_arguments(word)?,
            _ => {
                let mut error = Diagnostic::error(place, format!("unknown directive `%{word}`"));
                if let Some(meant) = closest(word, UNDERSTOOD.split(' ').chain(SKIPPED.split(' '))) {
                    error = error.help(format!("did you mean `%{meant}`?"));
                }
                return Err(Box::new(error));
            }
        }
        Ok(())
    }

    /// `%code requires { … }`, `%name-prefix="x"`, `%param { … } { … }` and their like.
    fn skip_arguments(&mut self, word: &str) -> Result<()> {
        if matches!(word, "code" | "union") && matches!(self.next, Kind::Name(Name::Identifier(_))) {
            self.advance()?;
        }
        while matches!(self.next, Kind::Equals | Kind::Code | Kind::Name(Name::String(_))) {
            self.advance()?;
        }
        Ok(())
    }

    fn warn_of_glr(&mut self, place: Place) {
        let message = format!("`{}` is not supported: the grammar is read as deterministic", self.source(place));
        let note = "a GLR parser tries every side of a conflict, so it may accept input that these tables reject";
        self.diagnostics.push(Diagnostic::warning(place, message).note(note));
    }

    fn count(&mut self, directive: Place) -> Result<(usize, Place)> {
        let Kind::Number(number) = self.next else { return self.expected("a number") };
        Ok((number, directive.to(self.advance()?)))
    }

    fn define(&mut self, directive: Place) -> Result<()> {
        let Kind::Name(Name::Identifier(variable)) = self.next else { return self.expected("the name of a variable") };
        let mut last = self.advance()?;
        let mut value = "";
        if matches!(self.next, Kind::Name(_) | Kind::Code | Kind::Number(_)) {
            last = self.advance()?;
            value = self.source(last).trim_matches(['"', '{', '}', ' ']);
        }
        if variable == "lr.type" {
            let algorithm = match value {
                "lalr" => Algorithm::Lalr,
                "ielr" => Algorithm::Ielr,
                "canonical-lr" | "canonical_lr" => Algorithm::Clr,
                _ => return fail(last, "`lr.type` must be `lalr`, `ielr` or `canonical-lr`"),
            };
            self.file.settings.algorithm = Some((algorithm, directive.to(last)));
        }
        Ok(())
    }

    /// Names, with types among them.
    fn symbols(&mut self) -> Result<Vec<Mention<'a>>> {
        let mut symbols = Vec::new();
        loop {
            match self.mention()? {
                Some(symbol) => symbols.push(symbol),
                None if self.eat(&Kind::Tag)? => {}
                None => return Ok(symbols),
            }
        }
    }

    fn tokens(&mut self, associativity: Option<Associativity>) -> Result<()> {
        self.levels += u32::from(associativity.is_some());
        let precedence = associativity.map(|associativity| Precedence { level: self.levels, associativity });
        let before = self.file.tokens.len();
        loop {
            self.eat(&Kind::Tag)?;
            let Some(token) = self.mention()? else { break };
            let number = if let Kind::Number(_) = self.next { Some(self.count(token.place)?.0) } else { None };
            // In a precedence declaration, a string is a token of its own.
            let takes_alias = precedence.is_none() && !matches!(token.name, Name::String(_));
            let alias =
                if takes_alias && matches!(self.next, Kind::Name(Name::String(_))) { self.mention()? } else { None };
            self.file.tokens.push(TokenDeclaration { token, number, alias, precedence });
        }
        if self.file.tokens.len() == before { self.expected("a token") } else { Ok(()) }
    }

    /// Stops on the second `%%`, so that the epilogue is never read.
    fn rules(&mut self) -> Result<()> {
        loop {
            match self.next {
                Kind::Head(name) => self.rule(name)?,
                Kind::Directive(word) => self.declaration(word)?,
                Kind::Semicolon | Kind::Prologue => _ = self.advance()?,
                Kind::Separator | Kind::End if !self.file.alternatives.is_empty() => return Ok(()),
                _ => return self.expected("a rule, as `name: symbols;`"),
            }
        }
    }

    fn rule(&mut self, name: &'a str) -> Result<()> {
        let head = Mention { name: Name::Identifier(name), place: self.place };
        loop {
            let opening = self.advance()?;
            let alternative = self.alternative(head.clone(), opening)?;
            let actions = alternative.elements.iter().filter(|element| matches!(element, Element::MidRuleAction(_)));
            self.productions += 1 + actions.count();
            if self.productions > MAX_PRODUCTIONS {
                let message = format!("the grammar has more than {MAX_PRODUCTIONS} productions, the limit");
                return fail(alternative.place, message);
            }
            self.file.alternatives.push(alternative);
            while self.eat(&Kind::Semicolon)? {}
            if self.next != Kind::Bar {
                return Ok(());
            }
        }
    }

    /// `opening` is the head or `|` before it, which stands for an alternative with no text.
    fn alternative(&mut self, head: Mention<'a>, opening: Place) -> Result<Alternative<'a>> {
        let (mut elements, mut prec, mut empty) = (Vec::new(), None, None);
        // An action is in the middle only once a symbol or another action has followed it.
        let mut action: Option<Place> = None;
        let mut extent: Option<Place> = None;
        let mut cover = |part: Place| extent = Some(extent.unwrap_or(part).to(part));
        loop {
            match self.next {
                Kind::Name(_) => {
                    elements.extend(action.take().inspect(|&action| cover(action)).map(Element::MidRuleAction));
                    cover(self.place);
                    elements.extend(self.mention()?.map(Element::Symbol));
                    self.eat(&Kind::Reference)?;
                }
                // The oldest grammars write `= { … }`.
                Kind::Code | Kind::Predicate | Kind::Tag | Kind::Equals => {
                    elements.extend(action.replace(self.action()?).map(Element::MidRuleAction));
                }
                Kind::Directive("prec") => {
                    cover(self.advance()?);
                    let Some(token) = self.mention()? else { return self.expected("a token after `%prec`") };
                    cover(token.place);
                    if prec.replace(token.clone()).is_some() {
                        return fail(token.place, "an alternative can have only one `%prec`");
                    }
                }
                Kind::Directive("empty") => cover(*empty.insert(self.advance()?)),
                Kind::Directive("dprec" | "merge" | "expect" | "expect-rr" | "expect_rr") => self.glr_annotation()?,
                _ => break,
            }
        }
        if let (Some(place), false) = (empty, elements.is_empty()) {
            return fail(place, "`%empty` in an alternative that has symbols");
        }
        Ok(Alternative { head, elements, prec, place: extent.unwrap_or(opening) })
    }

    /// The place of its opening brace: a message need not quote the code.
    fn action(&mut self) -> Result<Place> {
        if matches!(self.next, Kind::Tag | Kind::Equals) {
            self.advance()?;
        }
        let opening = Place { end: self.place.start + 1, ..self.place };
        match self.next {
            Kind::Code => {}
            Kind::Predicate => {
                let message = "a predicate is not supported: it is read as an action, which never fails";
                self.diagnostics.push(Diagnostic::warning(opening, message));
            }
            _ => return self.expected("an action"),
        }
        self.advance()?;
        self.eat(&Kind::Reference)?;
        Ok(opening)
    }

    fn glr_annotation(&mut self) -> Result<()> {
        let directive = self.advance()?;
        let word = self.source(directive);
        match (word, &self.next) {
            ("%merge", Kind::Tag) => _ = self.advance()?,
            ("%merge", _) => return self.expected("`<function>`"),
            _ => _ = self.count(directive)?,
        }
        self.diagnostics.push(Diagnostic::warning(directive, format!("`{word}` in an alternative is ignored")));
        Ok(())
    }
}
