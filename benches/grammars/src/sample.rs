//! Random sentences, derived by the productions' weights.

use fastrand::Rng;

use crate::{Grammar, Lexeme, Production, Symbol};

/// Inside this many brackets a derivation heads for its end, so that longer inputs are no deeper.
const MAX_NESTING: usize = 10;

impl Grammar {
    /// A sentence of at least `length` tokens: the `%sample` form, with its left-recursive list grown to fit.
    pub fn sample(&self, length: usize, seed: u64) -> Vec<Lexeme> {
        let mut sampler = Sampler { grammar: self, rng: Rng::with_seed(seed), nesting: 0, tokens: Vec::new() };
        for &symbol in &self.sample {
            sampler.derive(&[symbol]);
            let Symbol::Rule(list) = symbol else { continue };
            while sampler.tokens.len() < length {
                if let Some(tail) = sampler.choose(list).symbols.strip_prefix(&[symbol]) {
                    sampler.derive(tail);
                }
            }
        }
        sampler.tokens
    }

    /// Deletes, inserts or replaces one token. A new token is any terminal, each as likely as the next.
    pub fn damage(&self, tokens: &mut Vec<Lexeme>, rng: &mut Rng) {
        let at = rng.usize(..tokens.len());
        let stranger = Lexeme { kind: rng.u32(..self.terminals.len() as u32), value: 0 };
        match rng.u8(..3) {
            0 => _ = tokens.remove(at),
            1 => tokens.insert(at, stranger),
            _ => tokens[at] = stranger,
        }
    }
}

struct Sampler<'g> {
    grammar: &'g Grammar,
    rng: Rng,
    nesting: usize,
    tokens: Vec<Lexeme>,
}

impl<'g> Sampler<'g> {
    fn derive(&mut self, symbols: &[Symbol]) {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(kind) => {
                    match self.grammar.terminals[kind].spelling.as_str() {
                        "(" | "[" | "{" => self.nesting += 1,
                        ")" | "]" | "}" => self.nesting -= 1,
                        _ => {}
                    }
                    self.tokens.push(Lexeme { kind: kind as u32, value: self.rng.u32(..100_000) });
                }
                Symbol::Rule(rule) => {
                    let production = if self.nesting < MAX_NESTING { self.choose(rule) } else { self.shortest(rule) };
                    self.derive(&production.symbols);
                }
            }
        }
    }

    fn choose(&mut self, rule: usize) -> &'g Production {
        let productions = &self.grammar.rules[rule].productions;
        let mut ticket = self.rng.u32(..productions.iter().map(|production| production.weight).sum::<u32>());
        for production in productions {
            if ticket < production.weight {
                return production;
            }
            ticket -= production.weight;
        }
        unreachable!("the ticket is below the sum of the weights")
    }

    fn shortest(&self, rule: usize) -> &'g Production {
        let productions = &self.grammar.rules[rule].productions;
        productions.iter().min_by_key(|production| production.symbols.len()).expect("a rule has a production")
    }
}

#[test]
fn samples_are_seeded_near_their_length_and_use_every_terminal() {
    for name in crate::NAMES {
        let grammar = Grammar::named(name);
        let tokens = grammar.sample(50_000, 1);
        assert!((50_000..55_000).contains(&tokens.len()), "{name}: {}", tokens.len());
        assert!(tokens == grammar.sample(50_000, 1) && tokens != grammar.sample(50_000, 2));
        for (terminal, kind) in grammar.terminals.iter().zip(0..) {
            assert!(tokens.iter().any(|token| token.kind == kind), "{name}: no {}", terminal.spelling);
        }
    }
}
