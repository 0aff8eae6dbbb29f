//! Printing and dropping generated trees without recursion.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::mem::ManuallyDrop;
use core::ops::{Deref, DerefMut};

use crate::semantics::unreachable;

/// The enum of a rule that has no type.
pub trait Tree {
    /// Adds what it prints: its name, its children, and the closing.
    fn parts<'a>(&'a self, parts: &mut Vec<Part<'a>>);

    /// Moves its [`Subtree`]s out.
    fn detach<'a>(&mut self, detached: &mut Vec<Box<dyn Tree + 'a>>)
    where
        Self: 'a;
}

pub enum Part<'a> {
    Open(&'static str),
    Close,
    Leaf(&'static str, Option<&'a dyn fmt::Debug>),
    Tree(&'a dyn Tree),
}

/// A child in a generated tree that can contain its parent's type.
///
/// It is a `Box` that drops without recursion, so a tree may be of any depth.
///
/// ```
/// use lrgen::Subtree;
///
/// lrgen::grammar! { E -> E + (E) | int }
/// use Token::*;
///
/// let tree = Parser::parse([Int, Plus, LParen, Int, RParen]).unwrap();
/// assert_eq!(tree, E::Plus(Subtree::new(E::Int), E::Int.into()));
///
/// let E::Plus(left, right) = tree else { panic!() };
/// assert!(matches!(*left, E::Int));
/// assert_eq!(right.into_inner(), E::Int);
/// ```
// `drop` empties the field. `ManuallyDrop` keeps the compiler's drop check from following it, which
// overflows in a chain of 64 kinds of tree.
pub struct Subtree<T: Tree>(ManuallyDrop<Option<Box<T>>>);

impl<T: Tree> Subtree<T> {
    /// Moves a tree to the heap.
    #[inline]
    pub fn new(tree: T) -> Self {
        Self(ManuallyDrop::new(Some(Box::new(tree))))
    }

    /// Takes the tree out.
    #[inline]
    #[must_use]
    pub fn into_inner(mut self) -> T {
        *self.0.take().unwrap_or_else(|| unreachable())
    }
}

#[inline]
pub fn map_list<T, U>(list: Vec<T>, convert: impl FnMut(T) -> U) -> Vec<U> {
    list.into_iter().map(convert).collect()
}

impl<T: Tree> Tree for Subtree<T> {
    fn parts<'a>(&'a self, parts: &mut Vec<Part<'a>>) {
        T::parts(self, parts);
    }

    fn detach<'a>(&mut self, detached: &mut Vec<Box<dyn Tree + 'a>>)
    where
        Self: 'a,
    {
        if let Some(tree) = self.0.take() {
            detached.push(tree);
        }
    }
}

impl<T: Tree> Drop for Subtree<T> {
    fn drop(&mut self) {
        let Some(mut root) = self.0.take() else { return };
        let mut detached = Vec::new();
        root.detach(&mut detached);
        while let Some(mut tree) = detached.pop() {
            tree.detach(&mut detached);
        }
    }
}

impl<T: Tree> Deref for Subtree<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0.as_deref().unwrap_or_else(|| unreachable())
    }
}

impl<T: Tree> DerefMut for Subtree<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        self.0.as_deref_mut().unwrap_or_else(|| unreachable())
    }
}

impl<T: Tree> AsRef<T> for Subtree<T> {
    fn as_ref(&self) -> &T {
        self
    }
}

impl<T: Tree> From<T> for Subtree<T> {
    fn from(tree: T) -> Self {
        Self::new(tree)
    }
}

impl<T: Tree + Clone> Clone for Subtree<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: Tree + PartialEq> PartialEq for Subtree<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T: Tree + Eq> Eq for Subtree<T> {}

impl<T: Tree + PartialOrd> PartialOrd for Subtree<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.0.partial_cmp(&other.0)
    }
}

impl<T: Tree + Ord> Ord for Subtree<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

impl<T: Tree + Hash> Hash for Subtree<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        T::hash(self, state);
    }
}

impl<T: Tree + fmt::Debug> fmt::Debug for Subtree<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt(self, formatter)
    }
}

impl<T: Tree> fmt::Display for Subtree<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_tree(self, formatter)
    }
}

/// `E[E[int] + E[int]]`, or with `{:#}` one node on each line.
pub fn write_tree(tree: &dyn Tree, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
    // What is still to print, last first.
    let mut pending = Vec::from([Part::Tree(tree)]);
    // For each open node, whether a sibling follows it.
    let mut open: Vec<bool> = Vec::new();
    let mut is_first = true;
    while let Some(part) = pending.pop() {
        let (name, payload) = match part {
            Part::Tree(tree) => {
                let start = pending.len();
                tree.parts(&mut pending);
                pending[start..].reverse();
                continue;
            }
            Part::Close => {
                open.pop();
                is_first = false;
                formatter.write_str(if formatter.alternate() { "" } else { "]" })?;
                continue;
            }
            Part::Open(name) => (name, None),
            Part::Leaf(name, payload) => (name, payload),
        };
        let opens = matches!(part, Part::Open(_));
        if formatter.alternate() {
            let has_sibling = has_sibling(&pending, opens);
            if let Some(ancestors) = open.get(1..) {
                formatter.write_str("\n")?;
                for &continues in ancestors {
                    formatter.write_str(if continues { "│   " } else { "    " })?;
                }
                formatter.write_str(if has_sibling { "├── " } else { "└── " })?;
            }
            formatter.write_str(name)?;
            if let Some(payload) = payload {
                write!(formatter, " {payload:?}")?;
            }
            open.extend(opens.then_some(has_sibling));
        } else {
            write!(formatter, "{}{name}{}", if is_first { "" } else { " " }, if opens { "[" } else { "" })?;
        }
        is_first = opens;
    }
    Ok(())
}

/// Whether anything follows the node just taken from `pending`, within its parent.
fn has_sibling(pending: &[Part<'_>], is_open: bool) -> bool {
    let mut depth = usize::from(is_open);
    for part in pending.iter().rev() {
        match part {
            _ if depth == 0 => return !matches!(part, Part::Close),
            Part::Open(_) => depth += 1,
            Part::Close => depth -= 1,
            Part::Leaf(..) | Part::Tree(_) => {}
        }
    }
    false
}

/// A leaf's value. `(&Payload(value)).shown()` gives it only if its type is `Debug`.
pub struct Payload<'a, T>(pub &'a T);

pub trait ViaDebug<'a> {
    fn shown(&self) -> Option<&'a dyn fmt::Debug>;
}

impl<'a, T: fmt::Debug> ViaDebug<'a> for Payload<'a, T> {
    fn shown(&self) -> Option<&'a dyn fmt::Debug> {
        Some(self.0)
    }
}

pub trait ViaSilence<'a> {
    fn shown(&self) -> Option<&'a dyn fmt::Debug> {
        None
    }
}

impl<'a, T> ViaSilence<'a> for &Payload<'a, T> {}
