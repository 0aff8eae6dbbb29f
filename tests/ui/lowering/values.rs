//! Alternatives and tokens that do not say what their value is.

mod no_value {
    lrgen::grammar! { S: u8 -> a }
}

mod two_values {
    lrgen::grammar! { %token n: u8; S: u8 -> n + n }
}

mod action_without_type {
    lrgen::grammar! { S -> a => { 1 } | b => { 2 } }
}

mod variant_with_type {
    lrgen::grammar! { S: () -> a %as A }
}

mod no_error_type {
    lrgen::grammar! { S: u8 -> a =>? { "1".parse() } | b =>? { Ok(2) } }
}

mod another_type {
    lrgen::grammar! { S: () -> a; S: u8 -> b => { 1 } }
}

mod late_inline {
    lrgen::grammar! { S -> T; T -> a; %inline T -> b }
}

mod mixed_group {
    lrgen::grammar! { %token n: u8; S -> $(n | a)* }
}

mod pattern_without_extern {
    lrgen::grammar! { %token a = 'a'; S -> a }
}

mod block_without_payload {
    lrgen::grammar! { %extern char; %token a = 'a' => { 1 }; S -> a }
}

mod payload_without_block {
    lrgen::grammar! { %extern char; %token a: u8 = 'a'; S -> a }
}

mod long_terminal {
    lrgen::grammar! { %extern char; S -> if a }
}

mod enum_and_extern {
    lrgen::grammar! { %extern char; %tokens T; S -> a }
}

fn main() {}
