//! Dense typed ids. Each indexes a `Vec` through its `index` method.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        // Cargo builds macros unoptimised, where only `inline(always)` removes a call.
        impl $name {
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A terminal of a grammar.
    TerminalId;
    /// A nonterminal of a grammar.
    NonterminalId;
    /// A production. The user's count from 1 in source order; 0 augments the first start symbol.
    ProductionId;
    /// An LR(0) item. The items of a production are consecutive, in the order of the dot.
    ItemId;
    /// A state of an automaton. State `i` is the initial state of the `i`th start symbol.
    StateId;
}

impl TerminalId {
    /// End of input, written `$`.
    pub const END: Self = Self(0);
    /// The reserved terminal `error`.
    pub const ERROR: Self = Self(1);
}

impl ItemId {
    /// The item with the dot one symbol further right.
    #[inline(always)]
    pub const fn advanced(self) -> Self {
        Self(self.0 + 1)
    }
}
