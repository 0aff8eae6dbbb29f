//! The driver behind parsers that lrgen generates. Depend on `lrgen`,
//! which re-exports all of it.
#![no_std]
// Most public items here serve only generated code.
#![allow(missing_docs)]

extern crate alloc;
#[cfg(feature = "miette")]
extern crate std;

mod direct;
mod driver;
mod error;
mod input;
#[cfg(feature = "lexer")]
mod lexer;
mod message;
#[cfg(feature = "miette")]
mod miette;
mod probe;
mod push;
mod recover;
mod semantics;
mod span;
mod stepper;
mod tables;
mod terminal;
#[cfg(feature = "trace")]
mod trace;
mod tree;

pub use error::{ErrorKind, ParseError, Repair};
pub use input::SpannedToken;
pub use span::{Locator, Position, Spanned};
pub use terminal::Terminal;
pub use tree::Subtree;

/// What generated code calls. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use alloc::boxed::Box;
    pub use alloc::string::String;
    pub use alloc::vec::{IntoIter, Vec};
    pub use core::clone::Clone;
    pub use core::cmp::PartialEq;
    pub use core::convert::Infallible;
    pub use core::default::Default;
    pub use core::fmt;
    pub use core::iter::{IntoIterator, Iterator};
    pub use core::marker::PhantomData;
    pub use core::mem::drop;
    pub use core::ops::Range;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, usize};
    pub use core::result::Result::{self, Err, Ok};

    #[cfg(feature = "lexer")]
    pub use logos;

    pub use crate::direct::{Heap, Layout, Stop, newest, restore, save, slots, stopped, taken};
    pub use crate::driver::{parse, read};
    pub use crate::input::{Indexed, Input, WithSpans};
    #[cfg(feature = "lexer")]
    pub use crate::lexer::{Reason, ViaDisplay, ViaNothing, lex, locate, locate_all};
    pub use crate::push::Push;
    pub use crate::recover::recover;
    pub use crate::semantics::{Failure, Reduce, Semantics, append, failed, list, pop, push, spanned, unreachable};
    pub use crate::span::{Extent, join, span_of};
    pub use crate::tables::{Cells, Comb, Numbers, Tables};
    pub use crate::terminal::TerminalInfo;
    #[cfg(feature = "trace")]
    pub use crate::trace::{Names, trace};
    pub use crate::tree::{Part, Payload, Tree, ViaDebug, ViaSilence, map_list, write_tree};
    pub use crate::{ErrorKind, ParseError, Spanned, SpannedToken, Subtree, Terminal};
}
