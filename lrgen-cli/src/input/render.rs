//! Diagnostics in the style of rustc, on standard error.

use std::io::Write;
use std::ops::Range;
use std::rc::Rc;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anstream::{AutoStream, ColorChoice};
use lrgen_core::diagnostic::{Diagnostic, Place};
use proc_macro2::Span;

use crate::status::Failure;
use crate::text::{count, visible};

/// The most errors, and the most warnings, that are shown at once.
const MAX_SHOWN: usize = 50;

/// A decoded file.
#[derive(Debug)]
pub struct File {
    pub path: String,
    pub text: String,
    /// The characters of `text` that were not UTF-8.
    pub guessed: Vec<char>,
}

/// What the places of one grammar refer to.
#[derive(Clone, Debug)]
pub struct Source {
    pub file: Rc<File>,
    /// For a macro's body, the span of each token. Without them, places count bytes.
    pub spans: Option<Vec<Span>>,
}

impl Source {
    pub fn show(&self, diagnostics: &[Diagnostic]) {
        for (is_error, noun) in [(false, "more warning"), (true, "more error")] {
            let mut kind = diagnostics.iter().filter(|diagnostic| diagnostic.is_error() == is_error);
            kind.by_ref().take(MAX_SHOWN).for_each(|diagnostic| emit(self.group(diagnostic), "\n"));
            if let hidden @ 1.. = kind.count() {
                emit(Group::with_title(Level::NOTE.primary_title(format!("and {}", count(hidden, noun)))), "\n");
            }
        }
    }

    /// Shows an error that ends the command.
    pub fn fail(&self, error: &Diagnostic) -> Failure {
        self.show(std::slice::from_ref(error));
        Failure::Reported
    }

    /// The diagnostic without colour.
    pub fn plain(&self, diagnostic: &Diagnostic) -> String {
        Renderer::plain().render(&[self.group(diagnostic)])
    }

    fn group<'a>(&'a self, diagnostic: &Diagnostic) -> Group<'a> {
        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let related = diagnostic.related.iter();
        let snippet = Snippet::source(&self.file.text)
            .path(visible(&self.file.path))
            .annotation(AnnotationKind::Primary.span(self.bytes(diagnostic.place)))
            .annotations(
                related.map(|(place, text)| AnnotationKind::Context.span(self.bytes(*place)).label(visible(text))),
            );
        let is_garbled = self.file.text[self.bytes(diagnostic.place)].contains(&self.file.guessed[..]);
        level
            .primary_title(visible(&diagnostic.message))
            .element(snippet)
            .elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(visible_lines(note))))
            .elements(diagnostic.helps.iter().map(|help| Level::HELP.message(visible_lines(help))))
            .elements(is_garbled.then(|| Level::HELP.message("this text is not UTF-8: save the file as UTF-8")))
    }

    fn bytes(&self, place: Place) -> Range<usize> {
        let (mut start, mut end) = (place.start as usize, place.end as usize);
        if let Some(spans) = &self.spans {
            let token = |index: usize| spans.get(index).or(spans.last()).map_or(0..0, Span::byte_range);
            (start, end) = (token(start).start, token(end.saturating_sub(1).max(start)).end);
        }
        let text = &self.file.text;
        let boundary = |at: usize| (at..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len());
        boundary(start)..boundary(end.max(start))
    }
}

/// An error that has no place in a file.
pub fn error(message: &str, help: Option<&str>) {
    placeless(Level::ERROR, message, help);
}

/// A warning that has no place in a file.
pub fn warning(message: &str, help: Option<&str>) {
    placeless(Level::WARNING, message, help);
}

fn placeless(level: Level<'_>, message: &str, help: Option<&str>) {
    let title = Group::with_title(level.primary_title(visible(message)));
    emit(title.elements(help.map(|help| Level::HELP.message(visible_lines(help)))), "");
}

fn visible_lines(text: &str) -> String {
    text.lines().map(visible).collect::<Vec<_>>().join("\n")
}

fn emit(group: Group<'_>, gap: &str) {
    let coloured = AutoStream::choice(&std::io::stderr()) != ColorChoice::Never;
    let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
    // If standard error is closed, there is nobody to tell.
    _ = anstream::stderr().write_all(format!("{}\n{gap}", renderer.render(&[group])).as_bytes());
}
