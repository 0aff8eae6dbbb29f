// An LALR(1) grammar.
lrgen::grammar! {
    %algorithm slr;
    S -> L = R | R;
    L -> * R | id;
    R -> L;
}

fn main() {}
