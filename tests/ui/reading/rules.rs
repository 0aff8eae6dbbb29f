//! One mistake in the syntax of a rule gives one error.

mod no_semicolon {
    lrgen::grammar! {
        S -> a T
        T -> b
    }
}

mod no_semicolon_after_action {
    lrgen::grammar! {
        S: u8 -> a T => { 1 }
        T: u8 -> b => { 2 }
    }
}

mod no_head {
    lrgen::grammar! { -> a b; S -> c }
}

mod no_arrow {
    lrgen::grammar! { S a b; }
}

mod fat_arrow {
    lrgen::grammar! { S => a b; }
}

mod bnf {
    lrgen::grammar! { S ::= a T; T ::= b; }
}

mod yacc {
    lrgen::grammar! { S : a T | b; T -> c; }
}

mod equals {
    lrgen::grammar! { S = a b; }
}

mod no_type {
    lrgen::grammar! { S: -> a; }
}

mod bad_type {
    lrgen::grammar! { S: Vec<u8 -> a; }
}

mod two_types {
    lrgen::grammar! { S: u8 u8 -> a; }
}

mod unnamed_lifetime {
    lrgen::grammar! { S: &str -> a => { "" }; }
}

mod unnamed_type {
    lrgen::grammar! { %context log: impl FnMut(u8); S: Vec<_> -> a => { vec![log(1)] }; }
}

mod no_block {
    lrgen::grammar! { S: u8 -> a => 1 | b => { 2 }; }
}

mod after_action {
    lrgen::grammar! { S: u8 -> a => { 1 } b; }
}

mod comma_after_action {
    lrgen::grammar! { S: u8 -> a => { 1 }, b => { 2 }; }
}

mod no_arrow_before_block {
    lrgen::grammar! { S: u8 -> a { 1 }; }
}

mod unquoted {
    lrgen::grammar! { S -> a $ b | c @ | (;) | (=>); }
}

mod arrow_in_rule {
    lrgen::grammar! { S -> a + -> b; }
}

mod choice_in_brackets {
    lrgen::grammar! { S -> (a | b) c; }
}

mod odd_literals {
    lrgen::grammar! { S -> 1.5 | b"x" | "" | 'a; }
}

mod not_empty {
    lrgen::grammar! { S -> a %empty | ε b; }
}

mod bindings {
    lrgen::grammar! { S: () -> y@ | fn@c; }
}

mod cfg {
    lrgen::grammar! { #[cfg(test)] S -> a; }
}

mod parameters {
    lrgen::grammar! { S -> a; A<> -> a; B<X Y> -> X; }
}

mod cut_short {
    lrgen::grammar! { S -> a; %token b as }
}

mod cfg_on_an_alternative {
    lrgen::grammar! { S -> a | #[cfg(test)] b }
}

fn main() {}
