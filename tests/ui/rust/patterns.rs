//! A mistake in matching the caller's tokens is reported once, on the user's code.

pub enum Tok {
    Plus,
    Int(i64),
}

mod no_such_variant {
    lrgen::grammar! { %extern crate::Tok; S -> + - }
}

mod no_such_variant_with_payload {
    lrgen::grammar! { %extern crate::Tok; %token float: f64; S -> float }
}

mod payload_of_another_type {
    lrgen::grammar! { %extern crate::Tok; %token int: u8; S -> int }
}

mod no_such_payload {
    lrgen::grammar! { %extern crate::Tok; %token +: u8; S -> + }
}

mod pattern {
    lrgen::grammar! { %extern crate::Tok; %token n: i64 = Some(n) => { n }; S -> n }
}

mod guard {
    lrgen::grammar! { %extern crate::Tok; %token n: i64 = crate::Tok::Int(n) if n => { n }; S -> n }
}

mod block {
    lrgen::grammar! { %extern crate::Tok; %token n: String = crate::Tok::Int(n) => { n }; S -> n }
}

mod not_an_enum {
    lrgen::grammar! { %extern [u8; 2]; S -> a }
}

fn main() {}
