//! A word is a keyword even if only an unreachable rule has it.
#![deny(deprecated)]

lrgen::grammar! {
    %regex id = "[a-z]+";
    S -> get id;
    U -> all;
}

fn main() {}
