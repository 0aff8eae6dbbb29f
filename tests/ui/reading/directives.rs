//! One mistake in a directive gives one error.

mod misspelt {
    lrgen::grammar! { %tokn a; S -> a }
}

mod unknown {
    lrgen::grammar! { %union { int n; } S -> a }
}

mod yacc_spelling {
    lrgen::grammar! { %expect-rr 1; S -> a }
}

mod misplaced {
    lrgen::grammar! { %prec a; S -> a }
}

mod twice {
    lrgen::grammar! { %algorithm lalr; %algorithm slr; S -> a }
}

mod no_semicolon {
    lrgen::grammar! {
        %left +
        %token a
        S -> S + S | a
    }
}

mod trailing {
    lrgen::grammar! { %algorithm lalr 1; S -> a }
}

mod choices {
    lrgen::grammar! { %algorithm LALR; %driver fast; S -> a }
}

mod numbers {
    lrgen::grammar! { %expect one; %max_depth 99999999999; S -> a }
}

mod names {
    lrgen::grammar! { %parser; %tokens fn; S -> a }
}

mod visibility {
    lrgen::grammar! { %parser pub(anyone) P; S -> a }
}

mod context {
    lrgen::grammar! { %context &mut u8; S: u8 -> a => { 1 } }
}

mod context_type {
    lrgen::grammar! { %context cx; S: u8 -> a => { 1 } }
}

mod generics {
    lrgen::grammar! { %generics <T; S -> a }
}

mod derive {
    lrgen::grammar! { %derive(Debug); S -> a }
}

mod path {
    lrgen::grammar! { %crate "lrgen"; S -> a }
}

mod no_terminals {
    lrgen::grammar! { %left; %token; S -> a }
}

mod commas {
    lrgen::grammar! { %token a, b, c; S -> a b c }
}

mod variant {
    lrgen::grammar! { %token a as; S -> a }
}

mod payload {
    lrgen::grammar! { %token a: ; S: u8 -> a }
}

mod no_pattern {
    lrgen::grammar! { %extern char; %token a = ; S -> a }
}

mod shared_pattern {
    lrgen::grammar! { %extern char; %token a b = 'a'; S -> a b }
}

mod description {
    lrgen::grammar! { %describe a; S -> a }
}

mod filler {
    lrgen::grammar! { %token a: u8; %fill a 0; S -> a }
}

mod start {
    lrgen::grammar! { %start; S -> a }
}

fn main() {}
