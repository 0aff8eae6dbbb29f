//! A macro can warn only by using something deprecated.
#![deny(deprecated)]

mod unreachable {
    lrgen::grammar! { S -> a; U -> b }
}

mod unused_template {
    lrgen::grammar! { S -> a; T<X> -> X; %inline I -> b }
}

mod unused_token {
    lrgen::grammar! { %token a b; S -> a }
}

mod idle_precedence {
    lrgen::grammar! { %left +; S -> S + a | a }
}

mod idle_annotation {
    lrgen::grammar! { S -> a %shift b | c b }
}

mod too_large_for_direct_code {
    lrgen::grammar! {
        %driver direct;
        S: () -> A A A A A A A A A A A A A A A A;
        %inline A: () -> B B B B B B B B B B B B B B B B;
        %inline B: () -> b b b b b b b b b b b b b b b b;
    }
}

mod foreign_operator {
    lrgen::grammar! { S -> a := b | c : = d | e +- f }
}

fn main() {}
