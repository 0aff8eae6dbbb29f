//! Each generator's notation. Callers add the settings.

use crate::{Grammar, Production, Rule, Symbol, Terminal};

/// Where a production's value comes from. Positions count from 1.
enum Action {
    /// The symbol at this position. Each generator is told so in its own way, which it may optimise.
    Pass(usize),
    /// An expression in which `$1` is the first symbol's value.
    Code(String),
}

impl Grammar {
    /// A Rust enum `Token`.
    pub fn token_enum(&self) -> String {
        let variants = self.each_terminal(|_, terminal| format!("    {},\n", terminal.with("u32")));
        format!("#[derive(Clone, Copy, Debug, PartialEq)]\npub enum Token {{\n{variants}}}\n")
    }

    /// `From<Lexeme>` for a `Token` with the variants of [`Self::token_enum`].
    pub fn token_from_lexeme(&self) -> String {
        let arms = self.each_terminal(|kind, terminal| format!("{kind} => Self::{},\n", terminal.with("lexeme.value")));
        format!(
            "impl From<grammars::Lexeme> for Token {{ fn from(lexeme: grammars::Lexeme) -> Self {{\n\
             match lexeme.kind {{\n{arms}kind => panic!(\"no terminal {{kind}}\") }} }} }}\n"
        )
    }

    /// A method `Token::kind`, which gives the terminal's index.
    pub fn token_kind(&self) -> String {
        let arms = self.each_terminal(|kind, terminal| format!("Self::{} => {kind},\n", terminal.with("_")));
        format!("impl Token {{ #[inline] pub fn kind(self) -> u32 {{ match self {{\n{arms}}} }} }}\n")
    }

    /// Declarations and rules for `lrgen::grammar!`.
    pub fn lrgen(&self) -> String {
        let name = |terminal: &Terminal| match terminal.has_value {
            true => terminal.spelling.clone(),
            false => format!("{:?}", terminal.spelling),
        };
        let tokens = self.each_terminal(|_, terminal| match terminal.has_value {
            true => format!("%token {}: u32;\n", name(terminal)),
            false => format!("%token {} as {};\n", name(terminal), terminal.variant),
        });
        let rules = self.each_rule(
            |rule| format!("{}: u32\n    -> ", rule.name),
            |production| {
                let (bind, action) = match self.action(production) {
                    Action::Pass(_) => (false, String::new()),
                    Action::Code(code) => (true, format!(" => {{ {} }}", code.replace('$', "v"))),
                };
                let symbols = self.each_symbol(production, name, |symbol, at| match bind {
                    true => format!("v{at}@{symbol}"),
                    false => symbol,
                });
                symbols + &action
            },
        );
        tokens + &rules
    }

    /// A LALRPOP file over the [`Self::token_enum`], with no locations. `head` goes before the word `grammar`.
    pub fn lalrpop(&self, head: &str) -> String {
        let name = |terminal: &Terminal| format!("{:?}", terminal.spelling);
        let tokens =
            self.each_terminal(|_, terminal| format!("    {} => Token::{},\n", name(terminal), terminal.with("<u32>")));
        let mut text = format!("{head}\ngrammar;\nextern {{ enum Token {{\n{tokens}}} }}\n");
        text += &format!("pub Start: u32 = {};\n", self.rules[0].name);
        for rule in &self.rules {
            text += &format!("{}: u32 = {{\n", rule.name);
            for production in &rule.productions {
                text += &match self.action(production) {
                    Action::Pass(_) => self.each_symbol(production, name, |symbol, _| format!("<{symbol}>")),
                    Action::Code(code) => {
                        let symbols = self.each_symbol(production, name, |symbol, at| format!("<v{at}:{symbol}>"));
                        format!("{symbols} => {}", code.replace('$', "v"))
                    }
                };
                text += ",\n";
            }
            text += "};\n";
        }
        text
    }

    /// Declarations and rules for `pomelo!`.
    pub fn pomelo(&self) -> String {
        // Nonterminals start in lower case, and must not be keywords.
        let rule_name = |name: &str| format!("r_{}", name.to_lowercase());
        let mut text = self.each_terminal(|_, terminal| {
            format!("%type {}{};\n", terminal.variant, if terminal.has_value { " u32" } else { "" })
        });
        text += &format!("%type input u32;\ninput ::= {};\n", rule_name(&self.rules[0].name));
        for rule in &self.rules {
            text += &format!("%type {} u32;\n", rule_name(&rule.name));
            for production in &rule.productions {
                let action = self.action(production);
                text += &format!("{} ::=", rule_name(&rule.name));
                for (&symbol, at) in production.symbols.iter().zip(1..) {
                    text += &match symbol {
                        Symbol::Terminal(terminal) => format!(" {}", self.terminals[terminal].variant),
                        Symbol::Rule(rule) => format!(" {}", rule_name(&self.rules[rule].name)),
                    };
                    if self.has_value(symbol) && matches!(action, Action::Code(_)) {
                        text += &format!("(v{at})");
                    }
                }
                text += &match action {
                    Action::Pass(_) => ";\n".to_owned(),
                    Action::Code(code) => format!(" {{ {} }}\n", code.replace('$', "v")),
                };
            }
        }
        text
    }

    /// A yacc file in which terminal `n` is `Tn`. The start symbol's value is stored in `*result`.
    pub fn yacc(&self) -> String {
        let tokens = self.each_terminal(|kind, _| format!("%token T{kind}\n"));
        let rules = self.each_rule(
            |rule| format!("{}\n    : ", rule.name),
            |production| {
                let name = |&symbol: &Symbol| match symbol {
                    Symbol::Terminal(kind) => format!("T{kind} "),
                    Symbol::Rule(rule) => format!("{} ", self.rules[rule].name),
                };
                let action = match self.action(production) {
                    Action::Pass(1) => String::new(),
                    Action::Pass(at) => format!("{{ $$ = ${at}; }}"),
                    Action::Code(code) => format!("{{ $$ = {code}; }}"),
                };
                production.symbols.iter().map(name).collect::<String>() + &action
            },
        );
        format!("{tokens}%%\nStart : {} {{ *result = $1; }};\n{rules}", self.rules[0].name)
    }

    fn action(&self, production: &Production) -> Action {
        if let Some(code) = &production.action {
            let position = code.strip_prefix('$').and_then(|digits| digits.parse().ok());
            return position.map_or_else(|| Action::Code(code.clone()), Action::Pass);
        }
        if matches!(production.symbols[..], [symbol] if self.has_value(symbol)) {
            return Action::Pass(1);
        }
        let tag = production.symbols.iter().find_map(|&symbol| match symbol {
            Symbol::Terminal(kind) if !self.has_value(symbol) => Some(kind),
            _ => None,
        });
        let values = production.symbols.iter().zip(1..).filter(|&(&symbol, _)| self.has_value(symbol));
        Action::Code(values.fold(tag.unwrap_or(0).to_string(), |checksum, (_, at)| format!("mix({checksum}, ${at})")))
    }

    fn has_value(&self, symbol: Symbol) -> bool {
        !matches!(symbol, Symbol::Terminal(kind) if !self.terminals[kind].has_value)
    }

    fn each_terminal(&self, line: impl Fn(usize, &Terminal) -> String) -> String {
        self.terminals.iter().enumerate().map(|(kind, terminal)| line(kind, terminal)).collect()
    }

    fn each_rule(&self, head: impl Fn(&Rule) -> String, alternative: impl Fn(&Production) -> String) -> String {
        let alternatives = |rule: &Rule| rule.productions.iter().map(&alternative).collect::<Vec<_>>().join("\n    | ");
        self.rules.iter().map(|rule| format!("{}{};\n", head(rule), alternatives(rule))).collect()
    }

    /// The right-hand side, in which `bind` rewrites each symbol that has a value, given its position.
    fn each_symbol(
        &self,
        production: &Production,
        terminal_name: impl Fn(&Terminal) -> String,
        bind: impl Fn(String, usize) -> String,
    ) -> String {
        let word = |(&symbol, at): (&Symbol, usize)| {
            let name = match symbol {
                Symbol::Terminal(kind) => terminal_name(&self.terminals[kind]),
                Symbol::Rule(rule) => self.rules[rule].name.clone(),
            };
            if self.has_value(symbol) { bind(name, at) } else { name }
        };
        production.symbols.iter().zip(1..).map(word).collect::<Vec<_>>().join(" ")
    }
}

impl Terminal {
    /// The variant, with `payload` in brackets if it has one.
    fn with(&self, payload: &str) -> String {
        if self.has_value { format!("{}({payload})", self.variant) } else { self.variant.clone() }
    }
}
