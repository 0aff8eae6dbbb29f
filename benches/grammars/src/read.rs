//! Reads the notation of `text/`. It is our own input, so a mistake is a panic.

use crate::{Grammar, Production, Rule, Symbol, Terminal};

impl Grammar {
    /// Reads a grammar in the notation that the crate's documentation gives.
    pub fn read(text: &str) -> Self {
        let names = text.lines().filter(|line| line.starts_with(char::is_alphabetic));
        let rules = names.map(|name| Rule { name: name.to_owned(), productions: Vec::new() }).collect();
        let mut grammar = Self { terminals: Vec::new(), rules, sample: Vec::new() };
        let mut rules_begun = 0;
        for line in text.lines() {
            if line.starts_with(char::is_alphabetic) {
                rules_begun += 1;
            } else if line.starts_with(' ') {
                let production = grammar.production(line);
                grammar.rules[rules_begun - 1].productions.push(production);
            } else if let Some(form) = line.strip_prefix("%sample") {
                grammar.sample = form.split_whitespace().map(|word| grammar.symbol(word)).collect();
            }
        }
        grammar
    }

    fn production(&mut self, line: &str) -> Production {
        let mut halves = line.split("==>");
        let mut words = halves.next().unwrap_or_default().split_whitespace();
        Production {
            weight: words.next().and_then(|word| word.parse().ok()).expect("a production starts with its weight"),
            symbols: words.map(|word| self.symbol(word)).collect(),
            action: halves.next().map(|action| action.trim().to_owned()),
        }
    }

    fn symbol(&mut self, word: &str) -> Symbol {
        if let Some(rule) = self.rules.iter().position(|rule| rule.name == word) {
            return Symbol::Rule(rule);
        }
        Symbol::Terminal(self.terminals.iter().position(|terminal| terminal.spelling == word).unwrap_or_else(|| {
            let has_value = word.starts_with(char::is_uppercase);
            assert!(!has_value || word == word.to_uppercase(), "{word} has no rule");
            self.terminals.push(Terminal { spelling: word.to_owned(), variant: variant(word), has_value });
            self.terminals.len() - 1
        }))
    }
}

fn variant(spelling: &str) -> String {
    const MARKS: &str = "()[]{}+-*/%&|^!~<>=.,:;?#_";
    const MARK_NAMES: &str = "LParen RParen LBracket RBracket LBrace RBrace Plus Minus Star Slash Percent And Or \
        Caret Not Tilde Lt Gt Eq Dot Comma Colon Semi Question Pound Underscore";
    match spelling {
        "self" => "SelfValue".to_owned(),
        word if word.starts_with(char::is_alphabetic) => word[..1].to_uppercase() + &word[1..].to_lowercase(),
        marks => {
            let name = |mark| MARKS.find(mark).and_then(|at| MARK_NAMES.split(' ').nth(at)).expect("a known mark");
            marks.chars().map(name).collect()
        }
    }
}
