//! A type that does not exist is reported once, where it is written.

mod of_a_rule {
    lrgen::grammar! { S: Missing -> a => { todo!() } | (S) | S + x@S b => { x }; }
}

mod of_a_payload {
    lrgen::grammar! { %token n: Missing; S -> n | S n }
}

mod of_the_tokens {
    lrgen::grammar! { %extern Missing; S -> a b }
}

mod of_the_error {
    lrgen::grammar! { %error Missing; S: u8 -> a =>? { Ok(1) } }
}

mod of_the_context {
    lrgen::grammar! { %context cx: &mut Missing; S: u8 -> a => { 1 } }
}

mod without_a_derived_trait {
    lrgen::grammar! { %derive PartialEq, Eq; %token n: f64; S: f64 -> n }
}

fn main() {}
