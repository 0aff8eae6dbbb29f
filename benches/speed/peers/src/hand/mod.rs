//! Recursive descent: a loop for each list, no allocation, and a refusal of every wrong input.

mod calc;
mod json;
mod ladder;
mod language;
mod tree;

use std::mem::discriminant;

use grammars::actions::mix;
use workloads::Entry;

pub fn entries() -> Vec<Entry> {
    vec![
        Entry::of_tokens("calc", "hand", |tokens| Cursor::parse(tokens, calc::sum)),
        Entry::of_tokens("json", "hand", |tokens| Cursor::parse(tokens, json::value)),
        Entry::of_tokens("ladder", "hand", |tokens| Cursor::parse(tokens, ladder::descend)),
        Entry::of_tokens("ladder", "hand-climbing", |tokens| Cursor::parse(tokens, |input| ladder::climb(input, 0))),
        Entry::of_tokens("language", "hand", |tokens| Cursor::parse(tokens, language::items)),
        Entry::of_text("hand", tree::parse),
    ]
}

/// The tokens that are still to be read.
struct Cursor<'t, T>(&'t [T]);

impl<'t, T: Copy> Cursor<'t, T> {
    fn parse(tokens: &'t [T], start: impl Fn(&mut Self) -> Option<u32>) -> Option<u32> {
        let mut input = Self(tokens);
        start(&mut input).filter(|_| input.0.is_empty())
    }

    #[inline]
    fn peek(&self) -> Option<T> {
        self.0.first().copied()
    }

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.0.split_off_first().copied()
    }

    /// Passes the token that was just peeked at.
    #[inline]
    fn skip(&mut self) -> &mut Self {
        self.next();
        self
    }

    /// Passes the next token if it is `token`, which has no value.
    #[inline]
    fn eat(&mut self, token: T) -> bool {
        let found = self.0.first().is_some_and(|next| discriminant(next) == discriminant(&token));
        if found {
            self.skip();
        }
        found
    }

    #[inline]
    fn expect(&mut self, token: T) -> Option<&mut Self> {
        self.eat(token).then_some(self)
    }

    /// What `part` reads, which `closer` must follow.
    #[inline]
    fn until(&mut self, part: impl FnOnce(&mut Self) -> Option<u32>, closer: T) -> Option<u32> {
        let value = part(self)?;
        self.expect(closer)?;
        Some(value)
    }
}

/// The value of a production that has no action, given the kind of its first bare terminal.
#[inline]
fn node<const N: usize>(kind: u32, values: [u32; N]) -> u32 {
    values.into_iter().fold(kind, mix)
}
