// An LR(1) grammar.
lrgen::grammar! {
    %algorithm lalr;
    S -> a A d | b B d | a B e | b A e;
    A -> c;
    B -> c;
}

fn main() {}
