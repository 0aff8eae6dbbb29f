use std::cell::Cell;
use std::rc::Rc;

use lrgen::{ParseError, Terminal};

pub fn names(terminals: impl Iterator<Item = Terminal>) -> String {
    terminals.map(Terminal::name).collect::<Vec<_>>().join(" ")
}

pub fn repairs<E, L>(error: &ParseError<E, L>) -> String {
    error.repairs().iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

/// The characters of `text` that are not blank, with their spans.
pub fn spanned(text: &str) -> impl Iterator<Item = (char, std::ops::Range<usize>)> {
    text.char_indices().filter(|it| it.1 != ' ').map(|(at, letter)| (letter, at..at + letter.len_utf8()))
}

pub fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 * 1024).spawn(work).unwrap().join().unwrap();
}

/// A value with no traits, which counts how many of its kind are alive.
pub struct Counted(Rc<Cell<i64>>);

impl Counted {
    pub fn new(alive: &Rc<Cell<i64>>) -> Self {
        alive.set(alive.get() + 1);
        Self(alive.clone())
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        self.0.set(self.0.get() - 1);
    }
}
